"""A1 and A2/A1 for many cases at once.

Each wave of each case is a job of its own, so that every core has one to the end, and a study
that is interrupted or widened takes up what is in the cache.
"""

from collections.abc import Callable, Mapping, Sequence
from itertools import product
from typing import NamedTuple, Self, TypeVar

from pydantic import RootModel

from models.building.schema import Building
from models.frame.model import Model
from models.motion.code_waves import code_wave
from precompute.cache import cache_key
from precompute.dynamic import Trial
from precompute.studies.bench import Bench

Damage = TypeVar("Damage")
Ratio = Callable[[Trial, float], float]  # A2/A1, from the intact trial of one wave and its A1

_Number = RootModel[float]


class Searches(NamedTuple):
    """Of an intact model, on the code waves of the seeds from 0 up."""

    bench: Bench
    trials: Sequence[Trial]
    a1: list[float]

    @classmethod
    def of(cls, bench: Bench, building: Building, model: Model, alpha: float, waves: int) -> Self:
        """`alpha` says roughly where A1 lies."""
        alone = bench.pace._replace(threads=1)

        def search(seed: int) -> tuple[Trial, float]:
            trial = Trial(building, model, [code_wave(building.site, seed)], alone)
            return trial, _kept(bench, trial, f"A1 {seed}", lambda: trial.intact_scales(alpha)[0])

        trials, a1 = zip(*bench.pace.map(search, range(waves)), strict=True)
        return cls(bench, trials, list(a1))

    def ratios(self, subject: str, cases: Mapping[Damage, Ratio]) -> dict[Damage, list[float]]:
        """Wave by wave. A case is kept under its key, whose text must tell it from any other."""

        def search(job: tuple[Damage, int]) -> float:
            damage, seed = job
            trial, a1 = self.trials[seed], self.a1[seed]
            return _kept(self.bench, trial, f"{damage} {seed}", lambda: cases[damage](trial, a1))

        seeds = range(len(self.trials))
        jobs = list(product(cases, seeds))
        found = dict(zip(jobs, self.bench.map(subject, search, jobs), strict=True))
        return {damage: [found[damage, seed] for seed in seeds] for damage in cases}


def _kept(bench: Bench, trial: Trial, case: str, search: Callable[[], float]) -> float:
    key = cache_key(trial.building, f"study {case}")
    return bench.keep(key, _Number, lambda: _Number(search())).root
