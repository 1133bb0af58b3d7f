"""The variants of a building's model: a seeded Latin hypercube of lognormal factors."""

from statistics import NormalDist
from typing import NamedTuple

import numpy as np

from models.arrays import Floats
from models.building.schema import Building, Guess

PAIRINGS = 1000  # that are tried
GUESS_WIDENING = 3  # of a spread that the file leaves out, where it admits to guessing
_WIDENED_BY: dict[str, Guess] = {"strength": "sections", "stiffness": "sections", "mass": "weights"}


class Factors(NamedTuple):
    """What a variant multiplies by."""

    strength: float
    stiffness: float
    mass: float
    damping: float
    sensor_gain: float


def spreads_of(building: Building) -> list[float]:
    """In the order of the factors."""
    stated = building.uncertainty

    def spread(name: str) -> float:
        is_guess = _WIDENED_BY.get(name) in building.guessed and name not in stated.model_fields_set
        return float(getattr(stated, name) * (GUESS_WIDENING if is_guess else 1))

    return [spread(name) for name in Factors._fields]


def variants_of(building: Building) -> list[Factors]:
    """Each factor has a median of 1."""
    scores = _normal_scores(building.uncertainty.variants, building.uncertainty.seed)
    return [Factors(*row) for row in np.exp(scores * spreads_of(building)).tolist()]


def _normal_scores(count: int, seed: int) -> Floats:
    """The middles of equally likely strata, in the pairing whose factors correlate least.

    SciPy's sampler takes seconds to load, which a server would spend beside its first results.
    """
    strata = [NormalDist().inv_cdf((index + 0.5) / count) for index in range(count)]
    shape = PAIRINGS, len(Factors._fields), count
    pairings = np.random.default_rng(seed).permuted(np.broadcast_to(strata, shape), axis=2)
    products = np.einsum("pik,pjk->pij", pairings, pairings)
    return np.asarray(pairings[np.abs(np.triu(products, 1)).max(axis=(1, 2)).argmin()].T)
