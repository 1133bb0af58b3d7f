"""What the API says of buildings and assessments."""

from datetime import datetime
from typing import Self

from pydantic import BaseModel, ConfigDict, Field

from models.damage.priority import Priority
from models.damage.residual import Grade
from models.motion.intensity import jma_class
from workers.consequences import FittingsState
from workers.result import Result
from workers.store.held import is_held_now
from workers.store.shelters import shelter_of
from workers.store.tables import (
    AssessmentRow,
    BuildingRow,
    BuildingStatus,
    EntryKind,
    JobStatus,
    Monitoring,
    OpinionStatus,
)


class FromRow(BaseModel):
    model_config = ConfigDict(from_attributes=True, validate_by_name=True)


class Progress(FromRow):
    status: JobStatus
    error: str | None


class ResultSummary(FromRow):
    assessment: str = Field(validation_alias="assessment_id")
    version: int = Field(description="Counts the times that the assessment has been worked out")
    revision: int = Field(description="Of the building")
    created_at: datetime
    r: float
    r_is_upper_bound: bool
    provisional: bool
    r_before: float
    grade: Grade
    priority: Priority
    inspected: bool
    r_dyn: float | None = Field(description="With its range, null unless this is a second opinion")
    r_low: float | None
    r_high: float | None
    pruned: bool = Field(validation_alias="is_pruned", description="Only this summary is kept")


class Acknowledgement(BaseModel):
    by: str
    at: datetime


class BuildingState(BaseModel):
    id: str
    name: str
    latitude: float | None
    longitude: float | None
    time_zone: str | None = Field(description="Null where its file names none")
    revision: int
    precompute: Progress
    status: BuildingStatus
    monitoring: Monitoring = Field(description="Unmonitored if any of its sensors is not live")
    error: str | None = Field(description="Why a record has no result, if the status is incomplete")
    warning: str | None = Field(description="A doubt about the dates, which raises the priority")
    r: float | None = Field(description="After its whole history; null unless all of it is known")
    r_is_upper_bound: bool = Field(description="Some shaking is or may be missing from `r`")
    r_dyn: float | None = Field(description="Null until `r` has its second opinion")
    r_low: float | None = Field(description="With r_high the likely range, which is no bound")
    r_high: float | None
    grade: Grade | None
    priority: Priority | None = Field(description="At least high while a record has no result")
    priority_is_held: bool = Field(description="By an earlier second opinion, until the next one")
    inspected: bool = Field(description="Some levels were seen on site, and none has risen since")
    fittings: FittingsState | None = Field(
        description="Of the ceiling and fittings. Null but for a gymnasium, like the next four"
    )
    intact_is: float | None = Field(description="The seismic index Is of the weaker direction")
    residual_is: float | None = Field(description="The lowest R x Is; null while `r` is")
    required_is: float | None
    short_of_is: bool | None = Field(description="Intact or now; null where that is not known")
    latest: ResultSummary | None = Field(description="The last result in its history so far")
    jma_intensity: float | None = Field(description="Of its last shaking, once that has a result")
    jma_class: str | None
    shaken_at: datetime | None = Field(description="When it was last shaken")
    alert: str | None = Field(description="The last one that called for an acknowledgement")
    acknowledged: Acknowledgement | None = Field(description="Null again once things get worse")

    @classmethod
    def of(cls, row: BuildingRow) -> Self:
        present = None if row.r is None else row.latest
        return cls(
            id=row.id,
            name=row.revision.name,
            latitude=row.revision.latitude,
            longitude=row.revision.longitude,
            time_zone=row.revision.time_zone,
            revision=row.revision.number,
            precompute=Progress.model_validate(row.revision.job),
            status=row.status,
            monitoring=row.monitoring,
            error=row.error,
            warning=row.warning,
            r=row.r,
            r_is_upper_bound=row.r_is_upper_bound,
            r_dyn=present.r_dyn if present else None,
            r_low=present.r_low if present else None,
            r_high=present.r_high if present else None,
            grade=row.grade,
            priority=row.priority,
            priority_is_held=is_held_now(row),
            inspected=bool(present and present.inspected),
            **shelter_of(row)._asdict(),
            latest=row.latest and ResultSummary.model_validate(row.latest),
            jma_intensity=row.jma_intensity,
            jma_class=None if row.jma_intensity is None else jma_class(row.jma_intensity),
            shaken_at=row.shaken_at,
            alert=row.alert_id,
            acknowledged=Acknowledgement(by=row.acknowledged_by, at=row.acknowledged_at)
            if row.acknowledged_by and row.acknowledged_at
            else None,
        )


class Receipt(FromRow):
    id: str = Field(description="Of the assessment")
    status: JobStatus
    error: str | None = Field(description="The cause, if it was rejected or failed")


class AssessmentSummary(Receipt):
    building: str = Field(validation_alias="building_id")
    kind: EntryKind
    drill: bool
    provisional: bool = Field(description="The shaking goes on, and the record still grows")
    sensor: str | None = Field(description="The name of the one that gave the record")
    voided: bool
    superseded_by: str | None = Field(description="The assessment that counts for the same shaking")
    event: int | None = Field(validation_alias="event_id")
    time: datetime = Field(description="Its place in the building's history")
    note: str | None
    received_at: datetime
    finished_at: datetime | None
    second_opinion: OpinionStatus | None = Field(description="Null where none is to come")
    pruned: bool = Field(validation_alias="is_pruned", description="Its result's details are gone")
    version: int | None = Field(None, description="Of the result; above 1 once it is revised")
    revision: int | None = Field(None, description="Of the building that was assessed")
    r: float | None = None
    r_is_upper_bound: bool | None = None
    r_before: float | None = None
    r_dyn: float | None = Field(None, description="With its range, null until the second opinion")
    r_low: float | None = None
    r_high: float | None = None
    grade: Grade | None = None
    priority: Priority | None = None

    @classmethod
    def without_findings(cls, row: AssessmentRow) -> Self:
        return cls(**{name: getattr(row, name) for name in _ENTRY_COLUMNS})

    @classmethod
    def of(cls, row: AssessmentRow) -> Self:
        found = {name: getattr(row.result, name, None) for name in _RESULT_COLUMNS}
        return cls.without_findings(row).model_copy(update=found)


_RESULT_COLUMNS = [
    *("version", "revision", "r", "r_is_upper_bound", "r_before", "grade", "priority"),
    *("r_dyn", "r_low", "r_high"),
]
_ENTRY_COLUMNS = [
    str(field.validation_alias or name)
    for name, field in AssessmentSummary.model_fields.items()
    if name not in _RESULT_COLUMNS
]


class Assessment(AssessmentSummary):
    result: Result | None = Field(
        None, description="Null until done, once pruned, and for a sensor"
    )
