"""The keys of the building file and the values they may take."""

import difflib
import hashlib
import json
import re
import unicodedata
from collections.abc import Iterable
from typing import Annotated, Any, Literal, Self

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    model_validator,
)

from models.building import notation
from models.language import Phrase, Words
from models.text import plain
from models.times import TimeZone

MAX_STOREYS = 100
MAX_FRAMES = 100
MAX_SPANS = 50
MAX_MEMBERS = 10_000

Direction = Literal["x", "y"]
DampingKind = Literal["tangent", "initial", "peak_secant", "mass"]
Guess = Literal["sections", "weights", "storeys", "spans", "orientation", "site"]
KeyPath = tuple[str | int, ...]


class KeyFaultError(ValueError):
    """A fault at `path`, below the part of the file that is being checked."""

    def __init__(self, path: KeyPath, cause: Words, remedy: Words = "") -> None:
        super().__init__(cause)
        self.cause = cause
        self.path = path
        self.remedy = remedy


def suggestion(wrong: str, known: Iterable[str]) -> Phrase:
    """A remedy for a misspelt name: the nearest known one, or else the first of them."""
    names = {name.lower(): name for name in known}
    nearest = difflib.get_close_matches(wrong.lower()[:100], names, n=1)
    if nearest:
        return Phrase("Did you mean '{name}'?", name=names[nearest[0]])
    return Phrase("Use one of: {names}", names=", ".join(list(names.values())[:20]))


def _printable(text: str) -> str:
    line = " ".join(text.splitlines()).replace("\t", " ")
    if any(
        unicodedata.category(letter) in {"Cc", "Cs"} or letter in "\ufffe\uffff" for letter in line
    ):
        raise ValueError(Phrase("a name cannot hold control characters"))
    return line


def _whole(value: object) -> object:
    whole = re.fullmatch(r"([0-9]{1,9})(\.0*)?", str(value))
    return int(whole[1]) if whole else value


Name = Annotated[str, Field(min_length=1, max_length=200), AfterValidator(_printable)]
Positive = Annotated[float, Field(gt=0, le=1e15)]
PostYieldRatio = Annotated[float, Field(ge=0, le=0.5)]
Spread = Annotated[float, Field(ge=0, le=0.6)]
Size = Annotated[notation.Size, BeforeValidator(notation.parse_size)]
Bars = Annotated[notation.Bars, BeforeValidator(notation.parse_bars)]
Hoops = Annotated[notation.Hoops, BeforeValidator(notation.parse_hoops)]
Concrete = Annotated[float, BeforeValidator(notation.parse_concrete)]
Steel = Annotated[float, BeforeValidator(notation.parse_steel)]


class Part(BaseModel):
    """A mapping in the file."""

    model_config = ConfigDict(frozen=True, allow_inf_nan=False)

    @model_validator(mode="before")
    @classmethod
    def _refuse_unknown_keys(cls, data: Any) -> Any:
        for key in data if isinstance(data, dict) else ():
            if key.isdecimal():
                remedy = Phrase("Write numbers without commas: 1296.5")
                raise KeyFaultError((key,), Phrase("a number stands where a key should"), remedy)
            if key not in cls.model_fields:
                cause = Phrase("unknown key")
                raise KeyFaultError((key,), cause, suggestion(key, cls.model_fields))
        return data


class Site(Part):
    soil_class: Annotated[Literal[1, 2, 3], BeforeValidator(_whole)]
    zone_factor: float = Field(ge=0.1, le=2)
    latitude: float | None = Field(None, ge=-90, le=90)
    longitude: float | None = Field(None, ge=-180, le=180)
    time_zone: TimeZone | None = None


class Damping(Part):
    kind: DampingKind
    ratio: float = Field(ge=0, le=0.3)


class Analysis(Part):
    rigid_zones: bool = True
    p_delta: bool = False
    post_yield_ratio: PostYieldRatio = 0.01
    safety_drift: float = Field(0.02, ge=0.001, le=0.1)
    collapse_drift: float = Field(0.1, ge=0.001, le=0.5)
    shear_failure_strain: float = Field(0.004, ge=0.0005, le=0.02)
    design_period_s: float | None = Field(None, gt=0, le=20)
    time_step_s: float | None = Field(None, ge=0.0001, le=0.05)

    @model_validator(mode="after")
    def _check_limits(self) -> Self:
        if self.collapse_drift < self.safety_drift:
            raise KeyFaultError(("collapse_drift",), Phrase("is below safety_drift"))
        return self


class Uncertainty(Part):
    """Of the second opinion. A spread is the standard deviation of a factor's logarithm."""

    strength: Spread = 0.1
    stiffness: Spread = 0.15
    mass: Spread = 0.05
    damping: Spread = 0.3
    sensor_gain: Spread = 0.05
    variants: int = Field(32, ge=8, le=256)
    waves: int = Field(10, ge=5, le=50)
    seed: int = Field(0, ge=0, lt=2**32)


class Storey(Part):
    height_m: float = Field(ge=1, le=30)
    weight_kn: float = Field(ge=1, le=1e7)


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
    slab: Literal["none", "one_side", "both_sides"] = "none"
    slab_bars: Bars | None = None

    def face(self, key: Literal["top_bars", "bottom_bars"]) -> notation.Bars:
        bars: notation.Bars | None = getattr(self, key) or self.bars
        if bars is None:
            remedy = Phrase("Give bars for both faces alike, or top_bars and bottom_bars")
            missing = key if self.top_bars or self.bottom_bars else "bars"
            raise KeyFaultError((missing,), Phrase("this key is missing"), remedy)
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


Section = Annotated[RcColumn | RcBeam | Explicit, Field(discriminator="kind")]
Row = str | tuple[str | None, ...] | None


class Frame(Part):
    name: Name
    direction: Direction
    spans_m: tuple[Annotated[float, Field(ge=0.5, le=60)], ...] = Field(max_length=MAX_SPANS)
    tributary_width_m: float | None = Field(None, gt=0, le=100)
    columns: tuple[Row, ...]
    beams: tuple[Row, ...]


class Building(Part):
    format: Annotated[Literal[1], BeforeValidator(_whole)]
    id: str = Field(pattern=r"^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$")
    name: Name
    guessed: tuple[Guess, ...] = ()  # what is a stand-in, and not from the drawings
    site: Site
    x_azimuth_deg: float = Field(ge=-360, le=360)
    damping: Damping
    analysis: Analysis = Analysis()
    uncertainty: Uncertainty = Uncertainty()
    storeys: tuple[Storey, ...] = Field(min_length=1, max_length=MAX_STOREYS)
    sections: dict[str, Section]
    frames: tuple[Frame, ...] = Field(min_length=1, max_length=MAX_FRAMES)

    @property
    def directions(self) -> list[Direction]:
        """The directions that have frames."""
        return sorted({frame.direction for frame in self.frames})

    def frames_in(self, direction: Direction) -> list[Frame]:
        return [frame for frame in self.frames if frame.direction == direction]

    def fingerprint(self) -> str:
        """A hash of what the file says, whatever its comments, layout and encoding."""
        return hashlib.sha256(json.dumps(self.model_dump(), sort_keys=True).encode()).hexdigest()

    @model_validator(mode="after")
    def _check_frame_names(self) -> Self:
        names = [plain(frame.name) for frame in self.frames]
        for index, name in enumerate(names):
            if name in names[:index]:
                cause = Phrase("two frames are named '{name}'", name=name)
                raise KeyFaultError(("frames", index, "name"), cause)
        return self
