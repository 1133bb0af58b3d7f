"""The keys of a storey that is given as one spring, with dampers beside it."""

from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from models.building.schema.part import KeyFaultError, Part, Positive, PostYieldRatio, missing
from models.building.schema.sections import OfSteel, SteelGrade
from models.language import Phrase

MAX_DAMPERS = 20  # names to a storey
MAX_PANELS = 900  # so that a length of wall in mm is refused
# Our own limits, wide enough for any real part, which a slip of units does not stay within.
REACH_MM = 0.1, 500  # strength over stiffness, of braces and of walls; the papers have 7 to 14
YIELD_MISMATCH = 4  # of a hall's yield_mm; 1.4 in Takeuchi 2010
_CHECK_UNITS = Phrase("Check the figures against the units in the keys' names")


def _check_reach(strength_kn: float, stiffness_kn_m: float) -> None:
    reach_mm, (least_mm, most_mm) = 1000 * strength_kn / stiffness_kn_m, REACH_MM
    if not least_mm <= reach_mm <= most_mm:
        cause = Phrase(
            "the strength over the stiffness is {reach:.3g} mm, not {least:.3g} to {most:.3g}",
            reach=reach_mm,
            least=least_mm,
            most=most_mm,
        )
        raise KeyFaultError((), cause, _CHECK_UNITS)


def _listed(names: object) -> object:
    return () if names is None else (names,) if isinstance(names, str) else names


class WithDampers(Part):
    dampers: Annotated[tuple[str, ...], BeforeValidator(_listed)] = Field(
        (), max_length=MAX_DAMPERS
    )


class StoreyKeys(WithDampers):
    stiffness_kn_m: Positive
    yield_kn: Positive
    post_yield_ratio: PostYieldRatio | None = None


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


class Braces(Part):
    """All the crossed braces of a storey in one direction, as horizontal figures."""

    stiffness_kn_m: Positive
    yield_kn: Positive
    slenderness: float = Field(ge=20, le=5000)
    retrofit: bool = False

    @model_validator(mode="after")
    def _check_units(self) -> Self:
        _check_reach(self.yield_kn, self.stiffness_kn_m)
        return self


class HallStorey(StoreyKeys):
    """The steel upper storey of a gymnasium, with the figures of its seismic diagnosis."""

    model: Literal["hall"]
    braces: Braces | None = None
    ductility_index: float = Field(ge=1, le=5)  # F
    yield_mm: float | None = Field(None, ge=0.5, le=1000)
    shape_factor: float = Field(1, ge=1, le=3)  # Fes
    ai: float | None = Field(None, ge=1, le=6)
    index_weight_kn: float | None = Field(None, ge=1, le=1e7)

    @model_validator(mode="after")
    def _check_yield(self) -> Self:
        """The hall's ductility is measured by it, so that one too large would hide damage."""
        own_mm = 1000 * self.yield_kn / self.stiffness_kn_m
        if self.yield_mm and not 1 / YIELD_MISMATCH <= self.yield_mm / own_mm <= YIELD_MISMATCH:
            cause = Phrase("is far from yield_kn over stiffness_kn_m, {own:.3g} mm", own=own_mm)
            raise KeyFaultError(("yield_mm",), cause, _CHECK_UNITS)
        return self


Count = Annotated[float, Field(ge=0, le=MAX_PANELS)]


class Panels(Part):
    """How many faces of each board, each 910 mm wide."""

    plywood: Count = 0
    gypsum: Count = 0
    cement: Count = 0
    reinforced_gypsum: Count = 0

    @model_validator(mode="after")
    def _check_some(self) -> Self:
        if sum(self.model_dump().values()) < 1:
            raise KeyFaultError((), Phrase("the storey has no panels"), Phrase("Give at least one"))
        return self


class WallStorey(WithDampers):
    """The bearing walls of a steel-framed house."""

    model: Literal["wall"]
    panels: Panels | None = None
    stiffness_kn_m: Positive | None = None
    strength_kn: Positive | None = None
    sheathing: Literal["plywood", "cement"] | None = None

    @model_validator(mode="after")
    def _check_one_way(self) -> Self:
        remedy = Phrase("Give either panels, or stiffness_kn_m and strength_kn")
        for key in ("stiffness_kn_m", "strength_kn", "sheathing"):
            if self.panels and getattr(self, key):
                raise KeyFaultError((key,), Phrase("the walls are given twice"), remedy)
            if not self.panels and not getattr(self, key) and key != "sheathing":
                raise missing(key, remedy)
        if self.strength_kn and self.stiffness_kn_m:
            _check_reach(self.strength_kn, self.stiffness_kn_m)
        return self


StoreySpringKeys = Annotated[
    BilinearStorey | TakedaStorey | SteelStorey | HallStorey | WallStorey,
    Field(discriminator="model"),
]
