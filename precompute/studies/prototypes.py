"""R by both methods against R_dyn, on a prototype frame (Miura and Maeda 2018, section 7)."""

from collections.abc import Sequence
from functools import partial
from statistics import fmean
from typing import get_args

import numpy as np
from pydantic import BaseModel, ConfigDict, Field

from models.building.schema import Building, Direction
from models.damage import residual
from models.damage.condition import Condition
from models.frame.model import build_model
from models.frame.time_step import converged_response
from models.motion.code_waves import DT_S, code_wave
from precompute.building import precompute
from precompute.cache import cache_key
from precompute.dynamic import Trial
from precompute.result import Method, Precomputed, PrecomputedDirection
from precompute.studies.bench import Bench
from precompute.studies.miura_maeda import DRIFT_CV
from precompute.studies.searches import Searches

METHODS: tuple[Method, ...] = get_args(Method)[::-1]  # in the order of the paper's Fig. 20
DIRECTION: Direction = "x"  # y is the same frame
DAMAGING_SEED = 1000  # far from the seeds of R_dyn's waves


class FrameCase(BaseModel):
    scale: float = Field(description="Of the wave that does the damage")
    peak_drift: float
    collapsed: bool
    r: dict[Method, float]
    r_dyn: float = Field(description="The mean of the ratios; 0 if collapsed, 1 if undamaged")
    ratios: list[float] = Field(description="Eq. 16, by wave; none if collapsed or undamaged")


class FrameStudy(BaseModel):
    frame: str
    period_s: float
    drift: list[float] = Field(description="By storey, where the pushover reaches the drift limit")
    drift_cv: float
    paper_drift_cv: float
    a1: list[float] = Field(description="By wave")
    cases: list[FrameCase]

    @property
    def family(self) -> str:
        """E drifts evenly, B most at the bottom and T most at the top."""
        return self.frame[-1].upper()

    @property
    def compared(self) -> list[FrameCase]:
        return [case for case in self.cases if case.ratios]


class _Pattern(BaseModel):
    """The damage, by member end."""

    model_config = ConfigDict(frozen=True)

    eta: tuple[float, ...]
    in_shear: tuple[bool, ...]

    def ratio(self, trial: Trial, a1: float) -> float:
        return trial.ratios([a1], np.array(self.eta), np.array(self.in_shear))[0]

    def r(self, weighted: PrecomputedDirection) -> float:
        return residual.residual_capacity(zip(weighted.contributions, self.eta, strict=True))


class _Shaken(BaseModel):
    peak_drift: float
    collapsed: bool
    pattern: _Pattern

    @property
    def needs_search(self) -> bool:
        return not self.collapsed and min(self.pattern.eta) < 1


def study_frame(
    building: Building, scales: Sequence[float], waves: int, bench: Bench
) -> FrameStudy:
    weighted = {method: _weighted(building, method, bench) for method in METHODS}
    basic, model = weighted["detailed"], build_model(building, DIRECTION)
    intact = Condition.intact(model, basic.shear_critical)

    def shake(scale: float) -> _Shaken:
        key = cache_key(building, f"study shaken {scale}")
        return bench.keep(key, _Shaken, partial(_shaken, building, intact, scale, bench))

    shaken = bench.pace.map(shake, scales)
    searches = Searches.of(bench, building, model, basic.safety_limit.alpha, waves)
    patterns = [each.pattern for each in shaken if each.needs_search]
    found = searches.ratios(building.id, {pattern: pattern.ratio for pattern in patterns})

    def case(scale: float, after: _Shaken) -> FrameCase:
        ratios = found[after.pattern] if after.needs_search else []
        return FrameCase(
            scale=scale,
            peak_drift=after.peak_drift,
            collapsed=after.collapsed,
            r={m: 0 if after.collapsed else after.pattern.r(each) for m, each in weighted.items()},
            r_dyn=round(fmean(ratios), 4) if ratios else float(not after.collapsed),
            ratios=ratios,
        )

    return FrameStudy(
        frame=building.id,
        period_s=basic.periods_s[0],
        drift=basic.safety_limit.drift,
        drift_cv=basic.safety_limit.drift_cv,
        paper_drift_cv=DRIFT_CV[building.id],
        a1=searches.a1,
        cases=list(map(case, scales, shaken)),
    )


def _weighted(building: Building, method: Method, bench: Bench) -> PrecomputedDirection:
    work = partial(precompute, building, method)
    return bench.keep(cache_key(building, method), Precomputed, work).directions[DIRECTION]


def _shaken(building: Building, intact: Condition, scale: float, bench: Bench) -> _Shaken:
    """Analysis B of the paper, which is run as an assessment runs it."""
    ground = scale * code_wave(building.site, DAMAGING_SEED)
    with bench.pace.turn():
        response = converged_response(intact.model, building, ground, DT_S).response
    after = intact.after_response(response)
    return _Shaken(
        peak_drift=response.peak_drift.max(),
        collapsed=after.collapsed,
        pattern=_Pattern(eta=tuple(after.etas()), in_shear=after.shear.tolist()),
    )
