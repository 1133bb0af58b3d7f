"""The second opinion on the twelve prototypes, against R_dyn from waves that it never sees.

Needs ZANZON_RECORDS, and about half an hour on two cores. Exits with 1 if a target is missed.
"""

import os
import sys
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

import numpy as np

from benchmarks.sweep import PROTOTYPES, strong_records
from models.building.reading import read_building
from models.motion.code_waves import DT_S, code_wave
from models.motion.orientation import Orientation
from models.motion.record import Component, Record
from precompute.building import precompute
from precompute.cache import cached
from precompute.dynamic import trial_of
from service import examples
from workers.assessment import assess, base_motion
from workers.opinion.ensemble import Ensemble
from workers.opinion.revision import with_second_opinion

SHARES_OF_CAPACITY = (0.4, 0.65, 0.9, 1.15)  # the damaging code waves, over the frame's alpha
RECORDS_PER_FRAME = 4
DAMAGING_SEED, REFERENCE_SEED = 1000, 2000
REFERENCE_WAVES, REFERENCE_S = 5, 120.0  # twice as long as the product's


class Case(NamedTuple):
    frame: str
    motion: str
    r: float
    r_dyn: float
    r_low: float
    r_high: float
    reference: float


def motions(number, building, alpha, records) -> Iterator[tuple[str, Record]]:
    """Each frame has code waves of its own, and the real records go round."""
    for index, share in enumerate(SHARES_OF_CAPACITY):
        seed = DAMAGING_SEED + number * len(SHARES_OF_CAPACITY) + index
        wave = share * alpha * code_wave(building.site, seed)
        component = Component("x", wave, DT_S, Orientation(axis="x"))
        yield f"code x {share * alpha:.2f}", Record("text", (component,))
    for index in range(RECORDS_PER_FRAME):
        yield records[(number * RECORDS_PER_FRAME + index) % len(records)]


def cases_of(number, name, records) -> Iterator[Case]:
    """In x alone, since y is the same frame. An intact or collapsed one would agree for free."""
    both = read_building(examples.read(name), name)
    building = both.model_copy(update={"frames": tuple(both.frames_in("x"))})
    precomputed = precompute(building)
    alpha = precomputed.directions["x"].safety_limit.alpha
    seeds = range(REFERENCE_SEED + 10 * number, REFERENCE_SEED + 10 * number + REFERENCE_WAVES)
    waves = [code_wave(building.site, seed, REFERENCE_S) for seed in seeds]
    trial = trial_of(building, "x")._replace(waves=waves)
    a1 = trial.intact_scales(alpha)

    @cache
    def reference(damage):
        eta, in_shear = map(np.array, zip(*damage, strict=True))
        return fmean(trial.ratios(a1, eta, in_shear))

    for motion, record in motions(number, building, alpha, records):
        result = assess(building, precomputed, record).result
        damage = tuple((hinge.eta, hinge.shear) for hinge in result.directions["x"].hinges)
        if result.directions["x"].collapsed or min(damage)[0] == 1:
            print(f"{name}, {motion}: left out, R = {result.r:.0f}", flush=True)
            continue
        ensemble = Ensemble.intact(building, precomputed)
        ensemble = ensemble.after_motion(base_motion(building, precomputed, record))
        found = with_second_opinion(result, ensemble, cached).verification
        yield Case(
            name, motion, result.r, found.r_dyn, found.r_low, found.r_high, reference(damage)
        )


def meets_targets(title, cases):
    covered = fmean(case.r_low <= case.reference for case in cases)
    margin = fmean(case.reference - case.r_low for case in cases)
    error = fmean(abs(case.r_dyn - case.reference) for case in cases)
    print(
        f"{title}, {len(cases)} cases: r_low at or below the reference in {covered:.1%} (target "
        f"95 %), on average by {margin:.3f} (0.2); r_dyn off by {error:.3f} (0.07); r_high at or "
        f"above it in {fmean(case.r_high >= case.reference for case in cases):.1%}; R above it in "
        f"{fmean(case.r > case.reference for case in cases):.1%}, and off by "
        f"{fmean(abs(case.r - case.reference) for case in cases):.3f}"
    )
    return covered >= 0.95 and margin <= 0.2 and error <= 0.07


def main():
    records = list(strong_records(Path(os.environ["ZANZON_RECORDS"])))
    cases = []
    for number, name in enumerate(PROTOTYPES):
        for case in cases_of(number, name, records):
            figures = (f"{key} {value:.3f}" for key, value in list(case._asdict().items())[2:])
            print(f"{name}, {case.motion}: {', '.join(figures)}", flush=True)
            cases.append(case)
    meets_targets("Code waves", [case for case in cases if case.motion.startswith("code")])
    meets_targets("Real records", [case for case in cases if not case.motion.startswith("code")])
    for low, high in ((0.8, 1), (0.6, 0.8), (0, 0.6)):
        meets_targets(f"R from {low} to {high}", [case for case in cases if low <= case.r < high])
    sys.exit(not meets_targets("All", cases))


if __name__ == "__main__":
    main()
