"""What a report is about."""

from datetime import datetime
from typing import TYPE_CHECKING, NamedTuple

from models.building.schema import Building
from models.language import Phrase
from models.times import format_time
from workers.result import Result

if TYPE_CHECKING:
    from workers.store.tables import EntryKind, OpinionStatus


class Entry(NamedTuple):
    """The result's place in the service. `cautions` say where it is not the building's state."""

    id: str
    version: int
    kind: "EntryKind"
    note: str | None
    cautions: list[Phrase]
    opinion: "OpinionStatus | None" = None


class Subject(NamedTuple):
    building: Building
    result: Result
    time: datetime | None  # None for a record without a date
    default_zone: str
    entry: Entry | None = None  # None on the command line

    def local(self, time: datetime) -> str:
        return format_time(time, self.building.site.time_zone or self.default_zone)
