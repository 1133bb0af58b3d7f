"""The response of one direction to a ground motion, until the building has come to rest."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from models.arrays import Floats
from models.building import schema
from models.errors import AnalysisError
from models.frame.damping import new_damping
from models.frame.energy import Energy, absorbed, energy_since
from models.frame.equilibrium import new_solver
from models.frame.fatigue import counters_of, damage_by_spring
from models.frame.model import Model
from models.frame.modes import natural_modes
from models.frame.newmark import FINEST_DIVISION, Floor, Outcome, Shaking, Tally, shake
from models.frame.twins import fold
from models.hysteresis.dashpot import Piston
from models.hysteresis.rainflow import Counters
from models.kernels import Table, column, table

# Free vibration is watched in windows that hold a whole cycle even of a badly softened building.
WINDOW_PERIODS = 6
MAX_WINDOWS = 10
MAX_FELT_WINDOWS = 50  # while people would still feel it
DIED_AWAY = 0.03  # swing in a window, over the peak drift
SETTLING = schema.Damping.model_construct(kind="mass", ratio=0.5)  # stills what swing is left


class Response(NamedTuple):
    time_step: float
    collapsed: bool
    peak_drift: Floats
    peak_acceleration: Floats
    after: Model  # at rest, with its damage and its lean, unless it has collapsed
    energy: Energy
    tally: Tally
    floors: Table[Floor]
    is_still_felt: bool  # when the free vibration was given up
    pistons: Table[Piston]  # by link
    fatigue: Floats  # D of this response, by spring

    @property
    def damper_forces(self) -> Floats:
        """The peak in one brace of each. A damper that is left out has none."""
        peaks = column(self.pistons, "peak_force")[self.after.damper_links]
        return peaks * (self.after.damper_copies > 0)


def respond(
    model: Model,
    damping: schema.Damping,
    collapse_drift: float,
    ground: Floats,
    dt: float,
    substeps: int = 1,
    *,
    felt_velocity: float = math.inf,
) -> Response:
    """Shake the building by accelerations `dt` apart, in `substeps` steps to each."""
    whole, (model, springs, links) = model, fold(model)
    shaking = _at_rest(model, damping, collapse_drift, ground[0], counters_of(model))
    shaking = shaking._replace(felt_velocity=float(felt_velocity))
    solver, floors, tally = shaking.solver, shaking.floors, shaking.tally
    absorbed_before = absorbed(model, solver)

    collapsed, peak, _ = _run(shaking, np.array(ground[1:], np.float64), dt, substeps)
    quiet = np.zeros(math.ceil(WINDOW_PERIODS * natural_modes(model).periods[0] / dt))
    is_felt = False
    for window in range(1, MAX_FELT_WINDOWS + 1):
        if collapsed:
            break
        began = tally[0].time
        collapsed, largest, swing = _run(shaking, quiet, dt, substeps)
        peak, is_felt = np.maximum(peak, largest), column(floors, "last_felt").max() > began
        if not is_felt and (window >= MAX_WINDOWS or np.all(swing <= DIED_AWAY * peak)):
            break
    if not collapsed:
        stilled = new_damping(model, solver, SETTLING)
        settling = shaking._replace(damping=stilled, felt_velocity=math.inf)
        tally[0].step = 0  # so that the new damping is taken up
        collapsed, largest, _ = _run(settling, quiet, dt, substeps)
        peak = np.maximum(peak, largest)
    return Response(
        time_step=dt / substeps,
        collapsed=collapsed,
        peak_drift=peak,
        peak_acceleration=column(floors, "peak_acceleration"),
        after=replace(whole, springs=solver.springs[springs], sways=solver.sway.copy()),
        energy=energy_since(absorbed_before, model, shaking),
        tally=tally[0],
        floors=floors,
        is_still_felt=bool(is_felt),
        pistons=solver.pistons[links],
        fatigue=damage_by_spring(model, shaking.counters)[springs],
    )


def largest_drift_under(
    model: Model, damping: schema.Damping, limit: float, ground: Floats, dt: float, substeps: int
) -> float:
    """Of any storey while the ground moves. The analysis stops as soon as it reaches `limit`."""
    model = fold(model).model
    shaking = _at_rest(model, damping, limit, ground[0], counters_of(model, counting=False))
    _, peak, _ = _run(shaking, np.array(ground[1:], np.float64), dt, substeps)
    return float(peak.max())


def _at_rest(
    model: Model, damping: schema.Damping, collapse_drift: float, ground: float, counters: Counters
) -> Shaking:
    solver = new_solver(model)
    floors, tally = table(Floor, len(solver.sway)), table(Tally, 1)
    tally[0].ground = ground
    column(floors, "acceleration")[:] = -ground
    column(floors, "sway")[:] = model.sways
    viscous = new_damping(model, solver, damping)
    # A whole number in place of a float would have the kernels compiled a second time.
    return Shaking(solver, viscous, floors, tally, counters, float(collapse_drift), math.inf)


def _run(shaking: Shaking, ground: Floats, dt: float, substeps: int) -> tuple[bool, Floats, Floats]:
    """Whether the building collapsed in this stretch, and each storey's largest drift and swing."""
    floors, solver = shaking.floors, shaking.solver
    highest, lowest = column(floors, "highest_drift"), column(floors, "lowest_drift")
    highest[:] = lowest[:] = np.diff(solver.sway, prepend=0) / solver.structure.height
    outcome = shake(shaking, ground, float(dt), substeps)
    if outcome == Outcome.FAILED:
        raise AnalysisError(
            f"no equilibrium {shaking.tally[0].time:.2f} s into the response, "
            f"even with the step divided by {FINEST_DIVISION}"
        )
    return outcome == Outcome.COLLAPSED, np.maximum(highest, -lowest), highest - lowest
