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
        copies = column(model.structure.links, "copies")[model.damper_links]
        acts, yields = copies > 0, np.array([each.life is not None for each in dampers], np.bool_)
        plastic = np.zeros(len(dampers))
        plastic[yields] = plastic_gain(model.springs, after, springs[yields])
        reach = column(after, "yield_deformation")[springs, 0]
        start = column(model.springs, "deformation")[springs]
        datum = np.where(self.ductility > 0, self.datum, start)
        ductility = (column(after, "peak")[springs] - np.outer(datum, [1, -1])).max(axis=1) / reach
        concentration = np.array([damper.concentration for damper in dampers])
        ductility += (concentration - 1) * np.maximum(ductility - 1, 0)
        dissipated = column(response.pistons, "work")[model.damper_links].copy()
        dissipated[yields] = (column(after, "yield_force")[springs, 0] * reach)[yields]
        dissipated[yields] *= plastic[yields]
        support = np.array([damper.keys.support_kn_m or np.inf for damper in dampers])
        own_share = 1 - column(after, "initial_stiffness")[springs] / support
        stroke = column(response.pistons, "peak_stroke")[model.damper_links]
        return Wear(
            np.maximum(self.ductility, acts * ductility),
            self.plastic_ratio + acts * plastic / own_share,
            self.fatigue + acts * response.fatigue[springs],
            np.maximum(self.stroke, acts * stroke),
            self.energy + copies * dissipated,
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
