"""Buildings, their files and their sensors."""

from datetime import datetime
from typing import Any, Literal

from sqlalchemy import JSON, ForeignKey, UniqueConstraint
from sqlalchemy.orm import Mapped, mapped_column, relationship

from models.damage.priority import Priority
from models.damage.residual import Grade
from workers.code import code
from workers.ingest.health import SensorState
from workers.store.tables.base import Failing, Row
from workers.store.tables.history import ResultRow
from workers.store.tables.jobs import JobRow

BuildingStatus = Literal[
    "no_record", "assessing", "provisional", "assessed", "incomplete", "unmonitored"
]
Monitoring = Literal["no_sensor", "monitored", "unmonitored"]


class BuildingRow(Failing, Row):
    """A building. `standing.refresh` derives its error, and the columns from `status` to `rank`."""

    __tablename__ = "buildings"

    id: Mapped[str] = mapped_column(primary_key=True)
    revision_number: Mapped[int]
    status: Mapped[BuildingStatus] = mapped_column(default="no_record")
    monitoring: Mapped[Monitoring] = mapped_column(default="no_sensor")
    priority: Mapped[Priority | None]
    held_priority: Mapped[Priority | None]  # raised by a second opinion, and kept until the next
    warning: Mapped[str | None]
    r: Mapped[float | None]
    r_is_upper_bound: Mapped[bool] = mapped_column(default=False)
    grade: Mapped[Grade | None]
    latest_result_id: Mapped[int | None]
    shaken_at: Mapped[datetime | None]
    shaking_is_undated: Mapped[bool] = mapped_column(default=False)
    jma_intensity: Mapped[float | None]
    rank: Mapped[str] = mapped_column(default="", index=True)
    alert_id: Mapped[str | None]  # the last one that called for an acknowledgement
    alerted_at: Mapped[datetime | None]
    reminded_at: Mapped[datetime | None]
    acknowledged_by: Mapped[str | None]
    acknowledged_at: Mapped[datetime | None]

    revision: Mapped["RevisionRow"] = relationship(
        primaryjoin="and_(foreign(BuildingRow.id) == RevisionRow.building_id,"
        " foreign(BuildingRow.revision_number) == RevisionRow.number)",
        viewonly=True,
        lazy="joined",
    )
    latest: Mapped[ResultRow | None] = relationship(
        primaryjoin="foreign(BuildingRow.latest_result_id) == ResultRow.id",
        viewonly=True,
        lazy="joined",
    )


class RevisionRow(Row):
    """A building file as it was put."""

    __tablename__ = "revisions"
    __table_args__ = (UniqueConstraint("building_id", "number"),)

    id: Mapped[int] = mapped_column(primary_key=True)
    building_id: Mapped[str] = mapped_column(ForeignKey("buildings.id"))
    number: Mapped[int]
    name: Mapped[str]
    latitude: Mapped[float | None]
    longitude: Mapped[float | None]
    time_zone: Mapped[str | None]
    is_guessed: Mapped[bool] = mapped_column(default=False)
    required_is: Mapped[float | None]  # of a gymnasium
    intact_is: Mapped[float | None]  # of its weaker direction, once it is precomputed
    checked_by: Mapped[str] = mapped_column(default=code)  # that last worked through its history
    source: Mapped[bytes] = mapped_column(deferred=True)
    job_id: Mapped[int] = mapped_column(ForeignKey("jobs.id"), unique=True)

    job: Mapped[JobRow] = relationship(lazy="joined")


class PrecomputedRow(Row):
    """A cache: whatever is missing here is computed again."""

    __tablename__ = "precomputed"

    key: Mapped[str] = mapped_column(primary_key=True)
    made_by: Mapped[str] = mapped_column(index=True)
    document: Mapped[str]


class SensorRow(Row):
    """A sensor as it was registered, and what its ingest last reported of it."""

    __tablename__ = "sensors"
    __table_args__ = (UniqueConstraint("building_id", "name"),)

    id: Mapped[int] = mapped_column(primary_key=True)
    building_id: Mapped[str] = mapped_column(ForeignKey("buildings.id"))
    name: Mapped[str]
    edition: Mapped[str]  # new at every change of the next three
    settings: Mapped[dict[str, Any]] = mapped_column(JSON)
    epochs: Mapped[list[dict[str, Any]]] = mapped_column(JSON, deferred=True)
    inventory: Mapped[bytes | None] = mapped_column(deferred=True)
    is_vital: Mapped[bool]  # the building is unmonitored without it
    state: Mapped[SensorState]
    health: Mapped[dict[str, Any]] = mapped_column(JSON)
    valid_until: Mapped[datetime | None]  # of the state and the health
    turned_at: Mapped[datetime | None]  # when it last became live, or ceased to be
    down_since: Mapped[datetime | None]  # until it has been live for a while
    is_announced_down: Mapped[bool] = mapped_column(default=False)
    disturbances: Mapped[int] = mapped_column(default=0)
    last_refusal: Mapped[str | None]


class ChangeRow(Row):
    """The recent changes, from which every server's live stream is fed."""

    __tablename__ = "changes"

    id: Mapped[int] = mapped_column(primary_key=True)
    building_id: Mapped[str]
    assessment_id: Mapped[str | None]  # None where the building's own state has changed
