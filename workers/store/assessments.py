"""Adding a visit to a building's history, voiding an entry, and reading entries and results."""

import json
from collections.abc import Sequence
from datetime import datetime

from sqlalchemy import func, select

from models.language import Phrase
from workers.result import Result
from workers.store import audit, history
from workers.store.database import Database, NotFoundError, PrunedError
from workers.store.order import LATEST_FIRST, before, real
from workers.store.scope import Scope, within
from workers.store.tables import AssessmentRow, ResultRow
from workers.visits import Visit

RESULT_PRUNED = Phrase(
    "The details of this result were pruned after the retention period. Its R, grade and priority "
    "are kept."
)


def accept_visit(
    database: Database, building_id: str, visit: Visit, time: datetime | None, actor: str
) -> AssessmentRow:
    with database.writing() as session:
        entry = AssessmentRow(
            building_id=building_id,
            kind=visit.kind,
            time=time or history.time_for_next(session, building_id),
            visit=visit.model_dump_json(include={"hinges"}) if visit.hinges else None,
            note=visit.note,
            of_structure=visit.is_of("structure"),
            of_dampers=visit.is_of("dampers"),
            of_fittings=visit.is_of("fittings"),
        )
        session.add(entry)
        session.flush()
        audit.note(session, actor, f"{entry.kind}.add", building_id, entry.id)
        history.replay(session, building_id, entry)
        return entry


def void(database: Database, number: int, reason: str, actor: str) -> None:
    with database.writing() as session:
        entry = session.get_one(AssessmentRow, number)
        if not entry.voided:
            subject = f"{entry.id}: {reason}"
            audit.note(session, actor, f"{entry.kind}.void", entry.building_id, subject)
            history.void(session, entry, reason)


def reinstate(database: Database, number: int, actor: str) -> None:
    with database.writing() as session:
        entry = session.get_one(AssessmentRow, number)
        if entry.voided:
            entry.voided, entry.superseded_by = False, None
            audit.note(session, actor, f"{entry.kind}.reinstate", entry.building_id, entry.id)
            history.replay(session, entry.building_id, entry)


def get(database: Database, assessment_id: str, scope: Scope = None) -> AssessmentRow:
    query = select(AssessmentRow).filter_by(id=assessment_id)
    with database.reading() as session:
        row = session.scalar(query.where(within(AssessmentRow.building_id, scope)))
    if row is None:
        raise NotFoundError(Phrase("There is no assessment '{id}'.", id=assessment_id))
    return row


def latest_first(
    database: Database, scope: Scope, after: str | None, count: int | None, **matching: object
) -> Sequence[AssessmentRow]:
    """The entries whose columns match, going back in time from the one whose id is `after`."""
    query = (
        select(AssessmentRow).filter_by(**matching).where(within(AssessmentRow.building_id, scope))
    )
    if after is not None:
        query = query.where(before(get(database, after, scope)))
    with database.reading() as session:
        return session.scalars(query.order_by(*LATEST_FIRST).limit(count)).all()


def count_later(database: Database, entry: AssessmentRow) -> int:
    """How many entries follow this one in its building's history, with a result or without."""
    later = real(entry.building_id) & ~before(entry) & (AssessmentRow.number != entry.number)
    with database.reading() as session:
        return session.scalar(select(func.count(AssessmentRow.number)).where(later)) or 0


def versions(database: Database, assessment_id: str) -> Sequence[ResultRow]:
    query = select(ResultRow).filter_by(assessment_id=assessment_id)
    with database.reading() as session:
        return session.scalars(query.order_by(ResultRow.version.desc())).all()


def load_result(database: Database, row: ResultRow) -> Result:
    result, is_pruned = _load(database, row)
    if is_pruned:
        raise PrunedError(RESULT_PRUNED)
    return result


def load_findings(database: Database, row: ResultRow) -> Result:
    """For a reader that needs no more than is kept of a pruned result."""
    return _load(database, row)[0]


def _load(database: Database, row: ResultRow) -> tuple[Result, bool]:
    query = select(ResultRow.document, ResultRow.is_pruned).filter_by(id=row.id)
    with database.reading() as session:
        document, is_pruned = session.execute(query).one()
    return Result.model_validate_json(document), is_pruned


def load_visit(database: Database, entry: AssessmentRow) -> Visit:
    with database.reading() as session:
        stored = session.get_one(AssessmentRow, entry.number).visit
    return Visit.model_validate(json.loads(stored or "{}") | {"kind": entry.kind})
