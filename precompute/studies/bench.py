"""Where a study's time histories run: on which threads, into which cache, and who is told."""

import threading
from collections.abc import Callable, Sequence
from typing import NamedTuple

from models.pace import FLAT_OUT, Answer, Case, Pace
from precompute.cache import Keep, afresh

Progress = Callable[[str, int, int], None]  # the subject, and its cases done and in all


class Bench(NamedTuple):
    keep: Keep = afresh
    pace: Pace = FLAT_OUT
    progress: Progress = lambda subject, done, total: None

    def map(
        self, subject: str, work: Callable[[Case], Answer], cases: Sequence[Case]
    ) -> list[Answer]:
        """`Pace.map`, telling of each case that is done."""
        lock, done = threading.Lock(), 0

        def counted(case: Case) -> Answer:
            nonlocal done
            answer = work(case)
            with lock:
                done += 1
                self.progress(subject, done, len(cases))
            return answer

        self.progress(subject, 0, len(cases))
        return self.pace.map(counted, cases)
