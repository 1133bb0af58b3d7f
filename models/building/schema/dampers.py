"""The keys of a damper. Forces and stiffnesses are those of one brace, along its axis."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from models.building.schema.part import KeyFaultError, Part, Positive, PostYieldRatio, missing
from models.language import Phrase

BraceShape = Literal["rising", "falling", "chevron", "v"]
DamperKind = Literal["brb", "maxwell", "oil"]


class Device(Part):
    shape: BraceShape = "rising"
    count: int = Field(1, ge=1, le=1000)
    support_kn_m: Positive | None = None
    effective_ratio: float = Field(1, gt=0, le=10)


class Brb(Device):
    """A buckling-restrained brace."""

    kind: Literal["brb"]
    yield_kn: Positive | None = None
    core_area_mm2: float | None = Field(None, ge=10, le=1e7)
    yield_n_mm2: float = Field(225, ge=80, le=500)  # LY225
    stiffness_kn_m: Positive | None = None
    core_length_ratio: float = Field(0.25, ge=0.05, le=1)
    area_ratio: float | None = Field(None, ge=1, le=100)
    rigid_length_ratio: float = Field(0, ge=0, le=0.9)
    post_yield_ratio: PostYieldRatio = 0
    ductility_limit: float = Field(11, ge=1, le=1000)  # Sato 2014, Table 1
    fatigue_limit: float = Field(0.5, gt=0, le=1)
    fatigue_strain: float = Field(0.2048, ge=0.01, le=1)  # the core's range that breaks it at once
    fatigue_exponent: float = Field(0.49, ge=0.1, le=1)

    @model_validator(mode="after")
    def _check_sizes(self) -> Self:
        one = Phrase("Give either yield_kn or core_area_mm2")
        if self.yield_kn and self.core_area_mm2:
            raise KeyFaultError(("core_area_mm2",), Phrase("the strength is given twice"), one)
        if not self.yield_kn and not self.core_area_mm2:
            raise missing("yield_kn", one)
        if self.core_length_ratio + self.rigid_length_ratio > 1:
            cause = Phrase("the core and the rigid ends are longer than the brace")
            raise KeyFaultError(("rigid_length_ratio",), cause)
        return self


class Viscous(Device):
    damping_kn_s_m: Positive
    stiffness_kn_m: Positive
    stroke_mm: float = Field(100, ge=1, le=5000)


class Maxwell(Viscous):
    kind: Literal["maxwell"]


class Oil(Viscous):
    kind: Literal["oil"]
    relief_kn: Positive
    relief_ratio: float = Field(ge=0.001, le=1)


DamperKeys = Annotated[Brb | Maxwell | Oil, Field(discriminator="kind")]
