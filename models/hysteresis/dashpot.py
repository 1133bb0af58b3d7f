"""The dashpot of an oil damper, over one time step by the trapezoidal rule.

Its velocity is F/C up to the relief force Fr, and Fr/C + (F - Fr)/(pC) beyond. With the spring in
series that makes a Maxwell element, which within a step is one more piecewise linear rule.
"""

from typing import NamedTuple

from models.kernels import inlined


class Dashpot(NamedTuple):
    viscosity: float  # C
    relief_force: float  # infinite without a relief valve
    relief_ratio: float  # p


class Piston:
    """The state of a link: its force, and the motion of its dashpot if it has one."""

    force: float
    stroke: float
    velocity: float
    valve: float  # +1 or -1 while it is open under a force of that sign, else 0
    half_step: float
    work: float  # of the dashpot
    peak_force: float
    peak_stroke: float


@inlined
def velocity_line(dashpot: Dashpot, valve: float) -> tuple[float, float]:
    """The velocity at no force, and per unit of force, while the valve stays as it is."""
    if valve == 0:
        return 0.0, 1 / dashpot.viscosity
    fluidity = 1 / (dashpot.relief_ratio * dashpot.viscosity)
    return valve * dashpot.relief_force * (1 / dashpot.viscosity - fluidity), fluidity


@inlined
def stroke_line(dashpot: Dashpot, piston: Piston) -> tuple[float, float]:
    """The stroke at the end of the step at no force, and per unit of force."""
    drift, fluidity = velocity_line(dashpot, piston.valve)
    offset = piston.stroke + piston.half_step * (piston.velocity + drift)
    return offset, piston.half_step * fluidity


@inlined
def valve_under(dashpot: Dashpot, valve: float, force: float, tolerance: float) -> float:
    """An open valve closes before it opens the other way, so that iteration cannot swing."""
    if valve != 0:
        return valve if valve * force >= dashpot.relief_force * (1 - tolerance) else 0.0
    if abs(force) <= dashpot.relief_force * (1 + tolerance):
        return 0.0
    return 1.0 if force > 0 else -1.0


@inlined
def end_step(dashpot: Dashpot, piston: Piston, force: float) -> None:
    drift, fluidity = velocity_line(dashpot, piston.valve)
    velocity = drift + fluidity * force
    travel = piston.half_step * (piston.velocity + velocity)
    piston.work += (piston.force + force) / 2 * travel
    piston.stroke += travel
    piston.velocity = velocity
    piston.peak_stroke = max(piston.peak_stroke, abs(piston.stroke))
