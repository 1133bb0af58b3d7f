"""The condition of one direction, and how a record or a visit to the site changes it."""

import io
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, fields, replace
from typing import NamedTuple, Self

import numpy as np

from models.arrays import Flags, Floats, Integers
from models.damage.hinges import end_demands
from models.damage.residual import YIELDED, damage_level, eta, residual_capacity, typical_ductility
from models.frame.history import Response
from models.frame.model import Model
from models.hysteresis.rules import give_past
from models.kernels import column, raw_bytes


class Sighting(NamedTuple):
    """What a member end was found to be, or was repaired to."""

    level: int
    inspected: bool
    shear: bool | None = None  # whether the damage is in shear; None to go by the model


@dataclass(frozen=True)
class Condition:
    """The arrays from `ductility` on have an entry per member end."""

    model: Model
    collapsed: bool
    worsened: bool  # since the last inspection
    worst_drift: Floats  # by storey
    residual_drift: Floats
    ductility: Floats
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
            collapsed=False,
            worsened=False,
            worst_drift=np.zeros(len(model.sways)),
            residual_drift=np.zeros(len(model.sways)),
            ductility=np.zeros(len(no)),
            level=np.zeros(len(no), np.int64),
            shear=shear_critical,
            shear_failure=no,
            inspected=no,
            seen=no,
            in_doubt=no,
        )

    def etas(self) -> list[float]:
        ends = zip(self.level.tolist(), self.shear.tolist(), strict=True)
        return [eta(level, shear=shear) for level, shear in ends]

    def capacity(self, contributions: Iterable[float]) -> float:
        """R, for the E_r of every member end."""
        r = residual_capacity(zip(contributions, self.etas(), strict=True))
        return 0.0 if self.collapsed else r

    def doubted(self) -> Self:
        """After shaking that may have been stronger than its record, any end may be worse."""
        return replace(self, in_doubt=np.ones_like(self.in_doubt))

    def after_response(self, response: Response) -> Self:
        """An end is judged again only if it has gone further than before, and never improves."""
        before = end_demands(self.model, self.model.springs)
        now = end_demands(self.model, response.after.springs)
        sheared_further = now.shear > before.shear
        failure = self.shear_failure | (now.shear_failure & sheared_further)
        shear = self.shear | failure
        reached = np.maximum(
            now.bending * (now.bending > before.bending), now.shear * (shear & sheared_further)
        )
        cracking = now.cracked & (~before.cracked | (reached > 0))
        estimate = [damage_level(d, cracked=c) for d, c in zip(reached, cracking, strict=True)]
        return replace(
            self,
            model=response.after,
            collapsed=response.collapsed,
            worst_drift=np.maximum(self.worst_drift, response.peak_drift),
            residual_drift=np.abs(response.after.drifts(response.after.sways)),
            ductility=np.maximum(self.ductility, reached),
            level=np.maximum(self.level, estimate),
            shear=shear,
            shear_failure=failure,
            inspected=self.inspected & (self.level >= estimate),
            seen=np.zeros_like(self.seen),
            worsened=self.worsened or bool(np.any(self.level < estimate)),
        )

    def after_visit(self, sightings: Mapping[int, Sighting], shear_critical: Flags) -> Self:
        """Put what was seen or repaired at these member ends in the place of the estimates."""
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
        ductility = np.where(changed, [typical_ductility(each) for each in level], self.ductility)
        # The drifts stood for damage that R might miss. They lapse once all of it has been seen.
        accounted_for = bool(np.all(seen | (level < YIELDED)))
        stands_again = self.collapsed and accounted_for
        model = self.model
        if changed.any() or stands_again:
            model = _remodelled(model, changed, ductility, failure)
        return replace(
            self,
            model=model,
            collapsed=self.collapsed and not stands_again,
            worst_drift=self.worst_drift * (not accounted_for),
            residual_drift=self.residual_drift * level.any(),
            ductility=ductility,
            level=level,
            shear=shear,
            shear_failure=failure,
            inspected=inspected,
            seen=seen,
            in_doubt=self.in_doubt & ~visited,
        )

    def to_bytes(self) -> bytes:
        """For a cache: only the same code can read it back."""
        arrays = {field.name: getattr(self, field.name) for field in fields(self)[1:]}
        stream = io.BytesIO()
        springs, sways = raw_bytes(self.model.springs), self.model.sways
        np.savez_compressed(stream, springs=springs, sways=sways, **arrays)
        return stream.getvalue()

    @classmethod
    def from_bytes(cls, data: bytes, model: Model) -> Self:
        arrays = dict(np.load(io.BytesIO(data)))
        springs = model.intact.copy()
        raw_bytes(springs)[:] = arrays.pop("springs")
        model = replace(model, springs=springs, sways=arrays.pop("sways"))
        return cls(model, bool(arrays.pop("collapsed")), bool(arrays.pop("worsened")), **arrays)


def _remodelled(model: Model, changed: Flags, ductility: Floats, failure: Flags) -> Model:
    """The building upright, each spring with its old peaks or with those of its new ductility.

    A spring cannot be exchanged in a frame that leans without being loaded by the others.
    """
    peaks = column(model.springs, "peak").copy()
    yields = column(model.intact, "yield_deformation")
    in_bending = np.where(failure, typical_ductility(1), ductility)
    bending = model.end_springs[changed]
    peaks[bending] = yields[bending] * in_bending[changed, np.newaxis]
    in_shear = (ductility * failure).reshape(-1, 2).max(axis=1)
    shear = model.shear_springs[::2]
    members = changed.reshape(-1, 2).any(axis=1) & np.isfinite(yields[shear, 0])
    peaks[shear[members]] = yields[shear[members]] * in_shear[members, np.newaxis]
    springs = model.intact.copy()
    for index in range(len(springs) - 1):
        give_past(springs[index], peaks[index])
    return replace(model, springs=springs, sways=np.zeros_like(model.sways))
