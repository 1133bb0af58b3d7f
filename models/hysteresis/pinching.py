"""The pinching rule, of crossed braces that buckle and of walls whose screws work loose.

It is Zanzon's own, and stated in docs/method/model.md. A spring is elastic between two bounds, one
to a side. Going outward, a bound is flat at the slip force up to its inner point, rises from there
to its outer point, and is the skeleton beyond. Deformations and forces here are measured toward
the side in question.
"""

from models.hysteresis.spring import (
    Branch,
    Spring,
    begin_loading,
    begin_unloading,
    cracked_stiffness,
    join_skeleton,
    side_of,
    skeleton_force,
)
from models.kernels import entry_kernel, inlined, kernel

PARALLEL = 1e-9  # of the initial stiffness


@kernel
def turn(spring: Spring, sign: float) -> None:
    """Take the next line, on leaving the present one in the direction of `sign`."""
    if spring.branch == Branch.ELASTIC or sign == spring.sign:
        _load(spring, sign)
    elif spring.branch == Branch.UNLOADING:
        loosen(spring, side_of(spring.sign), spring.turning_force)
        _load(spring, sign)
    else:
        _unload(spring, sign)


@inlined
def slip_force(spring: Spring, side: int) -> float:
    return float(spring.slip_ratio * spring.yield_force[side])


@inlined
def _inner(spring: Spring, side: int) -> float:
    """A side that has no slack yet rises along the initial line."""
    taut = slip_force(spring, side) / spring.initial_stiffness
    return float(max(spring.inner_deformation[side], taut))


@inlined
def _rise(spring: Spring, side: int) -> float:
    """The slope from the inner point to the outer."""
    gain = spring.outer_force[side] - slip_force(spring, side)
    return float(gain / (spring.outer_deformation[side] - _inner(spring, side)))


@inlined
def _load(spring: Spring, sign: float) -> None:
    side, here, branch = side_of(sign), sign * spring.deformation, Branch.RELOADING.value
    if here < _inner(spring, side):
        begin_loading(spring, branch, sign, 0.0, _inner(spring, side))
    elif here < spring.outer_deformation[side]:
        begin_loading(spring, branch, sign, _rise(spring, side), spring.outer_deformation[side])
    else:
        join_skeleton(spring, sign)


@inlined
def _unload(spring: Spring, sign: float) -> None:
    """At the initial stiffness, as far as the bound that lies ahead."""
    side, stiffness = side_of(sign), spring.initial_stiffness
    spring.turning_force = spring.sign * spring.force
    length = (spring.turning_force + slip_force(spring, side)) / stiffness
    past_inner, rise = (
        sign * spring.deformation + length - _inner(spring, side),
        _rise(spring, side),
    )
    if past_inner > 0 and rise < (1 - PARALLEL) * stiffness:
        length += past_inner * rise / (stiffness - rise)
    begin_unloading(spring, stiffness, length)


@entry_kernel
def loosen(spring: Spring, side: int, turned_at: float) -> None:
    """Redraw the bound of a side that the spring has left, having turned there at this force.

    Back at its peak, it will bear `retention` times the skeleton's force. More cycles take that
    toward the square of `retention`, and smaller ones do less.
    """
    peak, slip = spring.peak[side], slip_force(spring, side)
    if peak <= spring.crack_deformation[side]:
        return
    full = skeleton_force(spring, side, peak)
    held = min(full, slip + _rise(spring, side) * (peak - _inner(spring, side)))
    onset = min(peak / spring.crack_deformation[side] - 1, 1.0)  # so that the loss begins at nil
    least = full * (1 - onset * (1 - spring.retention**2))
    effort = min(max((turned_at - slip) / (held - slip), 0.0), 1.0)
    held -= max(held - least, 0.0) * effort / (1 + spring.retention)
    slack = spring.slack_share * (peak - full / spring.initial_stiffness)
    inner = spring.inner_deformation[side] = slip / spring.initial_stiffness + slack
    outer = _meeting(spring, side, peak, held, (held - slip) / (peak - inner))
    spring.outer_deformation[side] = outer
    spring.outer_force[side] = skeleton_force(spring, side, outer)


@inlined
def _meeting(spring: Spring, side: int, start: float, force: float, slope: float) -> float:
    """Where a line from a point on or under the skeleton meets it."""
    corner = spring.yield_deformation[side]
    short = spring.yield_force[side] - force - slope * (corner - start)  # of the yield point
    before = start < corner and short < 0
    ahead = cracked_stiffness(spring, side) if before else spring.post_yield_stiffness
    return float(corner + short / (slope - ahead))
