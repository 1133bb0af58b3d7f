"""The feed of recent changes. Writers take turns, so its ids appear in order."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from sqlalchemy import delete, func, select
from sqlalchemy.orm import Session

from workers.store.database import Database
from workers.store.scope import Scope, within
from workers.store.tables import AssessmentRow, BuildingRow, ChangeRow

KEPT = 100_000
BATCH = 500
_LAST_ID = select(func.max(ChangeRow.id))

Subject = BuildingRow | AssessmentRow


class Change(NamedTuple):
    id: int
    subject: Subject  # as it is now


def publish(session: Session, building_id: str, assessment_id: str | None = None) -> None:
    change = ChangeRow(building_id=building_id, assessment_id=assessment_id)
    session.add(change)
    session.flush()
    if change.id % BATCH == 0:
        session.execute(delete(ChangeRow).where(ChangeRow.id <= change.id - KEPT))


def last_id(database: Database) -> int:
    return database.glance(_LAST_ID) or 0


def any_since(database: Database, scope: Scope, after: int) -> bool:
    """True too where the feed cannot tell: it has forgotten that far back, or was restored."""
    query = select(ChangeRow).where(ChangeRow.id > after, within(ChangeRow.building_id, scope))
    if not 0 <= last_id(database) - after < KEPT:
        return True
    return database.glance(query.limit(1)) is not None


def between(database: Database, scope: Scope, after: int, until: int) -> list[Change]:
    """Up to a batch of them, with each subject once, at its last change."""
    query = select(ChangeRow.id, ChangeRow.building_id, ChangeRow.assessment_id)
    query = query.where(ChangeRow.id.between(after + 1, until))
    query = query.where(within(ChangeRow.building_id, scope)).order_by(ChangeRow.id).limit(BATCH)
    with database.reading() as session:
        rows = session.execute(query).all()
        buildings = {building: number for number, building, entry in rows if entry is None}
        entries = {entry: number for number, _, entry in rows if entry is not None}
        found = [
            *_changes(session, BuildingRow, buildings),
            *_changes(session, AssessmentRow, entries),
        ]
    return sorted(found, key=lambda change: change.id)


def _changes(session: Session, table: type[Subject], numbers: dict[str, int]) -> list[Change]:
    rows: Iterable[Any] = session.scalars(select(table).where(table.id.in_(numbers)))
    return [Change(numbers[row.id], row) for row in rows]
