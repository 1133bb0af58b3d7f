"""A building file's x direction as an OpenSees model. It shares no code with Zanzon's solver.

Takes `explicit` sections with bilinear hinges: the subset in which a rotational spring at each
end of a stiffened elastic beam gives the same equations as the one-component model.
"""

import itertools
from dataclasses import dataclass

import numpy as np
from scipy.constants import g

from benchmarks.opensees_engine import ops

SPRING_RATIO = 10.0  # spring stiffness over 6EI/l; the beam is stiffened to make up for it
RIGID = 1e5  # a rigid zone's stiffness over its member's


@dataclass
class Hinge:
    place: dict
    element: int
    post_yield_ratio: float
    spring_yield: float
    strength: float

    def ductility(self, spring_rotation):
        """Peak member-end rotation over its yield value, from the spring's peak rotation."""
        ratio = spring_rotation / self.spring_yield
        if ratio <= 1:
            return ratio
        return 1 + (ratio - 1) * hardening(self.post_yield_ratio) / self.post_yield_ratio


def hardening(post_yield_ratio):
    """Post-yield ratio of the spring that gives the member end `post_yield_ratio`."""
    return 1 / (SPRING_RATIO / post_yield_ratio - SPRING_RATIO + 1)


class Model:
    """Building one replaces whatever OpenSees held."""

    def __init__(self, building):
        ops.wipe()
        ops.model("basic", "-ndm", 2, "-ndf", 3)
        ops.geomTransf("Linear", 1)
        self.building = building
        self.heights = np.array([storey["height_m"] for storey in building["storeys"]])
        self.weights = np.array([storey["weight_kn"] for storey in building["storeys"]])
        self.levels = np.r_[0, np.cumsum(self.heights)]
        self.hinges = []
        self._tags = itertools.count(1)
        self._floor_nodes = {}
        self._lateral_system()
        if building["analysis"]["p_delta"]:
            self._leaning_column()
        self.floors = [self._floor_nodes[floor] for floor in sorted(self._floor_nodes)]
        for node, weight in zip(self.floors, self.weights, strict=True):
            ops.mass(node, weight / g, 0.0, 0.0)
        ops.constraints("Plain")

    def _lateral_system(self):
        for frame in self.building["frames"]:
            if frame["direction"] == "x":
                self._frame(frame)

    def _node(self, point, floor=0):
        """A node, which sways with `floor` if one is given."""
        tag = next(self._tags)
        ops.node(tag, *map(float, point))
        if floor and self._floor_nodes.setdefault(floor, tag) != tag:
            ops.equalDOF(self._floor_nodes[floor], tag, 1)
        return tag

    def _frame(self, frame):
        """Gives its joints' nodes, by floor and column line."""
        lines = np.r_[0, np.cumsum(frame["spans_m"])]
        members = list(self._members(frame, len(lines)))
        joints = {}
        for floor, line in sorted({joint for *_, ends in members for joint in ends.values()}):
            joints[floor, line] = self._node((lines[line], self.levels[floor]), floor)
            if not floor:
                ops.fix(joints[floor, line], 1, 1, 1)

        def zone(place, section, joint):
            crossing = [
                other.get("depth_mm", 0)
                for where, other, ends in members
                if where["member"] != place["member"] and joint in ends.values()
            ]
            length = max(crossing, default=0) / 2 - section.get("depth_mm", 0) / 4
            return max(length, 0) / 1000

        rigid = self.building["analysis"]["rigid_zones"]
        for place, section, ends in members:
            self._member(
                place,
                section,
                {
                    name: (joints[joint], joint[0], zone(place, section, joint) if rigid else 0)
                    for name, joint in ends.items()
                },
            )
        return joints

    def _members(self, frame, lines):
        for below in range(len(self.heights)):
            for kind, count in (("column", lines), ("beam", lines - 1)):
                row = frame[f"{kind}s"][below]
                for i, name in enumerate(row if isinstance(row, list) else [row] * count):
                    place = {"frame": frame["name"], "storey": below + 1, "member": kind}
                    ends = {"left": (below + 1, i), "right": (below + 1, i + 1)}
                    if kind == "column":
                        ends = {"bottom": (below, i), "top": (below + 1, i)}
                    if name:
                        yield place | {"index": i + 1}, self.building["sections"][name], ends

    def _member(self, place, section, ends):
        first, second = (np.array(ops.nodeCoord(joint)) for joint, *_ in ends.values())
        span = float(np.linalg.norm(second - first))
        length = span - sum(zone for *_, zone in ends.values())
        ei, ea = float(section["ei_knm2"]), float(section["ea_kn"])
        spring = SPRING_RATIO * 6 * ei / length
        strength, ratio = section["hinge"]["yield_knm"], section["hinge"]["post_yield_ratio"]
        inner = []
        for (end, (joint, floor, zone)), inward in zip(ends.items(), (1, -1), strict=True):
            point = ops.nodeCoord(joint) + inward * zone * (second - first) / span
            face = self._node(point) if zone else joint
            inner.append(self._node(point, 0 if zone else floor))
            if zone:
                tag = next(self._tags)
                ops.element("elasticBeamColumn", tag, joint, face, RIGID * ea, 1.0, RIGID * ei, 1)
                ops.equalDOF(face, inner[-1], 1, 2)
            elif floor:
                ops.equalDOF(joint, inner[-1], 2)
            else:
                ops.fix(inner[-1], 1, 1, 0)
            tag = next(self._tags)
            ops.uniaxialMaterial("Steel01", tag, float(strength), spring, hardening(ratio))
            ops.element(
                "zeroLength", tag, face, inner[-1], "-mat", tag, "-dir", 3, "-doRayleigh", 1
            )
            self.hinges.append(Hinge(place | {"end": end}, tag, ratio, strength / spring, strength))
        shear = 6 * ei / (section["ga_kn"] * length**2) if "ga_kn" in section else 0
        diagonal, across = 2 - 1 / SPRING_RATIO + shear, 1 - shear
        near, far = 6 * np.array([diagonal, across]) / (diagonal**2 - across**2)
        area = ea * length / span  # the joints shorten too
        ops.element("ModElasticBeam2d", next(self._tags), *inner, area, 1.0, ei, near, near, far, 1)

    def _leaning_column(self):
        """Pin-ended bars, held at their levels and compressed by the weight above them."""
        nodes = [self._node((-1, level), floor) for floor, level in enumerate(self.levels)]
        for floor, node in enumerate(nodes):
            ops.fix(node, int(floor == 0), 1, 1)
        for storey, ends in enumerate(itertools.pairwise(nodes)):
            soft, loaded = next(self._tags), next(self._tags)
            ops.uniaxialMaterial("Elastic", soft, 1.0)
            ops.uniaxialMaterial(
                "InitStrainMaterial", loaded, soft, -float(self.weights[storey:].sum())
            )
            ops.element("corotTruss", loaded, *ends, 1.0, loaded)
