"""Records, the entries of a history, and their results."""

from datetime import datetime
from typing import Literal

from sqlalchemy import JSON, ColumnElement, ForeignKey, Index, UniqueConstraint
from sqlalchemy.ext.hybrid import hybrid_property
from sqlalchemy.orm import Mapped, mapped_column, relationship

from models.damage.priority import Priority
from models.damage.residual import Grade
from workers.consequences import FittingsState
from workers.store import clock
from workers.store.tables.base import Failing, Row, random_id
from workers.store.tables.jobs import JobStatus

EntryKind = Literal["record", "inspection", "repair"]
OpinionStatus = Literal["queued", "done", "failed"]
Announced = Literal["overdue", "unassessed", "result"]


class FileRow(Row):
    """A file of a record as it was posted."""

    __tablename__ = "files"

    id: Mapped[int] = mapped_column(primary_key=True)
    record_id: Mapped[int] = mapped_column(ForeignKey("records.id"), index=True)
    name: Mapped[str]
    is_inventory: Mapped[bool]
    data: Mapped[bytes]


class RecordRow(Row):
    """One shaking of one building, with all that is needed to read its files again."""

    __tablename__ = "records"
    __table_args__ = (
        UniqueConstraint("building_id", "identity"),
        Index("ix_records_posted_as", "building_id", "posted_as"),
    )

    id: Mapped[int] = mapped_column(primary_key=True)
    building_id: Mapped[str] = mapped_column(ForeignKey("buildings.id"))
    identity: Mapped[str]  # by its samples, as the release that took it read them
    posted_as: Mapped[str | None]  # by its files, for any release
    start: Mapped[datetime | None]
    units: Mapped[str | None]
    dt_s: Mapped[float | None]
    azimuths_deg: Mapped[list[float]] = mapped_column(JSON)
    channels: Mapped[list[str]] = mapped_column(JSON)
    scale: Mapped[float] = mapped_column(default=1.0)  # of a what-if
    remarks: Mapped[list[dict[str, str]]] = mapped_column(JSON)
    fault: Mapped[str | None]  # why it cannot be assessed
    fault_ja: Mapped[str | None]
    is_whole: Mapped[bool]  # it has both horizontals, and misses none of the shaking
    peak_m_s2: Mapped[float]
    end: Mapped[datetime | None]
    strong_start: Mapped[datetime | None]
    strong_end: Mapped[datetime | None]
    is_pruned: Mapped[bool] = mapped_column(default=False)  # its files are gone
    sketch: Mapped[bytes | None] = mapped_column(deferred=True)  # what a replay has in their place

    files: Mapped[list[FileRow]] = relationship(order_by=FileRow.id, cascade="all, delete-orphan")


class RoofRow(Row):
    """Marks a record as being of the roof, which no entry may have as its own."""

    __tablename__ = "roofs"

    record_id: Mapped[int] = mapped_column(ForeignKey("records.id"), primary_key=True)
    sensor: Mapped[str | None]  # None if it came with the base's record, whose options it has
    drill: Mapped[bool]
    received_at: Mapped[datetime] = mapped_column(default=clock.at_insert)

    record: Mapped[RecordRow] = relationship(lazy="joined", cascade="all")


class EventRow(Row):
    """One earthquake, as the records of many buildings saw it."""

    __tablename__ = "events"

    id: Mapped[int] = mapped_column(primary_key=True)
    time: Mapped[datetime] = mapped_column(index=True)


class AssessmentRow(Failing, Row):
    """An entry of a building's history, which runs by `time` and then by `number`.

    `generation` rises whenever the entry is queued again, which voids work begun on it before.
    """

    __tablename__ = "assessments"
    __table_args__ = (Index("ix_assessments_history", "building_id", "time"),)

    number: Mapped[int] = mapped_column(primary_key=True)
    id: Mapped[str] = mapped_column(unique=True, default=random_id)
    building_id: Mapped[str] = mapped_column(ForeignKey("buildings.id"))
    kind: Mapped[EntryKind]
    time: Mapped[datetime]
    drill: Mapped[bool] = mapped_column(default=False)
    provisional: Mapped[bool] = mapped_column(default=False, index=True)  # its record still grows
    sensor: Mapped[str | None]
    record_id: Mapped[int | None] = mapped_column(ForeignKey("records.id"), unique=True)
    roof_id: Mapped[int | None] = mapped_column(ForeignKey("roofs.record_id"), index=True)
    event_id: Mapped[int | None] = mapped_column(ForeignKey("events.id"), index=True)
    visit: Mapped[str | None] = mapped_column(deferred=True)
    of_structure: Mapped[bool] = mapped_column(default=False)  # these three: what a visit was to
    of_dampers: Mapped[bool] = mapped_column(default=False)
    of_fittings: Mapped[bool] = mapped_column(default=False)
    note: Mapped[str | None]
    voided: Mapped[bool] = mapped_column(default=False)
    superseded_by: Mapped[str | None]  # the entry that counts for the same shaking
    status: Mapped[JobStatus] = mapped_column(default="queued", index=True)
    generation: Mapped[int] = mapped_column(default=0)
    result_id: Mapped[int | None]  # set while the status is done
    second_opinion: Mapped[OpinionStatus | None] = mapped_column(index=True)  # on that result
    announced: Mapped[Announced | None]  # what the last alert said of it
    received_at: Mapped[datetime] = mapped_column(default=clock.at_insert)
    first_result_at: Mapped[datetime | None]
    finished_at: Mapped[datetime | None]

    record: Mapped[RecordRow | None] = relationship(lazy="joined")
    result: Mapped["ResultRow | None"] = relationship(
        primaryjoin="foreign(AssessmentRow.result_id) == ResultRow.id", lazy="joined"
    )

    @property
    def is_undated(self) -> bool:
        """Its record has no time, so that `time` is only that of its arrival."""
        return self.record is not None and self.record.start is None

    @property
    def is_pruned(self) -> bool:
        return self.result is not None and self.result.is_pruned

    @hybrid_property
    def is_scenario(self) -> bool:
        """A what-if: no other drill has a note."""
        return self.drill and self.note is not None

    @is_scenario.inplace.expression
    @classmethod
    def _is_scenario(cls) -> ColumnElement[bool]:
        return cls.drill & cls.note.is_not(None)

    @property
    def stands_aside(self) -> bool:
        """Its result changes no other entry's."""
        return self.drill or self.provisional


class ResultRow(Row):
    """Never changed, unless it is pruned: a replay or a second opinion makes a new version."""

    __tablename__ = "results"
    __table_args__ = (UniqueConstraint("assessment_id", "version"),)

    id: Mapped[int] = mapped_column(primary_key=True)
    assessment_id: Mapped[str] = mapped_column(ForeignKey("assessments.id"))
    version: Mapped[int]
    revision: Mapped[int]
    r: Mapped[float]
    r_is_upper_bound: Mapped[bool]
    provisional: Mapped[bool]
    r_before: Mapped[float]
    grade: Mapped[Grade]
    priority: Mapped[Priority]
    first_priority: Mapped[Priority | None]  # these four are of the second opinion
    r_dyn: Mapped[float | None]
    r_low: Mapped[float | None]
    r_high: Mapped[float | None]
    jma_intensity: Mapped[float | None]
    inspected: Mapped[bool]
    fittings: Mapped[FittingsState | None]  # these three are of a gymnasium
    strained_fittings: Mapped[bool | None]  # by this record alone
    residual_is: Mapped[float | None]
    damper_wear: Mapped[float] = mapped_column(default=0.0)  # of them all; only a visit lowers it
    is_pruned: Mapped[bool] = mapped_column(default=False)  # the document has lost its details
    created_at: Mapped[datetime] = mapped_column(default=clock.at_insert)
    document: Mapped[str] = mapped_column(deferred=True)


class ConditionRow(Row):
    """A cache of the solver's state after an entry, of use only to the code that `key` names."""

    __tablename__ = "conditions"

    assessment_id: Mapped[str] = mapped_column(ForeignKey("assessments.id"), primary_key=True)
    direction: Mapped[str] = mapped_column(primary_key=True)
    key: Mapped[str]
    data: Mapped[bytes]


class VariantRow(Row):
    """The same of a variant of the model, after the last entry that has had a second opinion."""

    __tablename__ = "variants"

    building_id: Mapped[str] = mapped_column(ForeignKey("buildings.id"), primary_key=True)
    name: Mapped[str] = mapped_column(primary_key=True)
    assessment_id: Mapped[str] = mapped_column(ForeignKey("assessments.id"))
    generation: Mapped[int]  # of that entry
    key: Mapped[str]
    data: Mapped[bytes]
