"""What `zanzon study damping` finds. Lists by storey run bottom up."""

from typing import Literal

from pydantic import BaseModel

from models.building.schema import Direction
from models.notice import Notice

Kind = Literal["initial", "peak_secant", "tangent"]
Position = Literal["between", "above", "below", "tied"]  # of peak secant, against the other two


class Motion(BaseModel):
    file: str | None  # a record's first; None for a code wave
    wave: int | None
    scale: float
    pgv_m_s: float  # once scaled, of the stronger horizontal
    r_is_upper_bound: bool


class Behaviour(BaseModel):
    """Under one model of damping. A collapse ends the analysis, and the figures are as of then."""

    collapsed: bool
    peak_drift: list[float]
    input_velocity_m_s: float
    damage_velocity_m_s: float
    damage_share: float | None  # E_D / E; None where the ground does not move
    r: float
    r_energy: float | None  # these two are None but for a house
    r_drift: float | None
    energy_error: float
    drift_change: float  # on the last halving of the time step


class Case(BaseModel):
    motion: int  # its place in `motions`, from 1
    ratio: float
    models: dict[Kind, Behaviour]
    position: Position  # by the largest drift
    storey_positions: list[Position] | None  # None once a collapse has cut some peaks short


class ComparedDirection(BaseModel):
    period_s: float
    capacity_m_s: float | None  # of a house
    cases: list[Case]


class DampingComparison(BaseModel):
    building: str
    collapse_drift: float
    warnings: list[Notice]
    motions: list[Motion]
    directions: dict[Direction, ComparedDirection]
