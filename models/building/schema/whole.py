"""The keys at the top of the building file, and those of its frames."""

import hashlib
import json
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from models.building.schema.dampers import DamperKeys
from models.building.schema.demands import (
    CABINETS,
    MAX_CRITERIA,
    MAX_FURNITURE,
    Comfort,
    CriteriaRow,
    Furniture,
)
from models.building.schema.gymnasium import Gymnasium
from models.building.schema.house import House, with_defaults_of_a_house
from models.building.schema.part import (
    MAX_STOREYS,
    KeyFaultError,
    Name,
    Part,
    PostYieldRatio,
    missing,
    whole_number,
)
from models.building.schema.sections import Section
from models.building.schema.storey_model import HallStorey, StoreySpringKeys, WallStorey
from models.language import Phrase
from models.text import plain
from models.times import TimeZone

MAX_FRAMES = 100
MAX_SPANS = 50
MAX_MEMBERS = 10_000

Direction = Literal["x", "y"]
DampingKind = Literal["tangent", "initial", "peak_secant", "mass"]
Guess = Literal["sections", "weights", "storeys", "spans", "orientation", "site"]
Spread = Annotated[float, Field(ge=0, le=0.6)]


class Site(Part):
    soil_class: Annotated[Literal[1, 2, 3], BeforeValidator(whole_number)]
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
    fatigue_threshold: float = Field(0.1, ge=0.01, le=1)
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


Row = str | tuple[str | None, ...] | None


class Frame(Part):
    name: Name
    direction: Direction
    spans_m: tuple[Annotated[float, Field(ge=0.5, le=60)], ...] = Field(max_length=MAX_SPANS)
    tributary_width_m: float | None = Field(None, gt=0, le=100)
    columns: tuple[Row, ...]
    beams: tuple[Row, ...]
    braces: tuple[Row, ...] | None = None


class StoreyModel(Part):
    """By direction, bottom up."""

    x: tuple[StoreySpringKeys, ...] | None = Field(None, max_length=MAX_STOREYS)
    y: tuple[StoreySpringKeys, ...] | None = Field(None, max_length=MAX_STOREYS)


class Building(Part):
    format: Annotated[Literal[1], BeforeValidator(whole_number)]
    id: str = Field(pattern=r"^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$")
    name: Name
    guessed: tuple[Guess, ...] = ()  # what is a stand-in, and not from the drawings
    site: Site
    x_azimuth_deg: float = Field(ge=-360, le=360)
    damping: Damping
    analysis: Analysis = Analysis()
    uncertainty: Uncertainty = Uncertainty()
    storeys: tuple[Storey, ...] = Field(min_length=1, max_length=MAX_STOREYS)
    sections: dict[str, Section] = Field(default_factory=dict)
    dampers: dict[Name, DamperKeys] = Field(default_factory=dict)
    frames: tuple[Frame, ...] = Field((), max_length=MAX_FRAMES)
    storey_model: StoreyModel = StoreyModel()
    gymnasium: Gymnasium | None = None
    house: House | None = None  # never None where a storey has walls
    criteria: tuple[CriteriaRow, ...] | None = Field(None, max_length=MAX_CRITERIA)
    comfort: Comfort = Comfort()
    contents: tuple[Furniture, ...] = Field(CABINETS, max_length=MAX_FURNITURE)

    @property
    def directions(self) -> list[Direction]:
        """The directions that have frames or a storey model."""
        return [d for d in ("x", "y") if self.frames_in(d) or self.storey_springs_in(d)]

    def storey_springs_in(self, direction: Direction) -> tuple[StoreySpringKeys, ...]:
        return getattr(self.storey_model, direction) or ()

    def frames_in(self, direction: Direction) -> list[Frame]:
        return [frame for frame in self.frames if frame.direction == direction]

    def fingerprint(self) -> str:
        """A hash of what the file says, whatever its comments, layout and encoding.

        A key at its default has no part in it, so a later release's new keys change nothing.
        """
        said = self.model_dump(exclude_defaults=True)
        return hashlib.sha256(json.dumps(said, sort_keys=True).encode()).hexdigest()

    @model_validator(mode="before")
    @classmethod
    def _fill_in(cls, data: Any) -> Any:
        return with_defaults_of_a_house(data)

    @model_validator(mode="after")
    def _check_directions(self) -> Self:
        if not self.directions:
            raise missing("frames", Phrase("Give frames, or a storey_model"))
        for direction in ("x", "y"):
            springs, path = getattr(self.storey_model, direction), ("storey_model", direction)
            if springs is not None and self.frames_in(direction):
                cause = Phrase("direction {direction} has frames too", direction=direction)
                raise KeyFaultError(path, cause, Phrase("Give frames, or a storey_model"))
            if springs is not None and len(springs) != len(self.storeys):
                cause = Phrase(
                    "has {count} entries for {storeys} storeys",
                    count=len(springs),
                    storeys=len(self.storeys),
                )
                raise KeyFaultError(path, cause, Phrase("Give one per storey, bottom up"))
        return self

    @model_validator(mode="after")
    def _check_frame_names(self) -> Self:
        """A storey model counts as a frame that is named after its direction."""
        taken = [name for name in self.directions if self.storey_springs_in(name)]
        names = [plain(frame.name) for frame in self.frames]
        for index, name in enumerate(names):
            if name in names[:index] or name in taken:
                cause = Phrase("two frames are named '{name}'", name=name)
                raise KeyFaultError(("frames", index, "name"), cause)
        return self

    @model_validator(mode="after")
    def _check_halls(self) -> Self:
        """A gymnasium has a hall on top in both directions, and nothing else has one."""
        for direction in ("x", "y"):
            springs, path = self.storey_springs_in(direction), ("storey_model", direction)
            halls = [i for i, each in enumerate(springs) if isinstance(each, HallStorey)]
            if halls and not self.gymnasium:
                raise missing(
                    "gymnasium", Phrase("A hall needs it; see `zanzon example gymnasium`")
                )
            if self.gymnasium and halls != [len(self.storeys) - 1]:
                cause = Phrase("a gymnasium has one hall in each direction: its top storey")
                raise KeyFaultError(path, cause, Phrase("See `zanzon example gymnasium`"))
        if self.gymnasium and self.gymnasium.roof.weight_kn > self.storeys[-1].weight_kn:
            cause = Phrase("is more than the weight of the top storey, which includes it")
            raise KeyFaultError(("gymnasium", "roof", "weight_kn"), cause)
        return self

    @model_validator(mode="after")
    def _check_index_weights(self) -> Self:
        """One in tonnes would make Is ten times too high."""
        roof_kn = self.gymnasium.roof.weight_kn if self.gymnasium else 0
        for direction in self.directions:
            for index, keys in enumerate(self.storey_springs_in(direction)):
                if isinstance(keys, HallStorey) and (keys.index_weight_kn or roof_kn) < roof_kn:
                    path = "storey_model", direction, index, "index_weight_kn"
                    raise KeyFaultError(path, Phrase("is less than the weight of the roof alone"))
        return self

    @model_validator(mode="after")
    def _check_walls(self) -> Self:
        """The damping and the energy of a house would be wrong for a direction without walls."""
        for direction in self.directions if self.house and not self.gymnasium else ():
            if not any(isinstance(each, WallStorey) for each in self.storey_springs_in(direction)):
                cause = Phrase("no storey has `model: wall` in {direction}", direction=direction)
                raise KeyFaultError(("house",), cause, Phrase("See `zanzon example steel-house`"))
        if self.house and self.gymnasium:
            raise KeyFaultError(("gymnasium",), Phrase("a gymnasium has no `model: wall`"))
        return self
