"""The workers of a server that has no broker: child processes, started again if they fail."""

import logging
import threading
import time
from contextlib import suppress
from datetime import timedelta
from typing import Self

from service.child import Child, Parent
from service.process import give_way
from service.settings import Settings
from workers.jobs.crew import Crew
from workers.jobs.surviving import surviving
from workers.store.database import Database, connect
from workers.store.ledger import Ledger

JOBS_PER_PROCESS = 2  # a quarter of a job is Python, which a process runs on one core
_CHECK_EVERY_S = 1
_STOP_PATIENCE_S = 6

log = logging.getLogger(__name__)


class EmbeddedWorkers:
    """They run inside a `with` block. A thread attends to each, so that no request waits."""

    def __init__(self, settings: Settings) -> None:
        self._stopping = threading.Event()
        self._bells: list[threading.Event] = []
        self._keepers: list[threading.Thread] = []
        self._children: set[Child] = set()
        for taken in range(0, settings.workers, JOBS_PER_PROCESS):
            share = {"workers": min(settings.workers - taken, JOBS_PER_PROCESS)}
            self._bells.append(threading.Event())
            own = settings.model_copy(update=share), self._bells[-1]
            self._keepers.append(threading.Thread(target=self._keep, args=own, daemon=True))

    def __enter__(self) -> Self:
        for keeper in self._keepers:
            keeper.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._stopping.set()
        self.wake()
        deadline = time.monotonic() + _STOP_PATIENCE_S
        for keeper in self._keepers:
            keeper.join(deadline - time.monotonic())
        for child in self._children.copy():  # still starting, or frozen
            child.process.kill()

    def wake(self) -> None:
        for bell in self._bells:
            bell.set()

    def _keep(self, settings: Settings, bell: threading.Event) -> None:
        while not self._stopping.is_set():
            with surviving("start a worker"):
                self._attend(Child(run_jobs, settings), bell)
            self._stopping.wait(_CHECK_EVERY_S)

    def _attend(self, child: Child, bell: threading.Event) -> None:
        """It answers every message, which shows that it is neither dead nor frozen."""
        self._children.add(child)
        with suppress(OSError, EOFError):
            while not self._stopping.is_set():
                if has_work := bell.wait(_CHECK_EVERY_S):
                    bell.clear()
                child.send(has_work)
                child.receive()
        child.stop()
        self._children.remove(child)
        if not self._stopping.is_set():
            status = child.process.returncode
            log.error("A worker has ended with status %d, and is started again", status)


def run_jobs(settings: Settings, parent: Parent) -> None:
    give_way()
    with connect(settings.database) as database, crew_for(settings, database) as crew:
        while (has_work := parent.receive()) is not None:
            if has_work:
                crew.wake()
            parent.send("alive")


def crew_for(settings: Settings, database: Database) -> Crew:
    lease_time = timedelta(seconds=settings.lease_s)
    ledger = Ledger(database, lease_time, settings.max_attempts, settings.second_opinion)
    return Crew(ledger, settings.workers)
