"""Seismic loads of the Japanese Building Standard Law: the Ai distribution and the spectrum."""

import numpy as np

from models.arrays import Flags, Floats

PERIOD_PER_HEIGHT = 0.02  # s/m, for reinforced concrete
STEEL_PERIOD_PER_HEIGHT = 0.03
_CORNER_PERIOD = {1: 0.4, 2: 0.6, 3: 0.8}  # Tc in s, by soil class
_SOFT_SOIL_AMPLIFICATION = {2: 2.025, 3: 2.7}


def design_period(heights: Floats, of_steel: Flags) -> float:
    """From the height of each storey, and whether it is of steel."""
    return float(heights @ np.where(of_steel, STEEL_PERIOD_PER_HEIGHT, PERIOD_PER_HEIGHT))


def carried(of_floors: Floats) -> Floats:
    """By storey, the sum over the floors above it: of weights, or of lateral forces."""
    return np.cumsum(of_floors[::-1])[::-1]


def ai(weight_share: Floats, period_s: float) -> Floats:
    """Storey shear coefficient over that of the base, for the share of the weight carried."""
    whip = 2 * period_s / (1 + 3 * period_s)
    return np.asarray(1 + (1 / np.sqrt(weight_share) - weight_share) * whip)


def vibration_factor(period_s: float, soil_class: int) -> float:
    """Rt."""
    ratio = period_s / _CORNER_PERIOD[soil_class]
    return 1 - 0.2 * max(ratio - 1, 0) ** 2 if ratio < 2 else 1.6 / ratio


def lateral_forces(weights: Floats, period_s: float) -> Floats:
    """Floor forces under the Ai distribution, bottom up, for a base shear of one."""
    share = carried(weights) / weights.sum()
    shears: Floats = share * ai(share, period_s)
    return shears - np.append(shears[1:], 0).astype(np.float64)


def bedrock_spectrum(period_s: float) -> float:
    """S0: the very rare earthquake's acceleration on engineering bedrock, 5 % damped, in m/s2."""
    if period_s < 0.16:
        return 3.2 + 30 * period_s
    return 8.0 if period_s < 0.64 else 5.12 / period_s


def soil_amplification(period_s: float, soil_class: int) -> float:
    """Gs, by the simplified method."""
    if soil_class == 1:
        return 1.5 if period_s < 0.576 else max(0.864 / period_s, 1.35)
    return min(1.5 * max(period_s / 0.64, 1), _SOFT_SOIL_AMPLIFICATION[soil_class])


def damping_reduction(damping: float) -> float:
    """Fh: the response at this damping ratio over that at 5 %."""
    return 1.5 / (1 + 10 * damping)


def design_spectrum(period_s: float, soil_class: int, zone_factor: float) -> float:
    """Z Gs S0: the site's acceleration spectrum, 5 % damped, in m/s2."""
    return zone_factor * soil_amplification(period_s, soil_class) * bedrock_spectrum(period_s)
