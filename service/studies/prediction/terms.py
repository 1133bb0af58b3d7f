"""What the tables and the plots of `zanzon study predict` share."""

import math
from collections.abc import Iterable

from models.language import say, sentences
from precompute.studies.prediction.result import Prediction
from service.charts.plot import Axis


def setting(study: Prediction) -> str:
    if study.elastic_frame:
        return str(sentences(_shaking(study), say("The time histories keep the frame elastic.")))
    return _shaking(study)


def _shaking(study: Prediction) -> str:
    facts = {"building": study.building, "direction": study.direction, "scale": study.scale}
    if study.level is None:
        return say(
            "Estimated for {building} in {direction}, under the record times {scale:g}.", **facts
        )
    return say(
        "Estimated for {building} in {direction}, under {waves} code waves of level {level} "
        "times {scale:g}, on bedrock without the soil's amplification.",
        waves=study.waves,
        level=study.level,
        **facts,
    )


def percent(ratio: float) -> str:
    return f"{100 * ratio:.1f}"


def fitted_axis(title: str, values: Iterable[float]) -> Axis:
    """Around the values, for those that lie far from zero."""
    low, high = min(found := list(values)), max(found)
    margin = max(high - low, 0.1 * high) / 20
    _, step, *_ = Axis.holding(title, high - low + 2 * margin).ticks
    first, last = math.floor((low - margin) / step), math.ceil((high + margin) / step)
    ticks = {step * each: f"{step * each:.4g}" for each in range(first, last + 1)}
    return Axis(title, step * first, step * last, ticks)
