"""A building's current state: that of its last entry, once every entry has its result."""

from sqlalchemy import select
from sqlalchemy.orm import Session

from models.damage.priority import PRIORITIES, PRIORITY_WITHOUT_RESULT, Priority
from workers.store import changes, held, misdated
from workers.store.alerts import damage
from workers.store.order import IN_ORDER, LATEST_FIRST, before, counted, real, under_way
from workers.store.tables import (
    UNFINISHED,
    WITHOUT_ANSWER,
    AssessmentRow,
    BuildingRow,
    Monitoring,
    ResultRow,
    SensorRow,
)

PRIORITY_UNMONITORED: Priority = "medium"
RANKS_AS_URGENT = BuildingRow.rank < "1"  # which an index can find; see `_rank`

_WITHOUT_RESULT = ("assessing", "incomplete")
_DOUBTFUL_DATES = (
    "The record {} arrived after the last inspection or repair, but is dated before it, "
    "so R may not show its damage. Check the dates."
)


def refresh(session: Session, building_id: str, *, by_opinion: bool = False) -> None:
    """Bring the building up to date, in the transaction that changed its history or its sensors."""
    building = session.get_one(BuildingRow, building_id)
    entries = select(AssessmentRow).where(counted(building_id))
    last = session.scalar(entries.filter_by(status="done").order_by(*LATEST_FIRST).limit(1))
    settled = last.result if last else None
    waiting = session.scalar(entries.where(AssessmentRow.status.in_(UNFINISHED)).limit(1))
    shakings = session.scalars(select(AssessmentRow).where(under_way(building_id))).all()
    failing = (each for each in shakings if each.status in WITHOUT_ANSWER)
    gap = first_gap(session, building_id) or next(failing, None)
    interim = [_interim_result(session, each) for each in (gap, waiting, *shakings) if each]
    results = [each for each in (settled, *interim) if each]
    # Of equals the last, so that a provisional result shows even where it finds no damage.
    latest = min(reversed(results), key=lambda result: result.r, default=None)
    hidden = misdated.hidden_by_a_visit(session, building_id)
    building.monitoring = _monitoring(session, building_id)

    if gap:
        building.status = "incomplete"
    elif waiting:
        building.status = "assessing"
    elif shakings:
        building.status = "provisional" if any(interim) else "assessing"
    elif building.monitoring == "unmonitored":
        building.status = "unmonitored"
    else:
        building.status = "assessed" if settled else "no_record"

    priorities = [result.priority for result in results]
    building.held_priority = held.priority_to_hold(session, building, last)
    if building.held_priority:
        priorities.append(building.held_priority)
    if hidden:
        priorities.append(PRIORITY_WITHOUT_RESULT)
    of_damage = max(priorities, key=PRIORITIES.index, default=None)
    if building.status in _WITHOUT_RESULT:
        # Until the new answer is known, nothing may seem less urgent than it did.
        priorities += [PRIORITY_WITHOUT_RESULT, building.priority or PRIORITY_WITHOUT_RESULT]
    if building.monitoring == "unmonitored":
        priorities.append(PRIORITY_UNMONITORED)
    building.priority = max(priorities, key=PRIORITIES.index, default=None)

    _show(building, latest)
    _show_last_shaking(session, building)
    building.error, building.error_ja = (gap.error, gap.error_ja) if gap else (None, None)
    building.warning = _DOUBTFUL_DATES.format(hidden.id) if hidden else None
    building.rank = _rank(building)
    damage.review(session, building, building.priority if gap else of_damage, by_opinion=by_opinion)
    changes.publish(session, building_id)


def _show(building: BuildingRow, latest: ResultRow | None) -> None:
    """Damage that is known stays in view, but a building that nobody watches is never undamaged."""
    building.latest_result_id = latest.id if latest else None
    is_blind = building.monitoring == "unmonitored"
    if not latest or building.status in _WITHOUT_RESULT or (is_blind and latest.grade == "none"):
        building.r, building.grade, building.r_is_upper_bound = None, None, False
    else:
        building.r, building.grade = latest.r, latest.grade
        may_have_fallen = is_blind or building.status == "provisional"
        building.r_is_upper_bound = latest.r_is_upper_bound or may_have_fallen


def _show_last_shaking(session: Session, building: BuildingRow) -> None:
    shakings = select(AssessmentRow).where(real(building.id)).filter_by(kind="record")
    last = session.scalar(shakings.order_by(*LATEST_FIRST).limit(1))
    result = last and (last.result or _interim_result(session, last))
    building.shaken_at = last.time if last else None
    building.shaking_is_undated = last is not None and last.is_undated
    building.jma_intensity = result.jma_intensity if result else None


def _interim_result(session: Session, entry: AssessmentRow) -> ResultRow | None:
    """Its newest provisional result, which stays in view until there is a final one."""
    results = select(ResultRow).filter_by(assessment_id=entry.id)
    newest = session.scalar(results.order_by(ResultRow.version.desc()).limit(1))
    return newest if newest and newest.provisional else None


def _monitoring(session: Session, building_id: str) -> Monitoring:
    query = select(SensorRow.state).filter_by(building_id=building_id, is_vital=True)
    states = set(session.scalars(query))
    if not states:
        return "no_sensor"
    return "monitored" if states == {"live"} else "unmonitored"


def first_gap(session: Session, building_id: str) -> AssessmentRow | None:
    """The earliest entry that ended with no result, since the whole building was last repaired."""
    entries = select(AssessmentRow).where(counted(building_id))
    gaps = entries.where(AssessmentRow.status.in_(WITHOUT_ANSWER))
    whole = entries.filter_by(kind="repair", visit=None, status="done")
    if repair := session.scalar(whole.order_by(*LATEST_FIRST).limit(1)):
        gaps = gaps.where(~before(repair))
    return session.scalar(gaps.order_by(*IN_ORDER).limit(1))


def _rank(building: BuildingRow) -> str:
    """Text that sorts by priority, then R, then id, and so can mark the end of a page."""
    place = [*reversed(PRIORITIES), None].index(building.priority)
    return f"{place}{round((building.r or 0) * 1e6):07d}{building.id}"
