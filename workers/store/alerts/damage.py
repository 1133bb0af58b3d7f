"""The alerts on a building's damage, raised in the transaction that changed its state.

While entries wait, the last result is only a step on the way: a late record's own R, say, leaves
out the shocks that followed it. Such a step may raise the alarm, but never lowers it.
"""

from collections.abc import Sequence

from sqlalchemy import select
from sqlalchemy.orm import Session

from models.damage.priority import PRIORITIES, PRIORITY_WITHOUT_RESULT, Priority
from workers.alerts.alert import Alert, AlertKind, Earlier
from workers.alerts.news import is_graver, is_news
from workers.store.alerts import reading, writing
from workers.store.order import IN_ORDER, counted
from workers.store.tables import UNFINISHED, WITHOUT_ANSWER, AssessmentRow, BuildingRow, ResultRow


def review(
    session: Session, building: BuildingRow, priority: Priority | None, *, by_opinion: bool = False
) -> None:
    """Tell what is not yet told. `priority` leaves out what a wait or a dead sensor adds."""
    fresh = []
    for entry in _untold(session, building.id):
        if entry.result is None:
            entry.announced = "unassessed"
            raise_unassessed(session, building, entry)
        elif entry.drill:
            entry.announced = "result"
            _tell_drill(session, building, entry, entry.result)
        else:
            fresh.append(entry)
    is_replaying = _is_replaying(session, building.id)
    if fresh or not (is_replaying or building.status == "assessing"):
        _tell_standing(session, building, priority, fresh, is_replaying, by_opinion)


def raise_unassessed(session: Session, building: BuildingRow, entry: AssessmentRow) -> None:
    known: Priority = (None if entry.drill else building.priority) or PRIORITY_WITHOUT_RESULT
    priority = max(known, PRIORITY_WITHOUT_RESULT, key=PRIORITIES.index)
    alert = writing.compose(session, "unassessed", building, entry, priority)
    if entry.drill:
        writing.keep(session, alert)
    else:
        _tell(session, building, alert, reading.last_of_damage(session, building.id))


def _untold(session: Session, building_id: str) -> Sequence[AssessmentRow]:
    announced = AssessmentRow.announced
    final = (AssessmentRow.status == "done") & ~AssessmentRow.provisional
    # An old record that fails in a replay is no new shaking, and makes an update.
    lost = AssessmentRow.status.in_(WITHOUT_ANSWER) & AssessmentRow.first_result_at.is_(None)
    query = select(AssessmentRow).filter_by(building_id=building_id, kind="record", voided=False)
    query = query.filter_by(is_scenario=False).where(
        (final & announced.is_distinct_from("result"))
        | (lost & announced.is_distinct_from("unassessed"))
    )
    return session.scalars(query.order_by(*IN_ORDER)).all()


def _is_replaying(session: Session, building_id: str) -> bool:
    """An entry that has had a result waits for a new one."""
    again = AssessmentRow.status.in_(UNFINISHED) & AssessmentRow.first_result_at.is_not(None)
    query = select(AssessmentRow.id).where(counted(building_id), again)
    return session.scalar(query.limit(1)) is not None


def _tell_drill(
    session: Session, building: BuildingRow, entry: AssessmentRow, result: ResultRow
) -> None:
    """It is told a second time only if its second opinion has raised the priority."""
    last = None if result.r_dyn is None else reading.last_of_drill(session, entry.id)
    alert = writing.compose(
        session, "update" if last else "result", building, entry, result.priority
    )
    alert.estimate = writing.estimate_of(result)
    if last:
        alert.previous, alert.by_second_opinion = Earlier.of(last), True
    writing.keep(session, alert)


def _tell_standing(
    session: Session,
    building: BuildingRow,
    priority: Priority | None,
    fresh: Sequence[AssessmentRow],
    is_replaying: bool,
    by_opinion: bool,
) -> None:
    last = reading.last_of_damage(session, building.id)
    estimate = writing.present_estimate(session, building)
    source = select(AssessmentRow).filter_by(id=estimate.assessment) if estimate else None
    entry = None if source is None else session.scalar(source)
    told_of = last.entry.id if last and last.entry else None
    is_first = entry is not None and entry.provisional and entry.id != told_of
    kind: AlertKind = "result" if (is_first and not by_opinion) or entry in fresh else "update"
    alert = writing.compose(session, kind, building, entry, priority)
    alert.estimate, alert.by_second_opinion = estimate, by_opinion and not fresh
    alert.held_by = writing.held_by(session, building, alert)
    if is_replaying and not is_graver(alert, last):
        return
    if building.status == "assessing" and last and is_graver(last, alert):
        return
    for each in fresh:
        each.announced = "result"
    if fresh or is_news(alert, last):
        _tell(session, building, alert, last)


def _tell(session: Session, building: BuildingRow, alert: Alert, last: Alert | None) -> None:
    alert.previous = Earlier.of(last) if last else None
    writing.keep(session, alert)
    if alert.priority in (None, "low"):
        _await_acknowledgement(building, None)
    elif not (last and last.estimate and alert.estimate) or is_graver(alert, last):
        _await_acknowledgement(building, alert)


def _await_acknowledgement(building: BuildingRow, alert: Alert | None) -> None:
    building.alert_id = alert.id if alert else None
    building.alerted_at = building.reminded_at = alert.time if alert else None
    building.acknowledged_by = building.acknowledged_at = None
