"""From a precomputed building, its condition and a record or a visit, to a result.

The command line and the workers all come through here.
"""

import time
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from importlib.metadata import version
from typing import NamedTuple

from models.building.schema import Building, Direction
from models.damage import residual
from models.damage.condition import Condition
from models.damage.priority import PRIORITY_OF_GRADE
from models.damage.roof_response import RoofResponse, roof_response
from models.frame.history import Response
from models.frame.model import build_model
from models.frame.time_step import Converged, converged_response
from models.language import Phrase, in_english, in_language
from models.motion.processing import BaseMotion, prepare
from models.motion.quality import shortcomings
from models.motion.record import Record
from models.notice import Notice
from precompute.result import Precomputed
from workers.directions import direction_result
from workers.findings import findings, upper_bound
from workers.performance import criteria
from workers.performance.of_response import comfort_of, contents_of, energy_of
from workers.performance.reserves import energy_damage, index_shortfall, residual_indices
from workers.performance.roof import fallen_fittings, roof_result
from workers.performance.spent_energy import spent_energy
from workers.result import Result, Timing
from workers.visits import Visit

DRIFT_TOLERANCE = 0.02  # on halving the time step
ENERGY_TOLERANCE = 0.01

Conditions = dict[Direction, Condition]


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
    result = _result(building, precomputed, before, after, responses, roofs, missed)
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
        after = {name: replace(condition, worsened=False) for name, condition in after.items()}
    return Outcome(_result(building, precomputed, prior, after, {}, {}), after)


def _result(
    building: Building,
    precomputed: Precomputed,
    before: Conditions,
    after: Conditions,
    responses: Mapping[Direction, Response],
    roofs: Mapping[Direction, RoofResponse],
    missed: Sequence[Phrase] = (),
) -> Result:
    """All of a result but what it says of the record."""
    weighted = precomputed.directions
    directions = {d: direction_result(weighted[d], after[d], responses.get(d)) for d in after}
    governing = min(after, key=lambda d: (directions[d].r, -after[d].worst_drift.max()))
    grade = residual.grade(directions[governing].r)
    matrix = criteria.matrix_of(building, directions)
    checked = criteria.checked(matrix, directions)
    roof = building.gymnasium and roof_result(building, building.gymnasium, after, roofs)
    indices = residual_indices(building, precomputed, after, directions)
    absorbed = energy_damage(after, responses)
    more = [
        *criteria.failure(matrix, checked, PRIORITY_OF_GRADE[grade]),
        *(fallen_fittings(roof) if roof else ()),
        *index_shortfall(indices or {}, PRIORITY_OF_GRADE[grade]),
        *spent_energy(absorbed or {}),
    ]
    found = findings(directions, grade, building.analysis, more)
    standing = {d: response for d, response in responses.items() if not response.collapsed}
    in_doubt = any(each.in_doubt.any() for each in after.values())
    if in_doubt:
        after_urgent = sum(finding.priority == "urgent" for finding in found)
        found.insert(after_urgent, upper_bound(found[0].priority, missed))
    beyond_r = [finding.notice for finding in found if finding.notice.code != "grade"]
    return Result(
        building=building.id,
        building_hash=building.fingerprint(),
        record_hash=None,
        program_version=version("zanzon"),
        method=precomputed.method,
        r=directions[governing].r,
        r_is_upper_bound=in_doubt,
        r_before=min(before[d].capacity(weighted[d].contributions) for d in before),
        inspected=any(each.inspected.any() for each in after.values())
        and not any(each.worsened for each in after.values()),
        grade=grade,
        priority=found[0].priority,
        reasons=[finding.notice for finding in found],
        governing_direction=governing,
        warnings=[*beyond_r, *precomputed.warnings],
        motion=None,
        processing=[],
        timing=Timing(response_s=0),
        directions=directions,
        criteria=checked,
        energy={d: energy_of(each) for d, each in standing.items()} or None,
        comfort={
            d: comfort_of(each, building.comfort.threshold_m_s)
            for d, each in standing.items()
            if not roof  # the floor that sways is a hall's roof, on which nobody is
        }
        or None,
        contents={
            d: contents_of(each, building.contents, weighted[d].periods_s[0], on_roof=not roof)
            for d, each in standing.items()
        }
        or None,
        roof=roof,
        seismic_index=indices,
        energy_damage=absorbed,
    )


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
