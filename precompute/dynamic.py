"""R_dyn: how much weaker a wave takes the damaged building to its drift limit (Eq. 16)."""

from collections.abc import Sequence
from typing import NamedTuple

from pydantic import BaseModel, Field, RootModel

from models.arrays import Flags, Floats
from models.building.schema import Building, Direction
from models.damage.limit_scale import limit_scale
from models.errors import AnalysisError
from models.frame.model import Model, build_model
from models.frame.time_step import first_step, stepped
from models.frame.variation import weakened
from models.motion.code_waves import DT_S, code_wave
from models.pace import FLAT_OUT, Pace
from precompute.cache import Keep, cache_key
from precompute.result import Precomputed

START = 0.4  # of the scale that is expected, where a search begins


class LimitScales(BaseModel):
    """What the intact building withstands."""

    a1: dict[Direction, list[float]] = Field(
        description="By wave: the multiple of the code's very rare earthquake at the drift limit"
    )


_Ratios = RootModel[list[float]]


class Trial(NamedTuple):
    """A direction of a building, and the waves (`DT_S` apart) on which its capacity is tried."""

    building: Building
    model: Model
    waves: Sequence[Floats]
    pace: Pace = FLAT_OUT

    def intact_scales(self, alpha: float) -> list[float]:
        """A1 of each wave. `alpha`, from the pushover, says roughly where it lies."""
        scales = self._scales(self.model, [alpha] * len(self.waves))
        if not all(scales):
            raise AnalysisError("the faintest wave takes the intact building to its drift limit")
        return scales

    def ratios(self, a1: Sequence[float], eta: Floats, in_shear: Flags) -> list[float]:
        """A2/A1 of each wave, with this damage at the member ends."""
        a2 = self._scales(weakened(self.model, eta, in_shear), a1)
        return [round(damaged / intact, 4) for damaged, intact in zip(a2, a1, strict=True)]

    def _scales(self, model: Model, expected: Sequence[float]) -> list[float]:
        damping, limit = self.building.damping, self.building.analysis.safety_drift
        step = first_step(self.model, self.building, DT_S)

        def search(number: int) -> float:
            wave = stepped(self.waves[number], DT_S, step)
            return limit_scale(model, damping, limit, wave, START * expected[number], self.pace)

        return self.pace.map(search, range(len(self.waves)))


def trial_of(building: Building, direction: Direction, pace: Pace = FLAT_OUT) -> Trial:
    """On the waves that the building file asks for."""

    def wave(seed: int) -> Floats:
        with pace.turn():
            return code_wave(building.site, seed)

    first = building.uncertainty.seed
    waves = pace.map(wave, range(first, first + building.uncertainty.waves))
    return Trial(building, build_model(building, direction), waves, pace)


def limit_scales(
    building: Building, precomputed: Precomputed, keep: Keep, pace: Pace = FLAT_OUT
) -> LimitScales:
    def search() -> LimitScales:
        return LimitScales(
            a1={
                name: trial_of(building, name, pace).intact_scales(direction.safety_limit.alpha)
                for name, direction in precomputed.directions.items()
            }
        )

    return keep(cache_key(building, "limit scales"), LimitScales, search)


def wave_ratios(
    building: Building,
    precomputed: Precomputed,
    direction: Direction,
    eta: Floats,
    in_shear: Flags,
    dampers: Flags,
    keep: Keep,
    pace: Pace = FLAT_OUT,
) -> list[float]:
    """A2/A1 of each wave, with only these of the dampers.

    Kept by the damage, which most aftershocks leave as it is.
    """

    def search() -> _Ratios:
        a1 = limit_scales(building, precomputed, keep, pace).a1[direction]
        trial = trial_of(building, direction, pace)
        trial = trial._replace(model=trial.model.with_dampers(dampers))
        return _Ratios(trial.ratios(a1, eta, in_shear))

    damage = f"ratios {direction} {eta.tolist()} {in_shear.tolist()} {dampers.tolist()}"
    return keep(cache_key(building, damage), _Ratios, search).root
