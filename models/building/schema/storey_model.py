"""The keys of a storey that is given as one spring, with dampers beside it."""

from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from models.building.schema.part import KeyFaultError, Part, Positive, PostYieldRatio
from models.building.schema.sections import OfSteel, SteelGrade
from models.language import Phrase

MAX_DAMPERS = 20  # names to a storey


def _listed(names: object) -> object:
    return () if names is None else (names,) if isinstance(names, str) else names


class StoreyKeys(Part):
    stiffness_kn_m: Positive
    yield_kn: Positive
    post_yield_ratio: PostYieldRatio | None = None
    dampers: Annotated[tuple[str, ...], BeforeValidator(_listed)] = Field(
        (), max_length=MAX_DAMPERS
    )


class BilinearStorey(StoreyKeys):
    model: Literal["bilinear"]
    failure: Literal["bending", "shear"] = "bending"


class TakedaStorey(StoreyKeys):
    model: Literal["takeda"]
    crack_kn: Positive
    yield_stiffness_ratio: float = Field(ge=0.01, le=1)
    slip_exponent: float = Field(0, ge=0, le=1)
    failure: Literal["bending", "shear"] = "bending"

    @model_validator(mode="after")
    def _check_order(self) -> Self:
        if self.crack_kn >= self.yield_kn:
            raise KeyFaultError(("crack_kn",), Phrase("must be below yield_kn"))
        return self


class SteelStorey(StoreyKeys, OfSteel):
    model: Literal["steel"]
    grade: SteelGrade = "SN400"


StoreySpringKeys = Annotated[
    BilinearStorey | TakedaStorey | SteelStorey, Field(discriminator="model")
]
