"""Models that differ from the one as built: in what is uncertain, or by damage."""

from dataclasses import replace

import numpy as np

from models.arrays import Flags, Floats
from models.frame.model import Model
from models.hysteresis.rules import rescaled
from models.kernels import column

LEAST_ETA = 1e-4  # stands for zero, which would leave a joint free to spin
UNBREAKABLE = 1e6  # times the strength


def varied(model: Model, strength: float, stiffness: float, mass: float) -> Model:
    """The intact model with every strength, stiffness and mass multiplied."""
    each = np.ones(len(model.intact))
    springs = rescaled(model.intact, strength * each, stiffness * each)
    built = model.structure
    elements = built.elements.copy()
    column(elements, "coupling")[:] /= stiffness
    column(elements, "elastic_shear")[:] /= stiffness
    column(elements, "axial_stiffness")[:] *= stiffness
    structure = built._replace(
        elements=elements, mass=mass * built.mass, geometric=mass * built.geometric
    )
    return Model(model.parts, structure, springs, springs, np.zeros_like(model.sways))


def weakened(model: Model, eta: Floats, in_shear: Flags) -> Model:
    """A new building whose member ends have eta times the strength and the stiffness.

    This is way (a) of Miura and Maeda 2018, section 6.1. A member that is damaged in shear has
    its shear spring weakened too, by the lower eta of its ends.
    """
    factor = np.ones(len(model.intact))
    factor[model.end_springs] = eta
    in_shear = in_shear & (model.shear_springs >= 0)
    np.minimum.at(factor, model.shear_springs[in_shear], eta[in_shear])
    factor = np.maximum(factor, LEAST_ETA)
    springs = rescaled(model.intact, factor, factor)
    return replace(model, intact=springs, springs=springs, sways=np.zeros_like(model.sways))


def with_elastic_frames(model: Model) -> Model:
    """The intact model with hinges that never crack or yield. Its dampers stay as they are."""
    strength = np.full(len(model.intact), UNBREAKABLE)
    strength[model.damper_springs] = 1
    springs = rescaled(model.intact, strength, np.ones(len(strength)))
    return replace(model, intact=springs, springs=springs, sways=np.zeros_like(model.sways))
