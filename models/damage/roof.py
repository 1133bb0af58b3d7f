"""The accelerations of a raised roof (Takeuchi 2010, section 4)."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from models.arrays import Floats
from models.building.schema import Building, Direction, Gymnasium
from models.frame.modes import Modes, modes_of
from models.frame.structure import Structure, of_storeys

C_V_ACROSS, C_V_ALONG = 1.33, 0.90  # for a low rise
STEEPEST = math.radians(40)  # the half angle up to which the formulas hold
RESONANT_PERIOD_RATIOS, RESONANT_MASS_RATIO = (0.5, 1.5), 1.2
GRID = np.linspace(-0.5, 0.5, 129)  # of the plan, on which fittings are judged and drawn


class Amplification(NamedTuple):
    period_ratio: float  # R_T
    horizontal: float  # F_H
    vertical: float  # F_V
    resonant: bool  # Eqs. 7 and 8 apply


class RoofPeaks(NamedTuple):
    """Under shaking in one direction, in m/s2."""

    edge: float  # horizontal: A_eq
    crown: float  # horizontal
    vertical: float  # where it is largest


def across_factors(period_ratio: float, half_angle: float) -> tuple[float, float]:
    """F_H and F_V (Eqs. 3 and 4)."""
    horizontal = _within((math.sqrt(1 / period_ratio) + 1) / 2, 1, 3 / 2)
    return horizontal, _within(math.sqrt(5 / period_ratio) - 1, 0, 3) * C_V_ACROSS * half_angle


def along_factors(period_ratio: float, half_angle: float) -> tuple[float, float]:
    """F_H and F_V (Eqs. 5 and 6)."""
    horizontal = _within(math.sqrt(2 / period_ratio), 1, 5 / 2)
    return horizontal, _within(math.sqrt(3 / period_ratio) - 1, 0, 3) * C_V_ALONG * half_angle


def in_resonance(factor: float, period_ratio: float, mass_ratio: float, half_angle: float) -> float:
    """F'_H or F'_V (Eqs. 7 and 8)."""
    return math.sqrt(factor**2 + 1 / ((1 - period_ratio**2) ** 2 + mass_ratio**-half_angle))


def mass_ratio(building: Building, gymnasium: Gymnasium) -> float:
    """R_M: what lies under the roof, over the roof."""
    return sum(storey.weight_kn for storey in building.storeys) / gymnasium.roof.weight_kn - 1


def amplification(
    gymnasium: Gymnasium, direction: Direction, period: float, mass_ratio: float
) -> Amplification:
    """`period` is that of the building with a rigid roof."""
    roof, angle = gymnasium.roof, gymnasium.half_angle
    if direction == gymnasium.along:
        ratio = period / roof.period_along_s
        return Amplification(ratio, *along_factors(ratio, angle), resonant=False)
    ratio, (lowest, highest) = period / roof.period_across_s, RESONANT_PERIOD_RATIOS
    horizontal, vertical = across_factors(ratio, angle)
    resonant = mass_ratio > RESONANT_MASS_RATIO and lowest < ratio <= highest
    if resonant:
        horizontal = in_resonance(horizontal, ratio, mass_ratio, angle)
        vertical = in_resonance(vertical, ratio, mass_ratio, angle)
    return Amplification(ratio, horizontal, vertical, resonant)


def modes_of_storeys(structure: Structure, stiffness: Floats) -> Modes:
    """Of these stiffnesses, without P-delta."""
    return modes_of(structure._replace(geometric=0 * structure.geometric), of_storeys(stiffness))


def rigid_roof_acceleration(
    structure: Structure, stiffness: Floats, spectrum: Callable[[Floats], Floats]
) -> tuple[float, float]:
    """A_eq and the first period, for storeys of these stiffnesses: the modes' SRSS at the top.

    `spectrum` gives the accelerations at the modes' periods.
    """
    modes = modes_of_storeys(structure, stiffness)
    at_top = modes.shapes @ structure.mass * modes.shapes[:, -1]
    return float(np.linalg.norm(at_top * spectrum(modes.periods))), float(modes.periods[0])


def midway_stiffness(initial: Floats, secant: Floats) -> Floats:
    """That of T_ave, halfway between the initial period and the equivalent one."""
    return np.asarray(((initial**-0.5 + secant**-0.5) / 2) ** -2)


def across_field(peaks: RoofPeaks, along: Floats, across: Floats) -> tuple[Floats, Floats]:
    """A_H and A_V (Eqs. 9 and 10), at x/L_x and y/L_y from the middle of the roof."""
    bulge = np.cos(np.pi * along) * np.cos(np.pi * across)
    wave = np.cos(np.pi * along) * np.sin(2 * np.pi * across)
    return peaks.edge + (peaks.crown - peaks.edge) * bulge, peaks.vertical * wave


def along_field(peaks: RoofPeaks, along: Floats, across: Floats) -> tuple[Floats, Floats]:
    """A_H and A_V (Eqs. 11 and 12)."""
    wave = np.sin(2 * np.pi * along) * np.cos(np.pi * across)
    return peaks.edge + (peaks.crown - peaks.edge) * np.cos(np.pi * across), peaks.vertical * wave


def over_the_plan(
    peaks: dict[Direction, RoofPeaks], ridge: Direction, x: Floats, y: Floats
) -> tuple[Floats, Floats]:
    """The horizontal and the vertical acceleration by y and x, each from -0.5 to 0.5 of the plan.

    The paper shakes one direction at a time. Here the horizontal is the larger of the two, and the
    vertical, to which both add, is their SRSS.
    """
    at_x, at_y = np.meshgrid(x, y)
    along, across = (at_x, at_y) if ridge == "x" else (at_y, at_x)
    fields = [
        (along_field if direction == ridge else across_field)(each, along, across)
        for direction, each in peaks.items()
    ]
    horizontal, vertical = np.swapaxes(fields, 0, 1)
    return horizontal.max(axis=0), np.linalg.norm(vertical, axis=0)


def _within(value: float, least: float, most: float) -> float:
    """The printed branches meet just where the middle one reaches these bounds."""
    return min(max(value, least), most)
