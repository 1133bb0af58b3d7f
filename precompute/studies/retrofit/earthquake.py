"""What shakes the gymnasium: waves for the time histories, and a spectrum for the linearisation."""

import json
import math
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from models import motion
from models.arrays import Floats
from models.damage.seismic_index import ALPHA
from models.motion.code_waves import DT_S, DURATION_S
from models.motion.simulated import LONGEST_PERIOD_S, SHORTEST_PERIOD_S, simulated_wave
from models.motion.spectrum import DAMPING, response_spectrum
from models.sources import cached_bytes, digest
from precompute.studies.prediction.equations import damping_effect

ALPHA_OF_WAVES = 75  # Eq. 2. A record's fewer cycles give damping less effect: that of Eq. 18
_PERIODS_S = np.geomspace(SHORTEST_PERIOD_S, LONGEST_PERIOD_S, 200)
_DECIMALS = 5  # of m/s2, as of the code waves


class Earthquake(NamedTuple):
    waves: Sequence[Floats]  # in m/s2
    dt_s: float
    spectrum: Callable[[float], float]  # by period, 5 % damped
    alpha: float

    def accelerations(self, periods_s: Floats, dampings: Floats | float) -> Floats:
        """S_A (Eqs. 1 and 2)."""
        modes = np.broadcast(periods_s, dampings)
        return np.array(
            [self.spectrum(t) * damping_effect(DAMPING, h, self.alpha) for t, h in modes]
        )


def bri_l2(period_s: float) -> float:
    """Eq. 1 at 5 % damping, in m/s2."""
    if period_s < 0.2:
        rising = max(period_s / 0.05, 1) ** (1 + math.log(5 / 7) / (2 * math.log(2)))
        return 3.5 * float(rising)
    return min(10, 2 * math.pi / period_s)


def simulated(factor: float, count: int) -> Earthquake:
    """Eq. 1 times a factor."""
    waves = [factor * _fitted_wave(seed) for seed in range(count)]
    return Earthquake(waves, DT_S, lambda period_s: factor * bri_l2(period_s), ALPHA_OF_WAVES)


def recorded(ground: Floats, dt_s: float) -> Earthquake:
    peaks = response_spectrum(ground, dt_s, _PERIODS_S)
    return Earthquake([ground], dt_s, lambda t: float(np.interp(t, _PERIODS_S, peaks)), ALPHA)


def _fitted_wave(seed: int) -> Floats:
    def fit() -> bytes:
        wave = simulated_wave(bri_l2, seed, DURATION_S, DT_S)
        return json.dumps(wave.round(_DECIMALS).tolist()).encode()

    code = digest(Path(__file__), Path(motion.__file__).parent)
    return np.array(cached_bytes("waves", f"bri-l2-{seed}-{code}.json", fit, json.loads))
