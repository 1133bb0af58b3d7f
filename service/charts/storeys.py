"""Drift and acceleration, storey by storey."""

import math
from collections.abc import Iterator, Sequence

from models.language import say
from models.wording import format_drift
from service.charts.plot import LIMIT, Axis, Chart, Pen, Plot
from service.drawings.palette import MUTED, PEAK_DRIFT
from workers.result import StoreyResult

MOST_LABELS = 10
WORST = Pen(PEAK_DRIFT, 5)
RESIDUAL = Pen(MUTED, 1.5, "2 2")


def drift_chart(storeys: Sequence[StoreyResult], limit: float, largest: float) -> Chart:
    """The axis reaches `largest`, so that two directions can share one."""
    across = Axis.holding(say("Storey drift (%)"), 100 * max(largest, limit))
    plot = Plot(across, storey_axis(len(storeys)))
    if any(each.worst_drift > each.peak_drift for each in storeys):
        worst_so_far = steps([100 * each.worst_drift for each in storeys])
        plot.series(worst_so_far, WORST, say("Worst so far"))
    plot.series(steps([100 * each.peak_drift for each in storeys]), Pen(), say("Peak"))
    residuals = steps([100 * each.residual_drift for each in storeys])
    plot.series(residuals, RESIDUAL, say("Left after the shaking"))
    plot.upright(100 * limit, LIMIT, say("Drift limit, {drift}", drift=format_drift(limit)))
    worst = max(storeys, key=lambda each: each.peak_drift)
    facts = {"storey": worst.storey, "drift": format_drift(worst.peak_drift)}
    if worst.peak_drift > limit:
        return plot.finish(say("Storey {storey} drifted most: {drift}, past the limit.", **facts))
    return plot.finish(say("Storey {storey} drifted most: {drift}.", **facts))


def acceleration_chart(peaks_m_s2: Sequence[float], largest: float) -> Chart:
    """Of the floor on top of each storey, from the bottom up."""
    across = Axis.holding(say("Peak acceleration of the floor above (m/s²)"), largest)
    plot = Plot(across, storey_axis(len(peaks_m_s2)))
    pen = Pen(shape="dot" if len(peaks_m_s2) <= 2 * MOST_LABELS else None)
    plot.series(((peak, storey) for storey, peak in enumerate(peaks_m_s2, 1)), pen)
    peak = max(peaks_m_s2)
    return plot.finish(
        say(
            "The floor above storey {storey} shook hardest: {peak:.2f} m/s².",
            storey=peaks_m_s2.index(peak) + 1,
            peak=peak,
        )
    )


def storey_axis(count: int) -> Axis:
    every = math.ceil(count / MOST_LABELS)
    ticks = {float(storey): str(storey) for storey in range(every, count + 1, every)}
    return Axis(say("Storey"), 0.5, count + 0.5, ticks)


def steps(values: Sequence[float]) -> Iterator[tuple[float, float]]:
    """A drift holds over the whole height of its storey."""
    for storey, value in enumerate(values, 1):
        yield from ((value, storey - 0.5), (value, storey + 0.5))
