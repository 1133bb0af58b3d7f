"""Buildings and their revisions."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from sqlalchemy import select
from sqlalchemy.orm import Session, contains_eager

from models.building.reading import read_building
from models.building.schema import Building
from models.language import Phrase
from workers.store import audit, changes, history, ledger
from workers.store.database import Database, NotFoundError
from workers.store.scope import Scope, within
from workers.store.tables import AssessmentRow, BuildingRow, JobRow, RevisionRow


class Selection(NamedTuple):
    """Conditions on a building, all of which must hold. An empty one holds for any."""

    priorities: Collection[str] = ()
    grades: Collection[str] = ()
    statuses: Collection[str] = ()
    max_r: float | None = None
    text: str = ""
    event: int | None = None


def put(database: Database, building: Building, source: bytes, actor: str) -> bool:
    """Keep a changed file as a new revision, and replay the history on it. True if it is new."""
    with database.writing() as session:
        known = session.get(BuildingRow, building.id)
        if not known or known.revision.source != source:
            row = known or BuildingRow(id=building.id, revision_number=0)
            _add_revision(session, row, building, source)
            audit.note(session, actor, "building.put", row.id, f"revision {row.revision_number}")
        elif known.revision.job.status == "failed":
            ledger.reopen_if_failed(session, known.revision.job)
        else:
            return False
        history.replay(session, building.id)
        return known is None


def get(database: Database, building_id: str) -> BuildingRow:
    with database.reading() as session:
        row = session.get(BuildingRow, building_id)
    if row is None:
        detail = Phrase("There is no building '{id}'. Put its file first.", id=building_id)
        raise NotFoundError(detail)
    return row


def most_urgent(
    database: Database, scope: Scope, selection: Selection, after_rank: str, count: int | None
) -> Sequence[BuildingRow]:
    query = (
        select(BuildingRow).join(BuildingRow.revision).options(contains_eager(BuildingRow.revision))
    )
    query = query.where(BuildingRow.rank > after_rank, within(BuildingRow.id, scope))
    for column, wanted in (
        (BuildingRow.priority, selection.priorities),
        (BuildingRow.grade, selection.grades),
        (BuildingRow.status, selection.statuses),
    ):
        if wanted:
            query = query.where(column.in_(wanted))
    if selection.max_r is not None:
        # A building whose R is unknown may well be below.
        unknown = BuildingRow.status.not_in(("no_record", "assessed"))
        is_below = BuildingRow.r <= selection.max_r
        query = query.where(is_below | unknown | BuildingRow.r_is_upper_bound)
    if text := selection.text:
        in_id = BuildingRow.id.icontains(text, autoescape=True)
        query = query.where(in_id | RevisionRow.name.icontains(text, autoescape=True))
    if selection.event is not None:
        shaken = select(AssessmentRow.building_id).filter_by(event_id=selection.event, voided=False)
        query = query.where(BuildingRow.id.in_(shaken))
    with database.reading() as session:
        return session.scalars(query.order_by(BuildingRow.rank).limit(count)).all()


def names(database: Database, scope: Scope) -> dict[str, str]:
    """By id, in the order of the names."""
    query = select(BuildingRow.id, RevisionRow.name).join(BuildingRow.revision)
    query = query.where(within(BuildingRow.id, scope)).order_by(RevisionRow.name, BuildingRow.id)
    with database.reading() as session:
        return {row.id: row.name for row in session.execute(query)}


def revision_of_job(database: Database, job_id: int) -> RevisionRow:
    with database.reading() as session:
        return session.scalars(select(RevisionRow).where(RevisionRow.job_id == job_id)).one()


def keep_index(session: Session, revision: RevisionRow, intact_is: float) -> None:
    session.get_one(RevisionRow, revision.id).intact_is = intact_is
    changes.publish(session, revision.building_id)


def source(database: Database, building_id: str, revision: int) -> bytes:
    """The file as it was put."""
    query = select(RevisionRow.source).filter_by(building_id=building_id, number=revision)
    with database.reading() as session:
        found = session.scalar(query)
    if found is None:
        raise NotFoundError(f"There is no revision {revision} of '{building_id}'.")
    return found


def load(database: Database, building_id: str, revision: int) -> Building:
    """The building as that revision describes it."""
    return read_building(
        source(database, building_id, revision), f"{building_id}, revision {revision}"
    )


def _add_revision(session: Session, row: BuildingRow, building: Building, source: bytes) -> None:
    row.revision_number += 1
    session.add(row)
    session.flush()
    session.add(
        RevisionRow(
            building_id=row.id,
            number=row.revision_number,
            name=building.name,
            latitude=building.site.latitude,
            longitude=building.site.longitude,
            time_zone=building.site.time_zone,
            is_guessed=bool(building.guessed),
            required_is=building.gymnasium.required_is if building.gymnasium else None,
            source=source,
            job=JobRow(kind="precompute", building_id=row.id),
        )
    )
    session.flush()
    session.expire(row, ["revision"])
