"""R against the intensity of the shaking: the intact building under ever stronger code waves."""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise, product
from statistics import fmean
from typing import NamedTuple

import numpy as np
from pydantic import BaseModel, Field

from models.arrays import Floats
from models.building.schema import Building, Direction
from models.damage import residual
from models.damage.condition import Condition
from models.damage.hinges import share_of_first_damage
from models.errors import AnalysisError
from models.frame.model import Model, build_model
from models.frame.time_step import first_step, response_at
from models.motion.code_earthquake import code_earthquake
from models.motion.code_waves import DT_S
from models.motion.intensity import as_published, jma_intensity
from models.motion.measures import VELOCITY_CORNER_HZ
from models.motion.signals import integrate
from models.notice import Notice
from models.pace import FLAT_OUT, Pace
from precompute.cache import Keep, cache_key
from precompute.result import Precomputed, PrecomputedDirection

WAVES, POINTS = 3, 10
RUNGS_A_DECADE = 20  # of the scale, so that a rung is 0.1 of JMA intensity
FAINT = 60  # rungs below the capacity, at which a building is expected to be elastic
HIGHEST_RUNG = 80


class IntensityPoint(BaseModel):
    """The measures of the shaking are means over the waves."""

    scale: float = Field(description="Multiple of the code's very rare earthquake at the site")
    jma_intensity: float
    pga_m_s2: float
    pgv_m_s: float
    r: float = Field(description="Mean over the waves, each with the lower of its directions'")
    r_lowest: float
    r_highest: float
    grade: residual.Grade = Field(description="Of `r`")
    peak_drift: float = Field(description="The largest of any storey, direction and wave")


class Onsets(BaseModel):
    """The JMA intensities from which the worst of the waves does each of these."""

    damage: float | None = Field(description="R falls below 1. Null if not within the curve")
    moderate: float | None = Field(description="R falls below 0.8. Likewise")
    drift_limit: float | None


class IntensityCurve(BaseModel):
    """Of the intact building, from no damage to past the drift limit."""

    waves: int
    onsets: Onsets
    points: list[IntensityPoint]
    warnings: list[Notice] = Field(description="About the building's model")


class Shaken(NamedTuple):
    """By one wave."""

    r: float
    drift: float
    share_of_first_damage: float  # of the spring that is nearest to it


def key_of_curve(building: Building, method: str) -> str:
    return cache_key(building, f"intensity curve {method}")


def intensity_curve(
    building: Building, precomputed: Precomputed, keep: Keep, pace: Pace = FLAT_OUT
) -> IntensityCurve:
    key = key_of_curve(building, precomputed.method)
    return keep(key, IntensityCurve, lambda: _traced(building, precomputed, pace))


def _traced(building: Building, precomputed: Precomputed, pace: Pace) -> IntensityCurve:
    earthquakes = []
    for number in range(WAVES):
        with pace.turn():
            earthquakes.append(code_earthquake(building.site, building.uncertainty.seed + number))

    with pace.turn():
        models = {name: build_model(building, name) for name in precomputed.directions}

    def shake(rung: int) -> list[Shaken]:
        def in_turn(case: tuple[Floats, Direction]) -> Shaken:
            earthquake, name = case
            ground = scale_of(rung) * earthquake["xy".index(name)]
            with pace.turn():
                return _shaken(building, models[name], precomputed.directions[name], ground)

        runs = pace.map(in_turn, product(earthquakes, precomputed.directions))
        by_wave = np.reshape(runs, (WAVES, -1, len(Shaken._fields)))
        return [Shaken(each[:, 0].min(), *each[:, 1:].max(axis=0)) for each in by_wave]

    limit = building.analysis.safety_drift
    alpha = min(each.safety_limit.alpha for each in precomputed.directions.values())
    found = explored(shake, _rungs(alpha), limit)
    with pace.turn():
        points = [_point(scale_of(rung), earthquakes, found[rung]) for rung in sorted(found)]
    return IntensityCurve(
        waves=WAVES, onsets=onsets_of(points, limit), points=points, warnings=precomputed.warnings
    )


def scale_of(rung: int) -> float:
    return float(f"{10 ** (rung / RUNGS_A_DECADE):.3g}")


def _rungs(ratio: float) -> int:
    return math.floor(RUNGS_A_DECADE * math.log10(ratio))


def explored(
    shake: Callable[[int], list[Shaken]], capacity: int, limit: float
) -> dict[int, list[Shaken]]:
    """The two ends of the curve by their rungs, and then the middle of its longest stretches."""
    found = dict([_last_elastic(shake, capacity - FAINT, limit)])
    rung = max(capacity, min(found) + 1)
    while True:
        found[rung] = shake(rung)
        if (least := min(each.drift for each in found[rung])) > limit:
            break
        rung += _rungs(limit / least) + 2
        if rung > HIGHEST_RUNG:
            raise AnalysisError("no simulated wave takes the building to its drift limit")

    def length(stretch: tuple[int, int]) -> float:
        low, high = stretch
        r_low, r_high = (min(each.r for each in found[end]) for end in stretch)
        return math.hypot((high - low) / (max(found) - min(found)), r_low - r_high)

    while len(found) < POINTS:
        stretches = [(low, high) for low, high in pairwise(sorted(found)) if high - low > 1]
        if not stretches:
            break
        middle = sum(max(stretches, key=length)) // 2
        found[middle] = shake(middle)
    return found


def _last_elastic(
    shake: Callable[[int], list[Shaken]], faint: int, limit: float
) -> tuple[int, list[Shaken]]:
    """Up to the first damage the response is in proportion, so one faint shaking tells."""
    probes = shake(faint)
    share = max(max(each.share_of_first_damage, each.drift / limit) for each in probes)
    if share > 1:
        return _last_elastic(shake, faint - FAINT, limit)
    rung = faint + _rungs(1 / share)
    ratio = scale_of(rung) / scale_of(faint)
    return rung, [each._replace(drift=ratio * each.drift) for each in probes]


def _shaken(
    building: Building, model: Model, weighted: PrecomputedDirection, ground: Floats
) -> Shaken:
    response = response_at(first_step(model, building, DT_S), model, building, ground, DT_S)
    after = Condition.intact(model, weighted.shear_critical).after_response(response)
    share = share_of_first_damage(response)
    return Shaken(after.capacity(weighted.contributions), response.peak_drift.max(), share)


def _point(scale: float, earthquakes: Sequence[Floats], shaken: Sequence[Shaken]) -> IntensityPoint:
    scaled = [scale * each for each in earthquakes]
    velocities = [[integrate(row, DT_S, VELOCITY_CORNER_HZ) for row in each] for each in scaled]
    r = round(fmean(each.r for each in shaken), 10)
    return IntensityPoint(
        scale=scale,
        jma_intensity=as_published(fmean(jma_intensity(each, DT_S) or 0 for each in scaled)),
        pga_m_s2=fmean(np.abs(each).max() for each in scaled),
        pgv_m_s=fmean(np.abs(each).max() for each in velocities),
        r=r,
        r_lowest=min(each.r for each in shaken),
        r_highest=max(each.r for each in shaken),
        grade=residual.grade(r),
        peak_drift=max(each.drift for each in shaken),
    )


def onsets_of(points: Sequence[IntensityPoint], limit: float) -> Onsets:
    def passing(values: Sequence[float], bound: float) -> float | None:
        """Between two points by a straight line, and cut to the 0.1 below."""
        for (a, before), (b, after) in pairwise(zip(points, values, strict=True)):
            if after > bound:
                share = max(bound - before, 0) / (after - before) if after > before else 0
                exact = a.jma_intensity + share * (b.jma_intensity - a.jma_intensity)
                return math.floor(round(10 * exact, 6)) / 10
        return None

    losses = [-each.r_lowest for each in points]
    return Onsets(
        damage=passing(losses, -residual.GRADES["none"]),
        moderate=passing(losses, -residual.GRADES["minor"]),
        drift_limit=passing([each.peak_drift for each in points], limit),
    )
