"""Reading alerts back."""

from collections.abc import Iterable, Sequence

from sqlalchemy import ColumnElement, Select, func, select
from sqlalchemy.orm import Session, undefer

from workers.alerts.alert import OF_DAMAGE, Alert
from workers.store.database import Database, NotFoundError
from workers.store.scope import Scope, within
from workers.store.tables import AlertRow

_WHOLE = select(AlertRow).options(undefer(AlertRow.document))


def get(database: Database, alert_id: str, scope: Scope) -> Alert:
    with database.reading() as session:
        return load(session, [_row(session, alert_id, scope).number])[0]


def newest(
    database: Database, scope: Scope, before: str | None, count: int, *, drills: bool = False
) -> Sequence[Alert]:
    """Those about buildings, going back from the one whose id is `before`."""
    query = select(AlertRow.number).where(_about_buildings(scope))
    if not drills:
        query = query.filter_by(drill=False)
    with database.reading() as session:
        if before is not None:
            query = query.where(AlertRow.number < _row(session, before, scope).number)
        numbers = session.scalars(query.order_by(AlertRow.number.desc()).limit(count))
        return load(session, numbers)[::-1]


def load(session: Session, numbers: Iterable[int]) -> list[Alert]:
    """Oldest first, each knowing whether a later one has replaced it."""
    query = _WHOLE.where(AlertRow.number.in_(numbers)).order_by(AlertRow.number)
    rows = session.scalars(query).all()
    lasts = select(AlertRow.subject, func.max(AlertRow.number)).group_by(AlertRow.subject)
    lasts = lasts.where(AlertRow.subject.in_({row.subject for row in rows}))
    # A reminder repeats what stands, so it replaces nothing.
    last = dict(session.execute(lasts.where(AlertRow.kind != "reminder")).all())
    return [
        Alert.model_validate_json(row.document).model_copy(
            update={"superseded": row.number < last.get(row.subject, 0)}
        )
        for row in rows
    ]


def last_of_damage(session: Session, building_id: str) -> Alert | None:
    query = select(AlertRow.document).filter_by(building_id=building_id, drill=False)
    return _last(session, query.where(AlertRow.kind.in_(OF_DAMAGE)))


def last_of_drill(session: Session, assessment_id: str) -> Alert | None:
    return _last(session, select(AlertRow.document).filter_by(subject=assessment_id, drill=True))


def _last(session: Session, query: Select[str]) -> Alert | None:
    document = session.scalar(query.order_by(AlertRow.number.desc()).limit(1))
    return Alert.model_validate_json(document) if document else None


def _about_buildings(scope: Scope) -> ColumnElement[bool]:
    return AlertRow.building_id.is_not(None) & within(AlertRow.building_id, scope)


def _row(session: Session, alert_id: str, scope: Scope) -> AlertRow:
    row = session.scalar(select(AlertRow).filter_by(id=alert_id).where(_about_buildings(scope)))
    if row is None:
        raise NotFoundError(f"There is no alert '{alert_id}'.")
    return row
