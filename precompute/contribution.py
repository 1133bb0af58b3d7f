"""Contribution factors E_r (Miura and Maeda 2018, sections 3 and 4)."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from models.arrays import Flags, Floats
from models.building.loads import design_period, lateral_forces
from models.building.schema import Building
from models.damage.hinges import end_demands
from models.errors import AnalysisError
from models.frame.model import Model
from models.frame.pushover import push, push_pinned
from models.kernels import column
from precompute.capacity import OneMass, end_damping_and_energy, one_mass, one_masses

NOISE = 1e-6  # a smaller D_r is within the pushovers' own tolerance

Hinge = list[int]  # the member ends that are pinned together


def design_period_of(building: Building, model: Model) -> float:
    """A storey counts as steel if any of its hinges is, or if it is a hall or has walls."""
    of_steel = {hinge.place.storey for hinge in model.parts.hinges if hinge.steel or hinge.gauge}
    height = model.structure.height
    by_height = design_period(height, np.isin(np.arange(len(height)) + 1, list(of_steel)))
    return building.analysis.design_period_s or by_height


def design_forces(building: Building, model: Model) -> Floats:
    """Under the Ai distribution."""
    return lateral_forces(model.structure.mass, design_period_of(building, model))


class BasicModel:
    """The intact model, pushed one way to the safety limit."""

    def __init__(self, building: Building, model: Model, sense: int) -> None:
        self.building, self.model = building, model
        self.pattern = sense * design_forces(building, model)
        self.pushover = push(model, self.pattern, building.analysis.safety_drift)
        self.demands = end_demands(model, self.pushover.springs)
        self.one_mass = one_mass(model, self.pushover)
        self.alpha = self.one_mass.capacity_index(building.site)
        if self.alpha <= 0:
            raise AnalysisError("gravity topples the building before it reaches safety_drift")

    def decrease(self, pinned: OneMass) -> float:
        """D_r (Eq. 3)."""
        decrease = 1 - pinned.capacity_index(self.building.site) / self.alpha
        return decrease if decrease > NOISE else 0.0

    def detailed_decreases(self, hinges: Sequence[Hinge]) -> list[float]:
        """D_r of each hinge, from a pushover of the model with that one pinned."""
        limits = push_pinned(self.model, hinges, self.pattern, self.building.analysis.safety_drift)
        return [self.decrease(pinned) for pinned in one_masses(self.model, limits)]

    def invariable_drift_decreases(self, hinges: Sequence[Hinge]) -> list[float]:
        """D_r of each hinge if pinning it left the drifts as they are (Eqs. 5 to 15)."""
        damping, energy = end_damping_and_energy(self.model, self.pushover.springs)
        total_strength = sum(self._strength[hinge].sum() for hinge in hinges)
        decreases = []
        for hinge in hinges:
            strength_ratio = 1 - self._strength[hinge].sum() / total_strength  # Eq. 8
            left = energy.sum() - energy[hinge].sum()
            lost = damping[hinge] @ energy[hinge]
            h = (damping @ energy - lost) / left if left > 0 else 0.0  # Eq. 15
            pinned = OneMass(strength_ratio * self.one_mass.sa, self.one_mass.sd, h)  # Eq. 9
            decreases.append(self.decrease(pinned))
        return decreases

    @cached_property
    def _strength(self) -> Floats:
        """M_u of each end as it is bent, or the moment at which its member fails in shear."""
        springs, ends = self.pushover.springs, self.model.end_springs
        moment = column(springs, "force")[ends]
        bending = column(springs, "yield_force")[ends, (moment < 0).astype(int)]
        return np.where(self.demands.shear_failure, np.abs(moment), bending)


def senses_of(model: Model) -> tuple[int, ...]:
    """A push each way if top and bottom bars differ anywhere. Otherwise they mirror each other."""
    ends = (end for member in model.parts.members for end in member.properties.ends)
    return (1,) if all(end.sides[0] == end.sides[1] for end in ends) else (1, -1)


def basic_models(building: Building, model: Model) -> list[BasicModel]:
    return [BasicModel(building, model, sense) for sense in senses_of(model)]


def of_bare_frames(basics: list[BasicModel]) -> list[BasicModel]:
    """The pushes that weight the hinges: without dampers, unless the frames then topple.

    Beside braces, pinning a beam can seem to add capacity, and all beams would have no weight.
    """
    building, model = basics[0].building, basics[0].model
    if not model.parts.dampers:
        return basics
    try:
        return basic_models(building, model.bare())
    except AnalysisError:
        return basics


def fails_in_shear(basics: Sequence[BasicModel]) -> Flags:
    """By member end."""
    return np.asarray(np.any([basic.demands.shear_failure for basic in basics], axis=0))


def expected_hinges(basics: Sequence[BasicModel]) -> list[Hinge]:
    """Beam ends, column bases and other ends that yield.

    A member that fails in shear is lost as a whole, so its two ends are one hinge.
    """
    in_shear = fails_in_shear(basics)
    yields = np.any([basic.demands.bending > 1 for basic in basics], axis=0)
    hinges: list[Hinge] = []
    for number, member in enumerate(basics[0].model.parts.members):
        ends = [2 * number, 2 * number + 1]
        if in_shear[ends[0]]:
            hinges.append(ends)
            continue
        for end, joint in zip(ends, member.place.joints, strict=True):
            if member.place.kind == "beam" or joint.floor == 0 or yields[end]:
                hinges.append([end])
    return hinges


def contributions(hinges: Sequence[Hinge], decreases: Floats, ends: int) -> Floats:
    """E_r of every member end (Eq. 4), from D_r by sense of loading and hinge."""
    weights = np.zeros(ends)
    for hinge, decrease in zip(hinges, decreases.mean(axis=0), strict=True):
        weights[hinge] = decrease / len(hinge)
    total = float(weights.sum())
    if not total > 0:
        raise AnalysisError("no hinge adds to the capacity, so none can be weighted")
    return weights / total
