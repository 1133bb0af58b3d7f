"""The result of one direction, from its condition and its latest response."""

from collections.abc import Iterator

from models.damage.condition import Condition
from models.frame.history import Response
from precompute.result import PrecomputedDirection
from workers.result import DamperResult, DirectionResult, HingeResult, StoreyResult


def direction_result(
    direction: PrecomputedDirection, condition: Condition, response: Response | None
) -> DirectionResult:
    peak_drift = response.peak_drift if response else condition.worst_drift
    return DirectionResult(
        r=condition.capacity(direction.contributions),
        collapsed=condition.collapsed,
        time_step_s=response.time_step if response else None,
        energy_error=response.energy.error if response else None,
        storeys=[
            StoreyResult(
                storey=index + 1,
                peak_drift=peak_drift[index],
                worst_drift=condition.worst_drift[index],
                drift_lapsed=condition.was_shaken and not (response or peak_drift[index]),
                residual_drift=condition.residual_drift[index],
                peak_acceleration_m_s2=response.peak_acceleration[index] if response else None,
            )
            for index in range(len(peak_drift))
        ],
        hinges=list(_hinges(direction, condition)),
        dampers=list(_dampers(direction, condition, response)),
    )


def _hinges(direction: PrecomputedDirection, condition: Condition) -> Iterator[HingeResult]:
    weights = condition.weights(direction.contributions)
    for end, (hinge, eta) in enumerate(zip(direction.hinges, condition.etas(), strict=True)):
        yield HingeResult(
            **hinge.model_dump(exclude={"shear", "contribution"}),
            contribution=weights[end],
            shear=bool(condition.shear[end]),
            shear_failure=bool(condition.shear_failure[end]),
            inspected=bool(condition.inspected[end]),
            ductility=condition.ductility[end],
            cumulative_plastic_ratio=condition.plastic_ratio[end] if hinge.steel else None,
            fatigue_damage=condition.fatigue[end] if hinge.steel else None,
            level=int(condition.level[end]),
            eta=eta,
        )


def _dampers(
    direction: PrecomputedDirection, condition: Condition, response: Response | None
) -> Iterator[DamperResult]:
    wear, parts = condition.wear, condition.model.parts
    lost = wear.lost(parts.dampers)
    for index, (fitted, damper) in enumerate(zip(direction.dampers, parts.dampers, strict=True)):
        cause, yields = wear.cause_to_replace(index, damper), damper.dashpot is None
        yield DamperResult(
            **fitted.model_dump(),
            ductility=wear.ductility[index] if yields else None,
            cumulative_plastic_ratio=wear.plastic_ratio[index] if yields else None,
            fatigue_damage=wear.fatigue[index] if yields else None,
            stroke_m=None if yields else wear.stroke[index],
            stroke_limit_m=None if yields else damper.stroke_limit,
            peak_force_kn=response.damper_forces[index] if response else None,
            energy_knm=wear.energy[index],
            replace=cause is not None,
            cause=cause,
            lost=bool(lost[index]),
        )
