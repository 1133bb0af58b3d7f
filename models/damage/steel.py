"""The damage of steel: eta = 1 - D (Miura and Maeda 2018, Eq. 2), and a level to show it by."""

from itertools import pairwise

import numpy as np

from models.arrays import Flags, Floats, Integers
from models.damage.residual import FLEXURAL_ETA, YIELDED
from models.hysteresis.spring import Branch, Spring
from models.kernels import Table, column

_OF_LEVEL = 1 - np.array(FLEXURAL_ETA)
FATIGUE_UP_TO = [0, *((low + high) / 2 for low, high in pairwise(_OF_LEVEL[1:]))]


def steel_eta(fatigue: Floats) -> Floats:
    return np.maximum(1 - fatigue, 0)


def steel_level(fatigue: Floats, has_yielded: Flags) -> Integers:
    """The level whose eta in Table 1 is nearest; at least I for any D, and II after yielding."""
    return np.asarray(np.maximum(np.searchsorted(FATIGUE_UP_TO, fatigue), YIELDED * has_yielded))


def fatigue_as_seen(fatigue: Floats, estimated: Integers, seen: Integers) -> Floats:
    """A level that is found lower or higher than its estimate moves D to that level's, at most."""
    lowered, raised = np.minimum(fatigue, _OF_LEVEL[seen]), np.maximum(fatigue, _OF_LEVEL[seen])
    return np.where(seen < estimated, lowered, np.where(seen > estimated, raised, fatigue))


def plastic_ratios(springs: Table[Spring], indices: Integers) -> Floats:
    """Of bilinear springs: all their plastic deformation, either way, over that at yield.

    The yield force times that deformation is what a spring has dissipated: its work less what it
    stores, elastically and in hardening.
    """
    initial, hardening, force, deformation, work = (
        column(springs, name)[indices]
        for name in ("initial_stiffness", "post_yield_stiffness", "force", "deformation", "work")
    )
    plastic = deformation - force / initial
    stored = force**2 / initial / 2 + initial * hardening / (initial - hardening) * plastic**2 / 2
    at_yield = column(springs, "yield_force")[indices, 0] ** 2 / initial
    has_yielded = column(springs, "branch")[indices] != Branch.ELASTIC
    return np.where(has_yielded, np.maximum(work - stored, 0) / at_yield, 0)


def plastic_gain(before: Table[Spring], after: Table[Spring], indices: Integers) -> Floats:
    """To nine decimals, so that elastic swaying adds no rounding error."""
    gain = plastic_ratios(after, indices) - plastic_ratios(before, indices)
    return np.maximum(gain.round(9), 0)
