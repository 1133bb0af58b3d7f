"""The threads of one process that drain the ledger, in the server or in `zanzon worker`."""

import logging
import threading
import time
from collections.abc import Callable
from functools import partial
from typing import Self

from models.frame.warm_up import warm_up
from models.pace import Pace
from workers.first_use import load_ahead
from workers.jobs import tasks
from workers.jobs.leases import Leases
from workers.jobs.surviving import surviving
from workers.jobs.turns import StoppedError, Turns
from workers.store import heartbeats, outlooks
from workers.store.database import UnavailableError
from workers.store.ledger import Lease, LeaseLostError, Ledger
from workers.store.tables import JobKind, random_id

POLL_S = 1.0  # for jobs that nobody announces: retries, a dead worker's, and all without Redis
STOP_GRACE_S = 2.0
RENEWALS_PER_LEASE = 5
# Two for opinions, so that those of a very large building do not hold up all the others.
BACKGROUND_PLACES: tuple[JobKind, ...] = ("opinion", "opinion", "outlook")

log = logging.getLogger(__name__)


class Crew:
    """Workers and a keeper of their leases and heartbeat, which run inside a `with` block.

    Besides `count` foreground jobs, there is room for one more that gives a first result.
    Background jobs share `count` cores, and pause for any that is more pressing.
    """

    def __init__(self, ledger: Ledger, count: int) -> None:
        self.room = count + 1
        self._id = random_id()
        self._ledger = ledger
        self._leases = Leases(ledger, self.room)
        self._cores = count
        self._turns = Turns(count)
        self._warm = threading.Event()
        self._stopping = threading.Event()
        self._bells = [threading.Event() for _ in range(self.room)]
        places: list[JobKind] = ["upkeep", *(BACKGROUND_PLACES if ledger.second_opinions else ())]
        self._background_bells = {threading.Event(): kind for kind in places}
        self._keeper = threading.Thread(target=self._keep, daemon=True)

    def __enter__(self) -> Self:
        self._keeper.start()
        threading.Thread(target=self._warm_up, daemon=True).start()
        for bell in self._bells:
            threading.Thread(target=self._work, args=[bell, self.drain], daemon=True).start()
        for bell, kind in self._background_bells.items():
            drain = partial(self._drain_background, kind)
            threading.Thread(target=self._work, args=[bell, drain], daemon=True).start()
        return self

    def __exit__(self, *_: object) -> None:
        """Let short jobs finish, and leave the others queued for the next worker."""
        self._stopping.set()
        self._turns.stop()
        self.wake()
        deadline = time.monotonic() + STOP_GRACE_S
        self._keeper.join(STOP_GRACE_S)
        while self._leases and time.monotonic() < deadline:
            time.sleep(0.02)
        with surviving("hand back the unfinished jobs"):
            self._leases.hand_back_all()
            heartbeats.stop(self._ledger.database, self._id)

    def wake(self) -> None:
        """Announce that a job may be ready to start."""
        for bell in self._bells:
            bell.set()

    def drain(self) -> None:
        """Run jobs in the caller's thread, for as long as there is one and room for it."""
        with surviving("run a job"):
            while self._is_ready() and (lease := self._leases.claim()):
                self.wake()  # more may be waiting than were announced
                self._run(lease)

    def _drain_background(self, kind: JobKind) -> None:
        with surviving("run a job"):
            while self._is_ready() and self._turns.is_clear_for(kind):
                if not (lease := self._leases.claim_background(kind)):
                    break
                self._run(lease)

    def _is_ready(self) -> bool:
        return self._warm.is_set() and not self._stopping.is_set()

    def _warm_up(self) -> None:
        # If this fails the jobs must still run, to fail where their owners will see it.
        with surviving("load the solver"):
            warm_up()
            load_ahead()
        self._warm.set()
        self.wake()
        if self._ledger.second_opinions:
            with surviving("ask for the buildings' outlooks"):
                outlooks.request_all(self._ledger.database)

    def _work(self, bell: threading.Event, drain: Callable[[], None]) -> None:
        while not self._stopping.is_set():
            bell.clear()
            drain()
            bell.wait(POLL_S)

    def _run(self, lease: Lease) -> None:
        pace = Pace(self._cores, partial(self._turns.turn, lease.kind), is_nice=True)
        try:
            with self._turns.job("drill" if lease.is_drill else lease.kind):
                tasks.run(self._ledger, lease, pace)
        except StoppedError:
            self._leases.abandon(lease)
        except LeaseLostError:
            log.info("Job %d went back to the queue while it ran", lease.job_id)
        except UnavailableError:
            self._leases.abandon(lease)
            raise
        finally:
            self._leases.release(lease)
            for bell in self._background_bells:
                bell.set()

    def _keep(self) -> None:
        lease_time = self._ledger.lease_time
        while not self._stopping.wait(lease_time.total_seconds() / RENEWALS_PER_LEASE):
            with surviving("keep the leases"):
                self._leases.keep()
                if self._is_ready():
                    heartbeats.beat(self._ledger.database, self._id, lease_time)
