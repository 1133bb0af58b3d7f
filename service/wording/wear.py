"""The dampers of a result: those to replace first, and then by how near they are to a limit."""

from typing import NamedTuple

from models.building.schema import Brb, Building
from models.wording import format_up
from workers.consequences import dampers_of
from workers.result import DamperResult, Result


class Reading(NamedTuple):
    """A figure beside the limit from which a damper is to be replaced."""

    words: str
    share: float


class Worn(NamedTuple):
    damper: DamperResult
    reach: Reading  # a brace's ductility, or a piston's stroke
    fatigue: Reading | None

    @property
    def precedence(self) -> tuple[float, ...]:
        share = max(reading.share for reading in (self.reach, self.fatigue) if reading)
        return not self.damper.lost, not self.damper.replace, -round(share, 6)


def most_worn_first(building: Building, result: Result) -> list[Worn]:
    worn = (_worn(building, damper) for damper in dampers_of(result))
    return sorted(worn, key=lambda each: each.precedence)


def _worn(building: Building, damper: DamperResult) -> Worn:
    keys = building.dampers[damper.device]
    if isinstance(keys, Brb):
        ductility = _reading(damper.ductility or 0, keys.ductility_limit, 2)
        return Worn(damper, ductility, _reading(damper.fatigue_damage or 0, keys.fatigue_limit, 3))
    stroke = _reading(1000 * (damper.stroke_m or 0), keys.stroke_mm, 1)
    return Worn(damper, stroke._replace(words=f"{stroke.words} mm"), None)


def _reading(value: float, limit: float, decimals: int) -> Reading:
    return Reading(f"{format_up(value, decimals)} / {limit:g}", value / limit)
