"""The result of an assessment: one model for the JSON, the API's schema and the drawings."""

from typing import Literal

from pydantic import BaseModel, Field

from models.building.schema import Direction
from models.damage.priority import Priority
from models.damage.residual import Grade
from models.damage.wear import Cause
from models.language import spoken
from models.motion.measures import Measures
from models.motion.roof.measurement import Periods
from models.notice import Notice
from precompute.result import FittedDamper, Method, WeightedHinge
from workers.performance.result import (
    Comfort,
    Contents,
    Criteria,
    EnergyDamage,
    EnergyShares,
    ResidualIndex,
    Roof,
)

PeriodVerdict = Literal["consistent", "shorter", "longer", "lengthened", "unknown"]


class StoreyResult(BaseModel):
    storey: int
    peak_drift: float = Field(description="In this record; after a site visit, the worst so far")
    residual_drift: float = Field(description="Size of the drift left once the swaying has ended")
    worst_drift: float = Field(description="In this record or an earlier one that still counts")
    drift_lapsed: bool = Field(False, description="It has drifted, and a visit has cleared that")
    peak_acceleration_m_s2: float | None = Field(
        description="Absolute, of the floor on top of the storey; null if nothing was shaken"
    )


class HingeResult(WeightedHinge):
    ductility: float
    level: int = Field(ge=0, le=5)
    eta: float
    cumulative_plastic_ratio: float | None = Field(None, description="Null but for steel")
    fatigue_damage: float | None = Field(None, description="D, of all earthquakes; likewise")
    shear_failure: bool = Field(description="The member has reached its shear strength")
    inspected: bool = Field(description="The level was seen on site, and is no estimate")
    chance_of_level_3: float | None = Field(
        None, description="Of level III or worse; null until the second opinion"
    )


class DamperResult(FittedDamper):
    """Since it was fitted, unless a field says otherwise."""

    ductility: float | None = Field(description="Null for a viscous damper, as are the next two")
    cumulative_plastic_ratio: float | None
    fatigue_damage: float | None = Field(description="D")
    stroke_m: float | None = Field(description="The largest, either way; null for a brace")
    stroke_limit_m: float | None
    peak_force_kn: float | None = Field(description="In this record; null if nothing was shaken")
    energy_knm: float = Field(description="Dissipated by all its braces together")
    replace: bool
    cause: Cause | None = Field(description="Why it should be replaced")
    lost: bool = Field(description="It is taken as broken, and later responses leave it out")


class DirectionResult(BaseModel):
    r: float
    collapsed: bool = Field(description="The analysis stopped at the collapse drift, and R is 0")
    time_step_s: float | None
    energy_error: float | None = Field(description="Energy unaccounted for, over the largest input")
    storeys: list[StoreyResult]
    hinges: list[HingeResult]
    dampers: list[DamperResult] = []

    @property
    def is_storey_model(self) -> bool:
        return self.hinges[0].member == "storey"


class Timing(BaseModel):
    response_s: float = Field(description="Wall time of the time histories")


class VerifiedDirection(BaseModel):
    r_dyn: float
    ratios: list[float] = Field(description="A2/A1 by wave; empty where no search was needed")


class Verification(BaseModel):
    """The second opinion."""

    r_dyn: float = Field(description="By dynamic analysis: the lower of the directions'")
    r_low: float = Field(description="With r_high, the range that holds R, R_dyn and their scatter")
    r_high: float
    grade_chances: dict[Grade, float] = Field(description="Share of the variants, by their R")
    first_priority: Priority = Field(description="Without the second opinion")
    variants: int
    directions: dict[Direction, VerifiedDirection]


class CheckedPeriod(Periods):
    """The first period of a direction, as base and roof records show it and as the model has it."""

    model_s: float = Field(description="Of the intact model")
    model_before_s: float | None = Field(description="With the damage estimated before the record")
    model_after_s: float | None = Field(description="And after it; null if it could not stand")
    verdict: PeriodVerdict
    lengthened_earlier: bool = Field(description="At an earlier record, with no visit since")

    @property
    def is_lengthened(self) -> bool:
        return self.verdict == "lengthened" or self.lengthened_earlier


class Result(BaseModel):
    """An estimate of a building's state after a record, an inspection or a repair."""

    format: Literal[1] = 1
    building: str
    revision: int | None = Field(None, description="Of the building, in the service")
    building_hash: str = Field(description="SHA-256 of what the building file says")
    record_hash: str | None = Field(description="SHA-256 of the record's samples and orientations")
    program_version: str
    method: Method
    r: float = Field(description="Residual seismic capacity: the lower of the directions'")
    r_is_upper_bound: bool = Field(False, description="Some shaking is missing: R may be lower")
    provisional: bool = Field(False, description="Of shaking that had not ended")
    r_before: float = Field(description="R before this record, inspection or repair")
    inspected: bool = Field(description="Some levels were seen on site, and none has risen since")
    grade: Grade
    priority: Priority
    reasons: list[Notice] = Field(description="Why the priority is what it is, weightiest first")
    governing_direction: Direction
    warnings: list[Notice]
    motion: Measures | None = Field(description="Null for an inspection or a repair")
    processing: list[str] = Field(description="What was done to the record, in order")
    processing_ja: list[str] = Field([], description="The same in Japanese")
    timing: Timing
    directions: dict[Direction, DirectionResult]
    criteria: Criteria | None = Field(None, description="Null for a building that has none")
    energy: dict[Direction, EnergyShares] | None = Field(
        None, description="Of this record; null, like the next two, if nothing was shaken"
    )
    comfort: dict[Direction, Comfort] | None = None
    contents: dict[Direction, Contents] | None = None
    roof: Roof | None = Field(None, description="Null but for a gymnasium, like the next")
    seismic_index: dict[Direction, ResidualIndex] | None = None
    energy_damage: dict[Direction, EnergyDamage] | None = Field(
        None, description="Null but for a steel-framed house"
    )
    verification: Verification | None = Field(None, description="Null until it is computed")
    period_check: dict[Direction, CheckedPeriod] | None = Field(
        None, description="Null without a roof record"
    )

    @property
    def processing_text(self) -> list[str]:
        """In the language that is spoken now."""
        return self.processing_ja if spoken() == "ja" else self.processing

    @property
    def other_warnings(self) -> list[Notice]:
        """Those that are not among the reasons."""
        return [each for each in self.warnings if each not in self.reasons]
