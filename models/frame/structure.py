"""What the kernels read and never change: plane frames of elements and links, and the floors.

The displacement vector holds each frame's joints (rotation and vertical displacement, floor by
floor), then a constant 1 through which loads enter the matrices, then the sway of each floor.
A storey model is one frame that has links and no joints.
"""

from collections.abc import Sequence
from typing import Annotated, Literal, NamedTuple

import numpy as np

from models.arrays import Floats, Integers
from models.building.dampers import Damper
from models.building.layout import Joint
from models.building.loads import carried
from models.building.members import Member
from models.kernels import Index, Pair, Table, column

# Stiffness ratios that stand for zero, which would leave a joint free to spin.
FLATTEST = 1e-6
PIN = 1e-9

Quad = Annotated[Floats, (np.float64, 4)]
FourDofs = Annotated[Integers, (np.uint32, 4)]


class Element:
    """A one-component (Giberson) member: two end springs, perhaps a shear spring, and a bar."""

    bending_dofs: FourDofs
    first_rotation: Quad  # of each end against the chord, per unit of each bending dof
    second_rotation: Quad
    spring: Index  # the first end's; the second end's and the shear spring follow it
    has_shear: bool
    per_length: float
    coupling: float  # l/(6EI): flexibility against the difference of the end moments
    elastic_shear: float  # 1/(GA l), of a member that needs no shear spring
    axial_dofs: Annotated[Integers, (np.uint32, 2)]
    elongation: Pair  # per unit of each axial dof
    axial_stiffness: float


class Link:
    """A storey, its braces or a damper: a spring, perhaps with a dashpot in series."""

    dofs: FourDofs
    elongation: Quad  # per unit of each dof
    spring: Index
    copies: float  # that act alike; 0 leaves the link out
    viscosity: float  # 0 without a dashpot
    relief_force: float
    relief_ratio: float  # of the viscosity, beyond the relief force


class PlaneFrame:
    """What belongs to a frame, as half-open ranges."""

    first_element: Index
    end_element: Index
    first_link: Index
    end_link: Index
    first_spring: Index  # the dampers' springs are not among these
    end_spring: Index
    first_dof: int
    end_dof: int
    bandwidth: int
    like: Index  # the first frame that has the same members
    copies: float  # that it stands for


class Structure(NamedTuple):
    elements: Table[Element]
    links: Table[Link]  # the storey springs, their braces, then the dampers
    frames: Table[PlaneFrame]
    floor_of_dof: Integers
    mass: Floats
    height: Floats
    geometric: Floats  # lateral stiffness that gravity adds: negative with P-delta, else zero


class Dofs(NamedTuple):
    """The numbering of one frame. A dof that is fixed is the constant."""

    rotations: dict[Joint, int]
    constant: int

    def rotation(self, joint: Joint) -> int:
        return self.rotations[joint] if joint.floor else self.constant

    def vertical(self, joint: Joint) -> int:
        return self.rotations[joint] + 1 if joint.floor else self.constant

    def sway(self, floor: int) -> int:
        return self.constant + floor


def connect_members(elements: Table[Element], members: Sequence[Member], dofs: Dofs) -> None:
    """A dof that is fixed has a coefficient of zero."""
    joints = [member.place.joints for member in members]
    rotations, verticals, sways = (
        np.reshape([dof(joint) for ends in joints for joint in ends], (-1, 2))
        for dof in (dofs.rotation, dofs.vertical, lambda joint: dofs.sway(joint.floor))
    )
    is_beam = np.array([member.place.kind == "beam" for member in members], np.bool_)
    zones = np.reshape([member.rigid_zones for member in members], (-1, 2))
    length, ei, ga, ea = np.reshape(
        [(m.length, m.properties.ei, m.properties.ga, m.properties.ea) for m in members], (-1, 4)
    ).T
    bending_dofs = np.hstack([rotations, np.where(is_beam[:, None], verticals, sways)])
    across = np.where(is_beam[:, None], [-1, 1], [1, -1])  # sway turns a column clockwise
    chord, free = np.hstack([-zones, across]) / length[:, None], bending_dofs != dofs.constant
    fields = {
        "bending_dofs": bending_dofs,
        "first_rotation": ([1, 0, 0, 0] - chord) * free,
        "second_rotation": ([0, 1, 0, 0] - chord) * free,
        "has_shear": [member.properties.shear is not None for member in members],
        "per_length": 1 / length,
        "coupling": length / (6 * ei),
        "elastic_shear": 1 / (ga * length),
        "axial_dofs": verticals,
        "elongation": np.array([-1, 1]) * (verticals != dofs.constant),
        "axial_stiffness": np.where(is_beam, 0, ea / (length + zones.sum(axis=1))),
    }
    for field, values in fields.items():
        column(elements, field)[:] = values


def connect_storey(link: Link, storey: int, dofs: Dofs, ratio: float = 1.0) -> None:
    """Make the link stretch by `ratio` times the storey's drift."""
    link.dofs[:] = [dofs.sway(storey - 1), dofs.sway(storey), dofs.constant, dofs.constant]
    link.elongation[:] = np.array([-ratio, ratio, 0, 0]) * (link.dofs != dofs.constant)
    link.copies = 1


def connect_damper(link: Link, damper: Damper, dofs: Dofs) -> None:
    connect_storey(link, damper.place.storey, dofs, damper.per_drift)
    for index, (joint, per_rise) in enumerate(damper.per_rise.items(), 2):
        link.dofs[index], link.elongation[index] = (
            dofs.vertical(joint),
            per_rise * (joint.floor > 0),
        )
    link.copies = damper.copies
    if damper.dashpot:
        link.viscosity, link.relief_force, link.relief_ratio = damper.dashpot


def bandwidth_of(elements: Table[Element], links: Table[Link], constant: int) -> int:
    """How far apart two joint dofs lie, at most, that one of these ties together."""
    tied = column(elements, "bending_dofs"), column(elements, "axial_dofs"), column(links, "dofs")
    reaches = (
        np.where(dofs < constant, dofs, 0).max(axis=1) - dofs.min(axis=1).astype(int)
        for dofs in tied
    )
    return max(int(reach.max(initial=0)) for reach in reaches)


def frame_of(structure: Structure, item: Literal["element", "link", "spring", "dof"]) -> Integers:
    """For each of those that the frames' ranges cover."""
    ends = column(structure.frames, f"end_{item}").astype(np.int64)
    return np.repeat(np.arange(len(ends)), np.diff(ends, prepend=0))


def frame_of_springs(structure: Structure) -> Integers:
    """For every spring but the spare: the dampers' come last."""
    own = frame_of(structure, "spring")
    of_dampers = frame_of(structure, "link")[column(structure.links, "spring") >= len(own)]
    return np.concatenate([own, of_dampers])


def of_storeys(stiffness: Floats) -> Floats:
    """The floors' matrix for a spring in each storey."""
    drift = np.eye(len(stiffness)) - np.eye(len(stiffness), k=-1)
    return np.ascontiguousarray((drift.T * stiffness) @ drift)


def geometric_stiffness(weight: Floats, height: Floats) -> Floats:
    """Each storey loses the weight above it over its height."""
    return of_storeys(-carried(weight) / height)
