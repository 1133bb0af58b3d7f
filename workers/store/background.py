"""Asking for the work that nobody waits for: second opinions, and a building's outlook."""

from sqlalchemy import select, update
from sqlalchemy.orm import Session

from workers.store import changes
from workers.store.order import IN_ORDER, counted
from workers.store.tables import UNFINISHED, AssessmentRow, JobKind, JobRow


def request_opinion(session: Session, entry: AssessmentRow) -> None:
    """A drill gets none if the state that it began from is already being overtaken."""
    waiting = counted(entry.building_id) & AssessmentRow.status.in_(UNFINISHED)
    is_overtaken = entry.drill and session.scalar(select(AssessmentRow.id).where(waiting).limit(1))
    if not is_overtaken:
        entry.second_opinion = "queued"
        request_job(session, "outlook" if entry.drill else "opinion", entry.building_id)


def request_job(session: Session, kind: JobKind, building_id: str) -> None:
    """See that one is queued. One that is running may be about to end."""
    queued = select(JobRow.id).filter_by(kind=kind, building_id=building_id, status="queued")
    if not session.scalar(queued.limit(1)):
        session.add(JobRow(kind=kind, building_id=building_id))


def forget_drills(session: Session, building_id: str) -> None:
    """The state that they began from is gone."""
    waiting = {"building_id": building_id, "drill": True, "second_opinion": "queued"}
    session.execute(update(AssessmentRow).filter_by(**waiting).values(second_opinion=None))


def first_waiting(session: Session, building_id: str, *, drill: bool) -> AssessmentRow | None:
    query = select(AssessmentRow).filter_by(building_id=building_id, second_opinion="queued")
    return session.scalar(query.filter_by(drill=drill).order_by(*IN_ORDER).limit(1))


def fail(session: Session, entry: AssessmentRow) -> None:
    entry.second_opinion = "failed"
    changes.publish(session, entry.building_id, entry.id)


def job_failed(session: Session, job: JobRow) -> None:
    """It takes with it the entry that it was at, and no other."""
    if job.kind == "upkeep":  # which the sweeper asks for again
        return
    if entry := first_waiting(session, job.building_id, drill=job.kind == "outlook"):
        fail(session, entry)
        request_job(session, job.kind, job.building_id)
