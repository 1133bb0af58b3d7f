"""The equations of equivalent linearisation (section 4.2). Arrays run over storeys, bottom up."""

import math

import numpy as np

from models.arrays import Floats

RANDOMNESS = 0.8  # a dashpot damps an earthquake less than it does steady swaying (Eq. 4-6)


def equivalent_mass(mass: Floats, sways: Floats) -> float:
    """M_eq (Eqs. 4-1 and 4-10)."""
    return float((mass @ sways) ** 2 / (mass @ sways**2))


def equivalent_period(mass: Floats, sways: Floats) -> float:
    """T_eq, for the sways under a base shear of one (Eqs. 4-2 and 4-11)."""
    return 2 * math.pi * math.sqrt(mass @ sways)


def brace_stiffness(elastic: Floats, ductility: Floats) -> Floats:
    """What braces add to K_eq (Eq. 4-3a)."""
    return elastic / ductility


def brace_damping(ductility: Floats, p: Floats) -> Floats:
    """The mean over all cycles up to this ductility (Eq. 4-4a).

    `p` is the storey's stiffness after its braces yield over that before (Eq. 4-4b).
    """
    mean = 2 / (ductility * np.pi * p) * np.log((1 + p * (ductility - 1)) / ductility**p)
    return np.maximum(mean, 0)  # which rounding can pass just after yield


def lag(viscosity: Floats, stiffness: Floats, omega: float) -> Floats:
    """Lambda (Eq. 4-5b)."""
    return viscosity * omega / stiffness


def storage_stiffness(viscosity: Floats, lag: Floats, omega: float) -> Floats:
    """What a viscous damper adds to K_eq (Eq. 4-5a)."""
    return lag / (1 + lag**2) * viscosity * omega


def loss_stiffness(viscosity: Floats, lag: Floats, omega: float) -> Floats:
    """K'' (Eq. 4-17)."""
    return viscosity * omega / (1 + lag**2)


def viscous_damping(loss: Floats, stiffness: Floats) -> Floats:
    """Eq. 4-6, written with K'' and K_eq so that it also holds beside braces."""
    return RANDOMNESS * loss / (2 * stiffness)


def frame_damping(bare_damping: float, period_ratio: float) -> float:
    """The first term of Eqs. 4-4a, 4-6 and 4-8, for T_eq/T_f."""
    return period_ratio * bare_damping


def overall_damping(damping: Floats, shares: Floats, stiffness: Floats) -> float:
    """The storeys' ratios, weighted by their strain energy (Eqs. 4-7 and 4-9)."""
    return float(np.average(damping, weights=shares**2 / (2 * stiffness)))


def damping_effect(bare_damping: float, damping: float, beta: float) -> float:
    """D_h: the response at `damping` over that at `bare_damping` (Eq. 4-13)."""
    return math.sqrt((1 + beta * bare_damping) / (1 + beta * damping))


def peak_shear(in_phase: Floats, loss: Floats, stiffness: Floats) -> Floats:
    """With the dashpots' force, which peaks a quarter of a cycle apart (Eq. 4-16)."""
    return in_phase * np.sqrt(1 + (loss / stiffness) ** 2)
