"""The model of a building whose parts were found otherwise than estimated, or were exchanged."""

from dataclasses import replace

import numpy as np

from models.arrays import Flags, Floats
from models.damage.hinges import ductility_at_yield
from models.damage.residual import typical_ductility
from models.frame.history import SETTLING, respond
from models.frame.model import Model
from models.frame.time_step import LONGEST_STEP
from models.hysteresis.rules import give_past
from models.kernels import column

TOPPLED = 0.5  # a drift that is past any collapse_drift


def remodelled(model: Model, changed: Flags, ductility: Floats, failure: Flags) -> Model:
    """The building upright, each spring with its old peaks or with those of its new ductility.

    A spring cannot be exchanged in a frame that leans without being loaded by the others.
    """
    peaks = column(model.springs, "peak").copy()
    yields = column(model.intact, "yield_deformation")
    bending, shear = model.end_springs, model.shear_springs
    has_two = (shear >= 0) & (shear != bending)
    in_bending = np.where(failure & has_two, typical_ductility(1), ductility)
    in_bending /= ductility_at_yield(model)
    peaks[bending[changed]] = yields[bending[changed]] * in_bending[changed, np.newaxis]
    in_shear = np.zeros(len(peaks))
    np.maximum.at(in_shear, shear, ductility * failure)
    sheared = shear[changed & has_two]
    peaks[sheared] = yields[sheared] * in_shear[sheared, np.newaxis]
    springs = model.intact.copy()
    for index in range(len(springs) - 1):
        give_past(springs[index], peaks[index])
    return with_unmarked_dampers(replace(model, springs=springs, sways=np.zeros_like(model.sways)))


def with_unmarked_dampers(model: Model) -> Model:
    """Their peaks are kept with their wear, where a visit can clear them."""
    springs = model.springs.copy()
    here = column(springs, "deformation")[model.damper_springs]
    column(springs, "peak")[model.damper_springs] = np.column_stack([here, -here])
    return replace(model, springs=springs)


def come_to_rest(model: Model) -> Model:
    """After a brace has been taken out or put in, with the force that was locked in it."""
    return with_unmarked_dampers(respond(model, SETTLING, TOPPLED, np.zeros(2), LONGEST_STEP).after)
