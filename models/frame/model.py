"""One direction of a building as arrays: plane frames, or storey springs, tied by rigid floors."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import NamedTuple, Self

import numpy as np
from scipy.constants import g

from models.arrays import Flags, Floats, Integers
from models.building.dampers import Damper, dampers_of
from models.building.layout import ENDS, End, Place
from models.building.members import Member, members_of
from models.building.properties import Gauge, Steel
from models.building.schema import Building, Direction
from models.building.storey_springs import StoreySpring, braces_of, storey_springs_of
from models.building.walls import energy_capacity
from models.frame.structure import (
    FLATTEST,
    PIN,
    Dofs,
    Element,
    Link,
    PlaneFrame,
    Structure,
    bandwidth_of,
    connect_damper,
    connect_members,
    connect_storey,
    geometric_stiffness,
)
from models.hysteresis.rules import new_springs
from models.hysteresis.skeleton import Skeleton, elastic
from models.hysteresis.spring import Spring
from models.kernels import Table, column, table


class Hinge(NamedTuple):
    """What has a damage level: a member end, or in a storey model a storey or its braces."""

    place: Place
    end: End
    steel: Steel | None
    gauge: Gauge | None = None


class Parts(NamedTuple):
    """What a direction is made of. It has either members or storey springs."""

    members: Sequence[Member]
    storeys: Sequence[StoreySpring]
    braces: Sequence[StoreySpring]
    dampers: Sequence[Damper]
    hinges: Sequence[Hinge]
    energy_capacity: float | None  # of a steel-framed house

    @property
    def across_storeys(self) -> list[StoreySpring]:
        """A storey model's hinges, in the order of their links and springs."""
        return [*self.storeys, *self.braces]


@dataclass(frozen=True)
class Model:
    """A direction at rest: intact as it is built, and later as earthquakes leave it."""

    parts: Parts
    structure: Structure
    intact: Table[Spring]
    springs: Table[Spring]
    sways: Floats

    @property
    def end_springs(self) -> Integers:
        """The spring of each hinge; members in order, the first end before the second."""
        first = column(self.structure.elements, "spring").astype(np.int64)
        storeys = np.arange(len(self.parts.across_storeys))
        return np.concatenate([np.column_stack([first, first + 1]).ravel(), storeys])

    @property
    def shear_springs(self) -> Integers:
        """The shear spring of each hinge's member, or -1 (the spare) where it has none.

        A storey that fails in shear has its one spring for both.
        """
        elements = self.structure.elements
        third = column(elements, "spring").astype(np.int64) + 2
        of_ends = np.repeat(np.where(column(elements, "has_shear"), third, -1), 2)
        across = enumerate(self.parts.across_storeys)
        of_storeys = [index if each.fails_in_shear else -1 for index, each in across]
        return np.concatenate([of_ends, np.array(of_storeys, np.int64)])

    @property
    def damper_links(self) -> slice:
        return slice(len(self.parts.across_storeys), None)

    @property
    def damper_springs(self) -> Integers:
        return column(self.structure.links, "spring")[self.damper_links].astype(np.int64)

    @property
    def damper_copies(self) -> Floats:
        """Zero for a damper that is left out."""
        return column(self.structure.links, "copies")[self.damper_links]

    @property
    def is_steel(self) -> Flags:
        """By hinge."""
        return np.array([hinge.steel is not None for hinge in self.parts.hinges])

    def drifts(self, sways: Floats) -> Floats:
        """Storey drift ratios for floor sways, which run along the last axis."""
        return np.diff(sways, prepend=0) / self.structure.height

    def pinned(self, ends: Collection[int]) -> Self:
        """The same model with a pin at each of these member ends."""
        springs, pins = self.springs.copy(), self.end_springs[list(ends)]
        stiffness = PIN * column(springs, "initial_stiffness")[pins]
        springs[pins] = new_springs([elastic(each) for each in stiffness])[:-1]
        return replace(self, springs=springs)

    def with_dampers(self, present: Flags | bool) -> Self:
        """The same model with these of its dampers, and none of the others."""
        links = self.structure.links.copy()
        copies = np.array([damper.copies for damper in self.parts.dampers])
        column(links, "copies")[self.damper_links] = copies * present
        return replace(self, structure=self.structure._replace(links=links))

    def bare(self) -> Self:
        """The frames or the storeys alone. Their springs keep their numbers."""
        frames, count = self.structure.frames.copy(), len(self.parts.across_storeys)
        for field in ("first_link", "end_link"):
            np.minimum(column(frames, field), count, out=column(frames, field))
        kept = np.append(np.arange(frames[-1].end_spring), -1)  # and the spare
        return replace(
            self,
            parts=self.parts._replace(dampers=[]),
            structure=self.structure._replace(frames=frames, links=self.structure.links[:count]),
            intact=self.intact[kept],
            springs=self.springs[kept],
        )


def build_model(building: Building, direction: Direction) -> Model:
    members, storeys = members_of(building, direction), storey_springs_of(building, direction)
    hinges = [
        Hinge(m.place, end, m.properties.steel) for m in members for end in ENDS[m.place.kind]
    ]
    braces = braces_of(building, direction)
    hinges += [Hinge(each.place, "whole", each.steel, each.gauge) for each in (*storeys, *braces)]
    dampers, capacity = dampers_of(building, direction), energy_capacity(building, direction)
    parts = Parts(members, storeys, braces, dampers, hinges, capacity)
    weight = np.array([storey.weight_kn for storey in building.storeys])
    height = np.array([storey.height_m for storey in building.storeys])
    geometric = geometric_stiffness(weight * building.analysis.p_delta, height)
    skeletons: list[Skeleton] = []
    structure = Structure(*_wired(parts, skeletons), weight / g, height, geometric)
    for index, damper in enumerate(parts.dampers, len(parts.across_storeys)):
        structure.links[index].spring = len(skeletons)
        skeletons.append(damper.skeleton)
    sloped = [s._replace(post_yield_ratio=max(s.post_yield_ratio, FLATTEST)) for s in skeletons]
    springs = new_springs(sloped)
    return Model(parts, structure, springs, springs, np.zeros(len(height)))


def _wired(
    parts: Parts, skeletons: list[Skeleton]
) -> tuple[Table[Element], Table[Link], Table[PlaneFrame], Integers]:
    """Adds the springs of the members and the storeys to `skeletons`."""
    by_frame = {
        name: list(group) for name, group in groupby(parts.members, lambda m: m.place.frame)
    }
    by_frame = by_frame or {parts.storeys[0].place.frame: []}
    joints = {
        name: sorted({joint for member in group for joint in member.place.joints if joint.floor})
        for name, group in by_frame.items()
    }
    floors = np.array([joint.floor for group in joints.values() for joint in group], np.int64)
    elements, frames = table(Element, len(parts.members)), table(PlaneFrame, len(by_frame))
    links = table(Link, len(parts.across_storeys) + len(parts.dampers))
    makes = [[(m.place[1:], m[1:]) for m in members] for members in by_frame.values()]
    element = link = dof = 0
    for index, (name, members) in enumerate(by_frame.items()):
        frame = frames[index]
        frame.first_element, frame.first_link = element, link
        frame.first_spring, frame.first_dof = len(skeletons), dof
        dofs = Dofs({joint: dof + 2 * i for i, joint in enumerate(joints[name])}, 2 * len(floors))
        dampers = [damper for damper in parts.dampers if damper.place.frame == name]
        own = elements[element : element + len(members)]
        connect_members(own, members, dofs)
        first_springs = column(own, "spring")
        for number, member in enumerate(members):
            first_springs[number] = len(skeletons)
            skeletons += filter(None, [*member.properties.ends, member.properties.shear])
        element += len(members)
        for storey in parts.across_storeys:
            connect_storey(links[link], storey.place.storey, dofs)
            links[link].spring = len(skeletons)
            skeletons.append(storey.skeleton)
            link += 1
        for damper in dampers:
            connect_damper(links[link], damper, dofs)
            link += 1
        frame.bandwidth = bandwidth_of(own, links[frame.first_link : link], dofs.constant)
        frame.like, frame.copies = makes.index(makes[index]), 1
        dof += 2 * len(joints[name])
        frame.end_element, frame.end_link = element, link
        frame.end_spring, frame.end_dof = len(skeletons), dof
    return elements, links, frames, np.repeat(floors, 2)
