"""The keys of a gymnasium: its plan, its roof, what hangs from that, and what is asked of it."""

import math
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from models.building.schema.part import KeyFaultError, Name, Part
from models.language import Phrase

MAX_FITTINGS = 6

Capacity = Annotated[float, Field(ge=0.1, le=49)]  # in m/s2; the limit catches most given in gal
Period = Annotated[float, Field(ge=0.02, le=3)]


class Roof(Part):
    shape: Literal["cylindrical", "gabled"]
    rise_m: float = Field(ge=0, le=100)
    weight_kn: float = Field(ge=1, le=1e7)
    period_across_s: Period  # of its own antisymmetric mode, on rigid supports
    period_along_s: Period


class Fitting(Part):
    """A ceiling, the lights or the like, and the acceleration of the roof that it withstands."""

    name: Name
    horizontal_m_s2: Capacity
    vertical_m_s2: Capacity
    priority: Literal["medium", "high", "urgent"] = "high"


class Gymnasium(Part):
    along: Literal["x", "y"]  # the direction of the ridge
    length_m: float = Field(ge=5, le=300)
    span_m: float = Field(ge=5, le=200)
    roof: Roof
    fittings: tuple[Fitting, ...] = Field(min_length=1, max_length=MAX_FITTINGS)
    required_is: float = Field(0.7, ge=0.1, le=3)
    damper_ductility_index: float = Field(3, ge=1, le=5)  # F_d, Takeuchi 2010, section 5.2
    lower_ductility_index: float = Field(1, ge=0.8, le=3.2)  # F of the storeys under the hall

    @property
    def half_angle(self) -> float:
        """In rad. A gabled roof counts as the arc of the same rise."""
        return 2 * math.atan(2 * self.roof.rise_m / self.span_m)

    @model_validator(mode="after")
    def _check_rise(self) -> Self:
        if self.roof.rise_m > self.span_m / 2:
            remedy = Phrase("Give the height of the ridge above the eaves")
            raise KeyFaultError(("roof", "rise_m"), Phrase("is more than half the span"), remedy)
        return self

    @model_validator(mode="after")
    def _check_names(self) -> Self:
        names = [fitting.name for fitting in self.fittings]
        for index, name in enumerate(names):
            if name in names[:index]:
                cause = Phrase("two fittings are named '{name}'", name=name)
                raise KeyFaultError(("fittings", index, "name"), cause)
        return self
