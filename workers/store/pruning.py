"""Dropping the bulk of old small events and drills. Their rows stay, with R and the rest."""

from datetime import datetime

from sqlalchemy import ColumnElement, Select, delete, select, tuple_
from sqlalchemy.orm import Session, aliased

from workers.result import Result
from workers.small_events import abridged
from workers.store import changes
from workers.store.database import Database
from workers.store.order import IN_ORDER, before, counted
from workers.store.tables import AssessmentRow, ConditionRow, FileRow, RecordRow, ResultRow


def due(older_than: datetime) -> Select[AssessmentRow]:
    entries = select(AssessmentRow).filter_by(kind="record", status="done", provisional=False)
    entries = entries.join(AssessmentRow.result).where(
        ~ResultRow.is_pruned,
        AssessmentRow.received_at < older_than,
        AssessmentRow.second_opinion.is_distinct_from("queued"),
    )
    is_small = _found_nothing() & ~ResultRow.r_is_upper_bound & (AssessmentRow.time < older_than)
    return entries.where(AssessmentRow.drill | (is_small & _has_a_later_record()))


def next_due(database: Database, building_id: str, older_than: datetime) -> AssessmentRow | None:
    query = due(older_than).where(AssessmentRow.building_id == building_id)
    with database.reading() as session:
        return session.scalar(query.order_by(*IN_ORDER).limit(1))


def may_lose_its_files(entry: AssessmentRow) -> bool:
    """A roof's record is measured against the base's, and later periods against that one."""
    record = entry.record
    if record is None or record.is_pruned or entry.roof_id:
        return False
    return record.is_whole or entry.drill


def prune(
    session: Session, judged: AssessmentRow, older_than: datetime, sketch: bytes | None
) -> None:
    """Unless the history has changed since it was judged. With no sketch, a record's files stay."""
    entry = session.scalar(due(older_than).where(AssessmentRow.number == judged.number))
    if entry is None or entry.generation != judged.generation:
        return
    versions = select(ResultRow).filter_by(assessment_id=entry.id, is_pruned=False)
    for row in session.scalars(versions if entry.drill else versions.where(_found_nothing())).all():
        row.document = abridged(Result.model_validate_json(row.document)).model_dump_json()
        row.is_pruned = True
    if (sketch or entry.drill) and may_lose_its_files(entry):
        record = session.get_one(RecordRow, entry.record_id)
        record.is_pruned, record.sketch = True, sketch
        session.execute(delete(FileRow).filter_by(record_id=record.id))
    if not entry.drill:
        _forget_states_before(session, entry)
    changes.publish(session, entry.building_id, entry.id)


def _forget_states_before(session: Session, entry: AssessmentRow) -> None:
    """Its own stays for now, so that a late record has a state near it to start from."""
    pruned = select(AssessmentRow.id).join(AssessmentRow.result).where(ResultRow.is_pruned)
    earlier = pruned.where(counted(entry.building_id), before(entry))
    session.execute(delete(ConditionRow).where(ConditionRow.assessment_id.in_(earlier)))


def _found_nothing() -> ColumnElement[bool]:
    return (ResultRow.priority == "low") & (ResultRow.r == ResultRow.r_before)


def _has_a_later_record() -> ColumnElement[bool]:
    other = aliased(AssessmentRow)
    records = select(other.id).filter_by(kind="record", status="done")
    records = records.filter_by(building_id=AssessmentRow.building_id)
    is_later = tuple_(other.time, other.number) > tuple_(*IN_ORDER)
    return records.filter_by(drill=False, provisional=False).where(is_later).exists()
