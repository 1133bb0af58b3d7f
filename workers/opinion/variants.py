"""The variants of a building's model: a seeded Latin hypercube of lognormal factors."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy.special import ndtri

from models.arrays import Floats
from models.building.schema import Building, Guess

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


@lru_cache(16)
def _normal_scores(count: int, seed: int) -> Floats:
    """The middles of equally likely strata, paired so that the factors hardly correlate."""
    from scipy.stats.qmc import LatinHypercube  # slow to load

    cube = LatinHypercube(len(Factors._fields), scramble=False, optimization="random-cd", rng=seed)
    return np.asarray(ndtri(cube.random(count)))
