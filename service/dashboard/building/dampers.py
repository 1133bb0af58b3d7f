"""A page of the table of dampers."""

from typing import NamedTuple

from models.building.schema import Building
from service.dashboard.sheets import Sheet, sheet_of
from service.wording.wear import Reading, most_worn_first
from workers.result import DamperResult, Result


class DamperRow(NamedTuple):
    id: str
    damper: DamperResult
    reach: Reading
    fatigue: Reading | None


def damper_sheet(building: Building, result: Result, number: int) -> Sheet:
    rows = [DamperRow(_row_id(each.damper), *each) for each in most_worn_first(building, result)]
    return sheet_of(rows, number)


def _row_id(damper: DamperResult) -> str:
    """By its place, so that a tick stays with its damper when a new result reorders the list."""
    return f"wear-{damper.frame.encode().hex()}-{damper.storey}-{damper.index}"
