"""One mode of vibration, fitted to the spectra of a stretch of base and roof motion.

With s = i f / f1 and d = 1 + 2 h s + s^2, the roof's spectrum around a mode is

    roof = (participation (1 + 2 h s) / d + others) base + (a + b s) / d + c

`others` stands for the other modes, and a, b and c for the swaying at the stretch's two ends, so
that it needs no taper and may begin and end anywhere.
"""

from collections.abc import Iterator
from typing import NamedTuple, Self

import numpy as np
from scipy.ndimage import maximum_filter1d
from scipy.optimize import leastsq

from models.arrays import Floats
from models.motion.signals import Spectrum

LEAST_CYCLES = 6
SHORTEST_PERIOD_S = 0.08
LEAST_AMPLIFICATION = 1.5  # of the roof over the base, at a peak that is worth a fit
BAND = (0.4, 1.6)  # over the frequency of the mode; a second mode lies above 2.5
LONGEST_LAG = 0.25  # of a period, between the two clocks

_BINS_PER_OCTAVE = 24
_PEAK_WIDTH = 13  # bins, over which a peak is the highest
_REFITS, _HOPELESS_MISFIT, _SETTLED = 3, 0.5, 0.01
_LOG_DAMPING = np.log([0.002, 0.3])
# The bounds of a search: the logarithms of the frequency over its guess and of the damping; the lag
_MIDDLE = np.array([0, _LOG_DAMPING.mean(), 0])
_REACH = np.array([0.3, np.ptp(_LOG_DAMPING) / 2, LONGEST_LAG])
_START = np.array([0.01, 0.5, 0.01])  # a broad peak, which finds the true one from afar
_UNKNOWNS = 8
_STEP = 1e-6  # of a difference quotient
_RIDGE = 1e-10  # for a base that does not move


class Spectra(NamedTuple):
    frequencies: Floats
    base: Spectrum
    roof: Spectrum

    @classmethod
    def of(cls, base: Floats, roof: Floats, dt_s: float) -> Self:
        """With no padding, which would make the lines depend on each other."""
        frequencies = np.arange(len(base) // 2 + 1) / (len(base) * dt_s)
        return cls(frequencies[1:], np.fft.rfft(base)[1:], np.fft.rfft(roof)[1:])

    def around(self, frequency_hz: float) -> "Spectra":
        first, stop = np.searchsorted(self.frequencies, np.multiply(BAND, frequency_hz))
        lines = slice(first, stop + 1)
        return Spectra(self.frequencies[lines], self.base[lines], self.roof[lines])


class Resonance(NamedTuple):
    period_s: float
    period_error: float  # as a share: the standard error, or how far it lies from its guess
    damping: float
    participation: float  # the mode's shape at the roof times its participation factor
    participation_error: float
    static: float  # the roof over the base at periods much longer than the mode's
    misfit: float  # the variance that is left, over what is left without the mode


def resonances(spectra: Spectra) -> Iterator[Resonance]:
    """A fit at each peak of the roof's motion, the longest period first."""
    for peak_hz in _peaks(spectra):
        fit = _fit(spectra, peak_hz)
        for _ in range(_REFITS):  # the ground may have pulled the peak aside
            if fit.misfit < _HOPELESS_MISFIT and fit.period_error > _SETTLED:
                fit = _fit(spectra, 1 / fit.period_s)
        if fit.period_s * spectra.frequencies[0] * LEAST_CYCLES <= 1:
            yield fit


def _peaks(spectra: Spectra) -> list[float]:
    """The frequencies at which the roof moves most, and more than the base."""
    frequencies = spectra.frequencies
    bins = (_BINS_PER_OCTAVE * np.log2(frequencies / frequencies[0])).astype(int)
    lines = np.maximum(np.bincount(bins), 1)
    centres, base, roof = (
        np.bincount(bins, each) / lines
        for each in (frequencies, np.abs(spectra.base) ** 2, np.abs(spectra.roof) ** 2)
    )
    excess = roof - LEAST_AMPLIFICATION**2 * base
    is_peak = (excess > 0) & (excess == maximum_filter1d(excess, _PEAK_WIDTH))
    highest_hz = min(1 / SHORTEST_PERIOD_S, frequencies[-1] / BAND[1])
    is_resolved = (centres >= LEAST_CYCLES * frequencies[0]) & (centres <= highest_hz)
    return [float(each) for each in centres[is_peak & is_resolved]]


def _fit(spectra: Spectra, guess_hz: float) -> Resonance:
    """The search is over three unknowns; the other five follow by linear least squares."""
    band = spectra.around(guess_hz)
    scale = np.abs(band.roof).max()
    roof, base, ratios = _real(band.roof / scale), band.base / scale, band.frequencies / guess_hz

    def terms(unknowns: Floats) -> Floats:
        log_frequency, log_damping, lag = unknowns
        s, damping = 1j * ratios / np.exp(log_frequency), np.exp(log_damping)
        d = 1 + 2 * damping * s + s**2
        late = base * np.exp(-2j * np.pi * lag * ratios)
        columns = [late * (1 + 2 * damping * s) / d, late, 1 / d, s / d, np.ones_like(s)]
        return _real(np.column_stack(columns))

    def left_by(angles: Floats) -> Floats:
        return _regress(terms(_MIDDLE + _REACH * np.sin(angles)), roof)[1]

    # The sines keep the unknowns within bounds at a tenth of the cost of a bounded search.
    angles = leastsq(left_by, _START, ftol=1e-3, maxfev=48, factor=1, full_output=True)[0]
    found = _MIDDLE + _REACH * np.sin(angles)
    fitted = terms(found)
    weights, left = _regress(fitted, roof)
    variance = float(left @ left) / max(len(roof) - _UNKNOWNS, 1)
    slopes = [(terms(found + step) - fitted) @ weights / _STEP for step in _STEP * np.eye(3)]
    errors = _standard_errors(np.column_stack([*slopes, fitted]), variance)
    leakage = _real(np.column_stack([1j * ratios, ratios**2]))  # of strong shaking at an end
    _, left_without = _regress(np.hstack([fitted[:, [1, 4]], leakage]), roof)
    return Resonance(
        period_s=float(np.exp(-found[0]) / guess_hz),
        period_error=max(errors[0], abs(float(found[0]))),
        damping=float(np.exp(found[1])),
        participation=float(weights[0]),
        participation_error=errors[3],
        static=float(weights[0] + weights[1]),
        misfit=float(variance / np.mean(left_without**2)),
    )


def _real(values: Spectrum) -> Floats:
    return np.concatenate([values.real, values.imag])


def _regress(terms: Floats, target: Floats) -> tuple[Floats, Floats]:
    """The weights of the terms, and what they leave of the target."""
    normal = terms.T @ terms + _RIDGE * np.eye(terms.shape[1])
    weights = np.linalg.solve(normal, terms.T @ target).astype(np.float64)
    return weights, target - terms @ weights


def _standard_errors(slopes: Floats, variance: float) -> list[float]:
    """Huge, rather than undefined, for an unknown on which the data have no bearing."""
    _, sizes, axes = np.linalg.svd(slopes, full_matrices=False)
    spreads = np.linalg.norm(axes.T / np.maximum(sizes, 1e-12 * sizes[0]), axis=1)
    return [float(each) for each in np.sqrt(variance) * spreads]
