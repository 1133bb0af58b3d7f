"""How far a building's intensity curve has come, and asking for it again."""

from typing import Literal, NamedTuple

from sqlalchemy import insert, literal, select

from precompute.intensity import IntensityCurve
from workers.store import clock, precomputed
from workers.store.database import Database
from workers.store.tables import UNFINISHED, WITHOUT_ANSWER, BuildingRow, JobRow

CurveStatus = Literal["queued", "done", "failed", "off"]


class Outlook(NamedTuple):
    status: CurveStatus
    curve: IntensityCurve | None = None
    error: str | None = None


def of(database: Database, building: BuildingRow, key: str, *, is_on: bool) -> Outlook:
    """`is_on` says whether the service does background work at all."""
    if curve := precomputed.find(database, key, IntensityCurve):
        return Outlook("done", curve)
    if not is_on:
        return Outlook("off")
    precompute = building.revision.job
    jobs = select(JobRow).filter_by(kind="outlook", building_id=building.id)
    jobs = jobs.where(JobRow.finished_at.is_(None) | (JobRow.finished_at > precompute.created_at))
    with database.reading() as session:
        last = session.scalar(jobs.order_by(JobRow.id.desc()).limit(1))
    for job in (precompute, last):
        if job and job.status in WITHOUT_ANSWER:
            return Outlook("failed", error=job.error)
    return Outlook("queued")


def request_all(database: Database) -> None:
    """For a worker that starts: a new version has new keys, and a failure's cause may have passed.

    A job that finds everything known ends at once.
    """
    coming = select(JobRow.id).filter_by(building_id=BuildingRow.id)
    coming = coming.where(JobRow.kind.in_(("precompute", "outlook")), JobRow.status.in_(UNFINISHED))
    with database.writing() as session:
        now = literal(clock.now(session), JobRow.due_at.type)
        others = select(literal("outlook"), BuildingRow.id, now, now).where(~coming.exists())
        columns = "kind", "building_id", "due_at", "created_at"
        session.execute(insert(JobRow).from_select(columns, others))
