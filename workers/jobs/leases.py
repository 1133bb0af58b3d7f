"""The leases that one process holds, and the room that it has for more."""

import threading
from contextlib import suppress

from workers.store.ledger import Lease, LeaseLostError, Ledger
from workers.store.tables import BACKGROUND, JobKind


class Leases:
    """Up to `room` jobs at once. Slower work leaves the last place to a first result."""

    def __init__(self, ledger: Ledger, room: int) -> None:
        self._ledger = ledger
        self._room = room
        self._held: set[Lease] = set()
        self._abandoned: set[Lease] = set()
        self._claiming = threading.Lock()

    def claim(self) -> Lease | None:
        with self._claiming:
            held = [each for each in self._held.copy() if each.kind not in BACKGROUND]
            if len(held) >= self._room:
                return None
            lease = self._ledger.claim(
                only_urgent=sum(not each.is_urgent for each in held) >= self._room - 1,
                # Of two suspects that die together, nobody could tell which is to blame.
                suspects=not any(each.is_suspect for each in held),
            )
            return self._hold(lease)

    def claim_background(self, kind: JobKind) -> Lease | None:
        """Such a job takes none of the room."""
        return self._hold(self._ledger.claim_background(kind))

    def _hold(self, lease: Lease | None) -> Lease | None:
        if lease:
            self._held.add(lease)
        return lease

    def release(self, lease: Lease) -> None:
        self._held.discard(lease)

    def abandon(self, lease: Lease) -> None:
        """Hand the job back, with no attempt counted, once the database allows it."""
        self._abandoned.add(lease)

    def keep(self) -> None:
        # In this order, a machine that wakes from sleep does not take back its own jobs.
        self._hand_back(self._abandoned.copy())
        self._ledger.renew(self._held.copy())
        self._ledger.sweep()

    def hand_back_all(self) -> None:
        self._hand_back(self._abandoned | self._held)

    def _hand_back(self, leases: set[Lease]) -> None:
        for lease in leases:
            with suppress(LeaseLostError):
                self._ledger.hand_back(lease)
            self._abandoned.discard(lease)

    def __len__(self) -> int:
        return len(self._held)
