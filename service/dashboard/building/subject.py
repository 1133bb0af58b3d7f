"""What a page is about. Each part is read when it is first asked for, and so can fail alone."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Self

from models.building.reading import read_building
from models.building.schema import Building
from models.language import Phrase
from precompute.cache import cache_key
from precompute.result import HingePlace, Precomputed
from service.wording import second_opinion
from workers.jobs.prepared import METHOD
from workers.result import Result
from workers.store import assessments, buildings, held, precomputed
from workers.store.database import Database
from workers.store.tables import AssessmentRow, BuildingRow, ResultRow
from workers.visits import places_of

_WHOLE_PARTS = ("storey", "brace", "roof")


@dataclass(frozen=True)
class Subject:
    """A building as an entry of its history left it. With no entry, as it was built."""

    database: Database
    row: BuildingRow
    entry: AssessmentRow | None
    summary: ResultRow | None

    @classmethod
    def latest(cls, database: Database, row: BuildingRow) -> Self:
        """The last result, which is the present state only while `row.r` is known."""
        entry = assessments.get(database, row.latest.assessment_id) if row.latest else None
        return cls(database, row, entry, row.latest)

    @classmethod
    def of(cls, database: Database, entry: AssessmentRow) -> Self:
        return cls(database, buildings.get(database, entry.building_id), entry, entry.result)

    @property
    def revision(self) -> int:
        return self.summary.revision if self.summary else self.row.revision_number

    @cached_property
    def building(self) -> Building:
        return _read(buildings.source(self.database, self.row.id, self.revision))

    @cached_property
    def result(self) -> Result | None:
        if self.summary is None or self.summary.is_pruned:
            return None
        return assessments.load_result(self.database, self.summary)

    @cached_property
    def precomputed(self) -> Precomputed | None:
        """Only from the store: a pushover is the workers' job."""
        return precomputed.find(self.database, cache_key(self.building, METHOD), Precomputed)

    @cached_property
    def whole_parts(self) -> list[HingePlace]:
        """What a visit can name of a storey model, but for its dampers, from the bottom up."""
        named = (each for each in places_of(self.building) if each.kind in _WHOLE_PARTS)
        ordered = sorted(named, key=lambda at: (at.kind == "roof", at.frame, at.storey, at.kind))
        return list(map(HingePlace.at, ordered))

    @cached_property
    def held_by(self) -> ResultRow | None:
        return held.holder(self.database, self.row)

    @cached_property
    def versions(self) -> list[tuple[ResultRow, Phrase]]:
        """Of the entry's result, newest first, each with how it came about."""
        rows = assessments.versions(self.database, self.entry.id) if self.entry else []
        first = min((row.version for row in rows if not row.provisional), default=None)
        return [(row, _origin(row, is_first=row.version == first)) for row in rows]

    @cached_property
    def shaking(self) -> "Subject | None":
        """Itself for a record, and for a visit the last record that counts before it."""
        if self.entry is None:
            return None
        if self.entry.kind == "record":
            return self
        counting = {"kind": "record", "status": "done", "drill": False, "provisional": False}
        earlier = assessments.latest_first(
            self.database, [self.row.id], self.entry.id, 1, **counting
        )
        return Subject(self.database, self.row, earlier[0], earlier[0].result) if earlier else None


def _origin(version: ResultRow, *, is_first: bool) -> Phrase:
    if version.r_dyn is not None:
        return second_opinion.TITLE
    if version.provisional:
        return Phrase("Provisional")
    if is_first:
        return Phrase("First result")
    return Phrase("Assessed again, on revision {number} of the file", number=version.revision)


@lru_cache(maxsize=16)
def _read(source: bytes) -> Building:
    return read_building(source, "the building file")
