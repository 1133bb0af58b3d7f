"""Static pushover under a fixed pattern of floor forces, exactly up to a given drift.

The forces come from a stiff actuator that is driven by displacement, so the push goes on past
the peak strength.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from models.arrays import Floats
from models.errors import AnalysisError
from models.frame.condensation import begin_system, lateral_stiffness
from models.frame.course import begin_course
from models.frame.equilibrium import (
    Solver,
    commit,
    equilibrate,
    largest_drift,
    new_solver,
    pause,
    revert,
)
from models.frame.model import Model
from models.frame.twins import fold
from models.hysteresis.spring import Spring
from models.kernels import Table, entry_kernel, inlined, spliced

STEPS = 50  # if every storey drifted alike
MAX_POINTS = 400
SHORTEST_STEP = 1e-12  # of the first
ACTUATOR_RATIO = 100  # to the floors' own stiffness
DRIFT_TOLERANCE = 1e-8  # relative: E_r is a small difference between two pushovers

Rows = NDArray[Any]  # of springs: a table for each variant


class Pushover(NamedTuple):
    """The path, point by point from the origin, and the springs at its end."""

    base_shear: Floats
    sways: Floats
    springs: Table[Spring]


class Limits(NamedTuple):
    """Where the pushovers of variants end, a row to each."""

    base_shear: Floats
    sways: Floats
    springs: Rows


class Jack(NamedTuple):
    """The actuator, and how far it is to push."""

    pattern: Floats
    stiffness: float
    step: float
    drift_limit: float


def push(model: Model, pattern: Floats, drift_limit: float) -> Pushover:
    """`pattern` sums to 1, or to -1 for a push the other way. Shears are given as magnitudes."""
    folded = fold(model)
    path, _ = _pushed(folded.model, np.tile(folded.model.springs, (1, 1)), pattern, drift_limit)
    return path._replace(springs=path.springs[folded.springs])


def push_pinned(
    model: Model, pins: Sequence[list[int]], pattern: Floats, drift_limit: float
) -> Limits:
    """A pushover for each set of pinned member ends.

    Setting a solver up takes longer than a pushover, so they share one, inside one compiled call.
    """
    ends, springs = [end for each in pins for end in each], model.end_springs
    folded, pinned = fold(model, apart=springs[ends].tolist()), model.pinned(ends).springs
    variants = np.tile(folded.model.springs, (len(pins), 1))
    for variant, each in zip(variants, pins, strict=True):
        variant[folded.springs[springs[each]]] = pinned[springs[each]]
    _, limits = _pushed(folded.model, variants, pattern, drift_limit)
    return limits._replace(springs=np.take(variants, folded.springs, axis=1))


def _pushed(
    model: Model, variants: Rows, pattern: Floats, drift_limit: float
) -> tuple[Pushover, Limits]:
    """With each row of springs in turn. The path is that of the last."""
    solver, floors = new_solver(model), len(pattern)
    # It must outweigh gravity too, where a pin has left the frames no stiffness of their own.
    stiffness = np.trace(lateral_stiffness(solver.system)) - np.trace(model.structure.geometric)
    step = drift_limit * float(np.abs(pattern) @ np.cumsum(model.structure.height)) / STEPS
    jack = Jack(pattern, ACTUATOR_RATIO * float(stiffness), step, float(drift_limit))
    solver.added[:] = jack.stiffness * np.outer(pattern, pattern)
    path = Pushover(np.zeros(MAX_POINTS), np.zeros((MAX_POINTS, floors)), solver.springs)
    limits = Limits(np.zeros(len(variants)), np.zeros((len(variants), floors)), variants)
    points = _push_each(solver, jack, path, limits)
    if not points:
        reached = np.abs(model.drifts(path.sways)).max()
        raise AnalysisError(f"the pushover found no equilibrium beyond a drift of {reached:.4f}")
    return Pushover(path.base_shear[:points], path.sways[:points], solver.springs), limits


@entry_kernel
def _push_each(solver: Solver, jack: Jack, path: Pushover, limits: Limits) -> int:
    """Gives the number of points on the last path, or 0 as soon as one fails."""
    points = 0
    for variant in range(len(limits.base_shear)):
        _copy(limits.springs[variant], solver.springs)
        begin_course(solver.course, solver.springs)
        begin_system(solver.structure, solver.springs, solver.system)
        path.sways.fill(0.0)
        points = _push(solver, jack, path)
        if not points:
            break
        pause(solver)
        _copy(solver.springs, limits.springs[variant])
        _copy(solver.sway, limits.sways[variant])
        limits.base_shear[variant] = path.base_shear[points - 1]
    return points


@spliced
def _push(solver: Solver, jack: Jack, path: Pushover) -> int:
    stroke = reached = 0.0
    step, limit, points = jack.step, jack.drift_limit, 1
    while points < MAX_POINTS and step > SHORTEST_STEP * jack.step:
        for floor in range(len(solver.load)):
            solver.load[floor] = jack.stiffness * (stroke + step) * jack.pattern[floor]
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
            path.base_shear[points] = jack.stiffness * (stroke - _dot(jack.pattern, solver.sway))
            _copy(solver.sway, path.sways[points])
            points += 1
            if reached > limit * (1 - DRIFT_TOLERANCE):
                return points
            step = min(2 * step, jack.step)
    return 0


@inlined
def _dot(one: Floats, other: Floats) -> float:
    total = 0.0
    for index in range(len(one)):
        total += one[index] * other[index]
    return total


@inlined
def _copy(source: Any, target: Any) -> None:
    for index in range(len(source)):
        target[index] = source[index]
