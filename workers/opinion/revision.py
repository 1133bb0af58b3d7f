"""From a result and the ensemble that has been through the same history, to its revision."""

from collections.abc import Iterator
from statistics import fmean

import numpy as np

from models.building.schema import Direction
from models.damage import residual
from models.damage.priority import PRIORITIES, PRIORITY_OF_GRADE, raised
from models.damage.residual import GRADES
from models.language import Phrase
from models.notice import Notice
from models.pace import FLAT_OUT, Pace
from models.terms import GRADE_NAMES
from models.wording import format_r
from precompute.cache import Keep
from precompute.dynamic import wave_ratios
from workers.findings import Finding, heed
from workers.opinion import spread
from workers.opinion.ensemble import Ensemble
from workers.result import DirectionResult, Result, Verification, VerifiedDirection

ETA_DECIMALS = 2  # finer than the search, and so a trace of fatigue starts none


def with_second_opinion(
    result: Result,
    ensemble: Ensemble,
    keep: Keep,
    pace: Pace = FLAT_OUT,
    before: Verification | None = None,
) -> Result:
    """R and the grade stay as they are, and the priority can only rise.

    `before` is the opinion on the state that a record found. More damage can raise A2, by
    spreading a drift that had gathered in one storey, but no earthquake is taken to mend anything.
    """
    ratios = {d: _ratios(ensemble, d, each, keep, pace) for d, each in result.directions.items()}
    for name, earlier in before.directions.items() if before else ():
        if ratios[name] and earlier.ratios:
            ratios[name] = min(ratios[name], earlier.ratios, key=fmean)
    # Where nothing was sought, the direction is all but intact or has collapsed, and R says which.
    samples = {d: ratios[d] or [each.r] for d, each in result.directions.items()}
    with pace.turn():
        capacities = ensemble.capacities()
        r_low, r_high = spread.range_of(result.r, capacities, list(samples.values()))
        revised = result.model_copy(deep=True)
        for name, direction in revised.directions.items():
            chances = ensemble.chances_of_level_3(name).tolist()
            for hinge, chance in zip(direction.hinges, chances, strict=True):
                hinge.chance_of_level_3 = chance
    revised.verification = Verification(
        r_dyn=min(map(spread.r_dyn_of, samples.values())),
        r_low=r_low,
        r_high=r_high,
        grade_chances=spread.grade_chances(capacities),
        first_priority=result.priority,
        variants=len(capacities),
        directions={
            name: VerifiedDirection(r_dyn=spread.r_dyn_of(samples[name]), ratios=ratios[name])
            for name in ratios
        },
    )
    for finding in _doubts(result, revised.verification, spread.feared_capacity(capacities)):
        heed(revised, finding)
    return revised


def _ratios(
    ensemble: Ensemble, name: Direction, direction: DirectionResult, keep: Keep, pace: Pace
) -> list[float]:
    eta = np.round([hinge.eta for hinge in direction.hinges], ETA_DECIMALS)
    dampers = np.array([not damper.lost for damper in direction.dampers], np.bool_)
    if direction.collapsed or (eta.min() == 1 and dampers.all()):
        return []
    in_shear = np.array([hinge.shear for hinge in direction.hinges])
    building, precomputed = ensemble.building, ensemble.precomputed
    return wave_ratios(building, precomputed, name, eta, in_shear, dampers, keep, pace)


def _doubts(result: Result, opinion: Verification, feared_r: float) -> Iterator[Finding]:
    """Where either check points to a grade that is more urgent than R's."""
    by_waves = residual.grade(opinion.r_dyn)
    of_waves = Phrase(
        "A second, more detailed calculation finds less earthquake resistance left than R does: "
        "{r_dyn}, which is the grade '{grade}'.",
        r_dyn=format_r(opinion.r_dyn),
        grade=GRADE_NAMES[by_waves],
    )
    by_variants = residual.grade(feared_r)
    chance = sum(
        share
        for grade, share in opinion.grade_chances.items()
        if GRADES[grade] <= GRADES[by_variants]
    )
    of_variants = Phrase(
        "The building may differ from its model. Allowing for that, there is a chance of about "
        "{chance:.0%} that the damage reaches the grade '{grade}'.",
        chance=round(chance * 20) / 20,
        grade=GRADE_NAMES[by_variants],
    )
    for grade, code, message in (
        (by_variants, "worse_grade_possible", of_variants),
        (by_waves, "r_dyn_lower", of_waves),
    ):
        priority = PRIORITY_OF_GRADE[grade]
        if PRIORITIES.index(priority) > PRIORITIES.index(PRIORITY_OF_GRADE[result.grade]):
            priority = raised(priority) if result.r_is_upper_bound else priority
            yield Finding(priority, Notice.of(code, message))
