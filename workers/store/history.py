"""A building's history: its records, inspections and repairs in time order.

Each entry's result rests on all those before it. A change therefore queues that entry and every
later one, and a worker goes through the queued entries in order. Drills and provisional entries
stand outside the order.
"""

from datetime import datetime

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from models.language import Said
from workers import consequences
from workers.result import Result
from workers.store import background, changes, clock, standing
from workers.store.order import IN_ORDER, LATEST_FIRST, before, counted
from workers.store.tables import (
    BACKGROUND,
    UNFINISHED,
    WITHOUT_ANSWER,
    AssessmentRow,
    BuildingRow,
    JobRow,
    JobStatus,
    ResultRow,
)


def time_for_next(session: Session, building_id: str) -> datetime:
    """Now, or later if a clock has put an entry ahead, so that an undated one comes last."""
    latest = session.scalar(select(func.max(AssessmentRow.time)).where(counted(building_id)))
    return max(filter(None, [clock.now(session), latest]))


def replay(session: Session, building_id: str, first: AssessmentRow | None = None) -> None:
    """Queue the entries from `first` on, or all of them."""
    query = select(AssessmentRow).where(counted(building_id))
    if first is None:
        entries = list(session.scalars(query))
    elif first.stands_aside:
        entries = [] if first.voided else [first]
    else:
        entries = list(session.scalars(query.where(~before(first))))
    if first is None or not first.stands_aside:
        background.forget_drills(session, building_id)
    for entry in entries:
        entry.generation += 1
        set_status(session, entry, "queued")
    _request_job(session, building_id)
    standing.refresh(session, building_id)


def begin_next(session: Session, building_id: str) -> AssessmentRow | None:
    """The entry to assess now. None also while a new revision is being precomputed."""
    if session.get_one(BuildingRow, building_id).revision.job.status in UNFINISHED:
        return None
    entry = first_unfinished(session, building_id)
    if entry:
        set_status(session, entry, "running")
    return entry


def conclude(
    session: Session, begun: AssessmentRow, result: Result, *, wants_opinion: bool = False
) -> bool:
    """Keep the result, unless the history has changed under it since it was begun."""
    entry = session.get_one(AssessmentRow, begun.number)
    if entry.generation != begun.generation:
        return False
    row = new_version(session, entry, result)
    set_status(session, entry, "done")
    entry.result = row
    if not entry.provisional:
        entry.first_result_at = entry.first_result_at or clock.now(session)
        if wants_opinion:
            background.request_opinion(session, entry)
    standing.refresh(session, entry.building_id)
    return True


def new_version(session: Session, entry: AssessmentRow, result: Result) -> ResultRow:
    versions = session.scalar(select(func.count()).where(ResultRow.assessment_id == entry.id))
    columns = set(ResultRow.__table__.columns.keys())
    index = consequences.lowest_index(result)
    return ResultRow(
        assessment_id=entry.id,
        version=(versions or 0) + 1,
        jma_intensity=result.motion.jma_intensity if result.motion else None,
        fittings=consequences.fittings_state(result),
        strained_fittings=consequences.has_strained_fittings(result),
        damper_wear=consequences.damper_wear(result),
        residual_is=index.residual if index else None,
        document=result.model_dump_json(),
        **result.model_dump(include=columns),
        **(result.verification.model_dump(include=columns) if result.verification else {}),
    )


def abandon(session: Session, begun: AssessmentRow, status: JobStatus, cause: object) -> None:
    """End an entry without a result. Later ones go on from the entry before it."""
    entry = session.get_one(AssessmentRow, begun.number)
    if entry.generation == begun.generation:
        set_status(session, entry, status, cause)
        standing.refresh(session, entry.building_id)


def void(session: Session, entry: AssessmentRow, reason: str) -> None:
    """Take an entry out of the history. It is kept, with its files and its old results."""
    entry.voided, entry.generation = True, entry.generation + 1
    set_status(session, entry, "rejected", f"Voided: {reason}")
    replay(session, entry.building_id, _pruned_in_its_place(session, entry) or entry)


def _pruned_in_its_place(session: Session, voided: AssessmentRow) -> AssessmentRow | None:
    """A building's last record must have its whole result, so a pruned one is assessed again."""
    usable = counted(voided.building_id) & AssessmentRow.status.not_in(WITHOUT_ANSWER)
    records = select(AssessmentRow).where(usable).filter_by(kind="record")
    last = session.scalar(records.order_by(*LATEST_FIRST).limit(1))
    is_earlier = last and (last.time, last.number) < (voided.time, voided.number)
    return last if last and is_earlier and last.is_pruned and not voided.stands_aside else None


def job_ended(session: Session, job: JobRow) -> None:
    """A job that is given up takes with it the entry that it was at, and no other."""
    if job.kind in BACKGROUND:
        if job.status != "done":
            background.job_failed(session, job)
        return
    if job.kind == "assess" and job.status != "done":
        if entry := first_unfinished(session, job.building_id):
            set_status(session, entry, job.status, job.error)
        _request_job(session, job.building_id)
    if job.kind != "assess" or job.status != "done":
        standing.refresh(session, job.building_id)


def set_status(
    session: Session, entry: AssessmentRow, status: JobStatus, error: object = None
) -> None:
    entry.status, entry.result, entry.second_opinion = status, None, None
    entry.error, entry.error_ja = (None, None) if error is None else Said.of(error)
    entry.finished_at = None if status in UNFINISHED else clock.now(session)
    changes.publish(session, entry.building_id, entry.id)


def first_unfinished(session: Session, building_id: str) -> AssessmentRow | None:
    query = select(AssessmentRow).filter_by(building_id=building_id)
    query = query.where(AssessmentRow.status.in_(UNFINISHED))
    return session.scalar(query.order_by(AssessmentRow.drill, *IN_ORDER).limit(1))


def _request_job(session: Session, building_id: str) -> None:
    """See that a job is queued for whatever waits. One that is running may be about to end."""
    if not first_unfinished(session, building_id):
        return
    queued = select(JobRow).filter_by(kind="assess", building_id=building_id, status="queued")
    job = session.scalar(queued.limit(1)) or JobRow(kind="assess", building_id=building_id)
    job.waits_for = session.get_one(BuildingRow, building_id).revision.job_id
    session.add(job)
