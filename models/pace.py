"""How work of many time histories shares the machine."""

import os
import sys
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from contextlib import AbstractContextManager, nullcontext, suppress
from typing import NamedTuple, TypeVar

Case = TypeVar("Case")
Answer = TypeVar("Answer")

# Those that this process may use, where the system says.
CORES = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1

# Not the utmost: a thread that is kept waiting while it holds the interpreter stalls them all.
NICENESS = 10


class Pace(NamedTuple):
    """Each time history runs inside a `turn`, which may keep it waiting, or end all by raising."""

    threads: int = CORES
    turn: Callable[[], AbstractContextManager[object]] = nullcontext
    is_nice: bool = False  # its threads leave the processor to any others that want it

    def map(self, work: Callable[[Case], Answer], cases: Iterable[Case]) -> list[Answer]:
        """In the order of the cases. They share nothing, so the threads change no number."""
        with ThreadPoolExecutor(
            self.threads, initializer=_be_nice if self.is_nice else None
        ) as pool:
            return list(pool.map(work, cases))


FLAT_OUT = Pace()


def _be_nice() -> None:
    if sys.platform == "linux":  # elsewhere it would slow the whole process
        with suppress(OSError):
            os.nice(NICENESS)
