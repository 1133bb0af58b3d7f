"""What `zanzon study predict --json` prints."""

from typing import Literal

from pydantic import BaseModel, Field

from models.building.schema import Direction
from models.notice import Notice

OWN, FRAMES, BARE = "own", "frames", "bare"


class Compared(BaseModel):
    predicted: float
    time_history: float | None = Field(description="The mean of the waves; null after a collapse")

    @property
    def error(self) -> float | None:
        """Negative where the prediction is too low."""
        return self.predicted / self.time_history - 1 if self.time_history else None


class StoreyPeaks(BaseModel):
    storey: int
    drift: Compared
    shear_kn: Compared
    brace_ductility: float | None = Field(description="Predicted, of the most strained brace")
    elastic_drift: float = Field(description="Up to which the frame neither cracks nor yields")


class OneMass(BaseModel):
    period_s: float
    damping: float = Field(description="The sum of the next three (Eq. 4-8)")
    frame_damping: float
    brace_damping: float
    viscous_damping: float


class Perception(BaseModel):
    storey: int = Field(description="Of the floor on top of this one")
    participation: float
    period_s: float = Field(description="T_e: of the first mode, with the braces")
    spectrum_s: float = Field(description="S_tP at 2 % damping and the elastic period")
    c_h: float
    time_s: Compared = Field(description="Predicted by Eq. 5-7")
    one_mass_time_s: float = Field(description="S_tP at the elastic damping, without C_h")


class TwoMassPart(BaseModel):
    mass_t: float
    stiffness_kn_m: float
    damping: float


class TwoMassModel(BaseModel):
    boundary: int = Field(description="The highest storey of the lower part")
    lower: TwoMassPart
    upper: TwoMassPart
    upper_shear_share: float
    period_s: float = Field(description="Eq. 6-10")
    damping: float = Field(description="Eq. 6-11")


class Case(BaseModel):
    """One building with one layout of dampers."""

    building: str
    layout: str = Field(
        description="own; frames, which is own with the time history of its members; bare; "
        "or a name like HD15"
    )
    bare_period_s: float = Field(description="T_f, by Eq. 4-2")
    elastic: OneMass = Field(description="Under slight swaying")
    equivalent: OneMass = Field(description="At the predicted peak")
    displacement_m: float = Field(description="S_d of the one mass")
    d_h: float
    r_d: float
    r_a: float = Field(description="Which is also R_q")
    r_tp: float
    peak_drift: Compared = Field(description="Of any storey")
    storeys: list[StoreyPeaks]
    perception: Perception
    two_mass: TwoMassModel | None = Field(description="Where the dampers change kind just once")


class SpectrumPoint(BaseModel):
    period_s: float
    perception_time_s: float


class CorrectionPoint(BaseModel):
    damping: float
    c_h: float = Field(description="Eq. 5-9")
    of_waves: float | None = Field(description="Eq. 5-8; null where nothing is felt")


class CurvePoint(BaseModel):
    period_ratio: float
    damping: float
    r_d: float
    r_a: float
    r_tp: float


class DeformationPoint(OneMass):
    base_shear_coefficient: float
    displacement_m: float
    peak_drift: float
    frame_is_elastic: bool


class Prediction(BaseModel):
    """All after `cases` is of the building with its own dampers."""

    format: Literal[1] = 1
    program_version: str
    building: str
    direction: Direction
    level: int | None = Field(description="Of the code waves; null for a record")
    scale: float
    waves: int
    elastic_frame: bool = Field(description="Whether the time histories keep the frame elastic")
    beta: float
    threshold_m_s: float
    warnings: list[Notice]
    cases: list[Case] = Field(description="The building's own dampers come first")
    perception_spectrum: list[SpectrumPoint] = Field(description="At 2 % damping")
    correction: list[CorrectionPoint] = Field(description="At the elastic period")
    performance_curves: list[CurvePoint] = Field(description="Eqs. 6-2 and 6-5")
    deformation: list[DeformationPoint] = Field(description="Section 6.5")

    @property
    def layouts(self) -> list[Case]:
        """The cases whose predictions differ."""
        return [each for each in self.cases if each.layout != FRAMES]

    @property
    def as_built(self) -> Case:
        """The building's own dampers, with the truest time history that there is."""
        return next((each for each in self.cases if each.layout == FRAMES), self.cases[0])
