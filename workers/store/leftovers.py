"""Rows that would only ever grow in number. Each function drops a batch, and says how many."""

from datetime import datetime, timedelta
from typing import Any

from sqlalchemy import Select, delete, select
from sqlalchemy.orm import aliased

from precompute.cache import maker
from workers.store import clock
from workers.store.database import Database
from workers.store.tables import CARRIED, AlertRow, DeliveryRow, JobRow, PrecomputedRow

BATCH = 200
JOBS_KEPT_FOR = timedelta(days=7)


def drop_finished_jobs(database: Database) -> int:
    """A precompute holds its revision's status, and a failed outlook that of a building's curve."""
    ended = select(JobRow.id).where(JobRow.finished_at < ago(database, JOBS_KEPT_FOR))
    is_needed = (JobRow.kind == "precompute") | (
        (JobRow.kind == "outlook") & (JobRow.status != "done")
    )
    return _drop(database, ended.where(~is_needed), JobRow.id)


def drop_precomputed_of_other_code(database: Database) -> int:
    stale = select(PrecomputedRow.key).where(PrecomputedRow.made_by != maker())
    return _drop(database, stale, PrecomputedRow.key)


def drop_deliveries(database: Database, older_than: datetime) -> int:
    ended = select(DeliveryRow.number).where(DeliveryRow.finished_at < older_than)
    return _drop(database, ended, CARRIED.c.delivery_number, DeliveryRow.number)


def drop_alerts(database: Database, older_than: datetime) -> int:
    """Of drills, heartbeats and tests, and those that called for nothing and were replaced.

    The last of a subject stays: the next alert is compared with it, and it supersedes the others.
    """
    later = aliased(AlertRow)
    replacing = select(later.number).filter_by(subject=AlertRow.subject)
    replacing = replacing.where(later.number > AlertRow.number, later.kind != "reminder")
    was_calm = AlertRow.priority.is_(None) | (AlertRow.priority == "low")
    old = select(AlertRow.number).where(
        AlertRow.raised_at < older_than,
        AlertRow.is_dispatched,
        ~select(CARRIED).filter_by(alert_number=AlertRow.number).exists(),
        AlertRow.drill | AlertRow.building_id.is_(None) | (was_calm & replacing.exists()),
    )
    return _drop(database, old, AlertRow.number)


def ago(database: Database, age: timedelta) -> datetime:
    with database.reading() as session:
        return clock.now(session) - age


def _drop(database: Database, query: Select[Any], *columns: Any) -> int:
    """The search holds up no writer. `columns` are those that hold what it finds."""
    with database.reading() as session:
        keys = session.scalars(query.limit(BATCH)).all()
    if keys:
        with database.writing() as session:
            still = session.scalars(query.where(columns[-1].in_(keys))).all()
            for column in columns:
                session.execute(delete(column.table).where(column.in_(still)))
    return len(keys)
