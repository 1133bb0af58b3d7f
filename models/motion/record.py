"""An accelerometer record, and what it is read from."""

import hashlib
import math
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from typing import NamedTuple, Self

import numpy as np

from models.arrays import Floats
from models.errors import InputError
from models.language import Phrase, Words
from models.motion.orientation import Orientation
from models.notice import Notice


@dataclass(frozen=True)
class SourceFile:
    """A file as it was given. Its name appears in messages and decides nothing."""

    name: str
    data: bytes


@dataclass(frozen=True)
class ReadOptions:
    """What the user knows and the files may not say."""

    inventory: SourceFile | None = None
    units: str | None = None
    dt_s: float | None = None
    azimuths_deg: tuple[float, ...] | None = None  # of the horizontal components, in order
    channels: tuple[str, ...] = ()  # those of the sensor to use, where the files hold several
    on_roof: bool = False  # that sensor is the roof's, and not the base's


class Gap(NamedTuple):
    """The samples `[first:stop]` of a component, which are not known to be what was sensed."""

    first: int
    stop: int
    disputed: bool = False  # not bridged, but one of two versions that differ


@dataclass(frozen=True, eq=False)
class Component:
    """Evenly sampled acceleration along one axis of a sensor, offset included."""

    name: str
    acceleration: Floats  # m/s2
    dt_s: float
    orientation: Orientation
    start: datetime | None = None
    first_time_s: float | None = None  # where a file has times but no date
    borehole: bool = False
    station: str = ""
    event: str = ""
    file: str = ""
    instrument: str = ""  # where the files say which channels belong together
    gaps: tuple[Gap, ...] = ()

    @property
    def label(self) -> Phrase:
        return Phrase("{name} ({direction})", name=self.name, direction=self.orientation.name)

    @property
    def duration_s(self) -> float:
        return (len(self.acceleration) - 1) * self.dt_s

    @property
    def demeaned(self) -> Floats:
        return self.acceleration - float(self.acceleration.mean())

    @property
    def peak_m_s2(self) -> float:
        """The peak with the mean removed and no filter, as agencies print it."""
        return float(np.abs(self.demeaned).max())

    @property
    def flat(self) -> bool:
        return bool(self.acceleration.min() == self.acceleration.max())

    @property
    def dead(self) -> bool:
        """Flat, other than the zeros that someone writes to leave a building's axis at rest."""
        return self.flat and (self.orientation.axis is None or bool(self.acceleration.any()))


@dataclass(frozen=True, eq=False)
class Record:
    """Everything that the files of one earthquake at one station hold."""

    format: str
    components: tuple[Component, ...]
    warnings: tuple[Notice, ...] = ()
    history: tuple[Phrase, ...] = ()
    undecided: Words = ""  # why it is not known which channels are the sensor at the base
    roof: tuple[Component, ...] = ()  # the highest floor's, if the files hold it too; unchecked
    every_floor: tuple[Component, ...] = ()  # all channels, if the base's were picked by name

    @property
    def start(self) -> datetime | None:
        """The time of the earliest sample."""
        return min((each.start for each in self.components if each.start), default=None)

    @property
    def sensor(self) -> tuple[Component, ...]:
        """The components that stand for the ground: a borehole's only for want of others."""
        if self.undecided:
            return ()
        surface = tuple(each for each in self.components if not each.borehole)
        borehole = tuple(each for each in self.components if each.borehole)
        if any(not each.orientation.vertical for each in surface):
            return surface
        return borehole or surface

    @property
    def horizontals(self) -> tuple[Component, ...]:
        """The sensor's working horizontal components."""
        return tuple(each for each in self.sensor if not (each.orientation.vertical or each.dead))

    @property
    def verticals(self) -> tuple[Component, ...]:
        return tuple(each for each in self.sensor if each.orientation.vertical)

    def delay_s(self, component: Component) -> float:
        """How long after the record's first sample this component begins."""
        if component.start and self.start:
            return (component.start - self.start).total_seconds()
        if component.first_time_s is None:
            return 0.0
        times = (each.first_time_s for each in self.components if each.first_time_s is not None)
        return component.first_time_s - min(times)

    def noting(self, *warnings: Notice) -> Self:
        return replace(self, warnings=(*self.warnings, *warnings))

    def dated(self, start: datetime | None) -> Self:
        """Beginning at this time, unless its files give one."""
        if self.start or start is None:
            return self
        begun = (
            replace(c, start=start + timedelta(seconds=self.delay_s(c))) for c in self.components
        )
        return replace(self, components=tuple(begun))

    def scaled(self, factor: float) -> Self:
        """The same shaking, so many times as strong."""
        if not (math.isfinite(factor) and factor > 0):
            cause = Phrase("the scale must be a number above 0, not {factor:g}", factor=factor)
            raise InputError(cause, place="--scale")
        if factor == 1:
            return self
        components = (replace(c, acceleration=c.acceleration * factor) for c in self.components)
        history = (*self.history, Phrase("scaled by {factor:g}", factor=factor))
        return replace(self, components=tuple(components), history=history)

    def fingerprint(self) -> str:
        """SHA-256 of the samples, steps, times and orientations, in whatever files they came."""
        digests = sorted(self._digest(component) for component in self.components)
        return hashlib.sha256(b"".join(digests)).hexdigest()

    def _digest(self, component: Component) -> bytes:
        """Results hold it, so it names each fact: a new field must not change it."""
        way = component.orientation
        facts = (
            float(component.dt_s),
            component.start.timestamp() if component.start else None,
            float(self.delay_s(component)),
            (None if way.azimuth_deg is None else float(way.azimuth_deg), way.axis, way.vertical),
            bool(component.borehole),
        )
        samples = (component.acceleration + 0.0).astype("<f8")  # adding zero turns -0.0 into 0.0
        return hashlib.sha256(repr(facts).encode() + samples.tobytes()).digest()
