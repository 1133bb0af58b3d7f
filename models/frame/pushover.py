"""Static pushover under a fixed pattern of floor forces, exactly up to a given drift.

The forces come from a stiff actuator that is driven by displacement, so the push goes on past
the peak strength.
"""

from typing import NamedTuple

import numpy as np

from models.arrays import Floats
from models.errors import AnalysisError
from models.frame.equilibrium import Solver, commit, equilibrate, largest_drift, new_solver, revert
from models.frame.model import Model
from models.hysteresis.spring import Spring
from models.kernels import Table, entry_kernel, inlined

STEPS = 50  # if every storey drifted alike
MAX_POINTS = 400
SHORTEST_STEP = 1e-12  # of the first
ACTUATOR_RATIO = 100  # to the floors' own stiffness
DRIFT_TOLERANCE = 1e-8  # relative: E_r is a small difference between two pushovers


class Pushover(NamedTuple):
    """The path, point by point from the origin, and the springs at its end."""

    base_shear: Floats
    sways: Floats
    springs: Table[Spring]


def push(model: Model, pattern: Floats, drift_limit: float) -> Pushover:
    """`pattern` sums to 1, or to -1 for a push the other way. Shears are given as magnitudes."""
    solver = new_solver(model)
    # It must outweigh gravity too, where a pin has left the frames no stiffness of their own.
    stiffness = np.trace(solver.system.lateral[1:, 1:]) - np.trace(model.structure.geometric)
    actuator = ACTUATOR_RATIO * float(stiffness)
    solver.added[:] = actuator * np.outer(pattern, pattern)
    step = drift_limit * float(np.abs(pattern) @ np.cumsum(model.structure.height)) / STEPS
    path = Pushover(np.zeros(MAX_POINTS), np.zeros((MAX_POINTS, len(pattern))), solver.springs)
    points = _push(solver, pattern, actuator, step, drift_limit, path)
    if not points:
        reached = np.abs(model.drifts(path.sways)).max()
        raise AnalysisError(f"the pushover found no equilibrium beyond a drift of {reached:.4f}")
    return Pushover(path.base_shear[:points], path.sways[:points], solver.springs)


@entry_kernel
def _push(
    solver: Solver, pattern: Floats, actuator: float, full_step: float, limit: float, path: Pushover
) -> int:
    """Gives the number of points on the path, or 0 if it fails."""
    stroke = reached = 0.0
    step, points = full_step, 1
    while points < MAX_POINTS and step > SHORTEST_STEP * full_step:
        for floor in range(len(pattern)):
            solver.load[floor] = actuator * (stroke + step) * pattern[floor]
        iterations = equilibrate(solver)
        drift = largest_drift(solver.structure, solver.sway)
        if not iterations:
            revert(solver)
            step /= 2
        elif drift > limit * (1 + DRIFT_TOLERANCE):
            step *= (limit - reached) / (drift - reached)
        else:
            commit(solver, iterations)
            stroke, reached = stroke + step, drift
            _record(path, points, solver.sway, actuator * (stroke - _dot(pattern, solver.sway)))
            points += 1
            if reached > limit * (1 - DRIFT_TOLERANCE):
                return points
            step = min(2 * step, full_step)
    return 0


@inlined
def _dot(one: Floats, other: Floats) -> float:
    total = 0.0
    for index in range(len(one)):
        total += one[index] * other[index]
    return total


@inlined
def _record(path: Pushover, point: int, sway: Floats, base_shear: float) -> None:
    path.base_shear[point] = base_shear
    for floor in range(len(sway)):
        path.sways[point, floor] = sway[floor]
