"""The members of one direction, with their clear lengths and properties."""

from collections import defaultdict
from functools import cache
from typing import NamedTuple

from models.building.gravity import axial_forces
from models.building.layout import (
    Joint,
    MemberKind,
    Place,
    path_to,
    sections_by_place,
)
from models.building.properties import Properties, explicit_properties
from models.building.rc import rc_properties
from models.building.schema import (
    MAX_MEMBERS,
    Building,
    Direction,
    Explicit,
    KeyFaultError,
    Section,
    SteelSection,
)
from models.building.steel import depth_in_plane, steel_properties
from models.language import Phrase

SHORTEST_CLEAR_LENGTH = 0.2  # m


class Member(NamedTuple):
    place: Place
    section: str
    length: float  # clear, between the rigid zones
    rigid_zones: tuple[float, float]
    axial_force: float
    properties: Properties


def members_of(building: Building, direction: Direction) -> list[Member]:
    """Frame by frame and storey by storey. Raises KeyFaultError if they make no structure."""
    names: dict[Place, str] = {}
    for frame in building.frames_in(direction):
        names |= sections_by_place(building, frame)
        if len(names) > MAX_MEMBERS:
            cause = Phrase(
                "direction {direction} has more than the limit of {limit:,} members",
                direction=direction,
                limit=MAX_MEMBERS,
            )
            raise KeyFaultError(("frames",), cause)
    if not names:
        return []
    forces = axial_forces(building, direction, list(names))
    depths = {place: _depth(building.sections[name]) for place, name in names.items()}
    zones = _rigid_zones(depths) if building.analysis.rigid_zones else {}
    spans = {frame.name: frame.spans_m for frame in building.frames}

    @cache  # most members are just like some other
    def properties_of(name: str, length: float, force: float) -> Properties:
        section = building.sections[name]
        if isinstance(section, Explicit):
            return explicit_properties(section, length, building.analysis)
        if isinstance(section, SteelSection):
            return steel_properties(section, length, force, building.analysis)
        return rc_properties(section, length, force, building.analysis)

    def member(place: Place, name: str) -> Member:
        rigid = zones.get(place, (0.0, 0.0))
        if place.kind == "column":
            length = building.storeys[place.storey - 1].height_m - sum(rigid)
        else:
            length = spans[place.frame][place.position - 1] - sum(rigid)
        if length < SHORTEST_CLEAR_LENGTH:
            cause = Phrase("the rigid zones leave {place} no clear length", place=place)
            remedy = Phrase("Check the sizes and spans")
            raise KeyFaultError(path_to(building, place), cause, remedy)
        force = forces.get(place, 0.0)
        try:
            properties = properties_of(name, length, force)
        except KeyFaultError as fault:
            path = ("sections", name, *fault.path)
            cause = Phrase("{member} {fault}", member=place, fault=fault.cause)
            raise KeyFaultError(path, cause, fault.remedy) from fault
        return Member(place, name, length, rigid, force, properties)

    return [member(place, name) for place, name in names.items()]


def _depth(section: Section) -> float:
    if isinstance(section, SteelSection):
        return depth_in_plane(section) / 1000
    return (section.depth_mm if isinstance(section, Explicit) else section.size.depth) / 1000


def _rigid_zones(depths: dict[Place, float]) -> dict[Place, tuple[float, float]]:
    """Half the depth of the deepest crossing member, less a quarter of the member's own."""
    deepest: dict[tuple[str, MemberKind, Joint], float] = defaultdict(float)
    for place, depth in depths.items():
        for joint in place.joints:
            key = place.frame, place.kind, joint
            deepest[key] = max(deepest[key], depth)

    def zone(place: Place, joint: Joint) -> float:
        crossing = deepest[place.frame, "beam" if place.kind == "column" else "column", joint]
        return max(crossing / 2 - depths[place] / 4, 0.0)

    return {place: (zone(place, place.joints[0]), zone(place, place.joints[1])) for place in depths}
