"""Drills across buildings. The entries of one share their time, which is all that joins them."""

from datetime import datetime
from typing import Any, NamedTuple, TypeVar

from sqlalchemy import func, inspect, select

from workers.store.database import Database
from workers.store.scope import Scope, within
from workers.store.tables import UNFINISHED, AssessmentRow, FileRow, RecordRow

Copied = TypeVar("Copied", RecordRow, FileRow)


class Progress(NamedTuple):
    time: datetime
    buildings: int
    unfinished: int


def copy_for(building_id: str, record: RecordRow) -> RecordRow:
    """Of a record that is not stored itself."""
    return _copy(record, building_id=building_id, files=[_copy(file) for file in record.files])


def copy_of_stored(database: Database, entry: AssessmentRow) -> RecordRow:
    """The entry's record, as one that is not stored yet."""
    with database.reading() as session:
        record = session.get_one(RecordRow, entry.record_id)
        files = [_copy(file, id=None, record_id=None) for file in record.files]
        return _copy(record, id=None, files=files)


def latest(database: Database, scope: Scope, count: int) -> list[Progress]:
    waiting = func.count().filter(AssessmentRow.status.in_(UNFINISHED))
    query = select(AssessmentRow.time, func.count(), waiting).filter_by(drill=True, voided=False)
    query = query.filter_by(is_scenario=False)
    query = query.where(within(AssessmentRow.building_id, scope)).group_by(AssessmentRow.time)
    with database.reading() as session:
        rows = session.execute(query.order_by(AssessmentRow.time.desc()).limit(count))
        return [Progress(*row) for row in rows]


def _copy(row: Copied, **changes: Any) -> Copied:
    columns = {name: getattr(row, name) for name in inspect(type(row)).columns.keys()}  # noqa: SIM118
    return type(row)(**columns | changes)
