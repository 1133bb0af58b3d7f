"""Noticing that this code finds another past than the one that is stored."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from models.damage.priority import PRIORITIES
from models.errors import AnalysisError, InputError
from workers.result import Result
from workers.store.tables import AssessmentRow, ResultRow

SAME_R = 1e-4  # a hundredth of the last digit that is shown


class OutdatedError(Exception):
    """The entry and all after it must be assessed again, which gives each a new version."""

    def __init__(self, entry: AssessmentRow) -> None:
        super().__init__(f"assessment {entry.id} no longer gives its result")
        self.entry = entry


@contextmanager
def confirming(entry: AssessmentRow) -> Iterator[Callable[[Result], None]]:
    """Around working a finished entry out again. A refusal is its own, and not a later one's."""

    def confirm(found: Result) -> None:
        if entry.result and _differs(found, entry.result):
            raise OutdatedError(entry)

    try:
        yield confirm
    except (InputError, AnalysisError) as error:
        raise OutdatedError(entry) from error


def _differs(found: Result, stored: ResultRow) -> bool:
    """The stored priority may well be higher: by a roof, a missing record or a second opinion."""
    return (
        abs(found.r - stored.r) > SAME_R
        or found.grade != stored.grade
        or found.r_is_upper_bound > stored.r_is_upper_bound
        or PRIORITIES.index(found.priority) > PRIORITIES.index(stored.priority)
    )
