"""What each damper has been through since it was fitted, and whether it should be replaced."""

from collections.abc import Mapping, Sequence
from typing import Literal, NamedTuple, Self

import numpy as np

from models.arrays import Flags, Floats, Integers
from models.building.dampers import Damper
from models.building.schema import Brb
from models.damage.residual import SEVERE, VERY_SEVERE
from models.damage.steel import plastic_gain
from models.frame.history import Response
from models.frame.model import Model
from models.kernels import column

Cause = Literal["inspection", "stroke", "fatigue", "ductility"]


class Wear(NamedTuple):
    """An entry per damper. What does not apply to its kind stays zero."""

    ductility: Floats
    plastic_ratio: Floats
    fatigue: Floats
    stroke: Floats
    energy: Floats  # in kN m, of all its copies
    datum: Floats  # where it stood when it was fitted or found sound; ductility counts from here
    seen_level: Integers

    @classmethod
    def none(cls, count: int) -> Self:
        ductility, plastic_ratio, fatigue, stroke, energy, datum = np.zeros((6, count))
        levels = np.zeros(count, np.int64)
        return cls(ductility, plastic_ratio, fatigue, stroke, energy, datum, levels)

    def after_response(self, model: Model, response: Response) -> "Wear":
        """`model` is the one that was shaken. A damper that it left out stays as it was."""
        dampers, springs, after = model.parts.dampers, model.damper_springs, response.after.springs
        acts = model.damper_copies > 0
        start = column(model.springs, "deformation")[springs]
        datum = np.where(self.ductility > 0, self.datum, start)
        stretch = (column(after, "peak")[springs] - np.outer(datum, [1, -1])).max(axis=1)
        ductility = [each.ductility_at(x) for each, x in zip(dampers, stretch, strict=True)]
        plastic_ratio, dissipated = _dissipation(model, response)
        stroke = column(response.pistons, "peak_stroke")[model.damper_links]
        return Wear(
            np.maximum(self.ductility, acts * np.array(ductility)),
            self.plastic_ratio + acts * plastic_ratio,
            self.fatigue + acts * response.fatigue[springs],
            np.maximum(self.stroke, acts * stroke),
            self.energy + model.damper_copies * dissipated,
            datum,
            self.seen_level,
        )

    def after_visit(self, seen: Mapping[int, int], replaced: Sequence[int]) -> "Wear":
        """One that is found sound is cleared of its peaks. Fatigue cannot be seen, and stays."""
        wear = Wear(*(each.copy() for each in self))  # type: ignore[arg-type]
        for index, level in seen.items():
            wear.seen_level[index] = level
            if level < SEVERE:
                wear.ductility[index] = wear.stroke[index] = 0
        for each in wear:
            each[list(replaced)] = 0
        return wear

    def cause_to_replace(self, index: int, damper: Damper) -> Cause | None:
        keys = damper.keys
        if self.seen_level[index] >= SEVERE:
            return "inspection"
        if not isinstance(keys, Brb):
            return "stroke" if self.stroke[index] > damper.stroke_limit else None
        if self.fatigue[index] >= keys.fatigue_limit:
            return "fatigue"
        return "ductility" if self.ductility[index] > keys.ductility_limit else None

    def lost(self, dampers: Sequence[Damper]) -> Flags:
        """Taken to be broken, and left out of later responses."""
        overrun = self.stroke > np.array([damper.stroke_limit for damper in dampers])
        return np.asarray(overrun | (self.fatigue >= 1) | (self.seen_level >= VERY_SEVERE))


def _dissipation(model: Model, response: Response) -> tuple[Floats, Floats]:
    """By damper, what a response adds to one brace's cumulative plastic ratio and to its energy."""
    dampers, springs = model.parts.dampers, model.damper_springs
    energy = column(response.pistons, "work")[model.damper_links].copy()
    ratio = np.zeros(len(dampers))
    yields = np.array([each.dashpot is None for each in dampers], np.bool_)
    braces = springs[yields]
    ratio[yields] = plastic_gain(model.springs, response.after.springs, braces)
    strength = column(model.intact, "yield_force")[braces, 0]
    energy[yields] = ratio[yields] * strength * column(model.intact, "yield_deformation")[braces, 0]
    support = np.array([each.keys.support_kn_m or np.inf for each in dampers])
    own_share = 1 - column(model.intact, "initial_stiffness")[springs] / support  # of the stretch
    return ratio / own_share, energy
