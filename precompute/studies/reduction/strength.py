"""Each storey's rule, from a pushover of the bare frame. Soeta's frame is elastic: this is ours.

A storey's damage is judged by its own ductility, so it must crack when the first of its hinges
cracks, and yield when the first yields. From there it hardens to the strength of its mechanism.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from models.arrays import Flags, Floats
from models.building.schema import Building
from models.frame.model import Model
from models.hysteresis.skeleton import Rule
from models.kernels import column
from precompute.studies.reduction.stages import (
    Stage,
    first_yield,
    hinges_of,
    last_drift,
    places_of,
    pushovers,
)

LEAST_YIELD = 0.6  # of the mechanism's strength: one weak member must not soften a whole storey
STEEPEST = 0.5  # hardening, of the secant stiffness at yield


class Strength(NamedTuple):
    keys: dict[str, Any]
    mechanism_kn: float
    is_extrapolated: bool  # none of its hinges yields in the pushover
    is_mixed: bool  # of steel and other hinges, which one rule cannot both stand for


def strengths(building: Building, model: Model, k_f: Floats) -> list[Strength]:
    """Bottom up. A storey is as it is in its weaker sense."""
    pushes = pushovers(building, model.with_dampers(present=False))
    reaches = last_drift(building) * model.structure.height
    return [
        min(
            (_fitted(model, stages, storey, k_f[storey], reach) for stages in pushes),
            key=lambda each: each.keys["yield_kn"],
        )
        for storey, reach in enumerate(reaches)
    ]


def first_yield_drifts(building: Building, model: Model) -> Floats:
    """With the braces in place, whose columns stretch and so bend the beams beside them sooner."""
    pushes, heights = pushovers(building, model), model.structure.height
    displacements = [
        [first_yield(s, storey, hinges_of(model, storey, s[-1])).displacement for s in pushes]
        for storey in range(len(heights))
    ]
    return np.asarray(np.min(displacements, axis=1) / heights)


def _fitted(
    model: Model, stages: Sequence[Stage], storey: int, stiffness: float, reach: float
) -> Strength:
    elastic, end = stages[0], stages[-1]
    own = hinges_of(model, storey, end)
    first = first_yield(stages, storey, own)
    mechanism = _mechanism(model, stages, storey, stiffness, reach)
    strength = float(np.clip(first.shear, LEAST_YIELD * mechanism, mechanism))
    fails = own & end.in_shear & (end.ductility > 1)
    in_shear = fails.any() or (first.is_extrapolated and end.in_shear[first.hinge])

    keys: dict[str, Any] = {"model": "bilinear", "stiffness_kn_m": stiffness, "yield_kn": strength}
    secant = 1.0
    if in_shear or column(model.intact, "rule")[model.end_springs[first.hinge]] == Rule.TAKEDA:
        crack = min(elastic.shear[storey] / elastic.to_crack[own].max(), 0.99 * strength)
        secant = float(np.clip(first.shear / first.displacement / stiffness, 0.01, 1))
        keys |= {"model": "takeda", "crack_kn": crack, "yield_stiffness_ratio": secant}
        keys |= {"failure": "shear"} if in_shear else {}
    elif model.is_steel[first.hinge]:
        keys |= _steel_keys(model, own, end)
    beyond = reach - strength / (secant * stiffness)
    hardening = (mechanism - strength) / (stiffness * beyond) if beyond > 0 else 0
    keys["post_yield_ratio"] = min(hardening, STEEPEST * secant)
    return Strength(keys, mechanism, first.is_extrapolated, len(set(model.is_steel[own])) > 1)


def _mechanism(
    model: Model, stages: Sequence[Stage], storey: int, stiffness: float, reach: float
) -> float:
    """The storey's shear at a displacement of `reach`, to which few get in the pushover.

    It goes on along its last slope, until all its columns or all the beams around it have yielded.
    """
    earlier, end = stages[-2:]
    moved = end.displacement[storey] - earlier.displacement[storey]
    slope = (end.shear[storey] - earlier.shear[storey]) / moved if moved > 0 else stiffness
    along_slope = end.shear[storey] + slope * (reach - end.displacement[storey])
    is_column, floor = places_of(model)
    columns = is_column & (floor == storey)
    bases = columns & (storey == 0) & (np.arange(len(floor)) % 2 == 0)
    beams = ~is_column & np.isin(floor, [storey - 1, storey])
    reserves = [
        np.sum(end.moment[ends] / np.minimum(end.to_strength[ends], 1)) / end.moment[ends].sum()
        for hinges in (columns, beams | bases)
        if (ends := hinges & (end.moment > 0)).any()
    ]
    return float(min(along_slope, end.shear[storey] * min(reserves)))


def _steel_keys(model: Model, own: Flags, end: Stage) -> dict[str, Any]:
    """The grade and the life of the hinge that tires the most."""
    hinges = zip(model.parts.hinges, own, end.ductility, strict=True)
    of_steel = [(h.steel, ductility) for h, is_own, ductility in hinges if is_own and h.steel]
    steel, _ = max(of_steel, key=lambda each: each[1] / each[0].life.constant)
    return {"model": "steel", "grade": steel.grade, "fatigue_constant": steel.life.constant}
