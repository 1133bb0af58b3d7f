"""Which job goes first: a first result, any other real one, a precompute, and last a drill.

Of equals, the building that was shaken hardest goes first. Background jobs have places of their
own, where the most urgent building does.
"""

from typing import Any

from sqlalchemy import ColumnElement, Select, case, func, select
from sqlalchemy.orm import aliased

from workers.store.tables import UNFINISHED, AssessmentRow, BuildingRow, JobRow, RecordRow


def rank() -> tuple[ColumnElement[Any], ...]:
    kind = case((is_urgent(), 0), (is_real(), 1), (JobRow.kind == "precompute", 2), else_=3)
    peak = _real_waiting().with_only_columns(func.max(RecordRow.peak_m_s2))
    peak = peak.join_from(AssessmentRow, AssessmentRow.record).correlate(JobRow)
    return kind, func.coalesce(peak.scalar_subquery(), 0).desc(), JobRow.id.asc()


def background_rank() -> tuple[ColumnElement[bool], ColumnElement[str]]:
    """Somebody may be looking at a drill that awaits its opinion, and nobody waits for a curve."""
    awaited = _entries().filter_by(second_opinion="queued")
    of_building = select(BuildingRow.rank).where(BuildingRow.id == JobRow.building_id)
    return ~awaited.exists(), of_building.scalar_subquery()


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
    return jobs.where(_real_waiting(job).exists()).exists()


def interrupts_a_drill() -> ColumnElement[bool]:
    """The job is real, and all that runs in its building is a drill."""
    return is_real() & _entries().filter_by(status="running", drill=True).exists()


def _entries(job: type[JobRow] = JobRow) -> Select[int]:
    """Those of the job's building."""
    return select(AssessmentRow.number).where(AssessmentRow.building_id == job.building_id)


def _real_waiting(job: type[JobRow] = JobRow) -> Select[int]:
    return _entries(job).where(AssessmentRow.status.in_(UNFINISHED)).filter_by(drill=False)


def _assesses(entries: Select[int]) -> ColumnElement[bool]:
    return (JobRow.kind == "assess") & entries.exists()
