"""What-ifs: drills of one building that have a note of what was run, and of which nobody is told.

Each has its own copy of the record's files, which stay unscaled.
"""

from collections.abc import Sequence

from sqlalchemy import select

from models.notice import Notice
from workers.store import audit, clock, history
from workers.store.database import Database
from workers.store.order import LATEST_FIRST, counted, under_way
from workers.store.tables import WITHOUT_ANSWER, AssessmentRow, BuildingRow, RecordRow, random_id


def accept(
    database: Database, record: RecordRow, what: Notice, scale: float, actor: str
) -> AssessmentRow:
    """Commit a record that is not stored yet as a what-if. It is never taken for a repeat."""
    with database.writing() as session:
        record.identity, record.start = random_id(), clock.now(session)
        record.posted_as = record.end = record.strong_start = record.strong_end = None
        record.scale, record.remarks = scale, [what.model_dump(), *record.remarks]
        entry = AssessmentRow(
            building_id=record.building_id,
            kind="record",
            time=record.start,
            drill=True,
            note=what.message,
            record=record,
        )
        session.add(entry)
        session.flush()
        audit.note(session, actor, "scenario.add", entry.building_id, entry.id)
        history.replay(session, entry.building_id, entry)
        return entry


def what_was_run(entry: AssessmentRow) -> str:
    """Its note, in the language that is spoken now."""
    assert entry.record is not None
    return Notice(**entry.record.remarks[0]).text


def repeatable(database: Database, building_id: str, strongest: int = 0) -> Sequence[AssessmentRow]:
    """The last shaking that counts, and then so many of the strongest others.

    One that waits is among them, since it will be assessed before any drill.
    """
    usable = counted(building_id) & AssessmentRow.status.not_in(WITHOUT_ANSWER)
    query = select(AssessmentRow).join(AssessmentRow.record).where(usable)
    with database.reading() as session:
        if not (last := session.scalar(query.order_by(*LATEST_FIRST).limit(1))):
            return []
        others = query.where(AssessmentRow.number != last.number, ~RecordRow.is_pruned)
        others = others.order_by(RecordRow.peak_m_s2.desc(), *LATEST_FIRST).limit(strongest)
        return [last, *session.scalars(others)]


def may_miss_shaking(database: Database, building: BuildingRow) -> bool:
    """A drill starts from the history, which lacks a shaking under way or one not recorded."""
    with database.reading() as session:
        shaking = session.scalar(select(AssessmentRow.id).where(under_way(building.id)).limit(1))
    return bool(shaking) or building.monitoring == "unmonitored"
