"""Skeleton curves: what a spring does under a load that only grows."""

import math
from enum import IntEnum
from typing import NamedTuple


class Rule(IntEnum):
    """Which rule a spring follows when the load reverses."""

    BILINEAR = 0
    TAKEDA = 1
    PINCHING = 2


class Corners(NamedTuple):
    """The crack and yield points of one side, as magnitudes."""

    crack_deformation: float
    crack_force: float
    yield_deformation: float
    yield_force: float


class Pinch(NamedTuple):
    """The shape of the pinching rule's loops."""

    slip_ratio: float  # the force while it slips, over the yield force
    slack_share: float  # of a side's plastic deformation, which becomes slack
    retention: float  # the force on a first return to a peak, over the skeleton's


class Skeleton(NamedTuple):
    rule: Rule
    stiffness: float
    post_yield_ratio: float
    sides: tuple[Corners, Corners]  # positive, negative
    slip_exponent: float = 0.0  # lambda of the Takeda-slip rule; 0 for no slip
    pinch: Pinch = Pinch(0.0, 0.0, 1.0)


def bilinear(stiffness: float, yield_force: float, post_yield_ratio: float) -> Skeleton:
    """A skeleton that does not crack before it yields."""
    corner = yield_force / stiffness, yield_force
    side = Corners(*corner, *corner)
    return Skeleton(Rule.BILINEAR, stiffness, post_yield_ratio, (side, side))


def elastic(stiffness: float) -> Skeleton:
    return bilinear(stiffness, math.inf, 1.0)


def takeda(
    stiffness: float,
    positive: tuple[float, float, float],
    negative: tuple[float, float, float],
    post_yield_ratio: float,
) -> Skeleton:
    """A trilinear skeleton. A side is its crack force, yield force and yield secant ratio."""

    def corners(crack_force: float, yield_force: float, ratio: float) -> Corners:
        yield_deformation = yield_force / (ratio * stiffness)
        return Corners(crack_force / stiffness, crack_force, yield_deformation, yield_force)

    sides = corners(*positive), corners(*negative)
    return Skeleton(Rule.TAKEDA, stiffness, post_yield_ratio, sides)


def pinched(skeleton: Skeleton, pinch: Pinch) -> Skeleton:
    """The same curve, under the pinching rule."""
    return skeleton._replace(rule=Rule.PINCHING, pinch=pinch)
