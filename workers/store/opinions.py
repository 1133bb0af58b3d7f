"""Second opinions: which entry gets the next one, what leads up to it, and keeping it."""

from collections.abc import Mapping
from typing import NamedTuple

from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from workers.result import Result, Verification
from workers.store import assessments, background, changes, history, standing
from workers.store.database import Database
from workers.store.order import IN_ORDER, LATEST_FIRST, before, done_before
from workers.store.tables import AssessmentRow, VariantRow


class Past(NamedTuple):
    """What takes the variants to the state after an entry."""

    saved: dict[str, bytes]  # their last cached states
    since: list[AssessmentRow]  # the entries after those, in order, up to that entry itself


def next_entry(database: Database, building_id: str, *, drill: bool) -> AssessmentRow | None:
    with database.reading() as session:
        return background.first_waiting(session, building_id, drill=drill)


def opinion_before(database: Database, entry: AssessmentRow) -> Verification | None:
    """On the state that a record found. A visit is bound by no earlier opinion."""
    with database.reading() as session:
        last = session.scalar(done_before(entry).order_by(*LATEST_FIRST).limit(1))
    if entry.kind != "record" or last is None or last.result is None:
        return None
    return assessments.load_findings(database, last.result).verification


def past_of(database: Database, entry: AssessmentRow, key: str) -> Past:
    done = done_before(entry)
    cached = select(VariantRow).filter_by(building_id=entry.building_id, key=key)
    holds = cached.filter_by(assessment_id=AssessmentRow.id, generation=AssessmentRow.generation)
    with database.reading() as session:
        saved = {}
        if start := session.scalar(done.where(holds.exists())):
            rows = session.scalars(cached.filter_by(assessment_id=start.id))
            saved = {row.name: row.data for row in rows if row.name}
            done = done.where(~before(start), AssessmentRow.number != start.number)
        return Past(saved, [*session.scalars(done.order_by(*IN_ORDER)), entry])


def conclude(session: Session, begun: AssessmentRow, revised: Result) -> bool:
    """Keep the revision, unless the history has changed under it since it was begun."""
    entry = _still_waiting(session, begun)
    if entry is None:
        return False
    has_risen = entry.result is not None and revised.priority != entry.result.priority
    entry.result, entry.second_opinion = history.new_version(session, entry, revised), "done"
    if entry.drill and has_risen:
        entry.announced = None
    changes.publish(session, entry.building_id, entry.id)
    standing.refresh(session, entry.building_id, by_opinion=True)
    return True


def abandon(session: Session, begun: AssessmentRow) -> None:
    """The first result stands."""
    if entry := _still_waiting(session, begun):
        background.fail(session, entry)


def keep_variants(
    session: Session, entry: AssessmentRow, key: str, saved: Mapping[str, bytes]
) -> None:
    """In the place of the building's earlier ones. A row with no name says that there are none."""
    session.execute(delete(VariantRow).filter_by(building_id=entry.building_id))
    after = {"assessment_id": entry.id, "generation": entry.generation, "key": key}
    session.add_all(
        VariantRow(building_id=entry.building_id, name=name, data=data, **after)
        for name, data in (saved or {"": b""}).items()
    )


def _still_waiting(session: Session, begun: AssessmentRow) -> AssessmentRow | None:
    entry = session.get_one(AssessmentRow, begun.number)
    is_unchanged = entry.generation == begun.generation and entry.second_opinion == "queued"
    return entry if is_unchanged else None
