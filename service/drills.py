"""Drills: one simulated record for each of many buildings, all dated at the drill's start."""

import threading
import time
from datetime import datetime

from models.motion.code_earthquake import FILE_OPTIONS, as_file
from service.simulation import very_rare_earthquake
from workers.store import arrivals, drills, records
from workers.store.database import Database
from workers.store.tables import RecordRow

_turn = threading.Lock()


def record_of(strength: float, start: datetime) -> RecordRow:
    """The record that every building gets, read and checked once. Its start makes it new."""
    file = as_file(strength * very_rare_earthquake(), "drill")
    return records.row_for("", records.Upload([file], FILE_OPTIONS, start, drill=True))


def enter(database: Database, record: RecordRow, building_id: str, actor: str) -> None:
    """Store the building's copy, and then leave the database alone for as long as that took.

    Another process polls for SQLite's lock: without the rest, its record would wait for the drill.
    """
    with _turn:
        began = time.monotonic()
        own = drills.copy_for(building_id, record)
        arrivals.accept(database, arrivals.Arrival(own, actor, drill=True))
        time.sleep(time.monotonic() - began)
