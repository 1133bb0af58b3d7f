"""The variants of a building, taken side by side through its history."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple, Self

import numpy as np

from models.arrays import Floats
from models.building.schema import Building, Direction
from models.damage import saving
from models.damage.condition import Condition
from models.damage.hinges import share_of_first_damage
from models.damage.residual import SEVERE
from models.errors import AnalysisError
from models.frame.history import respond
from models.frame.model import Model
from models.frame.time_step import Stepped, first_step, stepped
from models.frame.variation import varied
from models.motion.processing import BaseMotion
from models.pace import FLAT_OUT, Pace
from precompute.result import Precomputed
from workers import assessment
from workers.opinion.variants import Factors, variants_of
from workers.visits import Visit

RESONANCE = 2  # by which a shift of period is taken to raise an elastic response, at most


class Variant(NamedTuple):
    """One direction of one variant."""

    number: int
    direction: Direction
    factors: Factors
    intact: Condition
    now: Condition

    @property
    def name(self) -> str:
        return f"{self.direction}{self.number}"


@dataclass(frozen=True)
class Ensemble:
    building: Building
    precomputed: Precomputed
    as_built: dict[Direction, Model]
    variants: list[Variant]

    @classmethod
    def intact(cls, building: Building, precomputed: Precomputed) -> Self:
        as_built, variants = assessment.intact(building, precomputed), []
        for number, factors in enumerate(variants_of(building)):
            for direction, condition in as_built.items():
                model = varied(condition.model, factors.strength, factors.stiffness, factors.mass)
                intact = replace(condition, model=model)
                variants.append(Variant(number, direction, factors, intact, intact))
        return cls(building, precomputed, {d: c.model for d, c in as_built.items()}, variants)

    def after_motion(self, motion: BaseMotion, pace: Pace = FLAT_OUT) -> Self:
        grounds = {d: self._stepped(motion, d) for d in self.as_built}
        felt = [d for d, ground in grounds.items() if self._could_harm(d, ground, pace)]

        def shaken(variant: Variant) -> Variant:
            if variant.now.collapsed or variant.direction not in felt:
                return variant
            with pace.turn():
                return variant._replace(now=self._shaken(variant, grounds[variant.direction]))

        return replace(self, variants=pace.map(shaken, self.variants))

    def after_visit(self, visit: Visit) -> Self:
        """What was seen or repaired holds in every variant."""
        directions = self.precomputed.directions
        sightings = {name: visit.sightings(each.places) for name, each in directions.items()}
        variants = [
            each._replace(now=each.now.after_visit(sightings[each.direction], each.intact.shear))
            for each in self.variants
        ]
        return replace(self, variants=variants)

    def capacities(self) -> Floats:
        """R of each variant: the lower of its directions'."""
        weighted = self.precomputed.directions
        found = [
            each.now.capacity(weighted[each.direction].contributions) for each in self.variants
        ]
        return np.asarray(np.reshape(found, (-1, len(weighted))).min(axis=1))

    def chances_of_level_3(self, direction: Direction) -> Floats:
        """By member end, the share of the variants in which it is at level III or worse."""
        levels = [each.now.level for each in self.variants if each.direction == direction]
        return np.asarray(np.mean(np.array(levels) >= SEVERE, axis=0))

    def saved(self) -> dict[str, bytes]:
        """For a cache, of those that anything has happened to."""
        return {v.name: saving.to_bytes(v.now) for v in self.variants if v.now is not v.intact}

    def restored(self, saved: Mapping[str, bytes]) -> Self:
        variants = [
            each._replace(now=saving.from_bytes(saved[each.name], each.intact.model))
            if each.name in saved
            else each
            for each in self.variants
        ]
        return replace(self, variants=variants)

    def _stepped(self, motion: BaseMotion, direction: Direction) -> Stepped:
        step = first_step(self.as_built[direction], self.building, motion.dt_s)
        return stepped(getattr(motion, direction), motion.dt_s, step)

    def _shaken(self, variant: Variant, motion: Stepped) -> Condition:
        damping, factors = self.building.damping, variant.factors
        try:
            response = respond(
                variant.now.model,
                damping.model_copy(update={"ratio": damping.ratio * factors.damping}),
                self.building.analysis.collapse_drift,
                *motion._replace(ground=motion.ground * factors.sensor_gain),
            )
        except AnalysisError:  # it cannot stand, or finds no equilibrium: the worst is assumed
            return replace(variant.now, collapsed=True)
        return variant.now.after_response(response)

    def _could_harm(self, direction: Direction, motion: Stepped, pace: Pace) -> bool:
        """Most records leave even the weakest variant far from any damage, and are skipped."""
        building, model = self.building, self.as_built[direction]
        with pace.turn():
            response = respond(model, building.damping, building.analysis.collapse_drift, *motion)
        share = share_of_first_damage(response)
        frailty = max(
            f.sensor_gain * f.mass / (f.strength * math.sqrt(f.damping))
            for f in (each.factors for each in self.variants)
        )
        return response.collapsed or share * frailty * RESONANCE > 1
