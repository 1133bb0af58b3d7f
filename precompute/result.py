"""What is known of a building before an earthquake, as `zanzon precompute --json` prints it."""

from typing import Any, Literal, Self

import numpy as np
from pydantic import BaseModel, Field

from models.arrays import Flags
from models.building.layout import END_NAMES, End, MemberKind, Place
from models.building.properties import Construction
from models.building.schema import BraceShape, DamperKind, Direction
from models.language import say, spoken
from models.notice import Notice
from models.terms import LevelScale
from precompute.seismic_index import SeismicIndex

Method = Literal["detailed", "invariable-drift"]


class CurvePoint(BaseModel):
    """A point of the pushover, for the frame and for its equivalent one-mass system."""

    base_shear_kn: float
    roof_displacement_m: float
    max_drift: float
    sa_m_s2: float
    sd_m: float


class SafetyLimit(BaseModel):
    """The pushover at the moment when the largest drift reaches the safety drift."""

    base_shear_kn: float
    drift: list[float]
    drift_cv: float
    sa_m_s2: float
    sd_m: float
    period_s: float = Field(description="Secant period of the one-mass system")
    damping: float
    alpha: float = Field(description="Capacity over the site's design spectrum")


class HingePlace(BaseModel):
    """A member end, or the whole of a storey, of its braces, of a damper or of a roof's fittings.

    `storey` and `index` count from 1, from the bottom and from the left. In a storey model,
    `frame` is the direction.
    """

    frame: str
    member: MemberKind
    storey: int
    index: int
    end: End

    @classmethod
    def at(cls, place: Place, end: End = "whole", **more: Any) -> Self:
        frame, member, storey, index = place
        return cls(frame=frame, member=member, storey=storey, index=index, end=end, **more)

    @property
    def place(self) -> Place:
        return Place(self.frame, self.member, self.storey, self.index)

    @property
    def scale(self) -> LevelScale:
        """Which words describe its levels."""
        match self.member:
            case "column" | "beam":
                return "concrete"
            case whole:
                return whole

    @property
    def carries_floors(self) -> bool:
        return self.member in {"column", "storey"}

    @property
    def name(self) -> str:
        """In the language that is spoken now."""
        if self.end == "whole":
            name = str(self.place)
            # Japanese begins with the frame's name, which must keep its case.
            return name[0].upper() + name[1:] if spoken() == "en" else name
        return say("{end} of {member}", end=END_NAMES[self.end], member=self.place)


class WeightedHinge(HingePlace):
    contribution: float = Field(description="E_r; those of a direction sum to 1")
    shear: bool = Field(description="The member fails in shear and takes the shear row of eta")
    steel: str | None = Field(None, description="The grade, where eta is 1 - D; else null")
    construction: Construction | None = Field(
        None, description="A gymnasium's frame or braces, or a house's walls; else null"
    )
    ultimate_ductility: float | None = Field(None, description="Where their level V begins")

    @property
    def scale(self) -> LevelScale:
        return self.construction or ("steel" if self.steel else super().scale)


class FittedDamper(HingePlace):
    """`index` is its bay, or in a storey model its place in the storey's list."""

    device: str = Field(description="Its name in the building file")
    kind: DamperKind
    shape: BraceShape
    braces: int = Field(description="That act alike; forces and strokes are those of each")


class PrecomputedDirection(BaseModel):
    periods_s: list[float] = Field(description="With braces elastic, and without viscous dampers")
    bare_periods_s: list[float] | None = Field(None, description="Without any damper; else null")
    capacity_curve: list[CurvePoint]
    safety_limit: SafetyLimit
    hinges: list[WeightedHinge]
    dampers: list[FittedDamper] = []
    roof: HingePlace | None = Field(None, description="How visits name a gymnasium's fittings")

    @property
    def places(self) -> list[HingePlace]:
        """All that can be inspected or repaired."""
        return [*self.hinges, *self.dampers, *filter(None, [self.roof])]

    @property
    def contributions(self) -> list[float]:
        return [hinge.contribution for hinge in self.hinges]

    @property
    def shear_critical(self) -> Flags:
        return np.array([hinge.shear for hinge in self.hinges])


class Precomputed(BaseModel):
    building: str
    method: Method
    warnings: list[Notice]
    directions: dict[Direction, PrecomputedDirection]
    seismic_index: dict[Direction, SeismicIndex] | None = Field(None, description="Of a gymnasium")
