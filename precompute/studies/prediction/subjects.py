"""The storey models that a study compares."""

from collections.abc import Iterator
from typing import NamedTuple

from models.building.schema import Building, Direction
from models.frame.model import Model, build_model
from models.frame.modes import natural_modes
from precompute.contribution import design_forces
from precompute.studies.prediction.earthquake import Earthquake
from precompute.studies.prediction.layouts import fitted_with, laid_out, layouts_of
from precompute.studies.prediction.perception import PerceptionSpectrum, top_floor
from precompute.studies.prediction.result import BARE, FRAMES, OWN
from precompute.studies.prediction.system import System
from precompute.studies.reduction.states import characteristics
from precompute.studies.reduction.storey_model import analysed, assembled


class Subject(NamedTuple):
    name: str  # the id of the building that it stands for
    layout: str
    building: Building  # a storey model
    model: Model
    system: System
    is_reduced: bool  # from frames
    members: Model | None = None  # to be shaken in place of `model`

    @property
    def elastic_period(self) -> float:
        """T_e: of the first mode with the braces, and not by Eq. 4-11 (section 5.3.1)."""
        return float(natural_modes(self.model).periods[0])

    def second_mode_ratio(self, earthquake: Earthquake) -> float:
        """The pseudo-velocity at the second period over that at the first; 0 for one storey."""
        first, *second = map(earthquake.spectrum, natural_modes(self.model).periods[:2])
        return sum(second) / first

    def perception_spectrum(self, earthquake: Earthquake) -> PerceptionSpectrum:
        shape = natural_modes(self.model).shapes[0]  # of unit modal mass
        participation = shape[top_floor(len(shape))] * (self.system.mass @ shape)
        return PerceptionSpectrum(earthquake, participation, self.building.comfort.threshold_m_s)


class Family:
    """One direction of a building, under any dampers. Its frames are pushed over only once."""

    def __init__(self, building: Building, direction: Direction) -> None:
        self._building, self._direction = building, direction
        self._bare = fitted_with(building, direction, {})
        self._frames = analysed(self._bare).get(direction)
        self._as_built = build_model(building, direction)
        dampers = self._as_built.parts.dampers
        own = fitted_with(building, direction, {each.place: each.keys for each in dampers})
        self.own, self._has_dampers = self._subject(OWN, own), bool(dampers)

    def frames(self) -> Iterator[Subject]:
        """Once it yields, a storey model can be far from the frames that it stands for."""
        if self._frames:
            yield self.own._replace(layout=FRAMES, members=self._as_built)

    def bare(self) -> Iterator[Subject]:
        """Unless that is the building itself."""
        if self._has_dampers:
            yield self._subject(BARE, self._bare)

    def layouts(self) -> Iterator[Subject]:
        """A building without dampers has no places for any."""
        for layout in layouts_of(len(self._building.storeys)) if self._has_dampers else ():
            building = laid_out(self._building, self._direction, self.own.system, layout)
            yield self._subject(layout.name, building)

    def _subject(self, layout: str, building: Building) -> Subject:
        """Each layout is reduced anew, since braces below take stroke from the dampers above."""
        if self._frames:
            frame = build_model(building, self._direction)
            values = characteristics(frame, design_forces(building, frame))
            frames = self._frames._replace(model=frame, values=values)
            building = assembled(building, {self._direction: frames})
        model = build_model(building, self._direction)
        system = System.of(building, model)
        return Subject(self._building.id, layout, building, model, system, bool(self._frames))
