"""What columns and beams each add to the drift at a joint (Sato et al. 2014, Eqs. 3 to 5).

Eq. 3 is for a cross of equal members, and its first term is the column's although it is printed
with the beam's subscript. Here members of a kind share the joint's moment by their stiffness,
which gives Eq. 3 for such a cross and covers outer joints, the roof and unequal members too.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
from pydantic import BaseModel, Field

from models.arrays import Floats
from models.building.layout import Joint
from models.building.members import Member

LEAST_STRENGTH_RATIO = 1.5


class Node(NamedTuple):
    """The members that meet at a joint."""

    frame: str
    joint: Joint
    columns: list[Member]
    beams: list[Member]

    @property
    def is_top(self) -> bool:
        return all(each.place.storey <= self.joint.floor for each in self.columns)


class JointShares(BaseModel):
    """The four shares sum to 1: the panel is rigid."""

    frame: str
    storey: int = Field(description="The joint is on top of it")
    index: int = Field(description="Of the column line, from 1 at the left")
    is_inner: bool = Field(description="It has a beam on either side")
    is_top: bool = Field(description="No column stands on it, so no strength ratio is asked of it")
    column_bending: float
    beam_bending: float
    column_shear: float
    beam_shear: float
    strength_ratio: float = Field(description="Plastic moments of the columns over the beams'")


def nodes_of(members: Iterable[Member]) -> list[Node]:
    """Those that have both a column and a beam."""
    meeting: dict[tuple[str, Joint], list[Member]] = defaultdict(list)
    for member in members:
        for joint in member.place.joints:
            meeting[member.place.frame, joint].append(member)
    nodes = (
        Node(*where, *([m for m in met if m.place.kind == kind] for kind in ("column", "beam")))
        for where, met in meeting.items()
    )
    return [node for node in nodes if node.columns and node.beams]


def joint_shares(members: Iterable[Member]) -> list[JointShares]:
    return [_shares(node) for node in nodes_of(members)]


def least_strength_ratio(joints: Iterable[JointShares]) -> float | None:
    return min((each.strength_ratio for each in joints if not each.is_top), default=None)


def plastic_moment(member: Member) -> float:
    return member.properties.ends[0].sides[0].yield_force


def drift_per_moment(members: Sequence[Member]) -> Floats:
    """By bending and by shear: the drift that these add under a unit moment at their joint."""
    own = np.array([_half_member(member) for member in members])
    stiffness = 1 / own.sum(axis=1)
    return np.asarray((stiffness / stiffness.sum()) ** 2 @ own)


def _half_member(member: Member) -> tuple[float, float]:
    """From the joint to the middle, where the moment is taken to be zero."""
    clear, whole = member.length, member.length + sum(member.rigid_zones)
    ei, ga = member.properties.ei, member.properties.ga
    return clear**3 / (6 * ei * whole**2), 2 * clear / (ga * whole**2)


def _shares(node: Node) -> JointShares:
    parts = np.array([drift_per_moment(node.columns), drift_per_moment(node.beams)])
    (column_bending, column_shear), (beam_bending, beam_shear) = parts / parts.sum()  # Eqs. 4, 5
    columns, beams = (sum(map(plastic_moment, each)) for each in (node.columns, node.beams))
    return JointShares(
        frame=node.frame,
        storey=node.joint.floor,
        index=node.joint.line + 1,
        is_inner=len(node.beams) == 2,
        is_top=node.is_top,
        column_bending=column_bending,
        beam_bending=beam_bending,
        column_shear=column_shear,
        beam_shear=beam_shear,
        strength_ratio=columns / beams,
    )
