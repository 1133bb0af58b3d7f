"""What `zanzon study retrofit` finds. Drifts are the hall's, over its height."""

from typing import Self

from pydantic import BaseModel, Field

from models.building.schema import Direction
from models.damage.roof import RoofPeaks
from models.notice import Notice
from precompute.seismic_index import SeismicIndex
from precompute.studies.retrofit.options import Device, Kind
from precompute.studies.retrofit.paper import Way


class Roof(BaseModel):
    edge_m_s2: float = Field(description="A_eq")
    horizontal_m_s2: float = Field(description="At the crown")
    vertical_m_s2: float = Field(description="Where it is largest")

    @classmethod
    def of(cls, peaks: RoofPeaks) -> Self:
        return cls(edge_m_s2=peaks.edge, horizontal_m_s2=peaks.crown, vertical_m_s2=peaks.vertical)


class Linearised(BaseModel):
    drift: float
    period_s: float = Field(description="T_eq of the first mode")
    damping: float = Field(description="h_eq of the first mode")
    roof: Roof


class History(BaseModel):
    """The mean over the waves."""

    drift: float
    lower_ductility: float | None = Field(description="The largest under the hall, if any storey")
    roof: Roof


class AtLimit(BaseModel):
    """The mean over the waves, each scaled to take the hall to the limit that Is counts on."""

    is_th: float = Field(description="Eq. 32")
    is_th_by_wave: list[float]
    scale: float = Field(description="Lambda: of the study's earthquake, which has its own scale")
    absorbed_kn_m: float = Field(description="E_d")
    strain_kn_m: float = Field(description="E_e")


class Case(BaseModel):
    option: str
    kind: Kind
    device: Device | None = Field(description="The keys of what is added to the hall")
    seismic_index: SeismicIndex
    limit_drift: float = Field(description="That Is counts on")
    at_limit: AtLimit
    linearised: Linearised | None = Field(description="Null where the iteration does not settle")
    by_eq_34: Roof
    time_history: History | None = Field(description="Null for a collapse")
    paper: dict[str, float] | None = Field(description="Tables 4 and 5, for the paper's gymnasium")


class Side(BaseModel):
    way: Way
    cases: list[Case] = Field(description="The first is the building as it is")


class Retrofit(BaseModel):
    building: str
    waves: int | None = Field(description="Null for a record")
    scale: float
    warnings: list[Notice]
    directions: dict[Direction, Side]
