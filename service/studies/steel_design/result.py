"""What `zanzon study steel-design --json` prints."""

from typing import Literal

from pydantic import BaseModel, Field

from models.building.schema import Direction
from models.notice import Notice
from precompute.studies.steel_design.frames import FrameFigures
from precompute.studies.steel_design.grades import GradedMember
from precompute.studies.steel_design.joints import JointShares
from precompute.studies.steel_design.sweep import Sweep
from precompute.studies.steel_design.waves import Level
from workers.performance.result import CriteriaLine

Source = Literal["simulated", "phase", "record"]
Steels = Literal["reference", "given", "all_sn400", "all_h_sa700", "graded"]


class WaveFigures(BaseModel):
    level: Level
    pga_m_s2: float
    psv_m_s: float = Field(description="5 % damped, at the building's first period")


class StoreyPeaks(BaseModel):
    storey: int
    peak_drift: float
    ductility: float = Field(description="The largest of its columns and beams")


class Check(BaseModel):
    level: Level
    collapsed: bool
    passed: bool | None = Field(description="Null if it stands and no limit applies")
    lines: list[CriteriaLine] = Field(description="Of the row named as the level, or else of all")
    storeys: list[StoreyPeaks]


class Variant(FrameFigures):
    steels: Steels
    checks: list[Check]


class SteelDesign(BaseModel):
    format: Literal[1] = 1
    program_version: str
    building: str
    reference: str | None
    direction: Direction
    amount: float = Field(description="Of dampers, in all but the sweep")
    margin: float
    source: Source = Field(description="Of the waves")
    seed: int | None
    scale: float
    waves: list[WaveFigures]
    warnings: list[Notice]
    sweeps: list[Sweep]
    joints: list[JointShares] = Field(description="Of the building as given")
    members: list[GradedMember]
    variants: list[Variant]
