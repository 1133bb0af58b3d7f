"""The parts of a result that tell how the building has done."""

from typing import Literal

from pydantic import BaseModel, Field

from models.building.schema import Direction
from models.damage.overturning import Overturning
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
