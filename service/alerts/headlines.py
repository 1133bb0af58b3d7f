"""The line that a locked phone shows: marks and priority first, then the building and finding."""

from collections import Counter

from models.damage.priority import PRIORITIES, Priority
from models.damage.residual import Grade
from models.language import Phrase, say
from models.terms import PRIORITY_NAMES
from models.wording import state_r
from service.alerts.text import one_line
from service.wording.second_opinion import format_range
from workers.alerts.alert import Alert, Estimate, Summary
from workers.consequences import FittingsState

MAX_NAME = 40  # characters, so that the finding stays in view

_PRIORITY_MARKS: dict[Priority, Phrase] = {
    "urgent": Phrase("[URGENT] "),
    "high": Phrase("[High priority] "),
    "medium": Phrase("[Medium priority] "),
    "low": Phrase("[Low priority] "),
}
_DAMAGE: dict[Grade, Phrase] = {
    "slight": Phrase("slight damage"),
    "minor": Phrase("minor damage"),
    "moderate": Phrase("moderate damage"),
    "severe": Phrase("severe damage"),
}
_FALLING: dict[FittingsState | None, Phrase] = {
    "exceeded": Phrase("ceiling or fittings may fall"),
    "damaged": Phrase("ceiling or fittings found loose or fallen"),
}


def subject(alert: Alert) -> str:
    return marks(alert) + _gist(alert)


def digest_subject(alerts: list[Alert]) -> str:
    more = say("{gist}, and {count} more", gist=_gist(alerts[0]), count=len(alerts) - 1)
    return marks(alerts[0], count=len(alerts)) + more


def tally(alerts: list[Alert]) -> str:
    """Like "Urgent 2 · High 5 · Other 1"."""
    counts = Counter(None if alert.superseded else alert.priority for alert in alerts)
    names = {each: PRIORITY_NAMES[each] for each in PRIORITIES[::-1]} | {None: say("Other alerts")}
    return " · ".join(f"{name} {counts[each]}" for each, name in names.items() if counts[each])


def finding(alert: Alert) -> str:
    return _listed([_main_finding(alert), *_qualifiers(alert)])


def short_name(alert: Alert) -> str:
    return one_line(alert.building.name, MAX_NAME) if alert.building else "Zanzon"


def _main_finding(alert: Alert) -> str:
    match alert.kind:
        case "test":
            return say("test message")
        case "heartbeat":
            found = troubles(alert.summary) if alert.summary else []
            return _listed(found) if found else say("the service is running")
        case "sensor_down":
            return say("a sensor is down")
        case "sensor_back":
            return say("a sensor is back")
    if alert.estimate:
        r = state_r(alert.estimate.r, upper_bound=alert.estimate.r_is_upper_bound)
        damage = say("{finding} ({r})", finding=_damage(alert, alert.estimate), r=r)
        falling = _FALLING.get(alert.estimate.fittings)
        return _listed([str(falling), damage]) if falling else damage
    if alert.is_withdrawal:
        return say("the earlier alert is withdrawn")
    if alert.kind == "update":
        return say("R is no longer known")
    if alert.entry and alert.entry.error is None:
        return say("shaken, still waiting for a result")
    return say("shaken, and could not be assessed")


def troubles(summary: Summary) -> list[str]:
    found = [
        (not summary.workers, say("nothing can be assessed")),
        (summary.to_inspect, say("{count} to inspect", count=summary.to_inspect)),
        (summary.unmonitored, say("{count} with a sensor down", count=summary.unmonitored)),
    ]
    return [text for applies, text in found if applies]


def _qualifiers(alert: Alert) -> list[str]:
    """What else a reader of the one line must know."""
    estimate, building = alert.estimate, alert.building
    if estimate is None or building is None:
        return []
    occasion = alert.entry.kind if alert.entry else None
    repaired, index = occasion == "repair", estimate.seismic_index
    worn = len(estimate.dampers_to_replace)
    found = [
        (estimate.criteria_passed is False, say("criteria failed")),
        (index and not index.passed, say("short of the required Is")),
        (any(each.code == "energy_governs" for each in estimate.reasons), say("energy governs")),
        (worn == 1, say("a damper to replace")),
        (worn > 1, say("{count} dampers to replace", count=worn)),
        (alert.tells_of_furniture and alert.priority == "low", say("furniture likely fallen")),
        (building.doubtful_dates, say("dates in doubt")),
        (repaired, say("after repair")),
        (
            (estimate.inspected or occasion == "inspection") and not repaired,
            say("after inspection"),
        ),
        (building.incomplete, say("history incomplete")),
        (building.unmonitored, say("now unmonitored")),
    ]
    return [*_opinion(alert), *(text for applies, text in found if applies)]


def _opinion(alert: Alert) -> list[str]:
    """Why the priority is not that of the grade, or why this is told."""
    if alert.held_by:
        return [say("priority from an earlier second opinion")]
    estimate = alert.estimate
    if estimate is None or (found := estimate.verification) is None:
        return []
    if not alert.by_second_opinion and estimate.priority == found.first_priority:
        return []
    span = format_range(found, upper_bound=estimate.r_is_upper_bound)
    return [say("second opinion {range}", range=span)]


def marks(alert: Alert, count: int = 1) -> str:
    trouble = alert.summary and troubles(alert.summary)
    found = [
        (alert.drill, say("[DRILL] ")),
        (alert.superseded, say("[Superseded] ")),
        (alert.priority, str(_PRIORITY_MARKS[alert.priority or "low"])),
        (count > 1, say("[{count} alerts] ", count=count)),
        (alert.kind == "reminder", say("[Reminder] ")),
        (alert.kind == "heartbeat" and not trouble, say("[Daily check] ")),
        (alert.kind == "heartbeat" and trouble, say("[Daily check: needs attention] ")),
        (alert.estimate and alert.estimate.provisional, say("[Provisional] ")),
        (alert.estimate and alert.kind != "reminder", _trend(alert)),
    ]
    return "".join(text for applies, text in found if applies)


def _trend(alert: Alert) -> str:
    before = alert.previous and alert.previous.priority
    if not before or not alert.priority or before == alert.priority:
        return say("[Updated] ") if alert.kind == "update" else ""
    rose = PRIORITIES.index(alert.priority) > PRIORITIES.index(before)
    return say("[Raised] ") if rose else say("[Lowered] ")


def _gist(alert: Alert) -> str:
    return say("{name}: {gist}", name=short_name(alert), gist=finding(alert))


def _damage(alert: Alert, estimate: Estimate) -> str:
    if estimate.trace_of_fatigue and alert.priority == "low" and not estimate.r_is_upper_bound:
        return say("only a trace of fatigue estimated")
    if estimate.grade != "none":
        if estimate.r_is_upper_bound and estimate.grade != "severe":
            return say("{damage} or worse estimated", damage=_DAMAGE[estimate.grade])
        return say("{damage} estimated", damage=_DAMAGE[estimate.grade])
    if estimate.provisional and alert.priority == "low":
        return say("no damage estimated so far")
    if estimate.r_is_upper_bound or alert.priority != "low":
        return say("damage cannot be ruled out")
    return (
        say("shaken, no damage estimated") if alert.finds_no_damage else say("no damage estimated")
    )


def _listed(parts: list[str]) -> str:
    first, *rest = parts
    return say("{first}, {others}", first=first, others=_listed(rest)) if rest else first
