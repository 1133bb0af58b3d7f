"""A priority that an earlier second opinion raised, and that the latest result does not explain."""

from functools import cache

from sqlalchemy import ColumnElement, select, tuple_
from sqlalchemy.orm import Session, aliased

from models.damage.priority import PRIORITIES, Priority
from workers.store.database import Database
from workers.store.order import IN_ORDER, LATEST_FIRST, counted
from workers.store.tables import AssessmentRow, BuildingRow, ResultRow


def is_held(shown: Priority | None, held: Priority | None, of_result: Priority | None) -> bool:
    if held is None or of_result is None:
        return False
    return shown == held and PRIORITIES.index(of_result) < PRIORITIES.index(held)


def is_held_now(building: BuildingRow) -> bool:
    latest = building.latest
    return is_held(building.priority, building.held_priority, latest.priority if latest else None)


def holder(database: Database, building: BuildingRow) -> ResultRow | None:
    """None unless the building's priority is held now."""
    if not is_held_now(building):
        return None
    with database.reading() as session:
        return raising_result(session, building)


def raising_result(session: Session, building: BuildingRow) -> ResultRow | None:
    """The last second opinion that still counts, if it raised the priority.

    It may be a version that a replay has replaced, whose own opinion is still to come.
    """
    last = session.scalar(
        select(ResultRow)
        .join(AssessmentRow, AssessmentRow.id == ResultRow.assessment_id)
        .where(counted(building.id), ResultRow.first_priority.is_not(None), ~_is_overruled())
        .order_by(*LATEST_FIRST, ResultRow.version.desc())
        .limit(1)
    )
    return last if last and last.priority != last.first_priority else None


def priority_to_hold(
    session: Session, building: BuildingRow, last: AssessmentRow | None
) -> Priority | None:
    """A later result, until it has its own opinion, must not undo what the last one found."""
    raising = raising_result(session, building) if last and last.second_opinion else None
    return raising.priority if raising else None


@cache
def _is_overruled() -> ColumnElement[bool]:
    """By a later repair of the whole building, or by the voiding of an entry that it rests on."""
    other = aliased(AssessmentRow)
    is_later = tuple_(other.time, other.number) > tuple_(*IN_ORDER)
    repaired = is_later & (other.kind == "repair") & other.visit.is_(None) & ~other.voided
    was_false = other.voided & other.superseded_by.is_(None) & ~other.drill
    voided = ~is_later & was_false & (other.finished_at >= ResultRow.created_at)
    of_building = select(other.id).where(other.building_id == AssessmentRow.building_id)
    return of_building.where(repaired | voided).exists()
