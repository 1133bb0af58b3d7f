"""The alerts that the passing of time raises."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import partial
from itertools import islice
from zoneinfo import ZoneInfo

from sqlalchemy import case, func, select
from sqlalchemy.orm import Session

from workers.alerts.alert import Alert, AlertedSensor, AlertKind, Summary
from workers.store import changes, clock, heartbeats, standing
from workers.store.alerts import damage, dispatch, reading, writing
from workers.store.database import Database
from workers.store.scope import within
from workers.store.tables import (
    UNFINISHED,
    AssessmentRow,
    BuildingRow,
    SensorRow,
    SubscriptionRow,
)

_BATCH = 50  # in one transaction, so that no record waits long behind them

Step = Callable[[], None]


@dataclass(frozen=True)
class Patience:
    result: timedelta  # for a record's first result
    sensor: timedelta  # for a sensor to come back, and to stay back
    acknowledgement: timedelta
    time_zone: str  # of the heartbeats' hours


def raise_due(database: Database, patience: Patience) -> None:
    while True:
        with database.reading() as session:  # mostly nothing is due, and writers need not wait
            if not any(_due(session, patience)):
                return
        with database.writing() as session:
            for step in list(islice(_due(session, patience), _BATCH)):
                step()


def _due(session: Session, patience: Patience) -> Iterator[Step]:
    now = clock.now(session)
    yield from _overdue_records(session, now - patience.result)
    yield from _sensors(session, now, patience.sensor)
    yield from _reminders(session, now, patience.acknowledgement)
    yield from _heartbeats(session, now.astimezone(ZoneInfo(patience.time_zone)))


def _overdue_records(session: Session, received_by: datetime) -> Iterator[Step]:
    def tell(entry: AssessmentRow) -> None:
        entry.announced = "overdue"
        damage.raise_unassessed(session, session.get_one(BuildingRow, entry.building_id), entry)
        changes.publish(session, entry.building_id)

    query = select(AssessmentRow).filter_by(kind="record", drill=False, announced=None)
    query = query.where(
        AssessmentRow.status.in_(UNFINISHED), AssessmentRow.received_at < received_by
    )
    return (partial(tell, entry) for entry in session.scalars(query.limit(_BATCH)).all())


def _sensors(session: Session, now: datetime, grace: timedelta) -> Iterator[Step]:
    """An outage ends only once the sensor has stayed live, so one that comes and goes is told."""

    def tell(sensor: SensorRow) -> None:
        is_down = sensor.state != "live"
        if is_down != sensor.is_announced_down:
            kind: AlertKind = "sensor_down" if is_down else "sensor_back"
            alert = writing.compose(session, kind, session.get_one(BuildingRow, sensor.building_id))
            alert.sensor = AlertedSensor.model_validate(sensor, from_attributes=True)
            writing.keep(session, alert)
        sensor.is_announced_down = is_down
        sensor.down_since = sensor.down_since if is_down else None

    is_live = SensorRow.state == "live"
    back = is_live & (SensorRow.turned_at < now - grace)
    down = ~is_live & ~SensorRow.is_announced_down & (SensorRow.down_since < now - grace)
    down &= SensorRow.turned_at < now - grace / 4  # two restarts of ingest are no outage
    query = select(SensorRow).where(SensorRow.down_since.is_not(None), back | down)
    return (partial(tell, sensor) for sensor in session.scalars(query.limit(_BATCH)).all())


def _reminders(session: Session, now: datetime, first_wait: timedelta) -> Iterator[Step]:
    """Each wait is as long as all before it."""

    def tell(building_id: str, last: Alert) -> None:
        building = session.get_one(BuildingRow, building_id)
        building.reminded_at = now
        alert = writing.compose(session, "reminder", building, priority=building.priority)
        alert.entry = last.entry
        alert.estimate = writing.present_estimate(session, building) if last.estimate else None
        alert.held_by = writing.held_by(session, building, alert)
        writing.keep(session, alert)

    query = select(BuildingRow.id, BuildingRow.alerted_at, BuildingRow.reminded_at)
    query = query.where(standing.RANKS_AS_URGENT).filter_by(priority="urgent", acknowledged_at=None)
    query = query.order_by(BuildingRow.rank)
    waiting = session.execute(query.where(BuildingRow.reminded_at < now - first_wait)).all()
    for building_id, alerted_at, reminded_at in waiting:
        if alerted_at and reminded_at and now - reminded_at >= reminded_at - alerted_at:
            last = reading.last_of_damage(session, building_id)
            if last and last.priority == "urgent":  # and not just lifted by a provisional result
                yield partial(tell, building_id, last)


def _heartbeats(session: Session, now: datetime) -> Iterator[Step]:
    def tell(recipient: SubscriptionRow) -> None:
        recipient.last_heartbeat_at = now
        alert = writing.compose(session, "heartbeat")
        alert.summary = _summary(session, recipient)
        dispatch.send_to(session, recipient, alert)

    query = select(SubscriptionRow).filter_by(deleted_at=None)
    for each in session.scalars(query.where(SubscriptionRow.heartbeat_hour.is_not(None))).all():
        today = now.replace(hour=each.heartbeat_hour or 0, minute=0, second=0, microsecond=0)
        if each.last_heartbeat_at < (today if today <= now else today - timedelta(days=1)):
            yield partial(tell, each)


def _summary(session: Session, recipient: SubscriptionRow) -> Summary:
    counts = {
        "to_inspect": BuildingRow.priority.in_(("high", "urgent")),
        "unmonitored": BuildingRow.monitoring == "unmonitored",
        "without_sensor": BuildingRow.monitoring == "no_sensor",
    }
    query = select(
        func.count(BuildingRow.id).label("buildings"),
        *(func.count(case((holds, 1))).label(name) for name, holds in counts.items()),
    )
    found = session.execute(query.where(within(BuildingRow.id, recipient.buildings))).one()
    return Summary(**found._asdict(), workers=heartbeats.alive_in(session))
