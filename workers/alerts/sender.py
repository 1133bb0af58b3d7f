"""The threads of one process that empty the outbox. Any number of processes may run them."""

import logging
import threading
import time
from collections.abc import Callable
from datetime import timedelta
from typing import Self

from workers.alerts.message import DeliveryError, Post
from workers.jobs.surviving import surviving
from workers.store.alerts import deliveries, dispatch, timed
from workers.store.alerts.deliveries import Attempt
from workers.store.database import Database

POLL_S = 0.2
LONGEST_ATTEMPT_S = 120  # its lease is then left to expire
STOP_GRACE_S = 2
_DUE_EVERY_S = 0.5  # for retries and digests: a new alert rings the bell
_TIMED_EVERY_S = 2
_REST_AFTER_ERROR_S = 1
_RENEWALS_PER_LEASE = 5

log = logging.getLogger(__name__)


class Sender:
    """Runs inside a `with` block. Each attempt has a thread, so a dead channel delays no other."""

    def __init__(
        self,
        database: Database,
        post: Post,
        patience: timed.Patience,
        digest_every: timedelta,
        lease_time: timedelta,
    ) -> None:
        self._database = database
        self._post = post
        self._patience = patience
        self._digest_every = digest_every
        self._lease_time = lease_time
        self._begun: dict[Attempt, float] = {}
        self._stopping = threading.Event()
        self._bell = threading.Event()

    def __enter__(self) -> Self:
        renewal_s = self._lease_time.total_seconds() / _RENEWALS_PER_LEASE
        self._repeat("dispatch alerts", self._dispatch, POLL_S)
        self._repeat("send alerts", self._begin_attempts, _DUE_EVERY_S, self._bell)
        self._repeat("raise timed alerts", self._raise_timed, _TIMED_EVERY_S)
        self._repeat("keep the leases of alerts", self._renew, renewal_s)
        return self

    def __exit__(self, *_: object) -> None:
        """What is still in flight after the grace is sent again by the next sender."""
        self._stopping.set()
        deadline = time.monotonic() + STOP_GRACE_S
        while self._begun and time.monotonic() < deadline:
            time.sleep(0.02)

    def _repeat(
        self,
        activity: str,
        step: Callable[[], None],
        every_s: float,
        bell: threading.Event | None = None,
    ) -> None:
        early = bell or threading.Event()

        def loop() -> None:
            while not self._stopping.is_set():
                early.clear()
                wait_s = max(every_s, _REST_AFTER_ERROR_S)
                with surviving(activity):
                    step()
                    wait_s = every_s
                early.wait(wait_s)

        threading.Thread(target=loop, name=activity, daemon=True).start()

    def _dispatch(self) -> None:
        while dispatch.dispatch(self._database, self._digest_every):
            self._bell.set()

    def _raise_timed(self) -> None:
        timed.raise_due(self._database, self._patience)

    def _begin_attempts(self) -> None:
        for attempt in deliveries.claim(self._database, self._lease_time):
            self._begun[attempt] = time.monotonic()
            threading.Thread(target=self._attempt, args=[attempt], daemon=True).start()

    def _renew(self) -> None:
        since = time.monotonic() - LONGEST_ATTEMPT_S
        if held := [attempt for attempt, begun in self._begun.copy().items() if begun > since]:
            deliveries.renew(self._database, held, self._lease_time)

    def _attempt(self, attempt: Attempt) -> None:
        with surviving("deliver an alert"):
            if cause := self._send(attempt):
                deliveries.fail(self._database, attempt, cause)
            else:
                deliveries.succeed(self._database, attempt)
        del self._begun[attempt]
        self._bell.set()

    def _send(self, attempt: Attempt) -> str | None:
        """The cause, if it failed."""
        message = deliveries.message(self._database, attempt)
        try:
            self._post(message)
        except DeliveryError as error:
            cause = str(error)
        except Exception as error:  # noqa: BLE001 - its text may hold the target
            cause = f"Zanzon failed to send it ({type(error).__name__})."
        else:
            log.info("Delivery %s by %s is sent", message.id, message.channel)
            return None
        log.warning("Delivery %s, attempt %d: %s", message.id, attempt.ordinal, cause)
        return cause
