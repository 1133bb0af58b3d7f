"""From a precomputed building, its condition and a record or a visit, to a result.

The command line and the workers all come through here.
"""

import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from typing import NamedTuple

from models.building.schema import Building, Direction
from models.damage.condition import NOTABLY_SPENT, Condition
from models.damage.roof_response import roof_response
from models.frame.model import build_model
from models.frame.time_step import Converged, converged_response
from models.language import Phrase, in_english, in_language
from models.motion.processing import BaseMotion, prepare
from models.motion.quality import shortcomings
from models.motion.record import Record
from models.notice import Notice
from models.wording import percent_up
from precompute.result import Precomputed
from workers.conclusion import Conditions, conclude
from workers.result import Result, Timing
from workers.visits import Visit

DRIFT_TOLERANCE = 0.02  # on halving the time step
ENERGY_TOLERANCE = 0.01


class Outcome(NamedTuple):
    result: Result
    conditions: Conditions


def intact(building: Building, precomputed: Precomputed) -> Conditions:
    return {
        name: Condition.intact(build_model(building, name), direction.shear_critical)
        for name, direction in precomputed.directions.items()
    }


def base_motion(
    building: Building, precomputed: Precomputed, record: Record, *, raw: bool = False
) -> BaseMotion:
    longest = max(direction.safety_limit.period_s for direction in precomputed.directions.values())
    return prepare(record, building.x_azimuth_deg, longest_period_s=longest, raw=raw)


def assess(
    building: Building,
    precomputed: Precomputed,
    record: Record,
    prior: Conditions | None = None,
    *,
    raw: bool = False,
    scale: float = 1.0,
) -> Outcome:
    """Raises InputError for a record that cannot be used, and AnalysisError if the solver fails."""
    before = prior or intact(building, precomputed)
    scaled = record.scaled(scale)
    motion = base_motion(building, precomputed, scaled, raw=raw)
    ground = {"x": motion.x, "y": motion.y}
    standing = [name for name, condition in before.items() if not condition.collapsed]

    def shake(direction: Direction) -> Converged:
        return converged_response(before[direction].model, building, ground[direction], motion.dt_s)

    started = time.perf_counter()
    with ThreadPoolExecutor(len(before)) as pool:
        runs = dict(zip(standing, pool.map(shake, standing), strict=True))
    timing = Timing(response_s=time.perf_counter() - started)

    responses = {name: run.response for name, run in runs.items()}
    after = before | {name: before[name].after_response(each) for name, each in responses.items()}
    roofs = {}
    if gymnasium := building.gymnasium:
        for name, response in responses.items():
            shaken = before[name].model, response, ground[name], motion.dt_s
            roofs[name] = roof_response(building, gymnasium, name, *shaken)
            after[name] = after[name].with_roof_shaken(roofs[name].peaks)
    if missed := shortcomings(scaled):
        after = {name: condition.doubted() for name, condition in after.items()}
    result = conclude(building, precomputed, before, after, responses, roofs, missed)
    result.warnings += [*motion.warnings, *_accuracy_warnings(runs)]
    result.motion = motion.measures
    result.processing = [in_english(step) for step in motion.history]
    result.processing_ja = [in_language("ja", step) for step in motion.history]
    result.record_hash, result.timing = record.fingerprint(), timing
    return Outcome(result, after)


def assess_visit(
    building: Building, precomputed: Precomputed, visit: Visit, prior: Conditions
) -> Outcome:
    after = {
        name: prior[name].after_visit(visit.sightings(direction.places), direction.shear_critical)
        for name, direction in precomputed.directions.items()
    }
    if visit.kind == "inspection":
        visit.require_hinges(
            [hinge for each in precomputed.directions.values() for hinge in each.places]
        )
    if visit.kind == "inspection" and not visit.is_of_fittings_alone:
        after = {name: replace(condition, worsened=False) for name, condition in after.items()}
    result = conclude(building, precomputed, prior, after, {}, {})
    if visit.kind == "inspection":
        result.warnings += _energy_cleared(prior, after)
    return Outcome(result, after)


def _energy_cleared(before: Conditions, after: Conditions) -> Iterator[Notice]:
    cleared = max(after[name].r_energy - before[name].r_energy for name in after)
    if cleared > NOTABLY_SPENT:
        message = Phrase(
            "Level 0 has cleared an estimated {spent}% of the energy that the house can absorb, "
            "which it had spent. That cannot be seen, so R may now be too high. If the walls only "
            "looked sound, void this inspection.",
            spent=percent_up(cleared),
        )
        yield Notice.of("spent_energy_cleared", message)


def _accuracy_warnings(runs: dict[Direction, Converged]) -> Iterator[Notice]:
    for direction, (response, change) in runs.items():
        if change > DRIFT_TOLERANCE:
            yield Notice.of(
                "step_not_converged",
                Phrase(
                    "The estimate in {direction} is less certain than usual, since the building's "
                    "response is sensitive to small changes: the last halving of the time step "
                    "still moved a peak drift by {change:.0%}.",
                    direction=direction,
                    change=change,
                ),
            )
        if response.energy.error > ENERGY_TOLERANCE:
            yield Notice.of(
                "energy_balance",
                Phrase(
                    "The calculation in {direction} is less accurate than usual: its energy "
                    "balance is off by {error:.1%}. Shorten time_step_s in the building file, or "
                    "leave it out.",
                    direction=direction,
                    error=response.energy.error,
                ),
            )
