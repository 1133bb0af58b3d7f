"""A pushover, stopped at a series of drifts to see how far each storey and each hinge has got."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from models.arrays import Flags, Floats, Integers
from models.building.loads import carried
from models.building.schema import Building
from models.damage.hinges import end_demands
from models.frame.model import Model
from models.frame.pushover import push
from models.kernels import column
from precompute.contribution import design_forces, senses_of

ELASTIC_DRIFT, FIRST_DRIFT, LAST_DRIFT = 1e-7, 0.001, 0.03
STAGES = 14
DRIVES = 0.5  # a storey bends the beams of a floor if it drifts this much of the one across it


class Stage(NamedTuple):
    """A point of the pushover. A hinge's ratios are the larger of bending and shear."""

    shear: Floats  # by storey
    displacement: Floats
    moment: Floats  # by hinge
    to_crack: Floats  # deformation over that at cracking
    to_strength: Floats  # force over that at yield
    ductility: Floats
    in_shear: Flags  # shear is the nearer to its strength, or has reached it


class FirstYield(NamedTuple):
    hinge: int
    shear: float
    displacement: float
    is_extrapolated: bool


def last_drift(building: Building) -> float:
    return max(LAST_DRIFT, building.analysis.safety_drift)


def pushovers(building: Building, model: Model) -> list[list[Stage]]:
    """Without P-delta, and both ways if top and bottom bars differ anywhere."""
    weightless = model.structure._replace(geometric=np.zeros_like(model.structure.geometric))
    model, forces = replace(model, structure=weightless), design_forces(building, model)
    drifts = [ELASTIC_DRIFT, *np.geomspace(FIRST_DRIFT, last_drift(building), STAGES)]
    return [
        [_stage(model, sense * forces, drift) for drift in drifts] for sense in senses_of(model)
    ]


def first_yield(stages: Sequence[Stage], storey: int, own: Flags) -> FirstYield:
    """In proportion beyond the last stage at which none of these hinges has yielded."""
    before = [stage for stage in stages if stage.ductility[own].max() <= 1][-1]
    hinge = int(np.argmax(before.to_strength * own))
    return FirstYield(
        hinge,
        before.shear[storey] / before.to_strength[hinge],
        before.displacement[storey] / before.ductility[own].max(),
        before is stages[-1],
    )


def hinges_of(model: Model, storey: int, end: Stage) -> Flags:
    """The ends of a storey's columns, and of the beams above and below that it bends."""
    is_column, floor = places_of(model)
    drifts = end.displacement / model.structure.height
    across = np.where(floor == storey, min(storey + 1, len(drifts) - 1), storey - 1)
    bent = np.isin(floor, [storey - 1, storey]) & (drifts[storey] >= DRIVES * drifts[across])
    return np.asarray(np.where(is_column, floor == storey, bent))


def places_of(model: Model) -> tuple[Flags, Integers]:
    """By hinge: whether it is a column's, and its storey from 0."""
    places = [hinge.place for hinge in model.parts.hinges]
    return np.array([p.kind == "column" for p in places]), np.array([p.storey - 1 for p in places])


def _stage(model: Model, forces: Floats, drift: float) -> Stage:
    pushed = push(model, forces, drift)
    springs, ends, shear = pushed.springs, model.end_springs, model.shear_springs
    force = column(springs, "force")[:-1]
    strength = column(springs, "yield_force")[np.arange(len(force)), (force < 0).astype(int)]
    cracking = column(springs, "peak")[:-1] / column(springs, "crack_deformation")[:-1]
    # A last entry of nothing stands for the shear spring of a member that has none.
    used, cracking = np.append(np.abs(force) / strength, 0), np.append(cracking.max(axis=1), 0)
    demands = end_demands(model, pushed.springs)
    return Stage(
        shear=pushed.base_shear[-1] * np.abs(carried(forces)),
        displacement=np.abs(np.diff(pushed.sways[-1], prepend=0)),
        moment=np.abs(force[ends]),
        to_crack=np.maximum(cracking[ends], cracking[shear]),
        to_strength=np.maximum(used[ends], used[shear]),
        ductility=np.maximum(demands.bending, demands.shear),
        in_shear=demands.shear_failure | (used[shear] > used[ends]),
    )
