"""What dampers gain over the bare frame (sections 6.2 and 6.3), and at each deformation (6.5)."""

from typing import NamedTuple

import numpy as np

from precompute.studies.prediction.linearisation import (
    MOST_PASSES,
    SETTLED,
    Linearised,
    elastic,
    linearised,
)
from precompute.studies.prediction.perception import damping_correction
from precompute.studies.prediction.system import System


class Reductions(NamedTuple):
    """Of the one mass, over the bare frame's."""

    damping_effect: float  # D_h
    displacement: float  # R_d
    acceleration: float  # R_a, which is also R_q


def reductions(damping_effect: float, period_ratio: float, spectrum_ratio: float = 1) -> Reductions:
    """Eq. 6-1, and Eq. 6-2 where the pseudo-velocity is the same at both periods."""
    common = damping_effect * spectrum_ratio
    return Reductions(damping_effect, common * period_ratio, common / period_ratio)


def perception_reduction(system: System, damping: float, period_s: float) -> float:
    """R_tP: Eq. 6-5, over the bare frame's own C_h as in Fig. 6.2.1(d)."""
    of_frame = damping_correction(system.frame_damping, system.mode_period)
    return damping_correction(damping, period_s) / of_frame


def under_base_shear(system: System, base_shear: float) -> Linearised:
    """Steps 2 to 4 of section 6.5. Only oil dampers need more than one pass."""
    shears, linear = base_shear * system.shares, elastic(system)
    for _ in range(MOST_PASSES):
        before, linear = linear, linearised(system, linear.displacements(shears))
        if np.allclose(linear.stiffness, before.stiffness, rtol=SETTLED):
            break
    return linear


def one_mass_displacement(linear: Linearised, base_shear: float) -> float:
    """S_d (step 5 of section 6.5)."""
    return float(base_shear * linear.sways[-1] / linear.participation[-1])
