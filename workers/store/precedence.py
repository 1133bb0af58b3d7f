"""Which job goes first: a first result, any other real one, a precompute, and last a drill.

Background jobs have places of their own, where the most urgent building goes first.
"""

from sqlalchemy import ColumnElement, Select, case, select
from sqlalchemy.orm import aliased

from workers.store.tables import UNFINISHED, AssessmentRow, BuildingRow, JobRow


def rank() -> ColumnElement[int]:
    return case((is_urgent(), 0), (is_real(), 1), (JobRow.kind == "precompute", 2), else_=3)


def background_rank() -> tuple[ColumnElement[bool], ColumnElement[str]]:
    """Somebody may be looking at a drill that awaits its opinion, and nobody waits for a curve."""
    awaited = select(AssessmentRow.building_id).filter_by(second_opinion="queued")
    of_building = select(BuildingRow.rank).where(BuildingRow.id == JobRow.building_id)
    return JobRow.building_id.not_in(awaited), of_building.scalar_subquery()


def is_urgent() -> ColumnElement[bool]:
    """Somebody is waiting for the job's first result."""
    return _assesses(_real_waiting().filter_by(first_result_at=None, provisional=False))


def is_real() -> ColumnElement[bool]:
    """The job has more to assess than drills."""
    return _assesses(_real_waiting())


def real_work_is_under_way() -> ColumnElement[bool]:
    """A real entry is being assessed, or could be. One that waits for a precompute is not."""
    job, awaited = aliased(JobRow), aliased(JobRow)
    waits = select(awaited).where(awaited.id == job.waits_for, awaited.status.in_(UNFINISHED))
    jobs = select(job.id).where(job.kind == "assess", job.status.in_(UNFINISHED), ~waits.exists())
    return jobs.where(job.building_id.in_(_real_waiting())).exists()


def interrupts_a_drill() -> ColumnElement[bool]:
    """The job is real, and all that runs in its building is a drill."""
    running = select(AssessmentRow.building_id).filter_by(status="running", drill=True)
    return is_real() & JobRow.building_id.in_(running)


def _real_waiting() -> Select[str]:
    unfinished = AssessmentRow.status.in_(UNFINISHED)
    return select(AssessmentRow.building_id).where(unfinished).filter_by(drill=False)


def _assesses(buildings: Select[str]) -> ColumnElement[bool]:
    return (JobRow.kind == "assess") & JobRow.building_id.in_(buildings)
