"""A priority that an earlier second opinion raised, and that the latest result does not explain."""

from sqlalchemy import select
from sqlalchemy.orm import Session

from models.damage.priority import PRIORITIES, Priority
from workers.store.database import Database
from workers.store.order import LATEST_FIRST, counted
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
    """The last second opinion in the history, if it raised the priority.

    It may be a version that a replay has replaced, whose own opinion is still to come.
    """
    last = session.scalar(
        select(ResultRow)
        .join(AssessmentRow, AssessmentRow.id == ResultRow.assessment_id)
        .where(counted(building.id), ResultRow.first_priority.is_not(None))
        .order_by(*LATEST_FIRST, ResultRow.version.desc())
        .limit(1)
    )
    return last if last and last.priority != last.first_priority else None


def priority_to_hold(
    session: Session, building: BuildingRow, last: AssessmentRow | None
) -> Priority | None:
    """A later result, until it has its own opinion, must not undo what the last one found."""
    if not (last and last.result and last.second_opinion):
        return None
    is_undamaged = (last.result.grade, last.result.priority) == ("none", "low")
    raising = None if is_undamaged else raising_result(session, building)
    return raising.priority if raising else None
