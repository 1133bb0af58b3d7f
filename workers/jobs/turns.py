"""How background jobs share a process's cores, and stand back for more pressing work."""

import threading
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Literal

from workers.store.ledger import LeaseLostError
from workers.store.tables import JobKind

Work = JobKind | Literal["drill"]

# Precomputes and drills may take very long, and must not hold up the opinions on an earthquake.
TIERS: dict[Work, int] = {
    "assess": 0,
    "precompute": 1,
    "drill": 1,
    "opinion": 1,
    "outlook": 2,
    "upkeep": 2,
}


class StoppedError(LeaseLostError):
    """The process is stopping, and the job is left for another."""


class Turns:
    """A background job takes a turn for each time history, so it pauses within one of them."""

    def __init__(self, cores: int) -> None:
        self._free = cores
        self._running: Counter[int] = Counter()  # jobs, by tier
        self._waiting: list[tuple[int, object]] = []  # tiers and tickets, the first come first
        self._stopped = False
        self._changed = threading.Condition()

    @contextmanager
    def job(self, kind: Work) -> Iterator[None]:
        """While it runs, jobs of a later tier get no turn."""
        with self._changed:
            self._running[TIERS[kind]] += 1
        try:
            yield
        finally:
            with self._changed:
                self._running[TIERS[kind]] -= 1
                self._changed.notify_all()

    @contextmanager
    def turn(self, kind: Work) -> Iterator[None]:
        place = TIERS[kind], object()
        with self._changed:
            self._waiting.append(place)
            self._changed.wait_for(lambda: self._stopped or self._next() is place)
            self._waiting.remove(place)
            self._changed.notify_all()
            if self._stopped:
                raise StoppedError
            self._free -= 1
        try:
            yield
        finally:
            with self._changed:
                self._free += 1
                self._changed.notify_all()

    def stop(self) -> None:
        with self._changed:
            self._stopped = True
            self._changed.notify_all()

    def is_clear_for(self, kind: Work) -> bool:
        with self._changed:
            return self._is_clear(TIERS[kind])

    def _is_clear(self, tier: int) -> bool:
        return not any(self._running[earlier] for earlier in range(tier))

    def _next(self) -> tuple[int, object] | None:
        ready = (place for place in self._waiting if self._is_clear(place[0]))
        return next(ready, None) if self._free else None
