"""Running a shock on a building's present state, as a what-if."""

from models.errors import InputError, quoted
from models.language import Phrase
from models.motion.code_earthquake import FILE_OPTIONS
from models.motion.quality import MISSED_BEFORE
from models.notice import Notice
from models.times import format_time
from workers.scenario import CODE_WAVE, code_wave_file, what_if
from workers.store import assessments, buildings, drills, records, scenarios
from workers.store.database import Database
from workers.store.tables import AssessmentRow, BuildingRow, RecordRow

LAST_RECORD, SITE_WAVE = "last_record", "code_wave"

STATE_IN_DOUBT = Notice.of("state_in_doubt", MISSED_BEFORE)


def run(
    database: Database, building: BuildingRow, shock: str, scale: float, actor: str, zone: str
) -> AssessmentRow:
    """`shock` is one of the two above or an assessment's id. Times are told by `zone`."""
    if shock == SITE_WAVE:
        record, name = _code_wave(database, building), CODE_WAVE
    else:
        entry = _repeated(database, building, shock)
        record, name = drills.copy_of_stored(database, entry), _name_of(entry, zone)
    if scenarios.may_miss_shaking(database, building):
        record.remarks = [*record.remarks, STATE_IN_DOUBT.model_dump()]
    return scenarios.accept(database, record, what_if(name, scale), scale, actor)


def _name_of(entry: AssessmentRow, zone: str) -> Phrase:
    name = Phrase("the drill's record of {time}") if entry.drill else Phrase("the record of {time}")
    return name.given(time=format_time(entry.time, zone, seconds=True))


def _code_wave(database: Database, row: BuildingRow) -> RecordRow:
    file = code_wave_file(buildings.load(database, row.id, row.revision_number))
    return records.row_for(row.id, records.Upload([file], FILE_OPTIONS, drill=True))


def _repeated(database: Database, building: BuildingRow, shock: str) -> AssessmentRow:
    if shock == LAST_RECORD:
        found = scenarios.repeatable(database, building.id)
        lack = Phrase("the building has no record that could be repeated")
    else:
        found = assessments.latest_first(database, [building.id], None, 1, id=shock)
        lack = Phrase("the building has no assessment {id}", id=quoted(shock))
    if cause := _why_not_repeatable(found[0]) if found else lack:
        remedy = Phrase("Give last_record, code_wave, or the id of one of its records")
        raise InputError(cause, place="shock", remedy=remedy)
    return found[0]


def _why_not_repeatable(entry: AssessmentRow) -> Phrase | None:
    if entry.record is None:
        return Phrase("that is an inspection or a repair, and has no record")
    if entry.is_scenario:
        return Phrase("that is itself a what-if")
    if entry.record.is_pruned:
        return Phrase("the files of that record were pruned")
    if entry.superseded_by:
        return Phrase("assessment {id} counts for that shaking", id=entry.superseded_by)
    if entry.status == "rejected":
        return Phrase("that record was voided or rejected")
    return Phrase("that shaking has not ended") if entry.provisional else None
