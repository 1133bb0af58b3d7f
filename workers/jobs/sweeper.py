"""The thread that keeps the database from growing, a batch at a time and only while it is quiet."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import timedelta
from functools import partial

from workers.jobs.surviving import surviving
from workers.store import leftovers, upkeep
from workers.store.database import Database

EVERY_S = 3600
REST_S = 0.5  # between batches


@contextmanager
def sweeping(database: Database, retention: timedelta | None) -> Iterator[None]:
    """Any number of processes may sweep one database."""
    stopping = threading.Event()

    def wait_for_quiet() -> bool:
        while not stopping.wait(REST_S):
            if upkeep.is_quiet(database):
                return True
        return False

    def run() -> None:
        while not stopping.is_set():
            with surviving("sweep the database"):
                batches = sweep(database, retention)
                while wait_for_quiet() and next(batches, False):
                    pass
            stopping.wait(EVERY_S)

    threading.Thread(target=run, name="sweeper", daemon=True).start()
    try:
        yield
    finally:
        stopping.set()


def sweep(database: Database, retention: timedelta | None) -> Iterator[bool]:
    """One pass, which does a batch at each step."""
    cutoff = leftovers.ago(database, retention) if retention else None
    after = ""
    while ids := upkeep.request(database, after, cutoff):
        after = ids[-1]
        yield True
    drops: list[Callable[[Database], int]] = [
        leftovers.drop_finished_jobs,
        leftovers.drop_precomputed_of_other_code,
    ]
    if cutoff:
        drops += [
            partial(leftovers.drop_deliveries, older_than=cutoff),
            partial(leftovers.drop_alerts, older_than=cutoff),
        ]
    for drop in drops:
        while drop(database):
            yield True
