"""Peak storey shears and displacements, by the steps of section 4.2."""

import math
from typing import NamedTuple

from scipy.optimize import brentq

from models.arrays import Floats
from precompute.studies.prediction import equations
from precompute.studies.prediction.earthquake import Earthquake
from precompute.studies.prediction.linearisation import SETTLED, Linearised, bare, linearised
from precompute.studies.prediction.performance import Reductions, reductions
from precompute.studies.prediction.system import System


class Peaks(NamedTuple):
    linear: Linearised
    reductions: Reductions
    base_shear: float  # Q_B, at the peak of displacement
    shears: Floats
    displacements: Floats


def predicted_peaks(system: System, earthquake: Earthquake) -> Peaks:
    """Eqs. 4-12 and 4-14 assume a flat spectrum. With Eq. 6-1 they hold for any."""
    frame = bare(system)
    bare_velocity = earthquake.pseudo_velocity(frame.period, system.frame_damping)
    bare_shear = frame.mass * 2 * math.pi / frame.period * bare_velocity  # step 0-2
    bare_displacements = bare_shear * system.shares / system.frame

    def reductions_of(linear: Linearised) -> Reductions:
        effect = equations.damping_effect(system.frame_damping, linear.damping, earthquake.beta)
        slope = earthquake.spectrum(linear.period) / earthquake.spectrum(frame.period)
        return reductions(effect, linear.period_ratio, slope)

    def mismatch(r_d: float) -> float:
        """Steps 2 to 5, which the thesis repeats until they give back the R_d that they took."""
        return reductions_of(linearised(system, r_d * bare_displacements)).displacement - r_d

    most = 1.0
    while mismatch(most) > 0:
        most *= 2
    r_d = brentq(mismatch, 0, most, xtol=SETTLED)
    linear = linearised(system, r_d * bare_displacements)  # Eq. 4-12
    found = reductions_of(linear)
    base_shear = bare_shear * found.acceleration * linear.mass / frame.mass  # Eq. 4-14
    in_phase = base_shear * system.shares
    shears = equations.peak_shear(in_phase, linear.loss, linear.stiffness)
    return Peaks(linear, found, base_shear, shears, linear.displacements(in_phase))
