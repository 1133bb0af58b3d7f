"""Which of a model's springs tire, and what a response has cost them."""

import numpy as np

from models.arrays import Floats
from models.frame.model import Model
from models.hysteresis.rainflow import Counters, Life, finish, new_counters
from models.kernels import column


def lives_of(model: Model) -> dict[int, Life]:
    """By spring: those of steel hinges and of buckling-restrained braces."""
    hinges = zip(model.end_springs.tolist(), model.parts.hinges, strict=True)
    dampers = zip(model.damper_springs.tolist(), model.parts.dampers, strict=True)
    of_hinges = {spring: hinge.steel.life for spring, hinge in hinges if hinge.steel}
    return of_hinges | {spring: damper.life for spring, damper in dampers if damper.life}


def counters_of(model: Model, *, counting: bool = True) -> Counters:
    lives = lives_of(model) if counting else {}
    springs = list(lives)
    yields = column(model.intact, "yield_deformation")[springs, 0]
    counters = new_counters(
        list(lives.values()), yields, column(model.springs, "deformation")[springs]
    )
    column(counters.watches, "spring")[:] = springs
    return counters


def damage_by_spring(model: Model, counters: Counters) -> Floats:
    """Ends the counting."""
    finish(counters)
    damage = np.zeros(len(model.springs))
    damage[column(counters.watches, "spring").astype(np.int64)] = column(counters.counts, "damage")
    return damage
