"""The seismic index Is of a storey with dampers (Takeuchi 2010, section 5)."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from scipy.constants import g

H0, ALPHA = 0.02, 25  # Eq. 18
UNSTEADY = 0.8  # Eq. 26: an earthquake's amplitude is seldom at its peak


class Yielding(NamedTuple):
    """An elastic and perfectly plastic part of a storey, in kN and m."""

    stiffness: float
    displacement: float  # at yield

    def force(self, displacement: float) -> float:
        return self.stiffness * min(displacement, self.displacement)


def ductility_index(ductility: float) -> float:
    """F (Eq. 15)."""
    return math.sqrt(2 * ductility - 1)


def equivalent_damping(parts: Sequence[Yielding], limit: float) -> float:
    """h_eq of a loop to the displacement `limit` (Eqs. 22 to 26), for any number of dampers."""
    area = sum(4 * part.force(limit) * max(limit - part.displacement, 0) for part in parts)
    secant = sum(part.force(limit) for part in parts) / limit
    return H0 + UNSTEADY * area / (2 * math.pi * secant * limit**2)


def lopsidedness(stiffness_ratio: float) -> float:
    """C_ec (Eq. 33), for K_d/K_f. From 40 on, the dampers' loops count for nothing."""
    share = 1 - 0.025 * stiffness_ratio
    return 1 / share if share > 0 else math.inf


def damping_effect(damping: float, lopsided: float = 1.0) -> float:
    """D_h (Eq. 18), which is at most 1."""
    return min(lopsided * math.sqrt((1 + ALPHA * H0) / (1 + ALPHA * damping)), 1.0)


def damping_effect_by_code(damping: float, lopsided: float = 1.0) -> float:
    """D_h (Eq. 31). It is above 1 below a damping of 5 %, but C_ec never takes it there."""
    plain = 1.5 / (1 + 10 * damping)
    return min(lopsided * plain, max(plain, 1.0))


def index_from_energy(energy: float, strength: float, displacement: float, load: float) -> float:
    """Is (Eq. 32), for E_d + E_e, the yield point, and F_es Z R_t A_i times the weight."""
    return math.sqrt(2 * energy / (strength * displacement)) * strength / load


def required_acceleration(required: float, d_h: float, index: float, coefficient: float) -> float:
    """A_eq in m/s2 (Eq. 34), for I_SO, D_h with the frame elastic, F, and F_es Z R_t A_i."""
    return float(required * d_h / index * g * coefficient)
