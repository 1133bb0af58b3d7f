"""The condition of one direction, and how a record or a visit to the site changes it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple, Self

import numpy as np

from models.arrays import Flags, Floats, Integers
from models.damage.hinges import end_demands, ultimate_ductilities
from models.damage.house import spent_since
from models.damage.remodelling import come_to_rest, remodelled, with_unmarked_dampers
from models.damage.residual import (
    SEVERE,
    YIELDED,
    damage_level,
    eta,
    residual_capacity,
    typical_ductility,
)
from models.damage.roof import RoofPeaks
from models.damage.steel import fatigue_as_seen, plastic_gain, steel_eta, steel_level
from models.damage.wear import Wear
from models.frame.history import Response
from models.frame.model import Model

NOTABLY_SPENT = 0.001  # of a house's energy, by which a record outdates an inspection


class Sighting(NamedTuple):
    """What a hinge, a damper or a roof was found to be, or was repaired to."""

    level: int
    inspected: bool
    shear: bool | None = None  # whether the damage is in shear; None to go by the model


@dataclass(frozen=True)
class Condition:
    """The arrays from `ductility` on have an entry per hinge."""

    model: Model
    wear: Wear
    collapsed: bool
    was_shaken: bool
    worsened: bool  # since the last inspection
    roof_in_doubt: bool  # as `in_doubt` is of the hinges
    roof_level: int  # of a gymnasium's ceiling and fittings, as they were last seen
    roof: Floats  # its RoofPeaks, the worst since then
    worst_drift: Floats  # by storey
    residual_drift: Floats
    ductility: Floats
    plastic_ratio: Floats  # cumulative; this and the fatigue damage D are zero but for steel
    fatigue: Floats
    spent: Floats  # of the energy that a steel-framed house can absorb
    level: Integers
    shear: Flags  # takes the shear row of eta
    shear_failure: Flags
    inspected: Flags  # the level is the one that was seen
    seen: Flags  # since the last record
    in_doubt: Flags  # not seen since a record that may have understated the shaking

    @classmethod
    def intact(cls, model: Model, shear_critical: Flags) -> Self:
        no = np.zeros(len(shear_critical), np.bool_)
        return cls(
            model=model,
            wear=Wear.none(len(model.parts.dampers)),
            collapsed=False,
            was_shaken=False,
            worsened=False,
            roof_in_doubt=False,
            roof_level=0,
            roof=np.zeros(len(RoofPeaks._fields)),
            worst_drift=np.zeros(len(model.sways)),
            residual_drift=np.zeros(len(model.sways)),
            ductility=np.zeros(len(no)),
            plastic_ratio=np.zeros(len(no)),
            fatigue=np.zeros(len(no)),
            spent=np.zeros(len(no)),
            level=np.zeros(len(no), np.int64),
            shear=shear_critical,
            shear_failure=no,
            inspected=no,
            seen=no,
            in_doubt=no,
        )

    def own_etas(self) -> list[float]:
        """By each hinge's level, or its fatigue."""
        ends = zip(self.level.tolist(), self.shear.tolist(), strict=True)
        by_level = [eta(level, shear=shear) for level, shear in ends]
        return list(np.where(self.model.is_steel, steel_eta(self.fatigue), by_level).tolist())

    @property
    def r_energy(self) -> float:
        """The share that is left of the energy that a steel-framed house can absorb."""
        return max(1 - float(self.spent.sum()), 0)

    @property
    def r_drift(self) -> float:
        """A storey model's R by its damage levels alone."""
        return 0 if self.collapsed else min(self.own_etas())

    def etas(self) -> list[float]:
        """A house's worst storey keeps no more than the share of the energy that is left."""
        etas = self.own_etas()
        if self.spent.any():
            worst = self._worst()
            etas[worst] = min(etas[worst], self.r_energy)
        return etas

    def _worst(self) -> int:
        """Where energy governs a house, the storey that has spent most of it."""
        etas = self.own_etas()
        if self.r_energy < min(etas):
            return int(self.spent.argmax())
        return int(np.lexsort([-self.ductility, np.array(etas)])[0])

    def weights(self, contributions: Sequence[float]) -> Sequence[float]:
        """The E_r of every hinge, except that a storey model's worst storey has all the weight."""
        if not self.model.parts.storeys:
            return contributions
        worst = self._worst()
        return [float(storey == worst) for storey in range(len(contributions))]

    def capacity(self, contributions: Sequence[float]) -> float:
        """R."""
        r = residual_capacity(zip(self.weights(contributions), self.etas(), strict=True))
        return 0.0 if self.collapsed else r

    def doubted(self) -> Self:
        """After shaking that may have been stronger than its record, any end may be worse."""
        return replace(self, in_doubt=np.ones_like(self.in_doubt), roof_in_doubt=True)

    def with_roof_shaken(self, peaks: RoofPeaks) -> Self:
        return replace(self, roof=np.maximum(self.roof, peaks))

    def after_response(self, response: Response) -> Self:
        """An end is judged again only if it has gone further than before, and never improves.

        Steel tires in every cycle, and that adds up.
        """
        before = end_demands(self.model, self.model.springs)
        now = end_demands(self.model, response.after.springs)
        sheared_further = now.shear > before.shear
        failure = self.shear_failure | (now.shear_failure & sheared_further)
        shear = self.shear | failure
        reached = np.maximum(
            now.bending * (now.bending > before.bending), now.shear * (shear & sheared_further)
        )
        cracking = now.cracked & (~before.cracked | (reached > 0))
        demands = zip(reached.tolist(), cracking, ultimate_ductilities(self.model), strict=True)
        by_ductility = [damage_level(d, cracked=c, ultimate=u) for d, c, u in demands]
        ends, steel = self.model.end_springs, self.model.is_steel
        fatigue, plastic_ratio = self.fatigue + response.fatigue[ends], self.plastic_ratio.copy()
        plastic_ratio[steel] += plastic_gain(
            self.model.springs, response.after.springs, ends[steel]
        )
        estimate = np.where(steel, steel_level(fatigue, reached > 1), by_ductility)
        spent = spent_since(self.model, response.after.springs)
        is_worse = np.any(self.level < estimate) or spent.sum() > NOTABLY_SPENT
        worn = replace(
            self,
            model=with_unmarked_dampers(response.after),
            plastic_ratio=plastic_ratio,
            fatigue=fatigue,
            spent=self.spent + spent,
            collapsed=response.collapsed,
            was_shaken=True,
            worst_drift=np.maximum(self.worst_drift, response.peak_drift),
            residual_drift=np.abs(response.after.drifts(response.after.sways)),
            ductility=np.maximum(self.ductility, reached),
            level=np.maximum(self.level, estimate),
            shear=shear,
            shear_failure=failure,
            inspected=self.inspected & (self.level >= estimate),
            seen=np.zeros_like(self.seen),
            worsened=self.worsened or bool(is_worse),
        )
        return worn._with_wear(self.wear.after_response(self.model, response))

    def after_visit(self, sightings: Mapping[int, Sighting], shear_critical: Flags) -> Self:
        """Put what was seen or repaired in the place of the estimates.

        The numbers are those of the hinges, then those of the dampers, and last the roof's.
        """
        count, roof = len(self.level), len(self.level) + len(self.model.parts.dampers)
        at_hinges = {end: each for end, each in sightings.items() if end < count}
        at_dampers = {end - count: each for end, each in sightings.items() if count <= end < roof}
        seen = {index: each.level for index, each in at_dampers.items() if each.inspected}
        replaced = sorted(at_dampers.keys() - seen.keys())
        visited = self._after_hinges_seen(at_hinges, shear_critical) if at_hinges else self
        if roof in sightings:
            level = sightings[roof].level
            peaks = self.roof * (level >= SEVERE)
            visited = replace(visited, roof_in_doubt=False, roof_level=level, roof=peaks)
        return visited._with_wear(visited.wear.after_visit(seen, replaced))

    def _with_wear(self, wear: Wear) -> Self:
        dampers = self.model.parts.dampers
        lost = wear.lost(dampers)
        model = self.model.with_dampers(~lost)
        if np.any(lost != self.wear.lost(dampers)) and not self.collapsed:
            model = come_to_rest(model)
        return replace(self, model=model, wear=wear)

    def _after_hinges_seen(self, sightings: Mapping[int, Sighting], shear_critical: Flags) -> Self:
        level, inspected = self.level.copy(), self.inspected.copy()
        shear, failure = self.shear.copy(), self.shear_failure.copy()
        for end, sighting in sightings.items():
            level[end], inspected[end] = sighting.level, sighting.inspected
            if sighting.shear is not None:
                shear[end] = sighting.shear
            elif sighting.level < YIELDED:
                shear[end] = shear_critical[end]
            failure[end] = shear[end] and sighting.level >= YIELDED
        changed = (level != self.level) | (failure != self.shear_failure)
        visited = np.isin(np.arange(len(level)), list(sightings))
        changed |= visited & ~inspected  # a repair renews a spring whatever its level
        seen = self.seen | visited
        typical = list(map(typical_ductility, level, ultimate_ductilities(self.model)))
        ductility = np.where(changed, typical, self.ductility)
        accounted_for = self._accounted_for(seen, level)
        stands_again = self.collapsed and bool(accounted_for.all())
        model, wear = self.model, self.wear
        if changed.any() or stands_again:
            model = remodelled(model, changed, ductility, failure)
            wear = wear._replace(datum=np.zeros_like(wear.datum))
        return replace(
            self,
            model=model,
            wear=wear,
            collapsed=self.collapsed and not stands_again,
            worst_drift=self.worst_drift * ~accounted_for,
            residual_drift=self.residual_drift * level.any(),
            ductility=ductility,
            plastic_ratio=self.plastic_ratio * (level >= YIELDED),
            fatigue=fatigue_as_seen(self.fatigue, self.level, level) * self.model.is_steel,
            spent=self.spent * ~(visited & (level == 0)),
            level=level,
            shear=shear,
            shear_failure=failure,
            inspected=inspected,
            seen=seen,
            in_doubt=self.in_doubt & ~visited,
        )

    def _accounted_for(self, seen: Flags, level: Integers) -> Flags:
        """By storey. A drift stood for damage that R might miss, and lapses once that is seen.

        That is every hinge that has yielded or, where none has, every hinge of the storey.
        """
        if np.any(self.level >= YIELDED):
            return np.full(len(self.worst_drift), np.all(seen | (level < YIELDED)))
        storeys = np.array([hinge.place.storey for hinge in self.model.parts.hinges])
        return ~np.isin(np.arange(len(self.worst_drift)) + 1, storeys[~seen])
