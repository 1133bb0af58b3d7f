"""The map of one frame, with the ways to the other frames and to the hinges to inspect first.

A storey model counts as a frame, whose hinges are its storeys.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

from models.building.schema import DamperKind, Direction, Frame
from precompute.result import FittedDamper, HingePlace, PrecomputedDirection
from service.charts.frames import damage_map, weight_map
from service.dashboard.building.subject import Subject
from service.drawings.damage_map import orientation_of
from service.drawings.layout import drawn_frames, frame_label, is_stick
from service.drawings.legend import Scale
from service.wording.advice import hinges_to_inspect
from workers.consequences import dampers_to_replace
from workers.result import DirectionResult, HingeResult

Showing = Literal["damage", "weights"]


class FrameTab(NamedTuple):
    number: int
    name: str
    worst: HingeResult | None
    worn: FittedDamper | None  # one that is to be replaced


@dataclass(frozen=True)
class HingeMap:
    subject: Subject
    asked_frame: int | None  # counted from 1
    asked: Showing

    @property
    def showing(self) -> Showing:
        """With no result there is no damage map, not even a blank one."""
        if not self.subject.result:
            return "weights"
        return "damage" if self.is_storey_model else self.asked

    @cached_property
    def directions(self) -> Mapping[Direction, DirectionResult | PrecomputedDirection]:
        """Empty while the weights are not known."""
        source = self.subject.result or self.subject.precomputed
        return source.directions if source else {}

    @cached_property
    def frames(self) -> list[Frame]:
        return drawn_frames(self.subject.building)

    @cached_property
    def worn(self) -> Sequence[FittedDamper]:
        return dampers_to_replace(self.subject.result) if self.subject.result else []

    @cached_property
    def damaged(self) -> list[HingeResult]:
        return hinges_to_inspect(self.subject.result) if self.subject.result else []

    @cached_property
    def number(self) -> int:
        """Of the frame that was asked for, or else of the worst hinge or a worn damper."""
        if self.asked_frame and self.asked_frame <= len(self.frames):
            return self.asked_frame
        first = self.damaged or self.worn
        return self.number_of(first[0]) if first else 1

    @property
    def frame(self) -> Frame:
        return self.frames[self.number - 1]

    @property
    def is_storey_model(self) -> bool:
        return is_stick(self.frame)

    @property
    def scales(self) -> list[Scale]:
        """The meanings that the levels have in this frame of a result."""
        assert self.subject.result
        hinges = self.subject.result.directions[self.frame.direction].hinges
        return sorted({Scale.of(hinge) for hinge in hinges if hinge.frame == self.frame.name})

    @property
    def damper_kinds(self) -> list[DamperKind]:
        dampers = self.directions[self.frame.direction].dampers
        return sorted({damper.kind for damper in dampers if damper.frame == self.frame.name})

    @property
    def orientation(self) -> str:
        return orientation_of(self.subject.building, self.frame.direction)

    @property
    def heaviest(self) -> float:
        return max(hinge.contribution for hinge in self.directions[self.frame.direction].hinges)

    def number_of(self, part: HingePlace) -> int:
        return [frame.name for frame in self.frames].index(part.frame) + 1

    def tabs(self, direction: Direction) -> list[FrameTab]:
        worst = {hinge.frame: hinge for hinge in sorted(self.damaged, key=lambda h: h.level)}
        worn = {damper.frame: damper for damper in self.worn}
        return [
            FrameTab(
                number,
                frame_label(frame) if is_stick(frame) else frame.name,
                worst.get(frame.name),
                worn.get(frame.name),
            )
            for number, frame in enumerate(self.frames, 1)
            if frame.direction == direction
        ]

    def draw(self) -> str:
        building, result, frame = self.subject.building, self.subject.result, self.frame
        if result and self.showing == "damage":
            found = result.directions[frame.direction]
            return damage_map(building, frame, found.hinges, found.dampers)
        known = self.directions[frame.direction]
        return weight_map(building, frame, known.hinges, known.dampers)
