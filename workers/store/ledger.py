"""The ledger of work. A job is worked on under a lease, and only the lease's holder can end it."""

import time
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from functools import cache
from typing import Literal

from sqlalchemy import ColumnElement, Select, bindparam, select, update
from sqlalchemy.orm import Session, aliased

from workers.store import clock, history, precedence
from workers.store.database import Database
from workers.store.tables import (
    FOREGROUND,
    UNFINISHED,
    AssessmentRow,
    JobKind,
    JobRow,
    JobStatus,
    random_id,
)

RETRY_DELAY = timedelta(seconds=1)
# A worker mostly dies through no fault of its jobs, so deaths are counted apart from errors.
DEATHS_TO_SUSPECT = 3
DEATHS_TO_FAIL = 10
SHORTLIST = 200  # jobs at the head of a queue
SHORTLIST_KEPT_S = 5


class LeaseLostError(Exception):
    """The job has passed to another worker, and nothing of this attempt was kept."""


@dataclass(frozen=True)
class Lease:
    job_id: int
    kind: JobKind
    building_id: str
    key: str
    is_urgent: bool  # somebody is waiting for a first result
    is_drill: bool  # it has only drills to assess
    is_suspect: bool  # it may be what kills its workers


@dataclass(frozen=True)
class Ledger:
    database: Database
    lease_time: timedelta
    max_attempts: int
    second_opinions: bool = False  # whether results and revisions ask for background jobs
    _shortlists: dict[Select[int], tuple[float, Sequence[int]]] = field(
        default_factory=dict, init=False
    )

    def claim(self, *, only_urgent: bool = False, suspects: bool = True) -> Lease | None:
        """Take the next foreground job that can start, if there is one."""
        return self._take(_queue_of_foreground(only_urgent, suspects))

    def claim_background(self, kind: JobKind) -> Lease | None:
        return self._take(_queue_of_background(kind))

    def _take(self, queue: Select[int]) -> Lease | None:
        """No writer waits while a queue is ranked, and a long one is not ranked for every job."""
        ranked_s, shortlist = self._shortlists.get(queue, (0, ()))
        is_of_use = len(shortlist) == SHORTLIST and time.monotonic() < ranked_s + SHORTLIST_KEPT_S
        if is_of_use and (lease := self._take_among(queue, shortlist)):
            return lease
        with self.database.reading() as session:
            shortlist = session.scalars(queue.limit(SHORTLIST), {"now": clock.now(session)}).all()
        self._shortlists[queue] = time.monotonic(), shortlist
        return self._take_among(queue, shortlist) if shortlist else None

    def _take_among(self, queue: Select[int], shortlist: Sequence[int]) -> Lease | None:
        first = queue.where(JobRow.id.in_(shortlist)).limit(1)
        with self.database.writing() as session:
            now = clock.now(session)
            job_id = session.scalar(first, {"now": now})
            return _lease(session, job_id, now + self.lease_time) if job_id else None

    def renew(self, leases: Collection[Lease]) -> None:
        with self.database.writing() as session:
            held = JobRow.lease_key.in_(lease.key for lease in leases)
            renewal = update(JobRow).where(JobRow.status == "running", held)
            session.execute(renewal.values(lease_until=clock.now(session) + self.lease_time))

    @contextmanager
    def holding(self, lease: Lease) -> Iterator[Session]:
        """A transaction that only the lease's holder can commit."""
        with self.database.writing() as session:
            _held_job(session, lease)
            yield session

    def begin_next(self, lease: Lease) -> AssessmentRow | None:
        """The entry to assess now. A drill is left to a later job if real work is under way."""
        with self.holding(lease) as session:
            entry = history.begin_next(session, lease.building_id)
            if entry and entry.drill and _must_make_way(session, lease):
                history.replay(session, lease.building_id, entry)
                return None
            return entry

    def finish(self, lease: Lease) -> None:
        with self.database.writing() as session:
            _end(session, _held_job(session, lease), "done")

    def give_up(self, lease: Lease, status: Literal["rejected", "failed"], cause: str) -> None:
        """End a job that another attempt would not help."""
        with self.database.writing() as session:
            _end(session, _held_job(session, lease), status, cause)

    def retry(self, lease: Lease, cause: str) -> None:
        """Queue the job for another attempt, or fail it if that was its last."""
        with self.database.writing() as session:
            job = _held_job(session, lease)
            _forgive_if_advanced(session, job)
            job.attempts += 1
            if job.attempts < self.max_attempts:
                _queue(session, job, RETRY_DELAY)
            else:
                _end(session, job, "failed", f"Given up after {job.attempts} attempts: {cause}")

    def hand_back(self, lease: Lease) -> None:
        """Queue a job that was interrupted through no fault of its own."""
        with self.database.writing() as session:
            _queue(session, _held_job(session, lease))

    def sweep(self) -> None:
        """Free the jobs whose workers have stopped renewing their leases."""
        running = select(JobRow).filter_by(status="running")
        with self.database.writing() as session:
            expired = running.where(JobRow.lease_until < clock.now(session))
            for job in session.scalars(expired).all():
                _count_death(session, job)


def reopen_if_failed(session: Session, job: JobRow) -> None:
    """Start afresh, for a user who sends the same thing again: the cause may have passed."""
    if job.status == "failed":
        job.attempts, job.deaths, job.error, job.finished_at = 0, 0, None, None
        _queue(session, job)


@cache  # it takes longer to build than to run
def _queue_of_foreground(only_urgent: bool, suspects: bool) -> Select[int]:
    query = select(JobRow.id).where(JobRow.kind.in_(FOREGROUND), _is_due(), _can_start())
    if only_urgent:
        query = query.where(precedence.is_urgent())
    if not suspects:
        query = query.where(JobRow.deaths < DEATHS_TO_SUSPECT)
    return query.order_by(*precedence.rank())


@cache
def _queue_of_background(kind: JobKind) -> Select[int]:
    other = aliased(JobRow)
    busy = select(other).filter_by(kind=kind, status="running", building_id=JobRow.building_id)
    query = select(JobRow.id).where(JobRow.kind == kind, _is_due(), ~busy.exists())
    return query.order_by(*precedence.background_rank())


def _is_due() -> ColumnElement[bool]:
    return (JobRow.status == "queued") & (JobRow.due_at <= bindparam("now"))


def _can_start() -> ColumnElement[bool]:
    other = aliased(JobRow)
    waits = select(other).where(other.id == JobRow.waits_for, other.status.in_(UNFINISHED))
    # A building's history is worked through in order, so by one worker at a time.
    busy = select(other).filter_by(kind="assess", status="running", building_id=JobRow.building_id)
    has_its_turn = (~busy.exists() | precedence.interrupts_a_drill()) & (
        precedence.is_real() | ~precedence.real_work_is_under_way()
    )
    return ~waits.exists() & ((JobRow.kind != "assess") | has_its_turn)


def _must_make_way(session: Session, lease: Lease) -> bool:
    # An urgent lease may hold the place that a worker keeps free for first results.
    return lease.is_urgent or session.scalars(select(precedence.real_work_is_under_way())).one()


def _interrupt_drill(session: Session, job: JobRow) -> None:
    """The job takes over from one that is at a drill, whose analysis will be thrown away."""
    running = {"building_id": job.building_id, "status": "running"}
    for drill in session.scalars(select(AssessmentRow).filter_by(**running, drill=True)).all():
        history.replay(session, job.building_id, drill)
    for other in session.scalars(select(JobRow).filter_by(**running, kind="assess")).all():
        _end(session, other, "done")


@cache
def _nature_of_job() -> Select[bool, bool, bool]:
    nature = precedence.is_urgent(), precedence.is_real(), precedence.interrupts_a_drill()
    return select(*nature).where(JobRow.id == bindparam("job"))


def _lease(session: Session, job_id: int, until: datetime) -> Lease:
    job = session.get_one(JobRow, job_id)
    is_urgent, is_real, interrupts = session.execute(_nature_of_job(), {"job": job_id}).one()
    if interrupts:
        _interrupt_drill(session, job)
    job.status, job.lease_key, job.lease_until = "running", random_id(), until
    is_drill = job.kind == "assess" and not is_real
    is_suspect = job.deaths >= DEATHS_TO_SUSPECT
    return Lease(job.id, job.kind, job.building_id, job.lease_key, is_urgent, is_drill, is_suspect)


def _held_job(session: Session, lease: Lease) -> JobRow:
    job = session.get_one(JobRow, lease.job_id)
    if job.lease_key != lease.key:
        raise LeaseLostError(f"job {job.id} is no longer held by this worker")
    return job


def _count_death(session: Session, job: JobRow) -> None:
    _forgive_if_advanced(session, job)
    job.deaths += 1
    if job.deaths < DEATHS_TO_FAIL:
        _queue(session, job)
    else:
        cause = f"Given up after its worker died {job.deaths} times. It may need more memory."
        _end(session, job, "failed", cause)


def _forgive_if_advanced(session: Session, job: JobRow) -> None:
    """No entry of a history is blamed for what befell the job at another."""
    entry = history.first_unfinished(session, job.building_id) if job.kind == "assess" else None
    if entry and entry.number != job.stuck_at:
        job.attempts, job.deaths, job.stuck_at = 0, 0, entry.number


def _queue(session: Session, job: JobRow, delay: timedelta = timedelta()) -> None:
    job.status, job.due_at = "queued", clock.now(session) + delay
    job.lease_key = job.lease_until = None


def _end(session: Session, job: JobRow, status: JobStatus, error: str | None = None) -> None:
    job.status, job.error, job.finished_at = status, error, clock.now(session)
    job.lease_key = job.lease_until = None
    history.job_ended(session, job)
