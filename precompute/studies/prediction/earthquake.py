"""What shakes the building: waves for the time histories, and a spectrum for the prediction."""

import math
from collections.abc import Callable, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from models.arrays import Floats
from models.building.loads import design_spectrum, soil_amplification
from models.building.schema import Site
from models.motion.code_waves import DT_S, code_wave
from models.motion.spectrum import DAMPING, oscillators
from precompute.studies.prediction.equations import damping_effect

LEVELS = {1: 0.2, 2: 1.0, 3: 1.5}  # times the code's spectrum (section 6.2.1)
WAVES, DURATION_S = 3, 120.0
# Of Eq. 4-13. Section 4.3 takes the first for its long code waves, the second for the Kobe pulse.
BETA_OF_WAVES, BETA_OF_RECORD = 75.0, 25.0
FLAT_FROM_S = 0.64  # the period from which the code's velocity spectrum is constant
_ROCK = 1  # the soil class whose amplification is all but constant


class Earthquake(NamedTuple):
    waves: Sequence[Floats]  # in m/s2
    dt_s: float
    spectrum: Callable[[float], float]  # pseudo-velocity by period, 5 % damped
    beta: float

    def pseudo_velocity(self, period_s: float, damping: float) -> float:
        return self.spectrum(period_s) * damping_effect(DAMPING, damping, self.beta)


def on_bedrock(site: Site, factor: float, duration_s: float = DURATION_S) -> Earthquake:
    """`factor` times Z S0. Below 0.64 s, which is far from any tower's period, up to 11 % more."""
    rock = site.model_copy(update={"soil_class": _ROCK})
    gain = factor / soil_amplification(FLAT_FROM_S, _ROCK)

    def spectrum(period_s: float) -> float:
        return gain * design_spectrum(period_s, _ROCK, site.zone_factor) * period_s / (2 * math.pi)

    waves = [gain * code_wave(rock, seed, duration_s) for seed in range(WAVES)]
    return Earthquake(waves, DT_S, spectrum, BETA_OF_WAVES)


def recorded(ground: Floats, dt_s: float) -> Earthquake:
    @cache
    def spectrum(period_s: float) -> float:
        (oscillator,) = oscillators(ground, dt_s, np.array([period_s]))
        return float(2 * math.pi / period_s * np.abs(oscillator.displacement()).max())

    return Earthquake([ground], dt_s, spectrum, BETA_OF_RECORD)
