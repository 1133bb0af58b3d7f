"""Our counterparts of Figs. 3.4.1 to 3.4.3 and 3.4.7 of Soeta 2024."""

import math
from collections.abc import Iterator, Sequence
from itertools import groupby

from models.language import say
from precompute.studies.reduction.result import Quantity, ReducedDirection, Reduction, Subject
from service.charts.plot import Axis, Pen, Plot
from service.charts.storeys import steps, storey_axis
from service.drawings.palette import INK, LEVELS, MUTED, PEAK_DRIFT, RESIDUAL_DRIFT
from service.studies.figures import Panel, figure
from service.studies.reduction.terms import (
    QUANTITY_NAMES,
    SUBJECT_NAMES,
    UNITS,
    means,
    quantities,
    shaking,
)

HEIGHT = 330
WIDEST_BRACE = 5  # times K_f: near the ground K_bs tends to infinity
PENS: dict[Subject, Pen] = {
    "frame": Pen(PEAK_DRIFT, 6),
    "n_and_r": Pen(LEVELS[3].fill, 1.8, "5 3"),
    "reduced": Pen(RESIDUAL_DRIFT, 1.8),
}
BOUNDARY = Pen(MUTED, 1, "2 3")
FIRST, SECOND = Pen(RESIDUAL_DRIFT, 1.4, shape="dot"), Pen(LEVELS[3].fill, 1.4, shape="diamond")
THIRD, FOURTH = Pen(INK, 1.8), Pen(MUTED, 1.4, "5 3")

Profile = Sequence[float | None]


def reduction_plots(found: Reduction) -> dict[str, str]:
    """SVG, by a name for its file."""
    plots = {}
    for direction, part in found.directions.items():
        where = {"building": found.building, "direction": direction}
        title = say("{building} in {direction}: frame characteristic values", **where)
        caption = say("From static analyses under the Ai distribution.")
        plots[f"{direction}-values"] = figure(title, caption, [list(_values(part))])
        if panels := [_response(part, quantity) for quantity in quantities(part)]:
            title = say("{building} in {direction}: the storey model against the frame", **where)
            plots[f"{direction}-response"] = figure(title, shaking(found, part), [panels])
    return plots


def _values(part: ReducedDirection) -> Iterator[Panel]:
    storeys = part.storeys
    plot = _plot(part, Axis.holding("kN", max(each.mechanism_kn for each in storeys)))
    _draw(plot, [each.yield_kn for each in storeys], THIRD, say("Yield, Q_y"))
    _draw(plot, [each.mechanism_kn for each in storeys], FOURTH, say("Mechanism, Q_u"))
    yield Panel(say("Strength of the storey"), plot.finish(say("Of the bare frame")))
    held = [each.dampers for each in storeys]
    if not any(held):
        plot = _plot(part, Axis.holding("kN/mm", max(each.k_f_kn_m for each in storeys) / 1000))
        _draw(plot, [each.k_f_kn_m / 1000 for each in storeys], FIRST, "K_f")
        yield Panel(say("Stiffness of the storey"), plot.finish(say("Of the bare frame")))
        return
    alpha_n = [each.alpha_n if each else None for each in held]
    alpha_pn = [each.alpha_pn if each else None for each in held]
    plot = _plot(part, _axis("alpha", [*alpha_n, *alpha_pn]))
    _draw(plot, alpha_n, FIRST, "alpha_N")
    _draw(plot, alpha_pn, SECOND, "alpha_pN")
    summary = say("A damper's horizontal stretch over the drift")
    yield Panel(say("Effective deformation ratio"), plot.finish(summary))
    ratios = [s.dampers.k_bs_kn_m / s.k_f_kn_m if s.dampers else math.inf for s in storeys]
    shown = [ratio if abs(ratio) <= WIDEST_BRACE else None for ratio in ratios]
    plot = _plot(part, _axis("K_bs / K_f", shown))
    _draw(plot, shown, Pen(INK, 1.4, shape="ring"), "K_bs / K_f")
    summary = say("Ratios above {most} are not drawn", most=WIDEST_BRACE)
    yield Panel(say("Stiffness of the pseudo-brace"), plot.finish(summary))


def _response(part: ReducedDirection, quantity: Quantity) -> Panel:
    profiles = means(part, quantity)
    plot = _plot(part, Axis.holding(UNITS[quantity][0], max(map(max, profiles.values()))))
    for subject in (each for each in PENS if each in profiles):
        plot.series(steps(profiles[subject]), PENS[subject], str(SUBJECT_NAMES[subject]))
    error = part.agreement["reduced"][quantity].mean_absolute_error
    summary = say("The reduced model's mean error is {error:.0%}.", error=error)
    return Panel(str(QUANTITY_NAMES[quantity]), plot.finish(summary))


def _plot(part: ReducedDirection, across: Axis) -> Plot:
    plot = Plot(across, storey_axis(len(part.storeys)), right=24, height=HEIGHT)
    if len(part.boundary_storeys) == 2:  # more would be a grid
        level = sum(part.boundary_storeys) / 2
        meaning = say("Change of the kind of damper")
        plot.series([(across.low, level), (across.high, level)], BOUNDARY, meaning)
    return plot


def _axis(title: str, values: Profile) -> Axis:
    """From zero, or from as many steps below it as the values need."""
    known = [value for value in values if value is not None]
    axis = Axis.holding(title, max(map(abs, known), default=1))
    step = sorted(axis.ticks)[1]
    below = [step * n for n in range(math.floor(min([0, *known]) / step), 0)]
    ticks = {value: f"{value:g}" for value in below} | axis.ticks
    return axis._replace(low=min(ticks), ticks=ticks)


def _draw(plot: Plot, values: Profile, pen: Pen, meaning: str) -> None:
    """The line breaks at a storey that has no value. A lone storey gets a mark."""
    points = ((value, storey) for storey, value in enumerate(values, 1))
    for _, stretch in groupby(points, key=lambda point: point[0] is None):
        if known := [(value, storey) for value, storey in stretch if value is not None]:
            plot.series(
                known, pen if known[1:] else pen._replace(shape=pen.shape or "dot"), meaning
            )
