"""R of the intact building against the intensity of the shaking."""

import math

from models.damage.residual import GRADES
from models.language import say
from models.wording import format_drift
from precompute.intensity import IntensityCurve
from service.charts.history import ROOM_FOR_GRADES, name_grades
from service.charts.plot import LIMIT, Axis, Chart, Pen, Plot
from service.drawings.palette import MUTED
from service.wording.outlook import sentence_on

MEAN = Pen(shape="dot")
EXTREMES = Pen(MUTED, 1, "2 2")
MOST_HALF_STEPS = 8


def intensity_chart(curve: IntensityCurve, drift_limit: float) -> Chart:
    points = curve.points
    ticks = {float(r): f"{r:g}" for r in (0, GRADES["moderate"], GRADES["minor"], 1)}
    across = _intensities(points[0].jma_intensity, points[-1].jma_intensity)
    plot = Plot(across, Axis(say("Estimated R"), 0, 1.04, ticks), right=ROOM_FOR_GRADES)
    name_grades(plot)
    mean = say("Mean of {count} simulated waves", count=curve.waves)
    plot.series([(each.jma_intensity, each.r) for each in points], MEAN, mean)
    extremes = say("Lowest and highest")
    plot.series([(each.jma_intensity, each.r_lowest) for each in points], EXTREMES, extremes)
    plot.series([(each.jma_intensity, each.r_highest) for each in points], EXTREMES, extremes)
    if curve.onsets.drift_limit is not None:
        meaning = say("Drift limit, {drift}", drift=format_drift(drift_limit))
        plot.upright(curve.onsets.drift_limit, LIMIT, meaning)
    return plot.finish(sentence_on(curve.onsets))


def _intensities(lowest: float, highest: float) -> Axis:
    """On the halves, at which the classes begin."""
    halves = range(math.floor(2 * lowest), math.floor(2 * highest) + 2)
    marked = [each for each in halves if len(halves) <= MOST_HALF_STEPS + 1 or each % 2 == 0]
    ticks = {each / 2: f"{each / 2:.1f}" for each in marked}
    return Axis(say("JMA instrumental intensity"), halves[0] / 2, halves[-1] / 2, ticks)
