"""A storey model as the equations take it (Fig. 4.2.1b). All is horizontal, and bottom up."""

import math
from collections.abc import Sequence
from typing import NamedTuple, Self

import numpy as np
from scipy.constants import g

from models.arrays import Floats, Integers
from models.building.dampers import Damper
from models.building.loads import carried
from models.building.schema import Building
from models.frame.model import Model
from models.frame.modes import natural_modes
from precompute.contribution import design_forces


class Braces(NamedTuple):
    """By storey, as one with their supports: a spring that stays elastic beside one that yields."""

    hardening: Floats
    stiffness: Floats  # n K_a of the spring that yields
    strength: Floats

    @property
    def yield_displacement(self) -> Floats:
        """delta_ay, which is infinite in a storey without braces."""
        found = np.full(len(self.strength), math.inf)
        np.divide(self.strength, self.stiffness, out=found, where=self.stiffness > 0)
        return found


class Dashpots(NamedTuple):
    """By viscous damper."""

    storey: Integers  # from 0
    viscosity: Floats  # n C_d
    stiffness: Floats  # n K_b*, its own and its support's in series (Eq. 4-5c)
    relief_velocity: Floats  # infinite in a linear damper
    relief_ratio: Floats


class System(NamedTuple):
    mass: Floats
    height: Floats
    shares: Floats  # B: storey shear over base shear, under the Ai distribution
    frame: Floats  # K_f, less the effect of gravity where P-delta is on
    elastic_limit: Floats  # the storey displacement at which the frame cracks or yields
    frame_damping: float  # h_f
    mode_period: float  # of the bare frame's first mode
    braces: Braces
    dashpots: Dashpots

    @classmethod
    def of(cls, building: Building, model: Model) -> Self:
        """`model` is a direction of the building that is a storey model."""
        mass, height, dampers = model.structure.mass, model.structure.height, model.parts.dampers
        skeletons = [each.skeleton for each in model.parts.storeys]
        gravity = building.analysis.p_delta * g * carried(mass) / height
        return cls(
            mass=mass,
            height=height,
            shares=carried(design_forces(building, model)),
            frame=np.array([each.stiffness for each in skeletons]) - gravity,
            elastic_limit=np.array([each.sides[0].crack_deformation for each in skeletons]),
            frame_damping=building.damping.ratio,
            mode_period=natural_modes(model.with_dampers(present=False)).periods[0],
            braces=_braces([each for each in dampers if not each.dashpot], len(mass)),
            dashpots=_dashpots(dampers),
        )

    @property
    def omega(self) -> float:
        """At which the viscous dampers are taken to sway."""
        return 2 * math.pi / self.mode_period

    def by_storey(self, of_dashpots: Floats) -> Floats:
        sums = np.bincount(self.dashpots.storey, of_dashpots, len(self.mass))
        return sums.astype(np.float64)


def _braces(dampers: Sequence[Damper], storeys: int) -> Braces:
    sums = np.zeros((storeys, 3))
    for each in dampers:
        spring, ratio = each.skeleton, each.skeleton.post_yield_ratio
        stiffness = each.copies * each.per_drift**2 * spring.stiffness
        strength = each.copies * each.per_drift * spring.sides[0].yield_force
        parts = ratio * stiffness, (1 - ratio) * stiffness, (1 - ratio) * strength
        sums[each.place.storey - 1] += parts
    return Braces(*sums.T)


def _dashpots(dampers: Sequence[Damper]) -> Dashpots:
    rows = []
    for each in dampers:
        if each.dashpot:
            viscosity, relief, ratio = each.dashpot
            gearing = each.copies * each.per_drift**2
            sizes = gearing * viscosity, gearing * each.skeleton.stiffness
            rows.append((each.place.storey - 1, *sizes, relief / viscosity / each.per_drift, ratio))
    storey, *rest = np.reshape(rows, (-1, len(Dashpots._fields))).T
    return Dashpots(storey.astype(np.int64), *rest)
