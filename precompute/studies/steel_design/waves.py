"""The three earthquakes of the procedure (Sato et al. 2014, section 3.1)."""

from typing import Literal, NamedTuple

import numpy as np

from models.arrays import Floats
from models.building.loads import bedrock_spectrum
from models.errors import InputError
from models.language import Phrase
from models.motion.signals import fast_size, resample
from models.motion.simulated import simulated_wave
from models.motion.spectrum import response_spectrum

Level = Literal["very_rare", "great", "extreme"]
OF_GREAT: dict[Level, float] = {"very_rare": 0.5, "great": 1.0, "extreme": 1.5}  # 80, 160, 240 cm/s

DT_S = 0.01
DURATION_S = 20.0  # the paper's waves are near a fault; a code wave of 60 s has far more cycles

_PERIODS_S = np.geomspace(0.05, 10, 120)
_JUDGED = (_PERIODS_S >= 0.1) & (_PERIODS_S <= 5)
_LOWEST_HZ = 0.07
_KEPT = (0.0001, 0.999)  # of the sum of the squares: the quiet ends would only cost time
_PAD_S = 5  # at each end, for the ringing of a filter that leaves the phase alone
_RESHAPINGS = 12
_MOST_MISFIT = 0.2


class Wave(NamedTuple):
    """The great earthquake in m/s2, of which the other two are multiples."""

    ground: Floats
    dt: float

    def at(self, level: Level) -> "Wave":
        return self.times(OF_GREAT[level])

    def times(self, factor: float) -> "Wave":
        return Wave(factor * self.ground, self.dt)

    def pseudo_velocity(self, period: float) -> float:
        """pSv at 5 % damping."""
        return float(response_spectrum(*self, np.array([period]))[0]) * period / (2 * np.pi)


def great_spectrum(period_s: float) -> float:
    """Twice the code's very rare earthquake on bedrock, whatever the site."""
    return 2 * bedrock_spectrum(period_s)


def simulated(seed: int) -> Wave:
    return Wave(simulated_wave(great_spectrum, seed, DURATION_S, DT_S), DT_S)


def with_phase_of(record: Wave) -> Wave:
    """The record with its Fourier amplitudes fitted to the spectrum, as ART KOBE is made."""
    ground = resample(record.ground, record.dt, DT_S)
    so_far = np.cumsum(ground**2)
    first, last = np.searchsorted(so_far, so_far[-1] * np.array(_KEPT))
    ground = np.pad(ground[first : last + 1], round(_PAD_S / DT_S))
    size = fast_size(len(ground))
    frequencies = np.fft.rfftfreq(size, DT_S)
    transform = np.fft.rfft(ground, size) * (frequencies > _LOWEST_HZ)
    wanted = np.array([great_spectrum(period) for period in _PERIODS_S])
    for _ in range(_RESHAPINGS):
        wave = np.fft.irfft(transform, size)[: len(ground)]
        ratios = np.maximum(response_spectrum(wave, DT_S, _PERIODS_S) / wanted, 1e-9)
        transform = transform / np.interp(frequencies, 1 / _PERIODS_S[::-1], ratios[::-1])
    if np.abs(ratios[_JUDGED] - 1).max() > _MOST_MISFIT:
        raise InputError(
            Phrase("the phase of this record cannot be fitted to the spectrum"),
            place="--phase-only",
            remedy=Phrase("Give a record of a strong earthquake, or leave the option out"),
        )
    return Wave(wave, DT_S)
