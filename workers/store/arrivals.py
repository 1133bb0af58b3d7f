"""A record's way into a building's history, from an upload or from a sensor."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from datetime import timedelta

from sqlalchemy import select
from sqlalchemy.orm import Session

from models.language import Said
from workers.store import audit, clock, events, history, records, roofs, standing, twins
from workers.store.database import Database
from workers.store.order import IN_ORDER
from workers.store.tables import AssessmentRow, RecordRow, random_id


@dataclass(frozen=True)
class Arrival:
    record: RecordRow
    actor: str
    drill: bool = False
    sensor: str | None = None
    replaces: Collection[str] = ()  # the entries that were made of a part of the same files
    roof: RecordRow | None = None


def accept(database: Database, arrival: Arrival) -> tuple[AssessmentRow, bool]:
    """Commit a record with the job that will assess it. The flag is false if it was there."""
    with database.writing() as session:
        drafts = _drafts(session, arrival)
        known = _same(session, arrival.record)
        if known and not known.provisional:
            # The cause of a failure may have passed.
            if _take_files_back(known, arrival) or known.status == "failed":
                history.replay(session, known.building_id, known)
            _supersede(session, drafts, known)
            _add_roof(session, known, arrival)
            return known, False
        entry = _filled(session, known or next(iter(drafts), _new_entry(arrival)), arrival)
        _supersede(session, [*drafts, *_replaced(session, arrival)], entry)
        _finalise(session, entry, arrival.actor)
        _add_roof(session, entry, arrival)
        return entry, True


def accept_so_far(database: Database, arrival: Arrival) -> None:
    """Commit what there is of a shaking that goes on. Its entry keeps its id to the end."""
    record = arrival.record
    with database.writing() as session:
        drafts = _drafts(session, arrival)
        # A result that takes longer than the wait between records must still come.
        if any(draft.status == "running" for draft in drafts):
            return
        known = [] if arrival.drill else twins.overlapping(session, record, arrival.sensor)
        if _same(session, record) or any(twins.stays(each.record, record) for each in known):
            return
        entry = _filled(session, next(iter(drafts), _new_entry(arrival)), arrival)
        _supersede(session, drafts, entry)
        if entry.event_id is None and not entry.drill:
            entry.event_id = events.of_record(session, entry.building_id, entry.time)
        _queue(session, entry, record)


def finalise_abandoned(database: Database, patience: timedelta) -> bool:
    """Take as final the provisional records whose ingest has not come back. True if any."""

    def abandoned(session: Session) -> Sequence[AssessmentRow]:
        query = select(AssessmentRow).filter_by(provisional=True, voided=False)
        old = AssessmentRow.received_at < clock.now(session) - patience
        return session.scalars(query.where(old)).all()

    with database.reading() as session:
        if not abandoned(session):
            return False
    with database.writing() as session:
        for entry in abandoned(session):
            entry.received_at = clock.now(session)
            records.mark_cut_off(session.get_one(RecordRow, entry.record_id))
            _finalise(session, entry, f"sensor {entry.sensor}")
    return True


def _take_files_back(known: AssessmentRow, arrival: Arrival) -> bool:
    """Where they were pruned, and an uncertain result or a roof's record needs them."""
    is_certain = known.result is not None and not known.result.r_is_upper_bound
    if known.record is None or not known.record.is_pruned or (is_certain and not arrival.roof):
        return False
    records.restore_files(known.record, arrival.record)
    return not known.voided


def _add_roof(session: Session, entry: AssessmentRow, arrival: Arrival) -> None:
    if arrival.roof:
        roofs.accept_with(session, entry, arrival.roof, arrival.actor)


def _same(session: Session, record: RecordRow) -> AssessmentRow | None:
    entries = select(AssessmentRow).join(AssessmentRow.record)
    entries = entries.where(RecordRow.building_id == record.building_id)
    known = session.scalar(entries.where(RecordRow.identity == record.identity))
    if known is None and record.posted_as:  # an earlier release may have read other samples
        return session.scalar(entries.where(RecordRow.posted_as == record.posted_as))
    return known


def _drafts(session: Session, arrival: Arrival) -> Sequence[AssessmentRow]:
    """The sensor's provisional entries of this shaking: several, if late data have joined them."""
    record = arrival.record
    if arrival.sensor is None or record.start is None or record.end is None:
        return []
    query = select(AssessmentRow).filter_by(provisional=True, voided=False, drill=arrival.drill)
    query = query.filter_by(building_id=record.building_id, sensor=arrival.sensor)
    # By their ends: the quiet before one shaking may overlap the quiet after another.
    query = query.join(AssessmentRow.record).where(
        RecordRow.strong_end.between(record.start, record.end),
        RecordRow.start <= record.strong_end,
    )
    return session.scalars(query.order_by(*IN_ORDER)).all()


def _replaced(session: Session, arrival: Arrival) -> Sequence[AssessmentRow]:
    query = select(AssessmentRow).where(AssessmentRow.id.in_(arrival.replaces))
    return session.scalars(query).all()


def _new_entry(arrival: Arrival) -> AssessmentRow:
    return AssessmentRow(
        id=random_id(),
        building_id=arrival.record.building_id,
        kind="record",
        drill=arrival.drill,
        provisional=True,
        sensor=arrival.sensor,
    )


def _filled(session: Session, entry: AssessmentRow, arrival: Arrival) -> AssessmentRow:
    time = arrival.record.start or history.time_for_next(session, entry.building_id)
    if outgrown := entry.record:
        entry.record = None
        session.delete(outgrown)
        session.flush()  # the new one may have the same identity
    entry.time, entry.received_at = time, clock.now(session)
    entry.record = arrival.record
    session.add(entry)
    session.flush()
    return entry


def _finalise(session: Session, entry: AssessmentRow, actor: str) -> None:
    """Move a provisional entry into the history, unless a twin there does for it."""
    record = entry.record
    assert record is not None
    action = "drill.add" if entry.drill else "record.add"
    audit.note(session, actor, action, entry.building_id, entry.id)
    aside = entry.drill or entry.voided
    rivals = [] if aside else twins.overlapping(session, record, entry.sensor)
    if better := next((each for each in rivals if twins.stays(each.record, record)), None):
        entry.event_id = better.event_id
        _supersede(session, [entry], better)
    elif not aside:
        _supersede(session, [each for each in rivals if twins.does_for(record, each.record)], entry)
        entry.event_id = events.of_record(session, entry.building_id, entry.time)
    entry.provisional = False
    if not entry.voided:
        roofs.pair_by_time(session, entry)
        _queue(session, entry, record)


def _queue(session: Session, entry: AssessmentRow, record: RecordRow) -> None:
    history.replay(session, entry.building_id, entry)
    if record.fault:  # whoever sent it must hear at once
        history.set_status(session, entry, "rejected", Said(record.fault, record.fault_ja))
        standing.refresh(session, entry.building_id)


def _supersede(session: Session, entries: Sequence[AssessmentRow], heir: AssessmentRow) -> None:
    for entry in entries:
        if entry is not heir and not entry.voided:
            entry.superseded_by = heir.id
            if entry.roof_id and not heir.roof_id:
                roofs.attach(session, heir, entry.roof_id)
            history.void(session, entry, f"assessment {heir.id} counts for the same shaking")
