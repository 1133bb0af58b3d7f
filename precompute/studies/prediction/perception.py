"""How long people feel the building sway, from one elastic mass (chapter 5)."""

import math
from statistics import fmean
from typing import NamedTuple

import numpy as np

from models.arrays import Floats
from models.motion.spectrum import oscillators
from precompute.studies.prediction.earthquake import Earthquake

STANDARD_DAMPING = 0.02  # h_0
# What C_h was fitted over (section 5.4.3)
PERIODS_S = tuple(tenths / 10 for tenths in range(16, 61, 2))
DAMPINGS = (0.01, 0.0125, 0.015, 0.0175, 0.02, 0.0225, 0.025, 0.0275, 0.03, 0.04, 0.05, 0.1)
_DECAYS = 8  # time constants of free vibration, which leave a three-thousandth of it


class PerceptionSpectrum(NamedTuple):
    earthquake: Earthquake
    participation: float  # of the floor whose people are asked
    threshold: float  # of its velocity relative to the ground

    def at(self, period_s: float, damping: float = STANDARD_DAMPING) -> float:
        """S_tP, as the mean of the waves."""
        waves, dt_s = self.earthquake.waves, self.earthquake.dt_s
        threshold = self.threshold / self.participation  # Eq. 5A-1
        return fmean(perception_time(each, dt_s, period_s, damping, threshold) for each in waves)


def top_floor(storeys: int) -> int:
    """The index of the highest floor with people on it, which is the one below the roof."""
    return max(storeys - 2, 0)


def perception_time(
    ground: Floats, dt_s: float, period_s: float, damping: float, threshold: float
) -> float:
    """From when one mass first moves faster than `threshold` until it last does (section 5.2)."""
    ringing_s = _DECAYS * period_s / (2 * math.pi * damping)
    padded = np.pad(ground, (0, math.ceil(ringing_s / dt_s)))
    (oscillator,) = oscillators(padded, dt_s, np.array([period_s]), damping)
    step_s = 2 * math.pi / abs(oscillator.s[1]) / oscillator.samples
    velocity = oscillator.velocity()[: int(len(padded) * dt_s / step_s)]
    felt = np.flatnonzero(np.abs(velocity) > threshold)
    return float(step_s * np.ptp(felt)) if len(felt) else 0.0


def damping_correction(damping: float, period_s: float) -> float:
    """C_h: perception time at this damping over that at 2 % (Eq. 5-9)."""
    if math.isclose(damping, STANDARD_DAMPING):
        return 1.0
    constant, slope = (0.258, 0.065) if damping < STANDARD_DAMPING else (0.0291, 0.0074)
    per_second = constant + slope * math.log(damping)
    return 0.761 * math.pow(damping, -0.07) - per_second * (period_s - 1.6)


def is_fitted(damping: float, period_s: float) -> bool:
    """Whether C_h was fitted here (section 5.6), to the precision at which it is shown."""
    return (
        DAMPINGS[0] <= round(damping, 3) <= DAMPINGS[-1]
        and PERIODS_S[0] <= round(period_s, 2) <= PERIODS_S[-1]
    )
