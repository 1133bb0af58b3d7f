"""The subject of a report, from the store."""

from collections.abc import Iterator

from models.damage.priority import PRIORITIES
from models.language import Phrase
from models.terms import PRIORITY_NAMES
from service.report.subject import Entry, Subject
from service.wording.second_opinion import why_held
from workers.store import assessments, buildings, held
from workers.store.database import Database
from workers.store.tables import AssessmentRow, ResultRow


def stored_subject(
    database: Database, entry: AssessmentRow, row: ResultRow, default_zone: str
) -> Subject:
    cautions = [] if entry.drill else list(_cautions(database, entry, row))
    return Subject(
        buildings.load(database, entry.building_id, row.revision),
        assessments.load_result(database, row),
        # An undated record's own `time` is only its place in the history.
        entry.record.start if entry.record else entry.time,
        default_zone,
        Entry(entry.id, row.version, entry.kind, entry.note, cautions, entry.second_opinion),
    )


def _cautions(database: Database, entry: AssessmentRow, row: ResultRow) -> Iterator[Phrase]:
    building = buildings.get(database, entry.building_id)
    if later := assessments.count_later(database, entry):
        yield Phrase(
            "This is not the building's latest state. "
            "Later records, inspections and repairs: {count}.",
            count=later,
        )
    if building.monitoring == "unmonitored":
        yield Phrase("A sensor of this building is not working, so later shaking may be missing.")
    now = building.priority
    if now and PRIORITIES.index(now) > PRIORITIES.index(row.priority):
        yield Phrase(
            "The building's inspection priority is now higher: {priority}.",
            priority=PRIORITY_NAMES[now],
        )
        if row.id == building.latest_result_id and held.is_held_now(building):
            yield why_held(now)
