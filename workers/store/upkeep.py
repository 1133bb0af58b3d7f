"""The jobs that go through a building's history in quiet times: after an upgrade, and to prune."""

from collections.abc import Sequence
from datetime import datetime

from sqlalchemy import delete, func, select
from sqlalchemy.orm import Session

from workers.code import code
from workers.store import changes, pruning
from workers.store.database import Database
from workers.store.order import LATEST_FIRST, counted
from workers.store.tables import (
    FOREGROUND,
    UNFINISHED,
    AssessmentRow,
    BuildingRow,
    ConditionRow,
    JobRow,
    RevisionRow,
    VariantRow,
)

BATCH = 20  # jobs. A long queue would slow the search for every other job


def is_quiet(database: Database) -> bool:
    """Nothing waits to be assessed or precomputed, and there is room for more upkeep."""
    unfinished = select(func.count(JobRow.id)).where(JobRow.status.in_(UNFINISHED))
    with database.reading() as session:
        pressing = session.scalars(unfinished.where(JobRow.kind.in_(FOREGROUND))).one()
        return not pressing and session.scalars(unfinished.filter_by(kind="upkeep")).one() < BATCH


def request(database: Database, after: str, prune_before: datetime | None) -> Sequence[str]:
    """For the next few buildings that need it, in the order of their ids. Gives those ids."""
    needs = RevisionRow.checked_by != code()
    if prune_before:
        due = pruning.due(prune_before).where(AssessmentRow.building_id == BuildingRow.id)
        needs |= due.with_only_columns(AssessmentRow.id).correlate(BuildingRow).exists()
    query = select(BuildingRow.id).join(BuildingRow.revision).where(BuildingRow.id > after, needs)
    with database.reading() as session:
        ids = session.scalars(query.order_by(BuildingRow.id).limit(BATCH)).all()
    if ids:
        coming = select(JobRow.building_id).filter_by(kind="upkeep")
        with database.writing() as session:
            asked = set(session.scalars(coming.where(JobRow.status.in_(UNFINISHED))))
            session.add_all(
                JobRow(kind="upkeep", building_id=each, prune_before=prune_before)
                for each in ids
                if each not in asked
            )
    return ids


def prune_before(database: Database, job_id: int) -> datetime | None:
    with database.reading() as session:
        return session.get_one(JobRow, job_id).prune_before


def last_done(database: Database, building_id: str) -> AssessmentRow | None:
    query = select(AssessmentRow).where(counted(building_id)).filter_by(status="done")
    with database.reading() as session:
        return session.scalar(query.order_by(*LATEST_FIRST).limit(1))


def is_unchanged(session: Session, entry: AssessmentRow) -> bool:
    """Neither it nor any entry before it has been queued since it was read."""
    return session.get_one(AssessmentRow, entry.number).generation == entry.generation


def mark_checked(session: Session, revision: RevisionRow) -> None:
    session.get_one(RevisionRow, revision.id).checked_by = code()


def mark_unusable(session: Session, revision: RevisionRow, cause: str) -> None:
    """Its owner must hear of it now, and not at the next earthquake."""
    job = session.get_one(JobRow, revision.job_id)
    if job.status == "done":
        job.status, job.error = "failed", cause
        changes.publish(session, revision.building_id)


def forget_other_states(session: Session, revision: RevisionRow, key: str) -> None:
    building_id = revision.building_id
    if session.get_one(BuildingRow, building_id).revision_number == revision.number:
        entries = select(AssessmentRow.id).filter_by(building_id=building_id)
        states = delete(ConditionRow).where(ConditionRow.assessment_id.in_(entries))
        session.execute(states.where(ConditionRow.key != key))
        variants = delete(VariantRow).filter_by(building_id=building_id)
        session.execute(variants.where(VariantRow.key != key))
