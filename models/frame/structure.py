"""What the kernels read and never change: plane frames of elements and links, and the floors.

The displacement vector holds each frame's joints (rotation and vertical displacement, floor by
floor), then a constant 1 through which loads enter the matrices, then the sway of each floor.
A storey model is one frame that has links and no joints.
"""

from typing import Annotated, NamedTuple

import numpy as np

from models.arrays import Floats, Integers
from models.building.dampers import Damper
from models.building.layout import Joint
from models.building.loads import carried
from models.building.members import Member
from models.kernels import Index, Pair, Table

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
    first_dof: Index
    end_dof: Index
    bandwidth: Index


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


def connect_member(element: Element, member: Member, dofs: Dofs) -> None:
    """A dof that is fixed has a coefficient of zero."""
    joints = member.place.joints
    rotations, verticals = list(map(dofs.rotation, joints)), list(map(dofs.vertical, joints))
    first_zone, second_zone = member.rigid_zones
    if member.place.kind == "beam":
        element.bending_dofs[:] = [*rotations, *verticals]
        across = [-1, 1]
    else:
        element.bending_dofs[:] = [*rotations, *(dofs.sway(joint.floor) for joint in joints)]
        across = [1, -1]  # sway to the right turns a column clockwise
        element.axial_stiffness = member.properties.ea / (first_zone + member.length + second_zone)
    chord = np.array([-first_zone, -second_zone, *across]) / member.length
    free = element.bending_dofs != dofs.constant
    element.first_rotation[:] = ([1, 0, 0, 0] - chord) * free
    element.second_rotation[:] = ([0, 1, 0, 0] - chord) * free
    element.axial_dofs[:] = verticals
    element.elongation[:] = np.array([-1, 1]) * (element.axial_dofs != dofs.constant)
    element.has_shear = member.properties.shear is not None
    element.per_length = 1 / member.length
    element.coupling = member.length / (6 * member.properties.ei)
    element.elastic_shear = 1 / (member.properties.ga * member.length)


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


def of_storeys(stiffness: Floats) -> Floats:
    """The floors' matrix for a spring in each storey."""
    drift = np.eye(len(stiffness)) - np.eye(len(stiffness), k=-1)
    return np.ascontiguousarray((drift.T * stiffness) @ drift)


def geometric_stiffness(weight: Floats, height: Floats) -> Floats:
    """Each storey loses the weight above it over its height."""
    return of_storeys(-carried(weight) / height)
