"""The keys of a section."""

from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from models.building import notation, steel_notation
from models.building.schema.part import KeyFaultError, Part, Positive, PostYieldRatio, missing
from models.language import Phrase

Size = Annotated[notation.Size, BeforeValidator(notation.parse_size)]
Bars = Annotated[notation.Bars, BeforeValidator(notation.parse_bars)]
Hoops = Annotated[notation.Hoops, BeforeValidator(notation.parse_hoops)]
Concrete = Annotated[float, BeforeValidator(notation.parse_concrete)]
Steel = Annotated[float, BeforeValidator(notation.parse_steel)]
SteelShape = Annotated[steel_notation.Shape, BeforeValidator(steel_notation.parse_shape)]
SteelGrade = Annotated[str, BeforeValidator(steel_notation.parse_grade)]
Slab = Literal["none", "one_side", "both_sides"]


class RcSection(Part):
    size: Size
    hoops: Hoops
    concrete: Concrete
    steel: Steel
    hoop_steel: Steel
    cover_mm: float = Field(40, ge=10, le=150)


class RcColumn(RcSection):
    kind: Literal["rc_column"]
    bars: Bars

    @model_validator(mode="after")
    def _check_bars(self) -> Self:
        if len(self.bars.layers) > 1 or self.bars.layers[0] < 4:
            remedy = Phrase("Give the total around the four faces, like 12-D25")
            cause = Phrase("a column has one layer of at least four bars")
            raise KeyFaultError(("bars",), cause, remedy)
        return self


class RcBeam(RcSection):
    kind: Literal["rc_beam"]
    bars: Bars | None = None
    top_bars: Bars | None = None
    bottom_bars: Bars | None = None
    slab: Slab = "none"
    slab_bars: Bars | None = None

    def face(self, key: Literal["top_bars", "bottom_bars"]) -> notation.Bars:
        bars: notation.Bars | None = getattr(self, key) or self.bars
        if bars is None:
            remedy = Phrase("Give bars for both faces alike, or top_bars and bottom_bars")
            raise missing(key if self.top_bars or self.bottom_bars else "bars", remedy)
        return bars

    @model_validator(mode="after")
    def _check_bars(self) -> Self:
        self.face("top_bars")
        self.face("bottom_bars")
        return self


class BilinearHinge(Part):
    model: Literal["bilinear"]
    yield_knm: Positive
    post_yield_ratio: PostYieldRatio | None = None


class TakedaHinge(Part):
    model: Literal["takeda"]
    crack_knm: Positive
    yield_knm: Positive
    yield_stiffness_ratio: float = Field(ge=0.01, le=1)
    post_yield_ratio: PostYieldRatio | None = None

    @model_validator(mode="after")
    def _check_order(self) -> Self:
        if self.crack_knm >= self.yield_knm:
            raise KeyFaultError(("crack_knm",), Phrase("must be below yield_knm"))
        return self


class Explicit(Part):
    kind: Literal["explicit"]
    ei_knm2: Positive
    ea_kn: Positive
    ga_kn: Positive | None = None
    depth_mm: float = Field(0, ge=0, le=5000)
    hinge: BilinearHinge | TakedaHinge = Field(discriminator="model")


class OfSteel(Part):
    """What tires as a welded beam end does."""

    grade: SteelGrade
    joint: Literal["scalloped", "non_scalloped", "high_performance"] = "scalloped"
    fatigue_constant: float | None = Field(None, ge=1, le=100)


class SteelSection(OfSteel):
    size: SteelShape
    yield_n_mm2: float | None = Field(None, ge=80, le=1000)


class SteelColumn(SteelSection):
    kind: Literal["steel_column"]
    axis: Literal["strong", "weak"] = "strong"


class SteelBeam(SteelSection):
    kind: Literal["steel_beam"]
    slab: Slab = "none"


Section = Annotated[
    RcColumn | RcBeam | SteelColumn | SteelBeam | Explicit, Field(discriminator="kind")
]
