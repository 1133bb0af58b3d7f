"""A priority that an earlier second opinion raised, and that the latest result does not explain."""

from sqlalchemy import select
from sqlalchemy.orm import Session

from models.damage.priority import PRIORITIES, Priority
from workers.store.database import Database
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
    """The second opinion that `held_priority` comes from. A replay may have replaced it since."""
    return session.scalar(
        select(ResultRow)
        .join(AssessmentRow, AssessmentRow.id == ResultRow.assessment_id)
        .where(AssessmentRow.building_id == building.id, ~AssessmentRow.drill)
        .where(ResultRow.r_dyn.is_not(None), ResultRow.priority == building.held_priority)
        .order_by(ResultRow.id.desc())
        .limit(1)
    )
