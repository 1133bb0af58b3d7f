"""From a shaking that a trigger has found, to its entry in the building's history."""

import logging
from collections.abc import Collection, Iterable
from dataclasses import replace
from datetime import UTC, datetime

from models.errors import InputError
from models.motion.measures import measure
from models.motion.reading import read_record
from models.motion.shaking import Span
from workers.ingest.cutting import upload_of
from workers.ingest.detection.detector import Window
from workers.ingest.packet import Packet
from workers.ingest.sensors import Sensor
from workers.store import arrivals, records, roofs, sensors
from workers.store.arrivals import Arrival
from workers.store.database import Database
from workers.store.records import Upload
from workers.store.tables import AssessmentRow, RecordRow

HARMLESS_INTENSITY = 4.5  # where JMA's 5- begins

log = logging.getLogger(__name__)


def deliver_so_far(
    database: Database, sensor: Sensor, packets: Iterable[Packet], window: Window
) -> None:
    if sensor.settings.roof:
        return
    upload = upload_of(sensor, packets, window, is_final=False)
    try:
        if upload:
            arrivals.accept_so_far(
                database, _arrival(sensor, records.row_for(sensor.building_id, upload))
            )
    except InputError as error:
        log.info("No provisional record of %s yet: %s", sensor.label, error)


def deliver(
    database: Database, sensor: Sensor, packets: Iterable[Packet], window: Window
) -> AssessmentRow | None:
    """None for a disturbance, for the roof, and for weak shaking whose data are faulty."""
    upload = upload_of(sensor, packets, window, is_final=True)
    if window.is_blip and (upload is None or _is_harmless(upload)):
        sensors.note_disturbance(database, sensor)
        return None
    try:
        if upload and sensor.settings.roof:
            deliver_files(database, sensor, upload)
        elif upload:
            return _enter(database, sensor, upload)
        elif not sensor.settings.roof:
            span = Span(*(datetime.fromtimestamp(time_s, UTC) for time_s in window.active_s))
            lost = records.row_for_lost(sensor.building_id, span)
            return arrivals.accept(database, _arrival(sensor, lost))[0]
    except InputError as error:
        note_refusal(database, sensor, error)
    return None


def deliver_files(
    database: Database, sensor: Sensor, upload: Upload, replaces: Collection[str] = ()
) -> str:
    """Gives a name for what was made of them."""
    if not sensor.settings.roof:
        return _enter(database, sensor, upload, replaces).id
    record = records.row_for(sensor.building_id, upload)
    return f"roof {roofs.accept(database, record, sensor.name, drill=upload.drill)}"


def _enter(
    database: Database, sensor: Sensor, upload: Upload, replaces: Collection[str] = ()
) -> AssessmentRow:
    record, roof = records.rows_for(sensor.building_id, upload)
    arrival = replace(_arrival(sensor, record), replaces=replaces, roof=roof)
    entry, is_new = arrivals.accept(database, arrival)
    if is_new:
        log.info("Sensor %s gave assessment %s", sensor.label, entry.id)
    return entry


def note_refusal(database: Database, sensor: Sensor, error: InputError) -> None:
    log.warning("A record of sensor %s cannot be used: %s", sensor.label, error)
    sensors.note_refusal(database, sensor, str(error))


def _arrival(sensor: Sensor, record: RecordRow) -> Arrival:
    return Arrival(record, f"sensor {sensor.name}", sensor.settings.drill, sensor.name)


def _is_harmless(blip: Upload) -> bool:
    """A brief jolt is assessed all the same if, without its spikes and steps, it could do harm."""
    try:
        intensity = measure(read_record(blip.files, blip.options)).jma_intensity
    except InputError:
        return True  # an earthquake leaves no unreadable instant between two quiets
    return intensity is None or intensity < HARMLESS_INTENSITY
