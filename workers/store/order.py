"""Which entries make a building's history, and in what order."""

from sqlalchemy import ColumnElement, Select, select

from workers.store.tables import AssessmentRow

IN_ORDER = AssessmentRow.time, AssessmentRow.number
LATEST_FIRST = AssessmentRow.time.desc(), AssessmentRow.number.desc()


def counted(building_id: str) -> ColumnElement[bool]:
    return real(building_id) & ~AssessmentRow.provisional


def under_way(building_id: str) -> ColumnElement[bool]:
    """The entries of shaking that has not ended. No other entry rests on them."""
    return real(building_id) & AssessmentRow.provisional


def real(building_id: str) -> ColumnElement[bool]:
    return (AssessmentRow.building_id == building_id) & ~AssessmentRow.drill & ~AssessmentRow.voided


def before(entry: AssessmentRow) -> ColumnElement[bool]:
    tied = (AssessmentRow.time == entry.time) & (AssessmentRow.number < entry.number)
    return (AssessmentRow.time < entry.time) | tied


def done_before(entry: AssessmentRow) -> Select[AssessmentRow]:
    """The entries that it rests on. A drill follows the whole history, whatever its time."""
    done = select(AssessmentRow).where(counted(entry.building_id)).filter_by(status="done")
    return done if entry.drill else done.where(before(entry))
