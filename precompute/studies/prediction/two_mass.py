"""The storeys below and above the boundary between two kinds of damper, as two masses (6.4)."""

import math
from typing import NamedTuple

import numpy as np

from precompute.studies.prediction.equations import overall_damping
from precompute.studies.prediction.linearisation import Linearised
from precompute.studies.prediction.system import System


class Part(NamedTuple):
    mass: float
    stiffness: float
    damping: float


class TwoMass(NamedTuple):
    lower: Part
    upper: Part
    upper_share: float  # B_u

    @property
    def period(self) -> float:
        """Eq. 6-10."""
        lower, upper, share = self
        sway = (lower.mass + upper.mass) / lower.stiffness + upper.mass * share / upper.stiffness
        return 2 * math.pi * math.sqrt(sway)

    @property
    def damping(self) -> float:
        """Eq. 6-11."""
        lower, upper, share = self
        of_lower, of_upper = upper.stiffness, lower.stiffness * share**2
        return (of_lower * lower.damping + of_upper * upper.damping) / (of_lower + of_upper)


def boundary_of(system: System) -> int | None:
    """The highest storey with the lower kind of damper, if the kind changes just once."""
    kinds = np.array([system.braces.stiffness, system.by_storey(system.dashpots.viscosity)]) > 0
    fitted = np.flatnonzero(kinds.any(axis=0))
    changes = np.flatnonzero(np.diff(kinds[:, fitted]).any(axis=0))
    return int(fitted[changes[0]]) + 1 if len(changes) == 1 else None


def two_mass(linear: Linearised, boundary: int) -> TwoMass:
    """With the building's frequency, and its ratio of roof to boundary sway (conditions A and C).

    The thesis does not say how condition B is shared out. Here each part has Eq. 4-7 of its own.
    """
    system, omega = linear.system, 2 * math.pi / linear.period
    low, high = linear.sways[[boundary - 1, -1]]
    lower_mass, upper_mass = system.mass[:boundary].sum(), system.mass[boundary:].sum()
    lower_stiffness = omega**2 * (lower_mass * low + upper_mass * high) / low
    upper_stiffness = omega**2 * upper_mass * high / (high - low)
    ratios = linear.dampings.frame + linear.of_braces + linear.of_dashpots

    def damping(storeys: slice) -> float:
        return overall_damping(ratios[storeys], system.shares[storeys], linear.stiffness[storeys])

    return TwoMass(
        Part(lower_mass, lower_stiffness, damping(slice(boundary))),
        Part(upper_mass, upper_stiffness, damping(slice(boundary, None))),
        system.shares[boundary],
    )
