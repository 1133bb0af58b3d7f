"""The dampers of a result: those to replace first, and then by how near they are to a limit."""

from typing import NamedTuple

from models.building.schema import Brb, Building
from models.wording import format_up
from service.dashboard.sheets import Sheet, sheet_of
from workers.consequences import dampers_of
from workers.result import DamperResult, Result


class Gauge(NamedTuple):
    """A figure beside the limit from which a damper is to be replaced."""

    words: str
    share: float


class DamperRow(NamedTuple):
    id: str
    damper: DamperResult
    reach: Gauge  # a brace's ductility, or a piston's stroke
    fatigue: Gauge | None

    @property
    def precedence(self) -> tuple[float, ...]:
        share = max(gauge.share for gauge in (self.reach, self.fatigue) if gauge)
        return not self.damper.lost, not self.damper.replace, -round(share, 6)


def damper_sheet(building: Building, result: Result, number: int) -> Sheet:
    rows = (_row(building, damper) for damper in dampers_of(result))
    return sheet_of(sorted(rows, key=lambda row: row.precedence), number)


def _row(building: Building, damper: DamperResult) -> DamperRow:
    # By its place, so that a tick stays with its damper when a new result reorders the list.
    row_id = f"wear-{damper.frame.encode().hex()}-{damper.storey}-{damper.index}"
    keys = building.dampers[damper.device]
    if isinstance(keys, Brb):
        ductility = _gauge(damper.ductility or 0, keys.ductility_limit, 2)
        return DamperRow(
            row_id, damper, ductility, _gauge(damper.fatigue_damage or 0, keys.fatigue_limit, 3)
        )
    stroke = _gauge(1000 * (damper.stroke_m or 0), keys.stroke_mm, 1)
    return DamperRow(row_id, damper, stroke._replace(words=f"{stroke.words} mm"), None)


def _gauge(value: float, limit: float, decimals: int) -> Gauge:
    return Gauge(f"{format_up(value, decimals)} / {limit:g}", value / limit)
