"""The range of R, and the grade that a second opinion gives cause to fear."""

from collections.abc import Sequence
from statistics import NormalDist, fmean, stdev

import numpy as np

from models.arrays import Floats
from models.damage import residual
from models.damage.residual import GRADES, Grade

TAIL = 0.1  # the share of the variants, and of the waves, that lies beyond each end of the range
NOTABLE_CHANCE = 1 / 3  # of a grade or a worse one, from which the priority follows it
DECIMALS = 4


def r_dyn_of(ratios: Sequence[float]) -> float:
    """A wave may happen to suit the damaged building, but damage adds no capacity."""
    return round(min(fmean(ratios), 1.0), DECIMALS)


def range_of(
    r: float, capacities: Floats, ratios_by_direction: Sequence[Sequence[float]]
) -> tuple[float, float]:
    """It holds R and R_dyn, and the bulk of the variants' R and of the waves' A2/A1.

    Where R_dyn is below R, the variants' R is too high by as much, and their low end is lowered.
    """
    r_dyn = min(map(r_dyn_of, ratios_by_direction))
    lows, highs = zip(*map(_bulk, ratios_by_direction), strict=True)
    low, high = np.quantile(capacities, [TAIL, 1 - TAIL]).tolist()
    low = round(min(low - max(r - r_dyn, 0), *lows), DECIMALS)
    high = round(max(high, min(highs)), DECIMALS)
    return max(min(low, r, r_dyn), 0.0), min(max(high, r, r_dyn), 1.0)


def grade_chances(capacities: Floats) -> dict[Grade, float]:
    grades = [residual.grade(r) for r in capacities.tolist()]
    return {grade: grades.count(grade) / len(grades) for grade in GRADES}


def feared_grade(chances: dict[Grade, float]) -> tuple[Grade, float]:
    """The worst grade that a notable share of the variants reach or pass, and that share."""
    share = 0.0
    for grade in reversed(GRADES):
        share += chances[grade]
        if share >= NOTABLE_CHANCE - 1e-9:
            break
    return grade, share


def _bulk(ratios: Sequence[float]) -> tuple[float, float]:
    """By a normal fit, since the waves are too few to show their own tails."""
    reach = NormalDist().inv_cdf(1 - TAIL) * stdev(ratios) if len(ratios) > 1 else 0.0
    return fmean(ratios) - reach, fmean(ratios) + reach
