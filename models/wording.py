"""Figures as people read them. Rounding never makes a building look better than estimated."""

import math
from collections.abc import Iterable
from itertools import groupby

from models.language import Phrase, Words

SMALLEST_DRIFT = 1e-4
PROVISIONAL = Phrase("Provisional: the shaking had not ended, and the damage may still grow.")

# Enough to undo binary representation (0.29 x 100 is 28.999...) and too few to hide a difference.
_DIGITS = 8


def format_r(r: float) -> str:
    """R cut to two decimals, so that 0.949 does not read as the 0.95 of a better grade."""
    return f"{percent_r(r) / 100:.2f}"


def percent_r(r: float) -> int:
    return _cut(100 * r)


def percent_up(share: float) -> int:
    """Of what is lost or in danger."""
    return -_cut(-100 * share)


def state_r(r: float, *, upper_bound: bool) -> str:
    return f"R {'≤' if upper_bound else '='} {format_r(r)}"


def format_index(index: float) -> str:
    """A seismic index Is, cut to three decimals."""
    return f"{_cut(1000 * index) / 1000:.3f}"


def format_drift(ratio: float) -> str:
    """The size of a drift as a fraction, like 1/52. One just past 1/50 reads as 1/49."""
    size = abs(ratio)
    if size < SMALLEST_DRIFT:
        return f"<{format_drift(SMALLEST_DRIFT)}" if size else "0"
    return f"1/{max(_cut(1 / size), 1)}"


def format_up(value: float, decimals: int = 2) -> str:
    """A ductility or a fatigue damage, rounded up: one just past a limit reads as past it."""
    return f"{-_cut(-value * 10**decimals) / 10**decimals:.{decimals}f}"


def _cut(value: float) -> int:
    return math.floor(round(value, _DIGITS))


def runs_of(numbers: Iterable[int]) -> list[Words]:
    """Like 2 and 5-9."""
    stretches = groupby(enumerate(sorted(set(numbers))), key=lambda each: each[1] - each[0])
    runs = ([number for _, number in stretch] for _, stretch in stretches)
    return [
        Phrase("{first}-{last}", first=first, last=rest[-1]) if rest else str(first)
        for first, *rest in runs
    ]
