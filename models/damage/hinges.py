"""What the springs have been through, member end by member end."""

from typing import NamedTuple

import numpy as np

from models.arrays import Flags, Floats
from models.damage.residual import ULTIMATE
from models.frame.history import Response
from models.frame.model import Model
from models.hysteresis.spring import Spring
from models.kernels import Table, column


class EndDemands(NamedTuple):
    """One entry per member end, in the order of `Model.end_springs`."""

    bending: Floats  # ductility
    shear: Floats  # the member's peak shear strain over that at its shear strength
    cracked: Flags  # in bending or in shear

    @property
    def shear_failure(self) -> Flags:
        return self.shear > 1


def end_demands(model: Model, springs: Table[Spring]) -> EndDemands:
    peak = column(springs, "peak")[:-1]
    # A last entry of nothing stands for the shear spring of a member that has none.
    ductility = np.append((peak / column(springs, "yield_deformation")[:-1]).max(axis=1), 0)
    cracked = np.append((peak > column(springs, "crack_deformation")[:-1]).any(axis=1), False)
    ends, shear = model.end_springs, model.shear_springs
    bending = ductility[ends] * ductility_at_yield(model)
    return EndDemands(bending, ductility[shear], cracked[ends] | cracked[shear] | (bending > 1))


def ductility_at_yield(model: Model) -> Floats:
    """By hinge, when its spring reaches the yield point: 1, unless it has a gauge of its own."""
    return np.array([each.gauge.at_yield if each.gauge else 1.0 for each in model.parts.hinges])


def ultimate_ductilities(model: Model) -> list[float]:
    """By hinge, where level V begins."""
    return [each.gauge.ultimate if each.gauge else ULTIMATE for each in model.parts.hinges]


def share_of_first_damage(response: Response) -> float:
    """The peak over that which cracks, yields or begins to tire a spring, or opens a relief valve.

    The largest of any. Up to 1 the response is in proportion to the shaking.
    """
    model = response.after
    harmless = column(model.springs, "crack_deformation")[:-1].copy()
    for spring, hinge in zip(model.end_springs, model.parts.hinges, strict=True):
        if hinge.steel:
            harmless[spring] *= hinge.steel.life.threshold
        if hinge.gauge:
            yields = model.springs[spring].yield_deformation / hinge.gauge.at_yield
            harmless[spring] = np.minimum(harmless[spring], yields)
    reliefs = [
        each.dashpot.relief_force if each.dashpot else np.inf for each in model.parts.dampers
    ]
    of_valves = (response.damper_forces / reliefs).max(initial=0)
    return float(max((column(model.springs, "peak")[:-1] / harmless).max(), of_valves))
