"""An alert: one model for the outbox, the API, the webhooks and every message."""

from collections.abc import Sequence
from datetime import datetime
from typing import Literal, Self

from pydantic import BaseModel, Field

from models.damage.priority import PRIORITIES, Priority
from models.damage.residual import Grade
from models.notice import Notice
from precompute.result import HingePlace
from workers.consequences import FittingsState
from workers.ingest.health import SensorState
from workers.performance.result import FittingResult, ResidualIndex

AlertKind = Literal[
    "result",  # of a shaking
    "update",  # of the priority or the grade. With no priority, the earlier one is withdrawn
    "unassessed",  # a shaking has no result
    "reminder",
    "sensor_down",
    "sensor_back",
    "heartbeat",
    "test",
]
OF_DAMAGE: tuple[AlertKind, ...] = ("result", "update", "unassessed")
OF_SENSORS: tuple[AlertKind, ...] = ("sensor_down", "sensor_back")


class AlertedBuilding(BaseModel):
    id: str
    name: str
    latitude: float | None
    longitude: float | None
    time_zone: str | None
    unmonitored: bool = Field(description="A sensor is not live, so later shaking may be missed")
    incomplete: bool = Field(description="A record of its history has no result")
    doubtful_dates: bool = Field(False, description="A visit may hide the damage of a newer record")


class AlertedEntry(BaseModel):
    id: str = Field(description="Of the assessment")
    kind: Literal["record", "inspection", "repair"]
    time: datetime
    undated: bool = Field(False, description="The time is only that of the record's arrival")
    event: int | None
    error: str | None = Field(description="Why it has no result; null while it only waits")
    error_ja: str | None = None


class AlertedOpinion(BaseModel):
    """Part of a result's `verification`."""

    r_dyn: float
    r_low: float = Field(description="With r_high the likely range, which is no bound")
    r_high: float
    first_priority: Priority = Field(description="Without the second opinion")


class Estimate(BaseModel):
    assessment: str
    version: int
    r: float
    r_is_upper_bound: bool
    r_before: float
    grade: Grade
    priority: Priority | None = Field(None, description="Its own, which the alert's may exceed")
    provisional: bool
    inspected: bool
    jma_intensity: float | None
    jma_class: str | None
    reasons: list[Notice]
    warnings: list[Notice] = Field(description="Those that are not among the reasons")
    verification: AlertedOpinion | None = Field(None, description="Null until the second opinion")
    trace_of_fatigue: bool = Field(False, description="Nothing but that keeps R below 1")
    criteria_passed: bool | None = Field(None, description="Null for a building that has none")
    dampers_to_replace: list[HingePlace] = []
    fallen_furniture: list[int] = Field([], description="The storeys in which that is likely")
    fittings: FittingsState | None = Field(None, description="Null but for a gymnasium")
    exceeded_fittings: list[FittingResult] = []
    seismic_index: ResidualIndex | None = Field(None, description="Where R x Is is lowest")


class Earlier(BaseModel):
    id: str
    time: datetime
    priority: Priority | None
    grade: Grade | None
    unassessed: bool = Field(False, description="It told of shaking that had no result")

    @classmethod
    def of(cls, alert: "Alert") -> Self:
        verdict = {"priority": alert.priority, "grade": alert.grade}
        return cls(id=alert.id, time=alert.time, unassessed=alert.is_of_unknown_damage, **verdict)


class AlertedSensor(BaseModel):
    name: str
    state: SensorState
    down_since: datetime


class Summary(BaseModel):
    """Of the recipient's buildings."""

    buildings: int
    to_inspect: int = Field(description="Of high or urgent priority")
    unmonitored: int
    without_sensor: int
    workers: int = Field(description="Processes that are ready to assess; with none, none can")


class Alert(BaseModel):
    id: str
    kind: AlertKind
    time: datetime = Field(description="When it was raised")
    drill: bool = False
    building: AlertedBuilding | None = Field(None, description="Null for a heartbeat or a test")
    priority: Priority | None = Field(None, description="Of inspection")
    entry: AlertedEntry | None = Field(None, description="The shaking or visit that it is about")
    estimate: Estimate | None = Field(None, description="Null where a shaking has no result")
    by_second_opinion: bool = Field(False, description="A second opinion has caused this update")
    held_by: Estimate | None = Field(
        None, description="The earlier one whose second opinion the priority still comes from"
    )
    previous: Earlier | None = Field(None, description="The last alert on the building's damage")
    sensor: AlertedSensor | None = None
    summary: Summary | None = None
    superseded: bool = Field(False, description="A later alert has replaced it")

    @property
    def finds_no_damage(self) -> bool:
        return self.kind == "result" and self.grade == "none" and self.priority == "low"

    @property
    def tells_of_furniture(self) -> bool:
        return self.kind == "result" and bool(self.estimate and self.estimate.fallen_furniture)

    @property
    def urgency(self) -> int:
        return urgency_of(self.priority)

    @property
    def grade(self) -> Grade | None:
        """Where nothing else is amiss, a trace of fatigue counts as no damage."""
        if self.estimate is None:
            return None
        return (
            "none"
            if self.estimate.trace_of_fatigue and self.priority == "low"
            else self.estimate.grade
        )

    @property
    def is_of_unknown_damage(self) -> bool:
        in_doubt = bool(
            self.building and (self.building.incomplete or self.building.doubtful_dates)
        )
        return self.kind == "unassessed" or (in_doubt and self.kind not in OF_SENSORS)

    @property
    def is_withdrawal(self) -> bool:
        return self.kind == "update" and self.priority is None

    @property
    def subject(self) -> str:
        """A later alert on the same subject replaces an earlier one."""
        if self.building is None or self.drill:
            return self.entry.id if self.entry else self.id
        return repr((self.building.id, self.sensor.name if self.sensor else None))

    @property
    def topic(self) -> str:
        """The alerts of one topic share digests."""
        if self.drill:
            return "drill"
        is_provisional = self.estimate is not None and self.estimate.provisional
        is_of_shaking = self.kind in ("result", "unassessed") or is_provisional
        if self.entry and is_of_shaking and self.kind != "reminder":
            return f"event {self.entry.event}"
        return "sensors" if self.kind in OF_SENSORS else self.kind


def urgency_of(priority: Priority | None) -> int:
    """0 with no priority, and then from 1 for low to 4 for urgent."""
    return [None, *PRIORITIES].index(priority)


def ranked(alerts: Sequence[Alert]) -> list[Alert]:
    """Of alerts in time order the last on each subject: by priority, unknown R, then lowest R."""
    latest = {alert.subject: alert for alert in alerts}
    return sorted(
        latest.values(),
        key=lambda alert: (
            alert.superseded,
            -alert.urgency,
            alert.kind == "sensor_back",
            alert.estimate.r if alert.estimate else -1,
        ),
    )
