"""Steel frames and storey models with dampers, by OpenSees: stored references, and a peer to time.

python -m benchmarks.opensees_dampers BUILDING.yaml MOTION.csv > BUILDING.json

Every brace is a truss of its own, also in a pair. Cycles are counted by the rainflow package.
"""

import json
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import rainflow
import yaml
from scipy.constants import g

from benchmarks import opensees
from benchmarks.opensees_engine import ops
from benchmarks.opensees_model import RIGID, SPRING_RATIO, Model
from benchmarks.opensees_steel import as_explicit

QUIET_S = 20  # after the motion
YIELD_STRAIN = 225 / 205_000
BEAM_END = 4, 3  # C, and the power of the ductility in the damage of a cycle


@dataclass
class Damper:
    place: dict
    keys: dict
    elements: list
    length: float
    stiffness: float


class DampedModel(Model):
    def __init__(self, building):
        self.dampers = []
        super().__init__(building)

    def _lateral_system(self):
        for frame in self.building["frames"]:
            joints = self._frame(frame)
            for below, row in enumerate(frame.get("braces") or []):
                for bay, name in enumerate(row):
                    if name:
                        self._braces(frame, joints, below, bay, self.building["dampers"][name])
        if springs := self.building.get("storey_model", {}).get("x"):
            self._storeys(springs)

    def _braces(self, frame, joints, below, bay, keys):
        shape, corners = keys.get("shape", "rising"), (bay, bay + 1)
        bottom, top = ([joints[floor, line] for line in corners] for floor in (below, below + 1))
        if shape in {"rising", "falling"}:
            ends = [(bottom[0], top[1]) if shape == "rising" else (bottom[1], top[0])]
        else:
            ends = self._pair(frame, bay, keys, (below, bottom), (below + 1, top))
        length = float(np.linalg.norm(np.subtract(*map(ops.nodeCoord, ends[0]))))
        place = {"frame": frame["name"], "storey": below + 1, "index": bay + 1}
        self._damper(place, keys, ends, length)

    def _pair(self, frame, bay, keys, lower, upper):
        """The apex of yielding braces rests on a beam that bends under them.

        Viscous materials give no tangent, and find no equilibrium on such a beam. Their apex
        keeps its height over the middle of their feet.
        """
        (floor, beam), (_, feet) = (upper, lower) if keys["shape"] == "chevron" else (lower, upper)
        apex = self._node(np.mean([ops.nodeCoord(joint) for joint in beam], axis=0), floor)
        ei = self.building["sections"][frame["beams"][floor - 1][bay]]["ei_knm2"]
        middle, supports = apex, beam
        if keys["kind"] != "brb":
            middle = self._node(np.mean([ops.nodeCoord(joint) for joint in feet], axis=0))
            ei, supports = RIGID * ei, feet
            ops.fix(apex, 0, 0, 1)
            ops.equalDOF(middle, apex, 2)
        for joint in supports:  # simply, so that it adds nothing to the frame
            bar = joint, middle, 1.0, 1.0, ei, 1, "-release", 1
            ops.element("elasticBeamColumn", next(self._tags), *bar)
        return [(foot, apex) for foot in feet]

    def _storeys(self, springs):
        """As trusses of unit length, in a row."""
        nodes = [self._node((floor, -1), floor) for floor in range(len(springs) + 1)]
        for floor, node in enumerate(nodes):
            ops.fix(node, int(floor == 0), 1, 1)
        for storey, keys in enumerate(springs, 1):
            tag, ends = next(self._tags), (nodes[storey - 1], nodes[storey])
            law = float(keys["yield_kn"]), float(keys["stiffness_kn_m"]), keys["post_yield_ratio"]
            ops.uniaxialMaterial("Steel01", tag, *law)
            ops.element("Truss", tag, *ends, 1.0, tag)
            for index, name in enumerate(keys.get("dampers", []), 1):
                place = {"frame": "x", "storey": storey, "index": index}
                self._damper(place, self.building["dampers"][name], [ends], 1.0)

    def _damper(self, place, keys, ends, length):
        """A truss's material acts on strain, hence the length."""
        tag, stiffness = next(self._tags), float(keys.get("stiffness_kn_m", 0))
        if keys["kind"] == "brb":
            core = keys.get("core_length_ratio", 0.25)
            stretching = (core + (1 - core) / keys.get("area_ratio", np.inf)) * length
            stiffness = stiffness or keys["yield_kn"] / (YIELD_STRAIN * stretching)
            hardening = keys.get("post_yield_ratio", 0.0)
            law = "Steel01", tag, float(keys["yield_kn"]), stiffness * length, hardening
        elif keys["kind"] == "maxwell":
            law = "ViscousDamper", tag, stiffness * length, keys["damping_kn_s_m"] * length, 1.0
        else:
            relief = float(keys["relief_kn"]), keys["relief_ratio"]
            law = (
                "BilinearOilDamper",
                tag,
                stiffness * length,
                keys["damping_kn_s_m"] * length,
                *relief,
            )
        ops.uniaxialMaterial(*law)
        elements = [next(self._tags) for _ in ends]
        for element, nodes in zip(elements, ends, strict=True):
            ops.element("Truss", element, *nodes, 1.0, tag)
        self.dampers.append(Damper(place, keys, elements, length, stiffness))


def without_dampers(building):
    springs = building.get("storey_model", {}).get("x", [])
    return building | {
        "frames": [frame | {"braces": None} for frame in building["frames"]],
        "storey_model": {"x": [spring | {"dampers": []} for spring in springs]},
    }


def first_period(building):
    """Of the bare frame, by Rayleigh's quotient under the forces of its own shape."""
    shape = np.ones(len(building["storeys"]))
    for _ in range(6):
        model = DampedModel(without_dampers(building))
        forces = model.weights / g * shape
        opensees.apply(dict(zip(model.floors, forces, strict=True)))
        ops.algorithm("Linear")
        ops.integrator("LoadControl", 1e-6)
        ops.analysis("Static")
        opensees.check(ops.analyze(1))
        sway = np.array([ops.nodeDisp(floor, 1) for floor in model.floors]) * 1e6
        shape = sway / sway[-1]
    return float(2 * np.pi * np.sqrt(model.weights / g @ sway**2 / (forces @ sway)))


def shaken(building, ground, dt, step, *, in_haste=False):
    """The model, the solver's seconds, and the histories of sways and of elements by name.

    In haste the matrix is factored only once, which suits a response that stays elastic.
    """
    period = first_period(building)
    model = DampedModel(building)
    opensees.prepare_shaking(building["damping"], period, ground, dt)
    # The viscous materials give no tangent, which plain Newton cannot do without.
    fast = ("ModifiedNewton", "-factoronce") if in_haste else ("KrylovNewton", "-maxDim", 10)
    ops.algorithm(*fast)
    ops.test("NormDispIncr", 1e-6 if in_haste else 1e-9, 100)
    trusses = [element for damper in model.dampers for element in damper.elements]
    springs = [] if in_haste else [hinge.element for hinge in model.hinges]
    asked = {
        "sway": ("Node", "-node", *model.floors, "-dof", 1, "disp"),
        "force": ("Element", "-ele", *trusses, "axialForce"),
        "elongation": ("Element", "-ele", *trusses, "deformation"),
    } | {
        name: ("Element", "-ele", *springs, what)
        for name, what in (("moment", "basicForce"), ("rotation", "deformation"))
        if springs
    }
    with tempfile.TemporaryDirectory() as folder:
        for name, (kind, *what) in asked.items():
            ops.recorder(kind, "-file", f"{folder}/{name}", "-precision", 9, *what)
        start = time.perf_counter()
        opensees.advance(round((len(ground) - 1) * dt / step), step, fast)
        seconds = time.perf_counter() - start
        ops.wipe()
        return model, seconds, {name: np.loadtxt(f"{folder}/{name}", ndmin=2) for name in asked}


def peak_drifts(model, found):
    return np.abs(np.diff(found["sway"], prepend=0) / model.heights).max(axis=0)


def _dampers(model, found):
    """Of a pair: the peak of its horizontal force, per brace, and the mean of the two."""
    braces = iter(zip(found["force"].T, found["elongation"].T, strict=True))
    for damper in model.dampers:
        force, elongation = np.array([next(braces) for _ in damper.elements]).transpose(1, 0, 2)
        plastic = elongation - force / damper.stiffness
        sign = np.array([1, -1])[: len(force)] / len(force)
        entry = {
            "peak_force_kn": np.abs(sign @ force).max(),
            "energy_knm": np.trapezoid(force, plastic).sum(),
        }
        if damper.keys["kind"] == "brb":
            reach = damper.keys["yield_kn"] / damper.stiffness
            entry["ductility"] = np.abs(sign @ elongation).max() / reach
        else:
            entry["stroke_m"] = np.abs(sign @ plastic).max()
        yield damper.place | entry


def _hinges(model, found):
    constant, power = BEAM_END
    for index, hinge in enumerate(model.hinges):
        moment, rotation = found["moment"][:, index], found["rotation"][:, index]
        plastic = (rotation / hinge.spring_yield - moment / hinge.strength) / SPRING_RATIO
        ductility = np.r_[0, plastic + moment / hinge.strength]
        cycles = rainflow.count_cycles(ductility)
        yield hinge.place | {
            "ductility": np.abs(ductility).max(),
            "cumulative_plastic_ratio": np.abs(np.diff(plastic)).sum().round(3),
            "fatigue_damage": sum(n * (r / 2 / constant) ** power for r, n in cycles if r > 0.2),
        }


def main():
    building_path, motion_path = sys.argv[1:]
    building = as_explicit(yaml.safe_load(Path(building_path).read_text(encoding="utf-8")))
    motion = np.loadtxt(motion_path, delimiter=",", skiprows=1)
    dt = float(motion[1, 0] - motion[0, 0])
    ground = np.r_[motion[:, 1], np.zeros(round(QUIET_S / dt))]
    model, _, found = shaken(building, ground, dt, building["analysis"]["time_step_s"])
    result = {
        "opensees": ops.version(),
        "peak_drift": peak_drifts(model, found).tolist(),
        "dampers": list(_dampers(model, found)),
        "hinges": list(_hinges(model, found)),
    }
    print(json.dumps(result).replace("}, {", "},\n {"))


if __name__ == "__main__":
    main()
