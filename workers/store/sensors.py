"""Sensors: how they are registered, and how they are doing."""

from collections.abc import Collection, Mapping, Sequence
from datetime import timedelta

from sqlalchemy import select, update
from sqlalchemy.orm import Session, undefer

from models.language import Phrase
from workers.ingest.health import Health, SensorState
from workers.ingest.sensors import Registration, Sensor
from workers.store import audit, clock, standing
from workers.store.database import Database, NotFoundError
from workers.store.scope import Scope, within
from workers.store.tables import SensorRow, random_id

VALID_FOR = timedelta(seconds=15)  # a report of health
_BATCH = 50  # buildings changed in one transaction, so that no record waits long behind them

_NEW = Health(state="waiting", problem="No ingest has taken it up yet.")
_ON_REQUEST = Health(state="on_request")
_NO_INGEST = "No ingest is running for it. Start `zanzon ingest`."


def put(
    database: Database, building_id: str, name: str, registration: Registration, actor: str
) -> bool:
    """True if the sensor is new. The same registration again changes nothing."""
    columns = registration.model_dump(mode="json", exclude={"inventory"})
    columns["inventory"] = registration.inventory
    with database.writing() as session:
        known = session.scalar(select(SensorRow).filter_by(building_id=building_id, name=name))
        if known and all(getattr(known, column) == value for column, value in columns.items()):
            return False
        row = known or SensorRow(building_id=building_id, name=name)
        for column, value in columns.items():
            setattr(row, column, value)
        watches = registration.settings.source != "fdsn"
        is_aside = registration.settings.drill or registration.settings.roof
        row.edition, row.is_vital = random_id(), watches and not is_aside
        row.valid_until = clock.now(session) + VALID_FOR if watches else None
        _set_health(session, row, _NEW if watches else _ON_REQUEST)
        session.add(row)
        audit.note(session, actor, "sensor.put", building_id, name)
        standing.refresh(session, building_id)
        return known is None


def delete(database: Database, row: SensorRow, actor: str) -> None:
    with database.writing() as session:
        if known := session.get(SensorRow, row.id):
            session.delete(known)
            audit.note(session, actor, "sensor.delete", row.building_id, row.name)
            standing.refresh(session, row.building_id)


def get(database: Database, building_id: str, name: str) -> SensorRow:
    with database.reading() as session:
        row = session.scalar(select(SensorRow).filter_by(building_id=building_id, name=name))
    if row is None:
        raise NotFoundError(Phrase("The building has no sensor '{name}'.", name=name))
    return row


def listed(
    database: Database,
    scope: Scope,
    states: Collection[SensorState] = (),
    after: int = 0,
    count: int | None = None,
) -> Sequence[SensorRow]:
    query = select(SensorRow).where(within(SensorRow.building_id, scope), SensorRow.id > after)
    if states:
        query = query.where(SensorRow.state.in_(states))
    with database.reading() as session:
        return session.scalars(query.order_by(SensorRow.id).limit(count)).all()


def editions(database: Database) -> set[str]:
    with database.reading() as session:
        return set(session.scalars(select(SensorRow.edition)))


def load(database: Database, wanted: Collection[str]) -> list[Sensor]:
    """The sensors of these editions."""
    query = select(SensorRow).options(undefer("*")).where(SensorRow.edition.in_(wanted))
    with database.reading() as session:
        return [Sensor.model_validate(row, from_attributes=True) for row in session.scalars(query)]


def report(database: Database, healths: Mapping[str, Health]) -> None:
    """Keep the healths, which are by edition. A change of state changes the building's too."""
    with database.writing() as session:
        valid_until = clock.now(session) + VALID_FOR
        rows = session.execute(select(SensorRow.id, SensorRow.edition, SensorRow.state)).all()
        reported = [(row, healths[row.edition]) for row in rows if row.edition in healths]
        steady = [
            {"id": row.id, "valid_until": valid_until, "health": health.model_dump(mode="json")}
            for row, health in reported
            if row.state == health.state
        ]
        if steady:
            session.execute(update(SensorRow), steady)
    changed = [row.edition for row, health in reported if row.state != health.state]
    for first in range(0, len(changed), _BATCH):
        batch = select(SensorRow).where(SensorRow.edition.in_(changed[first : first + _BATCH]))
        with database.writing() as session:
            for sensor in session.scalars(batch).all():
                _set_health(session, sensor, healths[sensor.edition])
                sensor.valid_until = clock.now(session) + VALID_FOR
                standing.refresh(session, sensor.building_id)


def expire(database: Database) -> None:
    """Stop trusting the reports that no ingest has renewed."""

    def stale(session: Session) -> Sequence[SensorRow]:
        query = select(SensorRow).where(SensorRow.valid_until < clock.now(session))
        return session.scalars(query.limit(_BATCH)).all()

    while True:
        with database.reading() as session:
            if not stale(session):
                return
        with database.writing() as session:
            for row in stale(session):
                last_data = row.health["last_data"]
                _set_health(
                    session, row, Health(state="no_ingest", problem=_NO_INGEST, last_data=last_data)
                )
                row.valid_until = None
                standing.refresh(session, row.building_id)


def note_disturbance(database: Database, sensor: Sensor) -> None:
    _update(database, sensor, disturbances=SensorRow.disturbances + 1)


def note_refusal(database: Database, sensor: Sensor, cause: str) -> None:
    _update(database, sensor, last_refusal=cause)


def _update(database: Database, sensor: Sensor, **values: object) -> None:
    row = update(SensorRow).filter_by(building_id=sensor.building_id, name=sensor.name)
    with database.writing() as session:
        session.execute(row.values(**values))


def _set_health(session: Session, row: SensorRow, health: Health) -> None:
    is_live = health.state == "live"
    if row.turned_at is None or is_live != (row.state == "live"):
        row.turned_at = clock.now(session)
    if not row.is_vital:
        row.down_since, row.is_announced_down = None, False
    elif not is_live:
        row.down_since = row.down_since or clock.now(session)
    row.state, row.health = health.state, health.model_dump(mode="json")
