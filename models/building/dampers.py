"""The dampers of one direction: braces in the bays of frames, or beside the springs of storeys."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from models.arrays import Floats
from models.building.layout import Joint, Place, check_name, listed, path_to, sections_by_place
from models.building.rc import KN
from models.building.schema import (
    Brb,
    Building,
    DamperKeys,
    Direction,
    Frame,
    KeyFaultError,
    Oil,
)
from models.building.schema.part import missing
from models.building.steel import YOUNGS_MODULUS
from models.hysteresis.dashpot import Dashpot
from models.hysteresis.rainflow import Life
from models.hysteresis.skeleton import Skeleton, bilinear, elastic
from models.language import Phrase


class Damper(NamedTuple):
    """In kN and m, along the axis of one brace. A pair of braces is one damper of two copies."""

    place: Place
    name: str
    keys: DamperKeys
    copies: int
    per_drift: float  # its elongation per unit of the storey's displacement
    per_rise: dict[Joint, float]  # and per unit of these joints' vertical displacements
    skeleton: Skeleton  # of the spring, with the support in series
    dashpot: Dashpot | None = None
    life: Life | None = None
    concentration: float = 1.0  # beyond yield, the brace's own ductility over that with its support

    def ductility_at(self, elongation: float) -> float:
        """The brace's own, when it and its support have stretched so far. Zero if it is viscous."""
        ratio = elongation / self.skeleton.sides[0].yield_deformation
        return ratio + (self.concentration - 1) * max(ratio - 1, 0)

    def swaying_stiffness(self, omega: float, amplitude: float) -> complex:
        """The storage and loss stiffness that one viscous brace gives its storey; else zero."""
        if not (dashpot := self.dashpot):
            return 0j
        excess = dashpot.viscosity * omega * amplitude * abs(self.per_drift) / dashpot.relief_force
        figures = map(np.asarray, (dashpot.viscosity, dashpot.relief_ratio, excess))
        viscous = 1j * omega * float(relieved_viscosity(*figures))
        return self.per_drift**2 / (1 / self.skeleton.stiffness + 1 / viscous)

    @property
    def stroke_limit(self) -> float:
        return math.inf if isinstance(self.keys, Brb) else self.keys.stroke_mm / 1000


class Mounting(NamedTuple):
    braces: int
    length: float | None  # None in a storey model
    per_drift: float
    per_rise: dict[Joint, float]


def dampers_of(building: Building, direction: Direction) -> list[Damper]:
    """Frame by frame and storey by storey. Raises KeyFaultError for one that cannot be fitted."""
    in_frames = (each for f in building.frames_in(direction) for each in _in_frame(building, f))
    return [*in_frames, *_in_storeys(building, direction)]


def stiffness_ratio(core: float, area: float | None, rigid: float) -> float:
    """E_eq/E (Soeta 2024, Eq. 2-4). With no `area` ratio only the core stretches (Sato, Eq. 2)."""
    return area / (1 + core * (area - 1) - rigid) if area else 1 / core


def relieved_viscosity(viscosity: Floats, relief_ratio: Floats, excess: Floats) -> Floats:
    """The linear dashpot that takes an oil damper's energy in a harmonic cycle.

    `excess` is the piston's peak velocity over that at which the valve opens.
    """
    opening = np.arcsin(1 / np.maximum(excess, 1))  # the phase at which it does
    closed = (2 * opening + np.sin(2 * opening)) / np.pi
    return np.asarray(viscosity * (relief_ratio + (1 - relief_ratio) * closed))


def brace_strength(keys: Brb) -> float:
    """In kN (Sato 2014, Eq. 1c)."""
    return keys.yield_kn or (keys.core_area_mm2 or 0) * keys.yield_n_mm2 / KN


def _in_frame(building: Building, frame: Frame) -> Iterator[Damper]:
    members = sections_by_place(building, frame) if frame.braces else {}
    joints = {joint for place in members for joint in place.joints}
    for place, name in listed(building, frame, "damper"):
        keys, height = building.dampers[name], building.storeys[place.storey - 1].height_m
        mounting = _mounting(keys, place, frame.spans_m[place.position - 1], height)
        apex = {"chevron": place.storey, "v": place.storey - 1}.get(keys.shape)
        lacks_beam = apex and Place(frame.name, "beam", apex, place.position) not in members
        if lacks_beam or any(joint.floor and joint not in joints for joint in mounting.per_rise):
            cause = Phrase("{place} has nothing to hold on to at one end", place=place)
            remedy = Phrase("Add the column or the beam, or change its shape")
            raise KeyFaultError(path_to(building, place), cause, remedy)
        yield _damper(building, place, name, mounting)


def _mounting(keys: DamperKeys, place: Place, span: float, height: float) -> Mounting:
    """The two braces of a pair carry opposite forces, so their apex loads no beam."""
    is_pair = keys.shape in {"chevron", "v"}
    run = span / 2 if is_pair else span
    length = math.hypot(run, height)
    cos, sin = run / length, height / length
    left, right, top = place.position - 1, place.position, place.storey
    if is_pair:
        floor = top if keys.shape == "v" else top - 1
        return Mounting(
            2, length, cos, {Joint(floor, left): -sin / 2, Joint(floor, right): sin / 2}
        )
    if keys.shape == "rising":
        return Mounting(1, length, cos, {Joint(top - 1, left): -sin, Joint(top, right): sin})
    return Mounting(1, length, -cos, {Joint(top - 1, right): -sin, Joint(top, left): sin})


def _in_storeys(building: Building, direction: Direction) -> Iterator[Damper]:
    for storey, spring in enumerate(building.storey_springs_in(direction), 1):
        for position, name in enumerate(spring.dampers, 1):
            check_name(building, name, "damper", ("storey_model", direction, storey - 1, "dampers"))
            if building.dampers[name].shape != "rising":
                cause = Phrase("a damper of a storey model has no shape")
                remedy = Phrase("Leave it out, and give horizontal forces and stiffnesses")
                raise KeyFaultError(("dampers", name, "shape"), cause, remedy)
            place = Place(direction, "damper", storey, position)
            yield _damper(building, place, name, Mounting(1, None, 1.0, {}))


def _damper(building: Building, place: Place, name: str, mounting: Mounting) -> Damper:
    keys = building.dampers[name]
    ratio, support = keys.effective_ratio, keys.support_kn_m or math.inf
    per_rise = {joint: ratio * each for joint, each in mounting.per_rise.items()}
    fitted = place, name, keys, keys.count * mounting.braces, ratio * mounting.per_drift, per_rise
    if not isinstance(keys, Brb):
        relief = (keys.relief_kn, keys.relief_ratio) if isinstance(keys, Oil) else (math.inf, 1.0)
        spring = elastic(_in_series(keys.stiffness_kn_m, support))
        return Damper(*fitted, spring, Dashpot(keys.damping_kn_s_m, *relief))

    strength, yield_strain = brace_strength(keys), keys.yield_n_mm2 / YOUNGS_MODULUS
    stiffening = stiffness_ratio(keys.core_length_ratio, keys.area_ratio, keys.rigid_length_ratio)
    if keys.stiffness_kn_m:
        own = keys.stiffness_kn_m
    elif mounting.length:
        own = stiffening * strength / (yield_strain * mounting.length)
    else:
        fault = missing("stiffness_kn_m", Phrase("A storey model has no length to find it from"))
        raise KeyFaultError(("dampers", name, *fault.path), fault.cause, fault.remedy)
    stiffness, hardening = (_in_series(k, support) for k in (own, keys.post_yield_ratio * own))
    concentration = own / stiffness * (1 - hardening / support)
    life = Life(
        keys.fatigue_strain / (2 * yield_strain),
        keys.fatigue_exponent,
        building.analysis.fatigue_threshold,
        concentration / (stiffening * keys.core_length_ratio),  # the core alone yields
    )
    skeleton = bilinear(stiffness, strength, hardening / stiffness)
    return Damper(*fitted, skeleton, None, life, concentration)


def _in_series(one: float, other: float) -> float:
    return one / (1 + one / other)
