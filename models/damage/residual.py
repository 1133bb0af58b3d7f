"""Damage levels, eta and the residual capacity R (Miura and Maeda 2018, section 2)."""

import math
from bisect import bisect_left
from collections.abc import Iterable
from functools import lru_cache
from typing import Literal

Grade = Literal["none", "slight", "minor", "moderate", "severe"]

# fmt: off
NUMERALS =         ("0", "I",  "II", "III", "IV", "V")
DUCTILITY_UP_TO =  (     1.0,  2.0,  3.0,   5.0)        # Table 1; level 0 ends at cracking
FLEXURAL_ETA =     (1.0, 0.95, 0.75, 0.5,   0.2,  0.0)  # Table 1
SHEAR_ETA =        (1.0, 0.95, 0.6,  0.3,   0.0,  0.0)  # JBDPA 2001, shear columns
# fmt: on

ULTIMATE = DUCTILITY_UP_TO[-1]
YIELDED, SEVERE, VERY_SEVERE = 2, 3, 4  # levels

# JBDPA 2001: the lowest R of each grade.
GRADES: dict[Grade, float] = {"none": 1, "slight": 0.95, "minor": 0.8, "moderate": 0.6, "severe": 0}


def damage_level(ductility: float, *, cracked: bool, ultimate: float = ULTIMATE) -> int:
    if not cracked:
        return 0
    return 1 + bisect_left(_limits(ultimate), ductility)


@lru_cache
def _limits(ultimate: float) -> list[float]:
    return [_stretched(limit, ultimate) for limit in DUCTILITY_UP_TO]


def typical_ductility(level: int, ultimate: float = ULTIMATE) -> float:
    """The middle of the level's range, for a hinge of which only the level is known."""
    return _stretched((0.0, 0.5, 1.5, 2.5, 4.0, 6.0)[level], ultimate)


def _stretched(ductility: float, ultimate: float) -> float:
    """A ductility of Table 1, for a part whose level V begins elsewhere. Zanzon's own."""
    return min(ductility, 1) + max(ductility - 1, 0) * (ultimate - 1) / (ULTIMATE - 1)


def eta(level: int, *, shear: bool) -> float:
    """The share of its capacity that a hinge keeps at this level."""
    return (SHEAR_ETA if shear else FLEXURAL_ETA)[level]


def residual_capacity(hinges: Iterable[tuple[float, float]]) -> float:
    """Eq. 1, over (E_r, eta). Rounded, so that level I everywhere is 0.95 and not just below."""
    return round(math.fsum(contribution * eta for contribution, eta in hinges), 10)


def grade(r: float) -> Grade:
    return next(name for name, lowest in GRADES.items() if r >= lowest)
