"""The first period of a building, from its base and roof motion alone. All limits are our own."""

import numpy as np

from models.arrays import Floats
from models.language import Phrase
from models.motion.roof.measurement import Measurement, Periods
from models.motion.roof.resonance import LEAST_CYCLES, Resonance, Spectra, resonances

STRONG_PART = (0.02, 0.95)  # of the base's energy
LONGEST_WINDOW_S = 120  # before and after it
WORST_MISFIT, SUSPICIOUS_MISFIT = 0.2, 0.5
DAMPING = (0.003, 0.18)  # outside it, a peak is the hum of a machine or a hump of the ground's
LEAST_MODE_SPACING = 2
WORST_PERIOD_ERROR = 0.02
# At the roof, a first mode has from 1 (one mass) to 1.57 (a wall), and a frame's second 0.42.
FIRST_MODE_PARTICIPATION = (0.65, 2.0)
WORST_PARTICIPATION_ERROR = 0.15
LEAST_STATIC = 0.8  # below its first mode a roof moves with the ground; below a wall's second, 0.6
LONGEST_SECOND_OF_WALL_S = 2.5
GREATEST_LENGTHENING = 3.5  # periods that are further apart are those of different modes
SHORTEST_OF_KNOWN = 0.75  # a free swaying is the first mode if it is no quicker than this

_LEAST_SAMPLES = 8 * LEAST_CYCLES
_NO_RESONANCE = Phrase(
    "the roof does not sway more than the base for six cycles. The record may be too short or too "
    "weak, or the two sensors mixed up"
)
_NO_FIT = Phrase(
    "the roof's motion does not follow from the base's at any steady period. The record may be too "
    "short or too noisy, the clocks or directions may differ, or the period may have kept changing"
)
_NOT_THE_FIRST = Phrase(
    "the swaying that was found may not be the first mode. The record may be too short or too "
    "weak, the sensor below the roof, or its unit wrong"
)


def first_period(base: Floats, roof: Floats, dt_s: float) -> Measurement:
    """From accelerations along one direction at the same times, the roof's being absolute."""
    energy = np.cumsum((base - np.median(base)) ** 2)
    first, last = np.searchsorted(energy, np.multiply(STRONG_PART, energy[-1]))
    reach = round(LONGEST_WINDOW_S / dt_s)
    start, stop = max(first - reach, 0), last + reach
    whole, before, after = (
        _lowest_mode(base[part], roof[part], dt_s)
        for part in (slice(start, stop), slice(start, first), slice(last, stop))
    )
    modes = whole, before, after
    longest_s = max((mode.period_s for mode in modes if isinstance(mode, Resonance)), default=0)
    whole_s, before_s, after_s = (_if_first(mode, longest_s) for mode in modes)
    known_s = max(filter(None, [whole_s, before_s]), default=None)
    if known_s and not after_s:
        after_s = _if_free_swaying(after, known_s)
    periods = Periods(whole_s=whole_s, before_s=before_s, after_s=after_s)
    if known_s or after_s:
        return Measurement(periods)
    return Measurement(periods, _NOT_THE_FIRST if isinstance(whole, Resonance) else whole)


def _lowest_mode(base: Floats, roof: Floats, dt_s: float) -> Resonance | Phrase:
    """The longest period that explains the roof's motion around it, or why there is none."""
    if len(base) < _LEAST_SAMPLES:
        return _NO_RESONANCE
    doubt, suspected_s = _NO_RESONANCE, 0.0
    for mode in resonances(Spectra.of(base, roof, dt_s)):
        doubt = _NO_FIT
        if mode.period_s * LEAST_MODE_SPACING < suspected_s:
            break  # a higher mode must not stand in for a first that fits poorly
        if mode.period_error > WORST_PERIOD_ERROR:
            continue
        if mode.misfit <= WORST_MISFIT and DAMPING[0] < mode.damping < DAMPING[1]:
            return mode
        if mode.misfit <= SUSPICIOUS_MISFIT:
            suspected_s = max(suspected_s, mode.period_s)
    return doubt


def _if_first(mode: Resonance | Phrase, longest_s: float) -> float | None:
    """No sign is asked for, since a sensor is easily mounted the other way round."""
    if not isinstance(mode, Resonance):
        return None
    least, most = FIRST_MODE_PARTICIPATION
    signs = (
        least <= abs(mode.participation) <= most,
        mode.participation_error <= WORST_PARTICIPATION_ERROR,
        abs(mode.static) >= LEAST_STATIC or mode.period_s > LONGEST_SECOND_OF_WALL_S,
        mode.period_s * GREATEST_LENGTHENING > longest_s,
    )
    return mode.period_s if all(signs) else None


def _if_free_swaying(mode: Resonance | Phrase, known_s: float) -> float | None:
    """Once the ground is still, nothing shows the participation."""
    if isinstance(mode, Resonance) and mode.period_s >= SHORTEST_OF_KNOWN * known_s:
        return mode.period_s
    return None
