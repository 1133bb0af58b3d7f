"""What is worth an alert, and to whom."""

from collections.abc import Collection
from typing import Protocol

from models.damage.priority import Priority
from models.damage.residual import GRADES, Grade
from workers.alerts.alert import OF_SENSORS, Alert, urgency_of

# A provisional priority is mostly a step above the final one, so below this it would cry wolf.
LOWEST_PROVISIONAL: Priority = "high"
# Of R. Steel loses a little in every tremor, which must wake nobody.
LEAST_LOSS = 0.001


class Interests(Protocol):
    @property
    def buildings(self) -> Collection[str] | None: ...
    @property
    def min_priority(self) -> Priority: ...
    @property
    def drills(self) -> bool: ...
    @property
    def sensors(self) -> bool: ...
    @property
    def no_damage(self) -> bool: ...


def is_news(alert: Alert, last: Alert | None) -> bool:
    """Of a state that no final result of a new shaking has brought about."""
    now, before = _verdict(alert), _verdict(last)
    estimate = alert.estimate
    if alert.by_second_opinion and alert.held_by and now[0] > before[0]:
        return True  # it is of an earlier shock, and need not wait for this shaking to end
    if estimate and estimate.provisional and not alert.is_of_unknown_damage:
        is_damaging = estimate.r_before - estimate.r > LEAST_LOSS or _has_worn(alert, last)
        has_risen = now[0] > before[0] or _lowest_r(now[1]) < _lowest_r(before[1])
        is_worse = (is_damaging and has_risen) or bool(_may_fall(alert).keys() - _may_fall(last))
        return is_worse and alert.urgency >= urgency_of(LOWEST_PROVISIONAL)
    if estimate and last and last.estimate and _may_fall(alert).keys() != _may_fall(last).keys():
        return True
    return now != before


def is_graver(alert: Alert, other: Alert | None) -> bool:
    """Its priority is higher, or the same with a lower R, another damper or more that may fall.

    No alert at all reads as no damage.
    """
    if other is None:
        return _harm(alert.priority, alert.grade) > 0
    if alert.urgency != other.urgency:
        return alert.urgency > other.urgency
    if alert.estimate is None or other.estimate is None:
        return False
    has_lost = other.estimate.r - alert.estimate.r > LEAST_LOSS
    known = _may_fall(other)
    has_spread = any(share > known.get(name, 0) for name, share in _may_fall(alert).items())
    return has_lost or has_spread or _has_worn(alert, other)


def _may_fall(alert: Alert | None) -> dict[str | None, float]:
    """By fitting, its share of the roof. None stands for whatever an inspection found loose."""
    if alert is None or alert.estimate is None:
        return {}
    shares: dict[str | None, float] = {
        each.name: each.area_share for each in alert.estimate.exceeded_fittings
    }
    return shares | {None: 1} if alert.estimate.fittings == "damaged" else shares


def _has_worn(alert: Alert, other: Alert | None) -> bool:
    """It names a damper to replace that the other does not."""
    now, before = (
        {damper.place for damper in each.estimate.dampers_to_replace}
        if each and each.estimate
        else set()
        for each in (alert, other)
    )
    return bool(now - before)


def concerns(alert: Alert, recipient: Interests) -> bool:
    if alert.building is None or (alert.drill and not recipient.drills):
        return False
    if recipient.buildings is not None and alert.building.id not in recipient.buildings:
        return False
    if alert.kind in OF_SENSORS:
        return recipient.sensors
    previous = alert.previous
    # What is unknown may be urgent. And who is told of no damage will take silence for the same.
    if alert.is_of_unknown_damage or (previous and previous.unassessed) or recipient.no_damage:
        return True
    # Who heard the bad news also hears that it no longer holds.
    before = _harm(previous.priority, previous.grade) if previous else 0
    # Furniture can hurt people in a building that is itself unharmed.
    now = alert.urgency if alert.tells_of_furniture else _harm(alert.priority, alert.grade)
    return max(now, before) >= urgency_of(recipient.min_priority)


def _harm(priority: Priority | None, grade: Grade | None) -> int:
    return 0 if (priority, grade) == ("low", "none") else urgency_of(priority)


def _verdict(alert: Alert | None) -> tuple[int, Grade | None]:
    """The grade is None where it is unknown. No alert at all reads as no damage."""
    if alert is None:
        return 0, "none"
    grade = None if alert.is_of_unknown_damage else alert.grade or "none"
    return _harm(alert.priority, grade), grade


def _lowest_r(grade: Grade | None) -> float:
    return GRADES[grade or "none"]
