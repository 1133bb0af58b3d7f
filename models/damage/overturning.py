"""When furniture overturns (Soeta 2024, section 6.2.2, after Ishiyama and Kaneko)."""

import math
from typing import Literal

from scipy.constants import g

from models.building.schema import Furniture

Overturning = Literal["unlikely", "possible", "likely"]


def limit_acceleration(item: Furniture, frequency_hz: float) -> float:
    """A0 in m/s2, below which it does not fall (Eqs. 6-6 and 6-7)."""
    return _squatness(item) * g * max(frequency_hz / _boundary_hz(item), 1)


def median_acceleration(item: Furniture, frequency_hz: float) -> float:
    """A_R50 in m/s2, at which half of such pieces fall (Eqs. 6-8 and 6-9)."""
    ratio = _squatness(item)
    boundary = _boundary_hz(item) * (1 + ratio) ** -1.5
    return float(ratio * g * (1 + ratio) * max(frequency_hz / boundary, 1))


def overturning(item: Furniture, acceleration: float, frequency_hz: float) -> Overturning:
    if acceleration >= median_acceleration(item, frequency_hz):
        return "likely"
    return "possible" if acceleration >= limit_acceleration(item, frequency_hz) else "unlikely"


def equivalent_frequency(acceleration: float, velocity: float, first_period: float) -> float:
    """Fe of a floor with these absolute peaks: the first mode's, or the motion's own if lower.

    The paper takes the first mode's, which is right for a tower. A stiff building moves with the
    slower ground, and a yielded one sways more slowly, and either topples furniture sooner.
    """
    own = acceleration / (2 * math.pi * velocity) if velocity else math.inf
    return min(own, 1 / first_period)


def _squatness(item: Furniture) -> float:
    """b/h: half the depth over the height of the centre of gravity."""
    return item.depth_cm / item.height_cm


def _boundary_hz(item: Furniture) -> float:
    """Fb, for h in cm."""
    return 11 / math.sqrt(item.height_cm / 2)
