"""How work of many time histories shares the machine."""

import os
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from contextlib import AbstractContextManager, nullcontext
from typing import NamedTuple, TypeVar

Case = TypeVar("Case")
Answer = TypeVar("Answer")


class Pace(NamedTuple):
    """Each time history runs inside a `turn`, which may keep it waiting, or end all by raising."""

    threads: int = os.cpu_count() or 1
    turn: Callable[[], AbstractContextManager[object]] = nullcontext

    def map(self, work: Callable[[Case], Answer], cases: Iterable[Case]) -> list[Answer]:
        """In the order of the cases. They share nothing, so the threads change no number."""
        with ThreadPoolExecutor(self.threads) as pool:
            return list(pool.map(work, cases))


FLAT_OUT = Pace()
