"""The guard against a record whose damage a visit overwrote only because a clock was wrong."""

from functools import cache

from sqlalchemy import ColumnElement, func, select, tuple_
from sqlalchemy.orm import Session, aliased

from workers.store.order import IN_ORDER, LATEST_FIRST, before, counted
from workers.store.tables import WITHOUT_ANSWER, AssessmentRow, RecordRow, ResultRow


def hidden_by_a_visit(session: Session, building_id: str) -> AssessmentRow | None:
    """A record that harmed a part, and came after the last visit to it with an earlier date."""
    entries = select(AssessmentRow).where(counted(building_id))
    latest = entries.where(AssessmentRow.kind != "record").order_by(*LATEST_FIRST)
    if not (visits := session.scalars(latest).all()):
        return None
    records = entries.join(AssessmentRow.record).outerjoin(AssessmentRow.result)
    for part, harmed in _harm_by_part().items():
        if to_part := [each for each in visits if getattr(each, part)]:
            came_after = AssessmentRow.number > max(each.number for each in to_part)
            if hidden := session.scalar(
                records.where(before(to_part[0]), came_after, harmed).limit(1)
            ):
                return hidden
    return None


@cache
def _harm_by_part() -> dict[str, ColumnElement[bool]]:
    """By the column that says whether a visit was to that part."""
    fell_short = ResultRow.r_is_upper_bound & ~RecordRow.is_whole
    matters, is_unknown = ResultRow.priority != "low", AssessmentRow.status.in_(WITHOUT_ANSWER)
    of_a_hall = ResultRow.fittings.is_not(None)
    return {
        "of_structure": (matters & ((ResultRow.r < ResultRow.r_before) | fell_short)) | is_unknown,
        "of_dampers": matters & (ResultRow.damper_wear > _damper_wear_before()),
        "of_fittings": matters & (ResultRow.strained_fittings | (of_a_hall & fell_short)),
    }


def _damper_wear_before() -> ColumnElement[float]:
    other, result = aliased(AssessmentRow), aliased(ResultRow)
    last = (
        select(result.damper_wear)
        .join(other, other.result_id == result.id)
        .where(other.building_id == AssessmentRow.building_id, ~other.drill, ~other.provisional)
        .where(tuple_(other.time, other.number) < tuple_(*IN_ORDER))
        .order_by(other.time.desc(), other.number.desc())
        .limit(1)
    )
    return func.coalesce(last.scalar_subquery(), 0.0)
