"""Natural modes of the intact building, in which braces are elastic and dashpots slack."""

from typing import NamedTuple

import numpy as np

from models.arrays import Floats
from models.errors import AnalysisError
from models.frame.condensation import lateral_stiffness, new_system
from models.frame.model import Model
from models.frame.structure import Structure


class CannotStandError(AnalysisError):
    """Gravity or nothing at all would topple the model."""


class Modes(NamedTuple):
    periods: Floats  # longest first, with P-delta where it is on
    first_stiffness: float  # the frames' modal stiffness in the first mode, per unit modal mass
    shapes: Floats  # by mode and floor, each of unit modal mass


def natural_modes(model: Model) -> Modes:
    return modes_of(model.structure, lateral_stiffness(new_system(model.structure, model.intact)))


def modes_of(structure: Structure, frames: Floats) -> Modes:
    """With this lateral stiffness."""
    if not np.isfinite(frames).all():
        raise AnalysisError("the frames are a mechanism; check for missing members")
    scale = 1 / np.sqrt(structure.mass)
    squares, shapes = np.linalg.eigh((frames + structure.geometric) * np.outer(scale, scale))
    if squares[0] <= 1e-12 * squares[-1]:
        raise CannotStandError("the frames cannot stand; check the weights, sections and members")
    shapes = shapes.T * scale
    return Modes(2 * np.pi / np.sqrt(squares), float(shapes[0] @ frames @ shapes[0]), shapes)
