"""A spring, which is always on one straight line of its rule and knows where that line ends."""

import math
from enum import IntEnum

from models.kernels import Index, Pair, entry_kernel, inlined


class Branch(IntEnum):
    ELASTIC = 0
    SKELETON = 1
    UNLOADING = 2
    RELOADING = 3


class Spring:
    """A pair holds magnitudes: that of the positive side, then that of the negative side."""

    # The present point and line
    deformation: float
    force: float
    stiffness: float
    lower: float
    upper: float
    heading: float  # +1 or -1 on a line that ends where the load reverses, else 0
    sign: float  # of the side that the line belongs to
    branch: Index
    rule: Index  # beside the branch, so that a spring's bytes have no gap

    # What it has been through
    work: float
    peak: Pair

    # The skeleton
    initial_stiffness: float
    post_yield_stiffness: float
    crack_deformation: Pair
    crack_force: Pair
    yield_deformation: Pair
    yield_force: Pair
    slip_exponent: float
    slip_ratio: float
    slack_share: float
    retention: float

    # What a peak-oriented or a pinching rule remembers
    outer_deformation: Pair
    outer_force: Pair
    inner_deformation: Pair
    inner_force: Pair
    turning_force: float


@inlined
def side_of(sign: float) -> int:
    """The index into a pair."""
    return 0 if sign > 0 else 1


@inlined
def slide(spring: Spring, deformation: float) -> None:
    """Go to a point of the present line."""
    step = deformation - spring.deformation
    force = spring.force + spring.stiffness * step
    spring.work += 0.5 * (spring.force + force) * step
    spring.deformation, spring.force = deformation, force
    spring.peak[0] = max(spring.peak[0], deformation)
    spring.peak[1] = max(spring.peak[1], -deformation)
    if spring.heading > 0:
        spring.lower = deformation
    elif spring.heading < 0:
        spring.upper = deformation


@inlined
def _begin_line(spring: Spring, branch: int, stiffness: float, end: float) -> None:
    spring.branch, spring.stiffness = branch, stiffness
    spring.lower, spring.upper = min(spring.deformation, end), max(spring.deformation, end)


@inlined
def begin_loading(spring: Spring, branch: int, sign: float, stiffness: float, reach: float) -> None:
    """Set out on a one-way line, which ends at `reach` on the side of `sign`."""
    _begin_line(spring, branch, stiffness, sign * reach)
    spring.sign = spring.heading = sign


@inlined
def begin_yielding(spring: Spring, sign: float) -> None:
    begin_loading(spring, Branch.SKELETON.value, sign, spring.post_yield_stiffness, math.inf)


@inlined
def begin_unloading(spring: Spring, stiffness: float, length: float) -> None:
    """Turn back on a line of this length, which may be retraced."""
    end = spring.deformation - spring.sign * length
    _begin_line(spring, Branch.UNLOADING.value, stiffness, end)
    spring.heading = 0.0


@inlined
def cracked_stiffness(spring: Spring, side: int) -> float:
    rise = spring.yield_force[side] - spring.crack_force[side]
    return float(rise / (spring.yield_deformation[side] - spring.crack_deformation[side]))


@inlined
def join_skeleton(spring: Spring, sign: float) -> None:
    """Go on along the skeleton, from a point of it beyond the crack point."""
    side = side_of(sign)
    corner = spring.yield_deformation[side]
    if sign * spring.deformation < corner:
        begin_loading(spring, Branch.SKELETON.value, sign, cracked_stiffness(spring, side), corner)
    else:
        begin_yielding(spring, sign)


@entry_kernel
def skeleton_force(spring: Spring, side: int, deformation: float) -> float:
    if deformation <= spring.crack_deformation[side]:
        return spring.initial_stiffness * deformation
    if deformation <= spring.yield_deformation[side]:
        beyond = deformation - spring.crack_deformation[side]
        return float(spring.crack_force[side] + cracked_stiffness(spring, side) * beyond)
    beyond = deformation - spring.yield_deformation[side]
    return float(spring.yield_force[side] + spring.post_yield_stiffness * beyond)


@inlined
def peak_secant(spring: Spring) -> float:
    """The slope from the origin to the peak so far, on the side where it is lower."""
    secant = spring.initial_stiffness
    for side in range(2):
        peak = spring.peak[side]
        if peak > spring.crack_deformation[side]:
            secant = min(secant, skeleton_force(spring, side, peak) / peak)
    return secant
