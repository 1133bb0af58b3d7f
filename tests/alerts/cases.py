"""Invented alerts, one of every kind and variant."""

from datetime import UTC, datetime, timedelta

from models.notice import Notice
from service.alerts.targets import check_target
from service.settings import Settings
from workers.alerts.alert import (
    Alert,
    AlertedBuilding,
    AlertedEntry,
    AlertedSensor,
    Earlier,
    Estimate,
    Summary,
)
from workers.alerts.message import Message

MARKUP = "<script>alert(1)</script> =1+1 東棟"
SECRET = "Hush4Hush4Hush4"
SHAKEN = datetime(2024, 1, 1, 7, 10, 9, 500_000, tzinfo=UTC)
SETTINGS = Settings(public_url="https://zanzon.example.org")

REASON = Notice(code="shear", message="A column failed in shear.", message_ja="柱がせん断破壊。")
WARNING = Notice(code="clipped", message="The sensor clipped.", message_ja="振り切れました。")
UNHARMED = {"r": 1.0, "grade": "none", "priority": "low", "reasons": []}


def building(name="East Wing", **fields):
    usual = {"id": "east", "latitude": 37.4, "longitude": 136.9, "time_zone": None}
    return AlertedBuilding(
        **usual | {"unmonitored": False, "incomplete": False} | fields, name=name
    )


def entry(kind="record", error=None):
    return AlertedEntry(id="e1", kind=kind, time=SHAKEN, event=1, error=error)


def earlier(priority, grade):
    return Earlier(id="a0", time=SHAKEN - timedelta(hours=1), priority=priority, grade=grade)


def plain(kind, **fields):
    return Alert(**{"id": "a1", "time": SHAKEN + timedelta(minutes=1)} | fields, kind=kind)


def damage(kind="result", **fields):
    """Each field goes to the estimate if it has one of that name, and else to the alert."""
    usual = {
        **{"assessment": "e1", "version": 1, "r": 0.529, "r_before": 1, "grade": "severe"},
        **{"r_is_upper_bound": False, "provisional": False, "inspected": False},
        **{"jma_intensity": 6.4, "jma_class": "6+", "reasons": [REASON], "warnings": [WARNING]},
        "verification": None,
    }
    estimate = Estimate(**{name: fields.pop(name, value) for name, value in usual.items()})
    estimate.priority = fields.get("priority", "urgent")
    about = {"building": building(), "entry": entry(), "priority": "urgent", "estimate": estimate}
    return plain(kind, **about | fields)


def sensor(kind, state):
    down = AlertedSensor(name="base", state=state, down_since=SHAKEN)
    return plain(kind, building=building(unmonitored=state != "live"), sensor=down)


def heartbeat(**counts):
    usual = {"buildings": 40, "to_inspect": 0, "unmonitored": 0, "without_sensor": 3, "workers": 2}
    return plain("heartbeat", summary=Summary(**usual | counts))


def portfolio(count, name="Building"):
    """Most urgent first: two urgent, three high, and the rest medium."""
    severe, moderate = ("urgent", "severe", 0.5), ("high", "moderate", 0.7)
    findings = [severe] * 2 + [moderate] * 3 + [("medium", "minor", 0.9)] * count
    return [
        damage(id=f"a{n}", building=building(f"{n} {name}", id=f"b{n}"), priority=p, grade=g, r=r)
        for n, (p, g, r) in enumerate(findings[:count], 1)
    ]


def message(url, *alerts, language="en", settings=SETTINGS):
    target = check_target(url, settings)
    alerts = list(alerts) or [plain("test")]
    return Message("m1", target.channel, target.url, target.signing_secret, language, alerts)


_MINOR = {"r": 0.9, "grade": "minor", "priority": "medium"}
_RAISED = _MINOR | {
    "priority": "high",
    "verification": {"r_dyn": 0.789, "r_low": 0.629, "r_high": 0.919, "first_priority": "medium"},
}
_BY_OPINION = {"previous": earlier("medium", "minor"), "by_second_opinion": True}
VARIANTS = {
    "result": damage(),
    "drill": damage(drill=True),
    "provisional": damage(provisional=True, r_is_upper_bound=True, **_MINOR),
    "unharmed": damage(**UNHARMED),
    "unharmed so far": damage(provisional=True, r_is_upper_bound=True, **UNHARMED),
    "in doubt": damage(**UNHARMED | {"priority": "medium"}),
    "incomplete": damage(building=building(incomplete=True), r_is_upper_bound=True, **UNHARMED),
    "unmonitored": damage(building=building(unmonitored=True)),
    "raised": damage(previous=earlier("medium", "minor"), r_before=0.9),
    "lowered": damage(
        "update",
        previous=earlier("urgent", "severe"),
        entry=entry("inspection"),
        inspected=True,
        **_MINOR,
    ),
    "second opinion": damage("update", **_RAISED, **_BY_OPINION),
    "held": damage(**_MINOR, held_by=damage(**_RAISED).estimate).model_copy(
        update={"priority": "high"}
    ),
    "regraded": damage("update", previous=earlier("urgent", "moderate")),
    "repaired": damage(
        "update", previous=earlier("high", "moderate"), entry=entry("repair"), **UNHARMED
    ),
    "withdrawn": plain("update", building=building(), previous=earlier("urgent", "severe")),
    "failed": damage("unassessed", estimate=None, priority="high", entry=entry(error="Cut short.")),
    "waiting": damage("unassessed", estimate=None, priority="high"),
    "superseded": damage(superseded=True, **UNHARMED),
    "reminder": damage("reminder"),
    "sensor down": sensor("sensor_down", "silent"),
    "sensor back": sensor("sensor_back", "live"),
    "heartbeat": heartbeat(),
    "trouble": heartbeat(to_inspect=2, unmonitored=1, workers=0),
    "test": plain("test"),
}
