"""The parts of a result that tell how the building has done."""

from typing import Literal

from pydantic import BaseModel, ConfigDict, Field

from models.building.schema import Direction
from models.damage.overturning import Overturning
from models.damage.priority import Priority
from models.damage.roof import RoofPeaks
from precompute.result import HingePlace

Quantity = Literal[
    "drift",
    "ductility",
    "plastic_ratio",
    "high_strength_ductility",
    "high_strength_plastic_ratio",
    "damper_ductility",
]


class CriteriaLine(BaseModel):
    row: str = Field(description="The name of the matrix's row")
    quantity: Quantity
    limit: float = Field(description="No yielding is a ductility of 1, and a plastic ratio of 0")
    value: float = Field(description="The largest in the building, in any record that still counts")
    passed: bool
    direction: Direction
    storey: int
    at: HingePlace | None = Field(description="The hinge or the damper; null for a drift")


class Criteria(BaseModel):
    passed: bool
    lines: list[CriteriaLine] = Field(description="Only those whose parts the building has")


class EnergyShares(BaseModel):
    """Relative to the ground, once the swaying has ended."""

    input_knm: float
    damping_knm: float
    frame_knm: float = Field(description="Less what gravity has released, with P-delta")
    damper_knm: float
    damping_share: float
    frame_share: float
    damper_share: float
    equivalent_velocity_m_s: float = Field(description="V_E: the root of 2 x input over mass")


class FloorComfort(BaseModel):
    storey: int = Field(description="The floor is the one on top of it")
    peak_velocity_m_s: float = Field(description="Relative to the ground")
    perception_time_s: float = Field(description="From first to last above the threshold")
    start_s: float | None = Field(description="After the record's start; null if it is not felt")
    end_s: float | None


class Comfort(BaseModel):
    threshold_m_s: float
    perception_time_s: float = Field(description="The longest of any floor")
    is_lower_bound: bool = Field(description="The swaying was still felt when the analysis ended")
    floors: list[FloorComfort]


class ItemOnFloor(BaseModel):
    name: str
    limit_m_s2: float = Field(description="A0, from which it may overturn")
    median_m_s2: float = Field(description="A_R50, at which half of such pieces do")
    overturning: Overturning


class FloorContents(BaseModel):
    storey: int = Field(description="The floor is the one on top of it; 0 is the ground")
    peak_acceleration_m_s2: float
    frequency_hz: float = Field(description="Fe")
    items: list[ItemOnFloor]


class Contents(BaseModel):
    floors: list[FloorContents]


class RoofAccelerations(BaseModel):
    """Under the shaking of one direction."""

    edge_m_s2: float = Field(description="Horizontal, at the eaves: A_eq")
    crown_m_s2: float = Field(description="Horizontal, in the middle")
    vertical_m_s2: float = Field(description="Where it is largest")

    @property
    def peaks(self) -> RoofPeaks:
        return RoofPeaks(self.edge_m_s2, self.crown_m_s2, self.vertical_m_s2)


class RoofShaking(RoofAccelerations):
    period_s: float = Field(description="From the initial one to T_ave, that which amplifies most")
    period_ratio: float = Field(description="R_T: that, over the roof's own")
    horizontal_factor: float = Field(description="F_H")
    vertical_factor: float = Field(description="F_V")
    resonant: bool = Field(description="The factors include the correction for resonance")


class RoofDirection(RoofAccelerations):
    this_record: RoofShaking | None = Field(description="Null if nothing was shaken")


class FittingResult(BaseModel):
    name: str
    horizontal_m_s2: float = Field(description="What it withstands, like the next")
    vertical_m_s2: float
    priority: Priority
    exceeded: bool
    area_share: float = Field(description="Of the roof, in which either capacity is exceeded")


class RoofMap(BaseModel):
    """A row for each y, and in it a value for each x, from the middle of the roof."""

    x_m: list[float]
    y_m: list[float]
    horizontal_m_s2: list[list[float]]
    vertical_m_s2: list[list[float]]


class Roof(BaseModel):
    """The worst of any record since the ceiling and fittings were found sound, or repaired."""

    shape: Literal["cylindrical", "gabled"]
    along: Direction = Field(description="The direction of the ridge")
    half_angle_deg: float
    mass_ratio: float = Field(description="R_M")
    horizontal_m_s2: float = Field(description="The largest anywhere, like the next")
    vertical_m_s2: float
    fittings: list[FittingResult]
    is_lower_bound: bool = Field(description="Some shaking is missing, or a direction collapsed")
    found_damaged: bool = Field(description="By the latest inspection of them")
    directions: dict[Direction, RoofDirection]
    map: RoofMap


class ResidualIndex(BaseModel):
    model_config = ConfigDict(validate_by_name=True, serialize_by_alias=True)

    value: float = Field(alias="is", description="Of the intact building")
    residual: float = Field(description="R x Is, with broken dampers left out of Is")
    required: float
    passed: bool


class EnergyDamage(BaseModel):
    """Of a steel-framed house. A velocity is the root of 2 x energy over 0.8 x mass."""

    input_velocity_m_s: float | None = Field(description="Of this record; null if there is none")
    damage_knm: float = Field(description="E_D, input less damping, in all records that count")
    damage_velocity_m_s: float
    capacity_m_s: float
    r_energy: float = Field(description="The share of the energy left, or left at a collapse")
    r_drift: float = Field(description="The lowest eta of any storey; R is the lower of the two")
