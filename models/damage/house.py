"""The energy that damages a steel-framed house (Takeuchi and Marukawa 2007, section 3.3)."""

import math

import numpy as np

from models.arrays import Floats
from models.building.walls import EFFECTIVE_MASS
from models.frame.model import Model
from models.hysteresis.spring import Spring
from models.kernels import Table, column


def equivalent_velocity(energy: float, model: Model) -> float:
    """In m/s, of an energy in kN m."""
    return math.sqrt(2 * max(energy, 0) / (EFFECTIVE_MASS * model.structure.mass.sum()))


def spent_since(before: Model, after: Table[Spring]) -> Floats:
    """By hinge, what it has dissipated, over what the house can absorb. Zero if it is no house.

    Once the house is at rest their sum is E_D, the input less the damping (Eq. 3). Taken from the
    springs, it has no error of the balance in it, and so an elastic response spends nothing.
    """
    if not before.parts.energy_capacity:
        return np.zeros(len(before.parts.hinges))
    dissipated = (_dissipated(after) - _dissipated(before.springs))[before.end_springs]
    return np.maximum((dissipated / before.parts.energy_capacity).round(9), 0)


def _dissipated(springs: Table[Spring]) -> Floats:
    work, force, initial = (column(springs, n)[:-1] for n in ("work", "force", "initial_stiffness"))
    return work - force**2 / (2 * initial)
