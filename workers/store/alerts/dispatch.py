"""From alerts to messages: who gets each, and whether at once or in a digest."""

from datetime import datetime, timedelta

from sqlalchemy import insert, select
from sqlalchemy.orm import Session, undefer

from workers.alerts.alert import Alert
from workers.alerts.news import concerns
from workers.store import clock
from workers.store.alerts import writing
from workers.store.database import Database
from workers.store.tables import CARRIED, AlertRow, DeliveryRow, SubscriptionRow

_BATCH = 50
_NEW = select(AlertRow).filter_by(is_dispatched=False).order_by(AlertRow.number).limit(_BATCH)
_ANY_NEW = select(_NEW.exists())


def dispatch(database: Database, digest_every: timedelta) -> bool:
    """Give a batch of new alerts to their recipients. False if there were none."""
    if not database.glance(_ANY_NEW):
        return False
    with database.writing() as session:
        now = clock.now(session)
        recipients = session.scalars(select(SubscriptionRow).filter_by(deleted_at=None)).all()
        for row in session.scalars(_NEW.options(undefer(AlertRow.document))).all():
            row.is_dispatched, alert = True, Alert.model_validate_json(row.document)
            for each in recipients:
                if concerns(alert, each):
                    _carry(session, _delivery(session, each, alert, now, digest_every), row)
    return True


def send_to(session: Session, recipient: SubscriptionRow, alert: Alert) -> DeliveryRow:
    """An alert that is for this recipient alone."""
    row = writing.keep(session, alert)
    row.is_dispatched = True
    delivery = _new_delivery(recipient, alert, alert.time)
    _carry(session, delivery, row)
    return delivery


def _delivery(
    session: Session, recipient: SubscriptionRow, alert: Alert, now: datetime, every: timedelta
) -> DeliveryRow:
    """A topic's run of messages lasts until a whole interval has passed without news."""
    query = select(DeliveryRow).filter_by(subscription_id=recipient.id, topic=alert.topic)
    latest = query.order_by(DeliveryRow.number.desc()).limit(1)
    last = session.scalar(latest) if recipient.digests else None
    is_open = last is not None and last.status == "pending" and not last.attempts
    if last is None or (not is_open and last.first_due_at + every <= now):
        return _new_delivery(recipient, alert, now)

    delivery = last if is_open else _new_delivery(recipient, alert, now)
    is_alone = alert.building is not None and last.only_building_id == alert.building.id
    due_at = last.first_due_at if is_open else last.first_due_at + every
    if is_alone or alert.urgency > last.urgency:
        due_at = min(due_at, now)
    delivery.due_at = delivery.first_due_at = due_at
    delivery.urgency = max(last.urgency, alert.urgency)
    delivery.only_building_id = last.only_building_id if is_alone else None
    return delivery


def _new_delivery(recipient: SubscriptionRow, alert: Alert, now: datetime) -> DeliveryRow:
    return DeliveryRow(
        subscription=recipient,
        topic=alert.topic,
        only_building_id=alert.building.id if alert.building else None,
        urgency=alert.urgency,
        created_at=now,
        first_due_at=now,
        due_at=now,
    )


def _carry(session: Session, delivery: DeliveryRow, alert: AlertRow) -> None:
    session.add(delivery)
    session.flush()
    pair = {"delivery_number": delivery.number, "alert_number": alert.number}
    session.execute(insert(CARRIED).values(pair))
