"""Reading and storing uploads. A rush of them is left to a child process, one after another."""

import logging
from contextlib import suppress
from typing import NamedTuple

import anyio

from service.child import Child, Parent
from service.settings import Settings
from workers.store import arrivals, records
from workers.store.database import Database, connect
from workers.store.tables import JobStatus

FEW = 3  # uploads at once, which the server reads itself rather than wait for a child to start
PAUSE_S = 0.02  # between two that are let in, which is about twice what it takes to receive one
MOST_WAITING_BYTES = 500_000_000  # of whole uploads; the next then stay with their senders

log = logging.getLogger(__name__)


class Posted(NamedTuple):
    building_id: str
    upload: records.Upload
    actor: str


class Stored(NamedTuple):
    id: str
    status: JobStatus
    error: str | None
    is_new: bool


class Intake:
    """Uploads wait here without a thread, so that other requests always find one."""

    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._in_hand = 0
        self._bytes_in_hand = 0
        self._door = anyio.Lock()
        self._turn = anyio.CapacityLimiter(1)
        self._child: Child | None = None

    async def admit(self) -> None:
        """One by one, so that other requests are answered in between. No sender holds the door."""
        async with self._door:
            await anyio.sleep(PAUSE_S)
            while self._bytes_in_hand > MOST_WAITING_BYTES:
                await anyio.sleep(PAUSE_S)

    async def store(self, database: Database, posted: Posted) -> Stored:
        size = sum(len(file.data) for file in (*posted.upload.files, *posted.upload.roof))
        self._in_hand += 1
        self._bytes_in_hand += size
        try:
            if self._in_hand <= FEW:
                return await anyio.to_thread.run_sync(_store, database, posted)
            return await anyio.to_thread.run_sync(
                self._hand_over, database, posted, limiter=self._turn
            )
        finally:
            self._in_hand -= 1
            self._bytes_in_hand -= size

    def _hand_over(self, database: Database, posted: Posted) -> Stored:
        """Whatever fails there is done again here, which raises the error. None is kept twice."""
        stored: Stored | None = None
        try:
            self._child = self._child or Child(store_uploads, self._settings)
            self._child.send(posted)
            stored = self._child.receive()
        except (OSError, EOFError) as error:
            log.error("The process that stores uploads is lost (%r)", error)
            if self._child:
                self._child.stop()
            self._child = None
        return stored or _store(database, posted)


def store_uploads(settings: Settings, parent: Parent) -> None:
    with connect(settings.database) as database:
        while posted := parent.receive():
            stored = None
            with suppress(Exception):
                stored = _store(database, posted)
            parent.send(stored)


def _store(database: Database, posted: Posted) -> Stored:
    record, roof = records.rows_for(posted.building_id, posted.upload)
    arrival = arrivals.Arrival(record, posted.actor, posted.upload.drill, roof=roof)
    entry, is_new = arrivals.accept(database, arrival)
    return Stored(entry.id, entry.status, entry.error, is_new)
