"""Springs of any rule: making them, and moving them along their paths."""

import math
from collections.abc import Sequence

import numpy as np

from models.arrays import Floats
from models.hysteresis import bilinear, pinching, takeda
from models.hysteresis.skeleton import Corners, Pinch, Rule, Skeleton
from models.hysteresis.spring import Spring, skeleton_force, slide
from models.kernels import Table, column, entry_kernel, inlined, table


def new_springs(skeletons: Sequence[Skeleton]) -> Table[Spring]:
    """Unloaded springs, and one spare at the end on which `trial` works."""
    springs = table(Spring, len(skeletons) + 1)
    rule, stiffness, ratio, sides, slip, pinch = map(np.array, zip(*skeletons, strict=True))
    corners = Corners(*sides.transpose(2, 0, 1))
    values = {
        **corners._asdict(),
        **Pinch(*pinch.T)._asdict(),
        "rule": rule,
        "stiffness": stiffness,
        "initial_stiffness": stiffness,
        "post_yield_stiffness": ratio * stiffness,
        "slip_exponent": slip,
        "upper": sides[:, 0, 0],  # the crack deformations
        "lower": -sides[:, 1, 0],
        "outer_deformation": corners.crack_deformation,
        "outer_force": corners.crack_force,
        "inner_deformation": takeda.FORGOTTEN,
    }
    for field, value in values.items():
        column(springs, field)[:-1] = value
    return springs


def rescaled(springs: Table[Spring], strength: Floats, stiffness: Floats) -> Table[Spring]:
    """Unloaded, intact springs with their forces and their slopes multiplied, each by its own."""
    scaled, reach = springs.copy(), strength / stiffness
    factors = {
        **dict.fromkeys(("stiffness", "initial_stiffness", "post_yield_stiffness"), stiffness),
        **dict.fromkeys(("crack_force", "yield_force", "outer_force"), strength),
        **dict.fromkeys(("crack_deformation", "yield_deformation", "outer_deformation"), reach),
        **dict.fromkeys(("lower", "upper"), reach),
    }
    for field, factor in factors.items():
        column(scaled, field).T[...] *= factor
    return scaled


def give_past(spring: Spring, peaks: Floats) -> None:
    """Make an unloaded, intact spring one that has been to these peaks and is back at zero."""
    spring.peak = peaks
    if spring.rule == Rule.TAKEDA and any(peaks > spring.crack_deformation):
        spring.lower = spring.upper = 0.0  # the first movement aims at a peak
        for side in range(2):
            reach = float(max(peaks[side], spring.crack_deformation[side]))
            spring.outer_deformation[side] = reach
            spring.outer_force[side] = skeleton_force(spring, side, reach)
    if spring.rule == Rule.PINCHING and any(peaks > spring.crack_deformation):
        slips_at = spring.slip_ratio * spring.yield_force / spring.initial_stiffness
        spring.lower, spring.upper = -slips_at[1], slips_at[0]
        for side in range(2):
            pinching.loosen(spring, side, math.inf)


@entry_kernel
def follow(spring: Spring, deformation: float) -> None:
    """Go to `deformation` through every corner on the way, so that step size does not matter."""
    while deformation > spring.upper or deformation < spring.lower:
        sign = 1.0 if deformation > spring.upper else -1.0
        slide(spring, spring.upper if sign > 0 else spring.lower)
        if spring.rule == Rule.TAKEDA:
            takeda.turn(spring, sign)
        elif spring.rule == Rule.PINCHING:
            pinching.turn(spring, sign)
        else:
            bilinear.turn(spring, sign)
    slide(spring, deformation)


@inlined
def move(spring: Spring, deformation: float) -> None:
    """`follow`, without a call in the common case."""
    if spring.lower <= deformation <= spring.upper:
        slide(spring, deformation)
    else:
        follow(spring, deformation)


@inlined
def trial(springs: Table[Spring], index: int, deformation: float) -> tuple[float, float]:
    """The force and tangent that a spring would have at `deformation`. It does not move."""
    spring = springs[index]
    if spring.lower <= deformation <= spring.upper:
        step = deformation - spring.deformation
        return spring.force + spring.stiffness * step, spring.stiffness
    last = len(springs) - 1
    springs[last] = spring
    follow(springs[last], deformation)
    return springs[last].force, springs[last].stiffness
