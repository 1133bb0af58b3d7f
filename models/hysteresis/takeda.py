"""The trilinear Takeda rule, with or without slip; docs/method/model.md has it in words.

Each side has an outer point, its peak on the skeleton, and an inner one, its last reversal short
of that. Deformations and forces here are measured toward the side in question.
"""

import math

from models.hysteresis.spring import (
    Branch,
    Spring,
    begin_loading,
    begin_unloading,
    join_skeleton,
    side_of,
)
from models.kernels import inlined, kernel

UNLOADING_EXPONENT = 0.4
FORGOTTEN = -math.inf


@kernel
def turn(spring: Spring, sign: float) -> None:
    """Take the next line, on leaving the present one in the direction of `sign`."""
    if spring.branch == Branch.ELASTIC or sign == spring.sign:
        _load(spring, sign)
    elif spring.branch == Branch.UNLOADING:
        _cross_zero(spring, sign)
        if _slips(spring, side_of(sign)):
            _plan_slip(spring, sign)
        _load(spring, sign)
    else:
        _unload(spring)


@inlined
def _load(spring: Spring, sign: float) -> None:
    side = side_of(sign)
    here = sign * spring.deformation
    is_ahead = here < spring.inner_deformation[side]
    if is_ahead and (_slips(spring, side) or _inner_is_steeper(spring, sign)):
        _aim(spring, sign, spring.inner_deformation[side], spring.inner_force[side])
    elif here < spring.outer_deformation[side]:
        _aim(spring, sign, spring.outer_deformation[side], spring.outer_force[side])
    else:
        join_skeleton(spring, sign)


@inlined
def _inner_is_steeper(spring: Spring, sign: float) -> bool:
    """A loop wider than the one that left the inner point passes above it, rather than slip."""
    side, here, force = side_of(sign), sign * spring.deformation, sign * spring.force
    inner = (spring.inner_force[side] - force) * (spring.outer_deformation[side] - here)
    outer = (spring.outer_force[side] - force) * (spring.inner_deformation[side] - here)
    return bool(inner > outer)


@inlined
def _aim(spring: Spring, sign: float, deformation: float, force: float) -> None:
    slope = (force - sign * spring.force) / (deformation - sign * spring.deformation)
    begin_loading(spring, Branch.RELOADING.value, sign, max(slope, 0.0), deformation)


@inlined
def _unload(spring: Spring) -> None:
    side = side_of(spring.sign)
    spring.turning_force = max(spring.sign * spring.force, 0.0)
    if spring.branch == Branch.SKELETON:
        spring.outer_deformation[side] = spring.sign * spring.deformation
        spring.outer_force[side] = spring.turning_force
        spring.inner_deformation[0] = spring.inner_deformation[1] = FORGOTTEN
    stiffness = _unloading_stiffness(spring, side)
    begin_unloading(spring, stiffness, spring.turning_force / stiffness)


@inlined
def _unloading_stiffness(spring: Spring, side: int) -> float:
    """Toward the opposite crack point; after yielding, less and less steeply."""
    deformation, force = spring.outer_deformation[side], spring.outer_force[side]
    secant = force / deformation
    softening = 1.0
    if deformation > spring.yield_deformation[side]:
        softening = (deformation / spring.yield_deformation[side]) ** -UNLOADING_EXPONENT
        deformation, force = spring.yield_deformation[side], spring.yield_force[side]
    rise = force + spring.crack_force[1 - side]
    run = deformation + spring.crack_deformation[1 - side]
    return float(max(softening * rise / run, secant))


@inlined
def _cross_zero(spring: Spring, sign: float) -> None:
    """Once a side has yielded, remember the reversal, and make the other aim at its yield point."""
    ahead = side_of(sign)
    behind = 1 - ahead
    if spring.outer_deformation[behind] < spring.yield_deformation[behind]:
        return
    spring.inner_deformation[behind] = -spring.lower if sign > 0 else spring.upper
    spring.inner_force[behind] = spring.turning_force
    if spring.outer_deformation[ahead] >= spring.yield_deformation[ahead]:
        return
    if spring.outer_deformation[ahead] == spring.crack_deformation[ahead]:
        # An uncracked side keeps the unloading stiffness up to its crack force.
        cracks_at = sign * spring.deformation + spring.crack_force[ahead] / spring.stiffness
        if cracks_at < spring.yield_deformation[ahead]:
            spring.inner_deformation[ahead] = cracks_at
            spring.inner_force[ahead] = spring.crack_force[ahead]
    spring.outer_deformation[ahead] = spring.yield_deformation[ahead]
    spring.outer_force[ahead] = spring.yield_force[ahead]


@inlined
def _slips(spring: Spring, side: int) -> bool:
    has_yielded = spring.outer_deformation[side] > spring.yield_deformation[side]
    return bool(spring.slip_exponent > 0 and has_yielded)


@inlined
def _plan_slip(spring: Spring, sign: float) -> None:
    """The inner point becomes the one where slipping meets the line from the origin to the peak."""
    side, here = side_of(sign), sign * spring.deformation
    if here >= 0:
        spring.inner_deformation[side] = FORGOTTEN
        return
    peak, force = spring.outer_deformation[side], spring.outer_force[side]
    softening = (peak / spring.yield_deformation[side]) ** -spring.slip_exponent
    slope, secant = softening * force / (peak - here), force / peak
    spring.inner_deformation[side] = -here * slope / (secant - slope)
    spring.inner_force[side] = secant * spring.inner_deformation[side]
