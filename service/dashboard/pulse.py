"""What an open page asks every second or so, to learn that it is connected and up to date.

Short requests, unlike a stream, hold none of the six connections that a browser allows to a host,
pass any proxy, and show a link that has gone silent by not being answered.
"""

import logging
import threading
import time
from collections import deque
from functools import lru_cache
from typing import Annotated

from fastapi import APIRouter, Query, Request
from pydantic import BaseModel

from service.api.access import Caller, only
from service.api.context import Service
from service.api.parameters import Id, Number
from service.auth import browsers
from service.auth.roles import READERS
from workers.store import changes, heartbeats
from workers.store.database import Database

PATH = "/pulse"
VIEWERS_AT_FULL_PACE = 10
SLOWEST_PACE = 5
_WINDOW_S = 10

router = APIRouter()


class Crowd:
    """Slows the pages as they grow in number, so that viewers cannot starve the analyses."""

    def __init__(self) -> None:
        self._pulses: deque[tuple[float, float]] = deque()  # when, and the pace that was given
        self._lock = threading.Lock()

    def pace(self, now_s: float) -> float:
        """The seconds until this page's next pulse."""
        with self._lock:
            while self._pulses and self._pulses[0][0] <= now_s - _WINDOW_S:
                self._pulses.popleft()
            viewers = sum(pace for _, pace in self._pulses) / _WINDOW_S
            pace = min(max(viewers / VIEWERS_AT_FULL_PACE, 1), SLOWEST_PACE)
            self._pulses.append((now_s, pace))
            return pace


_crowd = Crowd()


class Pulse(BaseModel):
    position: int
    changed: bool
    has_worker: bool
    pace: float
    csrf_token: str  # a sign-in in another tab voids the one that the page came with


@router.get(PATH, dependencies=[only(READERS)])
def pulse(
    request: Request,
    caller: Caller,
    service: Service,
    position: Annotated[Number, Query()],
    building: Id = "",
) -> Pulse:
    """Whether the building, or any that the caller may see, has changed since that position."""
    scope = [building] if building and caller.may_see(building) else caller.scope
    latest = changes.last_id(service.database)
    return Pulse(
        position=latest,
        changed=latest != position
        and (scope is None or changes.any_since(service.database, scope, position)),
        has_worker=_has_worker(service.database, int(time.monotonic())),
        pace=_crowd.pace(time.monotonic()),
        csrf_token=browsers.csrf_token(request),
    )


@lru_cache(maxsize=1)
def _has_worker(database: Database, second: int) -> bool:
    """Looked up once a second, for all the pages."""
    return heartbeats.count_alive(database) > 0


def is_worth_logging(record: logging.LogRecord) -> bool:
    """For the log of requests, which answered pulses would drown."""
    match record.args:
        case (_, _, str(target), _, 200):
            return not target.startswith(f"{PATH}?")
    return True
