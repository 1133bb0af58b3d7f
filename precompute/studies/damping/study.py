"""A building under each motion, damping ratio and model of damping, analysed as `assess` would."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from typing import get_args

from models.building.schema import Building, Damping, Direction
from models.damage.condition import Condition
from models.damage.house import equivalent_velocity
from models.frame.model import build_model
from models.frame.time_step import CONVERGED, Converged, converged_response
from models.language import Phrase
from models.notice import Notice
from precompute.result import Precomputed, PrecomputedDirection
from precompute.studies.bench import Bench
from precompute.studies.damping.motions import Shaking
from precompute.studies.damping.result import (
    Behaviour,
    Case,
    ComparedDirection,
    DampingComparison,
    Kind,
    Position,
)

KINDS: tuple[Kind, ...] = get_args(Kind)


def compare(
    building: Building,
    precomputed: Precomputed,
    directions: Sequence[Direction],
    shakings: Sequence[Shaking],
    ratios: Sequence[float],
    bench: Bench,
) -> DampingComparison:
    found = {
        d: _in_direction(building, precomputed.directions[d], d, shakings, ratios, bench)
        for d in directions
    }
    return DampingComparison(
        building=building.id,
        collapse_drift=building.analysis.collapse_drift,
        warnings=[
            *(each for each in precomputed.warnings if each.code != "one_direction"),
            *(each for shaking in shakings for each in shaking.warnings),
            *_inaccuracies(found),
        ],
        motions=[each.motion for each in shakings],
        directions=found,
    )


def position(initial: float, peak_secant: float, tangent: float) -> Position:
    """Of drifts, infinite for a collapse. Two that are as close as the solver's error are tied."""
    if any(math.isclose(peak_secant, each, rel_tol=CONVERGED) for each in (initial, tangent)):
        return "tied"
    if peak_secant > max(initial, tangent):
        return "above"
    return "below" if peak_secant < min(initial, tangent) else "between"


def _in_direction(
    building: Building,
    weighted: PrecomputedDirection,
    direction: Direction,
    shakings: Sequence[Shaking],
    ratios: Sequence[float],
    bench: Bench,
) -> ComparedDirection:
    model = build_model(building, direction)
    intact = Condition.intact(model, weighted.shear_critical)

    def shake(case: tuple[Shaking, float, Kind]) -> Behaviour:
        shaking, ratio, kind = case
        damped = building.model_copy(update={"damping": Damping(kind=kind, ratio=ratio)})
        run = converged_response(model, damped, shaking.ground[direction], shaking.dt_s)
        return _behaviour(run, intact, weighted)

    found = iter(bench.map(direction, shake, list(product(shakings, ratios, KINDS))))
    capacity = model.parts.energy_capacity
    return ComparedDirection(
        period_s=weighted.periods_s[0],
        capacity_m_s=round(equivalent_velocity(capacity, model), 9) if capacity else None,
        cases=[
            _case(motion, ratio, {kind: next(found) for kind in KINDS})
            for motion, ratio in product(range(1, len(shakings) + 1), ratios)
        ],
    )


def _behaviour(run: Converged, intact: Condition, weighted: PrecomputedDirection) -> Behaviour:
    response, model = run.response, intact.model
    energy, after = response.energy, intact.after_response(response)
    damaging = max(energy.input - energy.damping - energy.dampers, 0)  # Eq. 3
    is_house = model.parts.energy_capacity is not None
    return Behaviour(
        collapsed=response.collapsed,
        peak_drift=response.peak_drift.tolist(),
        input_velocity_m_s=equivalent_velocity(energy.input, model),
        damage_velocity_m_s=equivalent_velocity(damaging, model),
        damage_share=damaging / energy.input if energy.input > 0 else None,
        r=after.capacity(weighted.contributions),
        r_energy=after.r_energy if is_house else None,
        r_drift=after.r_drift if is_house else None,
        energy_error=energy.error,
        drift_change=run.change,
    )


def _case(motion: int, ratio: float, models: dict[Kind, Behaviour]) -> Case:
    three = [models[kind] for kind in KINDS]
    largest = [math.inf if each.collapsed else max(each.peak_drift) for each in three]
    by_storey = list(map(position, *(each.peak_drift for each in three)))
    return Case(
        motion=motion,
        ratio=ratio,
        models=models,
        position=position(*largest),
        storey_positions=None if math.inf in largest else by_storey,
    )


def _inaccuracies(found: Mapping[Direction, ComparedDirection]) -> Iterator[Notice]:
    runs = [each for part in found.values() for case in part.cases for each in case.models.values()]
    if unsettled := [each.drift_change for each in runs if each.drift_change > CONVERGED]:
        message = Phrase(
            "{count} of the {total} analyses are sensitive to small changes: the last halving of "
            "the time step still moved a peak drift by up to {change:.0%}.",
            count=len(unsettled),
            total=len(runs),
            change=max(unsettled),
        )
        yield Notice.of("step_not_converged", message)
