"""A base and a roof record, brought to the same directions and the same times."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from models.arrays import Floats
from models.language import Phrase
from models.motion.alignment import aligned
from models.motion.orientation import UNKNOWN, Orientation
from models.motion.record import Component, Record
from models.motion.roof.measurement import Measurement, Periods
from models.motion.roof.periods import first_period
from models.motion.rotation import to_building_axes

STEP_S = 0.01
PARALLEL_DEG = 15

_APART = Phrase("the roof's record and the base's share no time. Check the sensors' clocks")
_NOT_ALONG = Phrase(
    "base and roof do not both have a working channel that is known to point that way"
)


def measure_along(
    base: Record, roof: Record, ways: Sequence[Orientation], x_azimuth_deg: float = 0
) -> list[Measurement]:
    """A measurement for each direction. Records without a date are taken to begin together."""
    lower, upper = base.horizontals, oriented_like(roof.horizontals, base.horizontals)
    both = Record(base.format, (*lower, *upper))
    starts_s = np.array([both.delay_s(each) for each in both.components])
    ends_s = starts_s + [each.duration_s for each in both.components]
    if ends_s.min() - starts_s.max() < 1:
        return [Measurement(Periods(), _APART) for _ in ways]
    dt_s = max(STEP_S, *(each.dt_s for each in both.components))
    first, stop = (math.ceil((t - starts_s.min()) / dt_s) for t in (starts_s.max(), ends_s.min()))
    rows = aligned(both, both.components, dt_s, lambda each: each.demeaned)[:, first:stop]
    if len(lower) == len(upper) == 1 and _stands_for_all(lower[0], upper[0], ways, x_azimuth_deg):
        return [first_period(rows[0], rows[1], dt_s)] * len(ways)

    def measure(way: Orientation) -> Measurement:
        azimuth_deg = way.azimuth_at(x_azimuth_deg)
        if azimuth_deg is None:
            return Measurement(Periods(), _NOT_ALONG)
        below = _along(azimuth_deg, rows[: len(lower)], lower, x_azimuth_deg)
        above = _along(azimuth_deg, rows[len(lower) :], upper, x_azimuth_deg)
        if below is None or above is None:
            return Measurement(Periods(), _NOT_ALONG)
        return first_period(below, above, dt_s)

    return list(map(measure, ways))


def _stands_for_all(
    base: Component, roof: Component, ways: Sequence[Orientation], x_azimuth_deg: float
) -> bool:
    """A lone pair that is not known to lie along an axis serves for both, as in the assessment."""
    one_deg, other_deg = (each.orientation.azimuth_at(x_azimuth_deg) for each in (base, roof))
    if one_deg is None or other_deg is None:
        return True
    first_deg = ways[0].azimuth_at(x_azimuth_deg) or 0
    return _off_deg(one_deg, other_deg, 180) <= PARALLEL_DEG < _off_deg(one_deg, first_deg, 90)


def oriented_like(roof: Sequence[Component], base: Sequence[Component]) -> Sequence[Component]:
    """Channels that state no direction are taken to lie as the base's do, in the same order."""
    if len(roof) != len(base) or any(each.orientation != UNKNOWN for each in roof):
        return roof
    return [replace(one, orientation=b.orientation) for one, b in zip(roof, base, strict=True)]


def _along(
    azimuth_deg: float, rows: Floats, components: Sequence[Component], x_azimuth_deg: float
) -> Floats | None:
    if len(components) == 2:
        turned = to_building_axes(rows, components, x_azimuth_deg)
        angle = math.radians(x_azimuth_deg - azimuth_deg)
        return None if turned is None else np.array([math.cos(angle), math.sin(angle)]) @ turned
    own_deg = components[0].orientation.azimuth_at(x_azimuth_deg) if components else None
    if own_deg is None or _off_deg(own_deg, azimuth_deg, 180) > PARALLEL_DEG:
        return None
    return np.asarray(rows[0] / math.cos(math.radians(own_deg - azimuth_deg)))


def _off_deg(one_deg: float, other_deg: float, modulo_deg: float) -> float:
    return abs(math.remainder(one_deg - other_deg, modulo_deg))
