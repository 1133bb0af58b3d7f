"""The steel upper storey of a gymnasium: its frame, and its crossed braces (Takeuchi 2010)."""

import math

from models.building.properties import Gauge
from models.building.schema import Braces, HallStorey
from models.building.steel import YOUNGS_MODULUS
from models.hysteresis.skeleton import Pinch, Skeleton, bilinear, pinched

BRACE_YIELD_N_MM2 = 235  # Table 1


def limit_ductility(ductility_index: float) -> float:
    """mu_f, from Eq. 15."""
    return (ductility_index**2 + 1) / 2


def frame_yield(keys: HallStorey) -> float:
    """The frame's yield displacement in m, as the diagnosis has it."""
    return keys.yield_mm / 1000 if keys.yield_mm else keys.yield_kn / keys.stiffness_kn_m


def frame_gauge(keys: HallStorey) -> Gauge:
    at_yield = keys.yield_kn / keys.stiffness_kn_m / frame_yield(keys)
    return Gauge("hall", limit_ductility(keys.ductility_index), at_yield)


def buckled_strength(slenderness: float) -> float:
    """What a brace goes on bearing once it has buckled, over its strength in tension.

    The AIJ's formula for limit state design, unconfirmed.
    """
    reduced = slenderness / math.pi * math.sqrt(BRACE_YIELD_N_MM2 / YOUNGS_MODULUS)
    return 1 / min(11 * reduced - 0.65, 6 * reduced + 0.85)


def crossed_braces(keys: Braces, post_yield_ratio: float) -> Skeleton:
    """All that a brace has stretched becomes slack. Meanwhile both act as buckled braces do."""
    buckled = buckled_strength(keys.slenderness)
    pinch = Pinch(slip_ratio=2 * buckled / (1 + buckled), slack_share=1, retention=1)
    return pinched(bilinear(keys.stiffness_kn_m, keys.yield_kn, post_yield_ratio), pinch)
