"""The changes as server-sent events, read and encoded once for all of a server's streams."""

import math
import time
from collections.abc import Hashable, Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

import anyio
from fastapi.concurrency import run_in_threadpool
from fastapi.sse import format_sse_event

from service.api.schemas import AssessmentSummary, BuildingState
from workers.store import changes, sign_ins
from workers.store.database import Database
from workers.store.scope import Scope
from workers.store.tables import BuildingRow

BEAT_S = 0.25
STREAMS_AT_FULL_PACE = 10
SLOWEST_PACE = 4


class Event(NamedTuple):
    id: int
    building_id: str
    encoded: bytes


class News(NamedTuple):
    events: bytes
    position: int  # from which to go on
    access: Hashable  # changes whenever somebody loses theirs


class Feed:
    """Streams look on the same beat, so those that are up to date ask the same.

    The more of them there are, the more beats they let pass, and the more each write carries.
    """

    def __init__(self, database: Database) -> None:
        self._database = database
        self._lock = anyio.Lock(fast_acquire=True)
        self._streams = 0
        self._beat = -1
        self._latest = 0
        self._access: Hashable = None
        self._events: dict[int, Sequence[Event]] = {}  # of this beat, by the position before them

    @contextmanager
    def followed(self) -> Iterator[None]:
        self._streams += 1
        try:
            yield
        finally:
            self._streams -= 1

    async def next_beat(self) -> None:
        pace = min(math.ceil(self._streams / STREAMS_AT_FULL_PACE), SLOWEST_PACE)
        await anyio.sleep(pace * BEAT_S - time.monotonic() % (pace * BEAT_S))

    async def after(self, position: int, scope: Scope) -> News:
        async with self._lock:
            if self._beat != (beat := _beat()):
                await run_in_threadpool(self._look)
                self._beat = beat
            latest, access = self._latest, self._access
            if 0 < latest - position <= changes.BATCH and position not in self._events:
                self._events[position] = await run_in_threadpool(self._read, None, position, latest)
            events = self._events.get(position, ())
        if latest - position > changes.BATCH:  # it catches up alone
            events = await run_in_threadpool(self._read, scope, position, latest)
            latest = events[-1].id if events else latest
        seen = (each.encoded for each in events if scope is None or each.building_id in scope)
        return News(b"".join(seen), max(position, latest), access)

    def _look(self) -> None:
        self._latest = changes.last_id(self._database)
        self._access = sign_ins.state_of_access(self._database)
        self._events = {}

    def _read(self, scope: Scope, after: int, until: int) -> list[Event]:
        return [_event(*each) for each in changes.between(self._database, scope, after, until)]


def _beat() -> int:
    return round(time.monotonic() / BEAT_S)


def _event(number: int, subject: changes.Subject) -> Event:
    if isinstance(subject, BuildingRow):
        name, building_id = "building", subject.id
        data = BuildingState.of(subject).model_dump_json()
    else:
        name, building_id = "assessment", subject.building_id
        data = AssessmentSummary.of(subject).model_dump_json()
    return Event(number, building_id, format_sse_event(data_str=data, event=name, id=str(number)))
