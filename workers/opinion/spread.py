"""The range of a building's capacity, and the grade that its variants give cause to fear."""

import math
from collections.abc import Sequence
from statistics import NormalDist, fmean, stdev

import numpy as np

from models.arrays import Floats
from models.damage import residual
from models.damage.residual import GRADES, Grade

TAIL = 0.1  # the share of a scatter that is left outside the range, at each end
FEARED_ONE_IN = 3  # the share of the variants from which a worse grade is heeded
DECIMALS = 4


def r_dyn_of(ratios: Sequence[float]) -> float:
    """A wave may happen to suit the damaged building, but damage adds no capacity."""
    return round(min(fmean(ratios), 1.0), DECIMALS)


def range_of(
    r: float, capacities: Floats, ratios_by_direction: Sequence[Sequence[float]]
) -> tuple[float, float]:
    """It holds R, R_dyn, and the scatter of the waves' A2/A1 and of the variants' R.

    A variant's R is as cautious or as rash as R itself. So the low end of their scatter is moved by
    R_dyn - R: left as it is, it would count R's caution twice, and its rashness not at all. A
    variant with nothing left, which may have collapsed, is not moved.
    """
    r_dyn = min(map(r_dyn_of, ratios_by_direction))
    lows, highs = zip(*map(_span, ratios_by_direction), strict=True)
    moved = np.where(capacities > 0, capacities + r_dyn - r, 0)
    low = min(float(np.quantile(moved, TAIL)), *lows)
    high = max(float(np.quantile(capacities, 1 - TAIL)), min(highs))
    held = [round(low, DECIMALS), round(high, DECIMALS), r, r_dyn]
    if residual.grade(feared := feared_capacity(capacities)) != residual.grade(r):
        held.append(feared)
    return max(min(held), 0.0), min(max(held), 1.0)


def grade_chances(capacities: Floats) -> dict[Grade, float]:
    grades = [residual.grade(r) for r in capacities.tolist()]
    return {grade: grades.count(grade) / len(grades) for grade in GRADES}


def feared_capacity(capacities: Floats) -> float:
    """The R at or below which a notable share of the variants lie."""
    return float(np.sort(capacities)[math.ceil(len(capacities) / FEARED_ONE_IN) - 1])


def _span(ratios: Sequence[float]) -> tuple[float, float]:
    """From an unlucky wave to what their mean may be: a lucky one is no reason to flatter.

    By a normal fit, since the waves are too few to show their own tails.
    """
    reach = NormalDist().inv_cdf(1 - TAIL) * stdev(ratios) if len(ratios) > 1 else 0.0
    return fmean(ratios) - reach, fmean(ratios) + reach / math.sqrt(len(ratios))
