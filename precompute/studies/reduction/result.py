"""What `zanzon study reduce` finds. Lists run by storey, bottom up."""

from typing import Literal

from pydantic import BaseModel

from models.building.schema import Direction
from models.notice import Notice

Subject = Literal["frame", "reduced", "n_and_r"]  # the last is reduced without pN and pR
Quantity = Literal["peak_drift", "peak_shear_kn", "damper_energy_knm"]


class Holding(BaseModel):
    """How the frame holds a storey's dampers. JSON has null for a stiffness that is infinite."""

    alpha_n: float
    alpha_pn: float | None  # None without viscous dampers
    k_dr_kn_m: float
    k_dpr_kn_m: float | None  # None without hysteretic dampers
    k_bs_kn_m: float


class StoreyValues(BaseModel):
    storey: int
    k_f_kn_m: float
    dampers: Holding | None
    model: str
    fails_in_shear: bool
    yield_kn: float
    yield_drift: float
    first_hinge_drift: float  # at which one of its hinges yields in the frame with its braces
    mechanism_kn: float
    is_extrapolated: bool  # it does not yield in the pushover


class Behaviour(BaseModel):
    """Of one model under one motion. The frame's ductility is that of a storey's worst hinge."""

    r: float | None  # this and the ductility are None where the frame is kept elastic
    collapsed: bool
    peak_drift: list[float]
    peak_shear_kn: list[float]
    damper_energy_knm: list[float]
    damper_ductility: list[float]
    damper_stroke_m: list[float]
    ductility: list[float] | None


class Run(BaseModel):
    wave: int | None  # the number of the code wave, or None for a record
    r_is_upper_bound: bool
    models: dict[Subject, Behaviour]

    @property
    def stands(self) -> bool:
        return not any(each.collapsed for each in self.models.values())


class Agreement(BaseModel):
    """Of a storey model with the frame, over storeys and motions. An error is their ratio - 1."""

    cases: int
    share_within_15_percent: float
    mean_absolute_error: float
    least_error: float
    largest_error: float


class ReducedDirection(BaseModel):
    storeys: list[StoreyValues]
    boundary_storeys: list[int]  # on either side of a change between hysteretic and viscous
    periods_s: dict[Subject, list[float]]
    runs: list[Run] = []
    agreement: dict[Subject, dict[Quantity, Agreement]] = {}


class Reduction(BaseModel):
    building: str
    file: str
    scale: float | None = None  # of the motions; None if the comparison was skipped
    elastic_frame: bool = False
    warnings: list[Notice]
    directions: dict[Direction, ReducedDirection]
