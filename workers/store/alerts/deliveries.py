"""Messages on their way. Each attempt is made under a lease, so a dead sender's is made again."""

from collections.abc import Collection, Sequence
from datetime import datetime, timedelta
from functools import cache
from typing import NamedTuple

from sqlalchemy import Select, Update, bindparam, func, select, update
from sqlalchemy.orm import Session, selectinload

from workers.alerts.alert import ranked
from workers.alerts.message import Message
from workers.store import clock
from workers.store.alerts import reading
from workers.store.database import Database, NotFoundError
from workers.store.tables import CARRIED, AlertRow, DeliveryRow, DeliveryStatus

FIRST_WAIT = timedelta(seconds=1)
LONGEST_WAIT = timedelta(minutes=1)  # and so the longest delay once a receiver is back
GIVE_UP_AFTER = timedelta(days=3)

_LOGGED = select(DeliveryRow).options(selectinload(DeliveryRow.alerts))
_ANY_PENDING = select(select(DeliveryRow).filter_by(status="pending").exists())


class Attempt(NamedTuple):
    delivery: int
    ordinal: int  # counts from 1


def claim(database: Database, lease_time: timedelta) -> list[Attempt]:
    """One message for each recipient that has one due, and none in flight."""
    if not database.glance(_ANY_PENDING):
        return []
    with database.reading() as session:
        if not _next_due(session):
            return []
    with database.writing() as session:
        rows = [session.get_one(DeliveryRow, number) for number in _next_due(session)]
        until = clock.now(session) + lease_time
        for row in rows:
            row.attempts, row.lease_until = row.attempts + 1, until
        return [Attempt(row.number, row.attempts) for row in rows]


def message(database: Database, attempt: Attempt) -> Message:
    with database.reading() as session:
        row = session.get_one(DeliveryRow, attempt.delivery)
        carried = select(CARRIED.c.alert_number).filter_by(delivery_number=row.number)
        alerts, to = ranked(reading.load(session, session.scalars(carried))), row.subscription
    return Message(row.id, to.channel, to.target, to.signing_secret, to.language, alerts)


def renew(database: Database, attempts: Collection[Attempt], lease_time: timedelta) -> None:
    with database.writing() as session:
        until = clock.now(session) + lease_time
        for attempt in attempts:
            row = session.get_one(DeliveryRow, attempt.delivery)
            if row.attempts == attempt.ordinal and row.lease_until:
                row.lease_until = until


def succeed(database: Database, attempt: Attempt) -> None:
    """Whoever got it through, it is sent. The recipient is back, so its retries need not wait."""
    with database.writing() as session:
        row, now = session.get_one(DeliveryRow, attempt.delivery), clock.now(session)
        row.status, row.finished_at, row.lease_until = "sent", now, None
        hasten(session, row.subscription_id)


def fail(database: Database, attempt: Attempt, cause: str) -> None:
    with database.writing() as session:
        row, now = session.get_one(DeliveryRow, attempt.delivery), clock.now(session)
        if row.status != "pending" or row.attempts != attempt.ordinal:
            return
        row.error, row.lease_until = cause, None
        if row.topic == "test" or now - row.created_at > GIVE_UP_AFTER:
            row.status, row.finished_at = "failed", now
            return
        row.due_at = now + min(FIRST_WAIT * 2 ** min(row.attempts - 1, 20), LONGEST_WAIT)
        # One retry at a time finds out whether the recipient is back, however many wait.
        sooner = _retries(row.subscription_id).where(DeliveryRow.due_at < row.due_at)
        session.execute(sooner.values(due_at=row.due_at))


def hasten(session: Session, subscription_id: int) -> None:
    now = clock.now(session)
    session.execute(_retries(subscription_id).where(DeliveryRow.due_at > now).values(due_at=now))


def get(database: Database, delivery_id: str) -> DeliveryRow:
    with database.reading() as session:
        row = session.scalar(_LOGGED.filter_by(id=delivery_id))
    if row is None:
        raise NotFoundError(f"There is no delivery '{delivery_id}'.")
    return row


def newest(
    database: Database,
    before: int | None,
    count: int,
    subscription_id: int | None = None,
    statuses: Collection[DeliveryStatus] = (),
) -> Sequence[DeliveryRow]:
    """Each with its subscription, and its alerts without their documents."""
    query = _LOGGED.order_by(DeliveryRow.number.desc()).limit(count)
    if before is not None:
        query = query.where(DeliveryRow.number < before)
    if subscription_id is not None:
        query = query.where(DeliveryRow.subscription_id == subscription_id)
    if statuses:
        query = query.where(DeliveryRow.status.in_(statuses))
    with database.reading() as session:
        return session.scalars(query).all()


def newest_of_each(database: Database, subscription_ids: Collection[int]) -> Sequence[DeliveryRow]:
    own = select(func.max(DeliveryRow.number)).group_by(DeliveryRow.subscription_id)
    own = own.where(DeliveryRow.subscription_id.in_(subscription_ids))
    with database.reading() as session:
        return session.scalars(_LOGGED.where(DeliveryRow.number.in_(own))).all()


def waiting_since(session: Session) -> datetime | None:
    """When the message that is most overdue should have left."""
    messages = select(func.min(DeliveryRow.first_due_at)).filter_by(status="pending")
    alerts = select(func.min(AlertRow.raised_at)).filter_by(is_dispatched=False)
    return min(filter(None, [session.scalar(messages), session.scalar(alerts)]), default=None)


def _retries(subscription_id: int) -> Update:
    pending = update(DeliveryRow).filter_by(subscription_id=subscription_id, status="pending")
    return pending.where(DeliveryRow.attempts > 0).execution_options(synchronize_session=False)


def _next_due(session: Session) -> Sequence[int]:
    return session.scalars(_first_of_each_queue(), {"now": clock.now(session)}).all()


@cache  # it takes longer to build than to run
def _first_of_each_queue() -> Select[int]:
    """The least tried goes first, so that a message that is always refused holds up no other."""
    now = bindparam("now", type_=DeliveryRow.due_at.type)
    busy = select(DeliveryRow.subscription_id).filter_by(status="pending")
    busy = busy.where(DeliveryRow.lease_until >= now)
    turn = func.row_number().over(
        partition_by=DeliveryRow.subscription_id,
        order_by=(DeliveryRow.attempts, DeliveryRow.number),
    )
    due = select(DeliveryRow.number, turn.label("turn")).filter_by(status="pending")
    queues = due.where(DeliveryRow.due_at <= now, DeliveryRow.subscription_id.not_in(busy))
    queued = queues.subquery()
    return select(queued.c.number).where(queued.c.turn == 1)
