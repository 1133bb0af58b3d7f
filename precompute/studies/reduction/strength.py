"""Each storey's rule, from a pushover of the bare frame. Soeta's frame is elastic: this is ours.

A storey's damage is judged by its own ductility, so it must crack when the first of its hinges
cracks, and yield when the first yields. From there it hardens to the strength of its mechanism.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from models.arrays import Flags, Floats, Integers
from models.building.schema import Building
from models.damage.hinges import end_demands
from models.frame.model import Model
from models.frame.pushover import push
from models.hysteresis.skeleton import Rule
from models.kernels import column
from precompute.studies.reduction.states import shears_under

ELASTIC_DRIFT, FIRST_DRIFT, LAST_DRIFT = 1e-7, 0.001, 0.03
STAGES = 14
LEAST_YIELD = 0.6  # of the mechanism's strength: one weak member must not soften a whole storey
DRIVES = 0.5  # a storey bends the beams of a floor if it drifts this much of the one across it
STEEPEST = 0.5  # the building file's limit on hardening


class Strength(NamedTuple):
    keys: dict[str, Any]
    first_yield_kn: float  # below `yield_kn` only where LEAST_YIELD has raised that
    mechanism_kn: float
    is_extrapolated: bool  # none of its hinges yields in the pushover
    is_mixed: bool  # of steel and other hinges, which one rule cannot both stand for


class _Stage(NamedTuple):
    """A point of the pushover. A hinge's ratios are the larger of bending and shear."""

    shear: Floats  # by storey
    displacement: Floats
    moment: Floats  # by hinge
    to_crack: Floats  # deformation over that at cracking
    to_strength: Floats  # force over that at yield
    ductility: Floats
    in_shear: Flags  # shear is the nearer to its strength, or has reached it


def strengths(building: Building, model: Model, forces: Floats, k_f: Floats) -> list[Strength]:
    """Bottom up. Where top and bottom bars differ, a storey is as it is in its weaker sense."""
    bare = model.with_dampers(present=False)
    weightless = bare.structure._replace(geometric=np.zeros_like(bare.structure.geometric))
    bare = replace(bare, structure=weightless)
    last = max(LAST_DRIFT, building.analysis.safety_drift)
    drifts = [ELASTIC_DRIFT, *np.geomspace(FIRST_DRIFT, last, STAGES)]
    ends = (end for member in model.parts.members for end in member.properties.ends)
    senses = (1,) if all(end.sides[0] == end.sides[1] for end in ends) else (1, -1)
    pushes = [[_stage(bare, sense * forces, drift) for drift in drifts] for sense in senses]
    return [
        min(
            (_fitted(bare, stages, storey, stiffness, last) for stages in pushes),
            key=lambda each: each.keys["yield_kn"],
        )
        for storey, stiffness in enumerate(k_f.tolist())
    ]


def hinges_of(model: Model, storey: int, drifts: Floats) -> Flags:
    """The ends of a storey's columns, and of the beams above and below that it bends."""
    is_column, floor = _places(model)
    across = np.where(floor == storey, min(storey + 1, len(drifts) - 1), storey - 1)
    bent = np.isin(floor, [storey - 1, storey]) & (drifts[storey] >= DRIVES * drifts[across])
    return np.asarray(np.where(is_column, floor == storey, bent))


def _places(model: Model) -> tuple[Flags, Integers]:
    """By hinge: whether it is a column's, and its storey from 0."""
    places = [hinge.place for hinge in model.parts.hinges]
    return np.array([p.kind == "column" for p in places]), np.array([p.storey - 1 for p in places])


def _stage(model: Model, forces: Floats, drift: float) -> _Stage:
    pushed = push(model, forces, drift)
    springs, ends, shear = pushed.springs, model.end_springs, model.shear_springs
    force = column(springs, "force")[:-1]
    strength = column(springs, "yield_force")[np.arange(len(force)), (force < 0).astype(int)]
    cracking = column(springs, "peak")[:-1] / column(springs, "crack_deformation")[:-1]
    # A last entry of nothing stands for the shear spring of a member that has none.
    used, cracking = np.append(np.abs(force) / strength, 0), np.append(cracking.max(axis=1), 0)
    demands = end_demands(model, pushed.springs)
    return _Stage(
        shear=pushed.base_shear[-1] * np.abs(shears_under(forces)),
        displacement=np.abs(np.diff(pushed.sways[-1], prepend=0)),
        moment=np.abs(force[ends]),
        to_crack=np.maximum(cracking[ends], cracking[shear]),
        to_strength=np.maximum(used[ends], used[shear]),
        ductility=np.maximum(demands.bending, demands.shear),
        in_shear=demands.shear_failure | (used[shear] > used[ends]),
    )


def _fitted(
    model: Model, stages: Sequence[_Stage], storey: int, stiffness: float, last_drift: float
) -> Strength:
    elastic, end, heights = stages[0], stages[-1], model.structure.height
    own = hinges_of(model, storey, end.displacement / heights)
    # The first yield lies in proportion beyond the last stage before it, however far that is.
    before = [stage for stage in stages if stage.ductility[own].max() <= 1][-1]
    first_yield = before.shear[storey] / before.to_strength[own].max()
    secant = first_yield / (before.displacement[storey] / before.ductility[own].max())
    reach = last_drift * heights[storey]
    mechanism = _mechanism(model, stages, storey, stiffness, reach)
    strength = float(np.clip(first_yield, LEAST_YIELD * mechanism, mechanism))

    first = int(np.argmax(before.to_strength * own))
    fails = own & end.in_shear & (end.ductility > 1)
    in_shear = bool(fails.any() or (end.ductility[first] <= 1 and end.in_shear[first]))
    keys: dict[str, Any] = {"model": "bilinear", "stiffness_kn_m": stiffness, "yield_kn": strength}
    if in_shear or column(model.intact, "rule")[model.end_springs[first]] == Rule.TAKEDA:
        crack = elastic.shear[storey] / elastic.to_crack[own].max()
        keys["model"], keys["crack_kn"] = "takeda", min(crack, 0.99 * strength)
        keys["yield_stiffness_ratio"] = float(np.clip(secant / stiffness, 0.01, 1))
        keys |= {"failure": "shear"} if in_shear else {}
    elif model.is_steel[first]:
        keys |= _steel_keys(model, own, end)
    beyond = reach - strength / (stiffness * keys.get("yield_stiffness_ratio", 1))
    hardening = (mechanism - strength) / (stiffness * beyond) if beyond > 0 else 0
    keys["post_yield_ratio"] = min(hardening, STEEPEST * keys.get("yield_stiffness_ratio", 1))
    is_mixed = len(set(model.is_steel[own])) > 1
    return Strength(keys, min(first_yield, strength), mechanism, before is end, is_mixed)


def _mechanism(
    model: Model, stages: Sequence[_Stage], storey: int, stiffness: float, reach: float
) -> float:
    """The storey's shear at a displacement of `reach`, to which few get in the pushover.

    It goes on along its last slope, until all its columns or all the beams around it have yielded.
    """
    earlier, end = stages[-2:]
    moved = end.displacement[storey] - earlier.displacement[storey]
    slope = (end.shear[storey] - earlier.shear[storey]) / moved if moved > 0 else stiffness
    along_slope = end.shear[storey] + slope * (reach - end.displacement[storey])
    is_column, floor = _places(model)
    columns = is_column & (floor == storey)
    bases = columns & (storey == 0) & (np.arange(len(floor)) % 2 == 0)
    beams = ~is_column & np.isin(floor, [storey - 1, storey])
    reserves = [
        np.sum(end.moment[ends] / np.minimum(end.to_strength[ends], 1)) / end.moment[ends].sum()
        for hinges in (columns, beams | bases)
        if (ends := hinges & (end.moment > 0)).any()
    ]
    return float(min(along_slope, end.shear[storey] * min(reserves)))


def _steel_keys(model: Model, own: Flags, end: _Stage) -> dict[str, Any]:
    """The grade and the life of the hinge that tires the most."""
    hinges = zip(model.parts.hinges, own, end.ductility, strict=True)
    of_steel = [(h.steel, ductility) for h, is_own, ductility in hinges if is_own and h.steel]
    steel, _ = max(of_steel, key=lambda each: each[1] / each[0].life.constant)
    return {"model": "steel", "grade": steel.grade, "fatigue_constant": steel.life.constant}
