"""Records of the roof. None is an entry of the history: each serves the entries of its shaking."""

from dataclasses import replace
from datetime import timedelta

from sqlalchemy import Select, select
from sqlalchemy.orm import Session

from models.building.schema import Direction
from models.errors import InputError
from models.language import Phrase, Said, later
from models.motion.limits import MAX_DURATION_S
from models.motion.reading import read_record
from models.motion.record import Record
from models.motion.roof.reading import read_roof
from workers.result import CheckedPeriod
from workers.store import assessments, audit, clock, history, records
from workers.store.database import Database
from workers.store.order import LATEST_FIRST, before, counted
from workers.store.tables import AssessmentRow, RecordRow, RoofRow

UNPAIRED_KEPT_FOR = timedelta(days=7)  # wind triggers a roof alone, day after day
_ASSUMED_LENGTH = timedelta(minutes=1)  # of a record that only its sender has dated

_UNDATED = InputError(
    Phrase("the roof's record has no date, so it cannot be paired with the base's"),
    remedy=Phrase("Have the logger write the time, or upload the two together"),
)


def accept(database: Database, record: RecordRow, sensor: str, *, drill: bool) -> int:
    """Keep a sensor's record for the entries of its time, there yet or not. Gives its id."""
    if record.fault:
        raise InputError(later(Said(record.fault, record.fault_ja)))
    if record.start is None or record.end is None:
        raise _UNDATED
    with database.writing() as session:
        roof = _kept(session, RoofRow(record=record, sensor=sensor, drill=drill))
        entries = select(AssessmentRow).filter_by(building_id=record.building_id, drill=drill)
        entries = entries.filter_by(provisional=False, voided=False).join(AssessmentRow.record)
        near = RecordRow.start.between(record.start - timedelta(seconds=MAX_DURATION_S), record.end)
        for entry in session.scalars(entries.where(near)).all():
            pair_by_time(session, entry)
        _forget_unpaired(session, record.building_id)
        return roof.record_id


def accept_with(session: Session, entry: AssessmentRow, record: RecordRow, actor: str) -> None:
    """Keep a record that was sent with the entry's own. It takes the place of any other."""
    roof = _kept(session, RoofRow(record=record, sensor=None, drill=entry.drill))
    while entry.superseded_by:
        entry = session.scalars(select(AssessmentRow).filter_by(id=entry.superseded_by)).one()
    if entry.roof_id != roof.record_id:
        audit.note(session, actor, "roof.add", entry.building_id, entry.id)
        attach(session, entry, roof.record_id)


def pair_by_time(session: Session, entry: AssessmentRow) -> None:
    """Give the entry the sensor's record that covers most of its own, unless it came with one."""
    base = entry.record
    if not (base and base.start):
        return
    if entry.roof_id and session.get_one(RoofRow, entry.roof_id).sensor is None:
        return
    start, end = base.start, base.end or base.start + _ASSUMED_LENGTH

    def merit(roof: RecordRow) -> tuple[timedelta, bool]:
        return min(roof.end or start, end) - max(roof.start or end, start), roof.is_whole

    query = select(RecordRow).join(RoofRow).where(RoofRow.drill == entry.drill)
    query = query.where(RecordRow.building_id == entry.building_id)
    query = query.where(RecordRow.start <= (base.strong_end or end))
    query = query.where(RecordRow.end >= (base.strong_start or start))
    if best := max(session.scalars(query.order_by(RecordRow.id)), key=merit, default=None):
        attach(session, entry, best.id)


def attach(session: Session, entry: AssessmentRow, roof_id: int) -> None:
    """An assessment under way is left to give its result first; see `catch_up`."""
    if entry.roof_id != roof_id:
        entry.roof_id = roof_id
        if entry.status == "done":
            history.replay(session, entry.building_id, entry)


def catch_up(session: Session, begun: AssessmentRow) -> None:
    """Queue an entry again that has just been concluded without its roof's record."""
    entry = session.get_one(AssessmentRow, begun.number)
    if entry.roof_id != begun.roof_id:
        history.replay(session, entry.building_id, entry)


def load(database: Database, roof_id: int) -> Record:
    with database.reading() as session:
        roof = session.get_one(RoofRow, roof_id)
        files, options = records.as_posted(roof.record)
    if roof.sensor is None:
        return read_roof(files, options)
    return read_record(files, replace(options, on_roof=True))


def last_check(database: Database, entry: AssessmentRow) -> dict[Direction, CheckedPeriod]:
    """Of the records before this one, unless the structure has been visited since."""
    telling = AssessmentRow.roof_id.is_not(None) | (AssessmentRow.kind != "record")
    query = select(AssessmentRow).where(counted(entry.building_id), telling)
    query = query.filter_by(status="done").order_by(*LATEST_FIRST).limit(1)

    def latest(among: Select[AssessmentRow]) -> AssessmentRow | None:
        with database.reading() as session:
            return session.scalar(among)

    last = latest(query if entry.drill else query.where(before(entry)))
    while last and _is_of_fittings_alone(database, last):
        last = latest(query.where(before(last)))
    if last is None or last.roof_id is None or last.result is None:
        return {}
    return assessments.load_findings(database, last.result).period_check or {}


def _is_of_fittings_alone(database: Database, entry: AssessmentRow) -> bool:
    return entry.kind != "record" and assessments.load_visit(database, entry).is_of_fittings_alone


def _kept(session: Session, roof: RoofRow) -> RoofRow:
    """The same files sent again are kept once."""
    same = {"building_id": roof.record.building_id, "identity": roof.record.identity}
    if known := session.scalar(select(RoofRow).join(RoofRow.record).filter_by(**same)):
        return known
    session.add(roof)
    session.flush()
    return roof


def _forget_unpaired(session: Session, building_id: str) -> None:
    serves = select(AssessmentRow).filter_by(roof_id=RoofRow.record_id).exists()
    query = select(RoofRow).where(RoofRow.received_at < clock.now(session) - UNPAIRED_KEPT_FOR)
    query = query.where(~serves).join(RoofRow.record).filter_by(building_id=building_id)
    for roof in session.scalars(query).all():
        session.delete(roof)
