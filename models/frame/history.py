"""The response of one direction to a ground motion, until the building has come to rest."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from models.arrays import Floats
from models.building import schema
from models.errors import AnalysisError
from models.frame.damping import new_damping
from models.frame.equilibrium import Solver, new_solver
from models.frame.model import Model
from models.frame.modes import natural_modes
from models.frame.newmark import FINEST_DIVISION, Floor, Outcome, Shaking, Tally, shake
from models.kernels import column, table

# Free vibration is watched in windows that hold a whole cycle even of a badly softened building.
WINDOW_PERIODS = 6
MAX_WINDOWS = 10
DIED_AWAY = 0.03  # swing in a window, over the peak drift
SETTLING = schema.Damping.model_construct(kind="mass", ratio=0.5)  # stills what swing is left


class Energy(NamedTuple):
    """In kN m, relative to the ground, at the end of the response."""

    input: float
    peak_input: float
    damping: float
    kinetic: float
    absorbed: float  # by the members, less what gravity has released

    @property
    def error(self) -> float:
        lost = self.input - self.damping - self.kinetic - self.absorbed
        return abs(lost) / self.peak_input if self.peak_input else 0.0


class Response(NamedTuple):
    time_step: float
    collapsed: bool
    peak_drift: Floats
    peak_acceleration: Floats
    after: Model  # at rest, with its damage and its lean, unless it has collapsed
    energy: Energy
    tally: Tally


def respond(
    model: Model,
    damping: schema.Damping,
    collapse_drift: float,
    ground: Floats,
    dt: float,
    substeps: int = 1,
) -> Response:
    """Shake the building by accelerations `dt` apart, in `substeps` steps to each."""
    shaking = _at_rest(model, damping, collapse_drift, ground[0])
    solver, floors, tally = shaking.solver, shaking.floors, shaking.tally
    absorbed_before = _absorbed(solver)

    collapsed, peak, _ = _run(shaking, np.array(ground[1:], np.float64), dt, substeps)
    quiet = np.zeros(math.ceil(WINDOW_PERIODS * natural_modes(model).periods[0] / dt))
    for _window in range(MAX_WINDOWS):
        if collapsed:
            break
        collapsed, largest, swing = _run(shaking, quiet, dt, substeps)
        peak = np.maximum(peak, largest)
        if np.all(swing <= DIED_AWAY * peak):
            break
    if not collapsed:
        settling = shaking._replace(damping=new_damping(model, solver, SETTLING))
        tally[0].step = 0  # so that the new damping is taken up
        collapsed, largest, _ = _run(settling, quiet, dt, substeps)
        peak = np.maximum(peak, largest)
    return Response(
        time_step=dt / substeps,
        collapsed=collapsed,
        peak_drift=peak,
        peak_acceleration=column(floors, "peak_acceleration"),
        after=replace(model, springs=solver.springs, sways=solver.sway.copy()),
        energy=_energy(shaking, absorbed_before),
        tally=tally[0],
    )


def largest_drift_under(
    model: Model, damping: schema.Damping, limit: float, ground: Floats, dt: float, substeps: int
) -> float:
    """Of any storey while the ground moves. The analysis stops as soon as it reaches `limit`."""
    shaking = _at_rest(model, damping, limit, ground[0])
    _, peak, _ = _run(shaking, np.array(ground[1:], np.float64), dt, substeps)
    return float(peak.max())


def _at_rest(
    model: Model, damping: schema.Damping, collapse_drift: float, ground: float
) -> Shaking:
    solver = new_solver(model)
    floors, tally = table(Floor, len(solver.sway)), table(Tally, 1)
    tally[0].ground = ground
    column(floors, "acceleration")[:] = -ground
    column(floors, "sway")[:] = model.sways
    return Shaking(solver, new_damping(model, solver, damping), floors, tally, collapse_drift)


def _run(shaking: Shaking, ground: Floats, dt: float, substeps: int) -> tuple[bool, Floats, Floats]:
    """Whether the building collapsed in this stretch, and each storey's largest drift and swing."""
    floors, solver = shaking.floors, shaking.solver
    highest, lowest = column(floors, "highest_drift"), column(floors, "lowest_drift")
    highest[:] = lowest[:] = np.diff(solver.sway, prepend=0) / solver.structure.height
    outcome = shake(shaking, ground, dt, substeps)
    if outcome == Outcome.FAILED:
        raise AnalysisError(
            f"no equilibrium {shaking.tally[0].time:.2f} s into the response, "
            f"even with the step divided by {FINEST_DIVISION}"
        )
    return outcome == Outcome.COLLAPSED, np.maximum(highest, -lowest), highest - lowest


def _energy(shaking: Shaking, absorbed_before: float) -> Energy:
    tally, solver = shaking.tally[0], shaking.solver
    kinetic = solver.structure.mass @ column(shaking.floors, "velocity") ** 2 / 2
    supplied = tally.input_energy, tally.peak_input_energy
    return Energy(
        *supplied, tally.damping_energy, float(kinetic), _absorbed(solver) - absorbed_before
    )


def _absorbed(solver: Solver) -> float:
    """From the springs' own paths and not the floors' forces, so that the balance is a check."""
    elements = solver.structure.elements
    first = column(elements, "spring").astype(np.int64)
    work, force = column(solver.springs, "work"), column(solver.springs, "force")
    shear = work[first + 2] * column(elements, "has_shear") / column(elements, "per_length")
    coupling = column(elements, "coupling") * (force[first] - force[first + 1]) ** 2 / 2
    ends = solver.displacement[column(elements, "axial_dofs").astype(np.int64)]
    elongation = (ends * column(elements, "elongation")).sum(axis=1)
    axial = column(elements, "axial_stiffness") * elongation**2 / 2
    gravity = solver.sway @ solver.structure.geometric @ solver.sway / 2
    return float((work[first] + work[first + 1] + shear + coupling + axial).sum() + gravity)
