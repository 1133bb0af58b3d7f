"""The plots of `zanzon study retrofit`: what each option gains, and what it costs the roof."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from models.language import say
from precompute.studies.retrofit.options import Kind
from precompute.studies.retrofit.result import Case, Retrofit
from service.charts.plot import LIMIT, REFERENCE, Axis, Pen, Plot
from service.drawings.palette import DAMPER, INK, MUTED, PEAK_DRIFT, RESIDUAL_DRIFT
from service.studies.figures import Panel, figure
from service.studies.retrofit.terms import beside_the_paper, setting, sides

PENS: dict[Kind, Pen] = {
    "as-is": Pen(INK, 0, shape="cross"),
    "braces": Pen(MUTED, 0, shape="square"),
    "yielding": Pen(RESIDUAL_DRIFT, 0, shape="diamond"),
    "viscous": Pen(DAMPER, 0, shape="ring"),
}
STEM, AS_IT_IS = Pen(PEAK_DRIFT, 5), Pen(INK, 1, "2 3")
MOST_TICKS = 16


class Mark(NamedTuple):
    case: Case
    x: float
    y: float


def retrofit_plots(study: Retrofit) -> dict[str, str]:
    plots = {
        "options": figure(
            say("Retrofit options, side by side"),
            setting(study),
            [_options(name, cases) for name, cases in sides(study).items()],
        ),
        "accuracy": figure(
            say("Equivalent linearisation beside the time history"),
            setting(study),
            [_accuracy(name, cases) for name, cases in sides(study).items()],
        ),
    }
    if rows := beside_the_paper(study):
        by_equation = [Mark(c, row["upper_is"], c.seismic_index.upper_is) for c, row in rows]
        by_history = [Mark(c, row["is_th"], c.at_limit.is_th) for c, row in rows]
        titles = say("The paper's"), say("Ours")
        panels = [
            _agreement("Is", say("Table 4, both directions."), titles, by_equation),
            _agreement("Is_TH", say("Table 5, both directions."), titles, by_history),
        ]
        plots["paper"] = figure(say("Beside Takeuchi et al. (2010)"), setting(study), [panels])
    return plots


def _options(name: str, cases: Sequence[Case]) -> list[Panel]:
    histories = {n: c.time_history for n, c in enumerate(cases, 1) if c.time_history}
    summary = say("By time history.")
    if fallen := len(cases) - len(histories):
        summary = say("By time history. Collapsed, and not shown: {count}.", count=fallen)
    responses = {
        say("Drift of the hall (%)"): {n: 100 * each.drift for n, each in histories.items()},
        say("Roof, horizontal (m/s²)"): {n: h.roof.horizontal_m_s2 for n, h in histories.items()},
        say("Roof, vertical (m/s²)"): {n: h.roof.vertical_m_s2 for n, h in histories.items()},
    }
    indices = {number: case.seismic_index.value for number, case in enumerate(cases, 1)}
    required = cases[0].seismic_index.required
    plot = _by_option(cases, say("Is of the building"), indices, required)
    plot.series([(plot.x.low, required), (plot.x.high, required)], LIMIT, say("Required Is"))
    panels = [
        Panel(name, plot.finish(say("The lower of the hall's and that of any storey below.")))
    ]
    for title, values in responses.items():
        plot = _by_option(cases, title, values)
        if as_is := values.get(1):
            plot.series([(plot.x.low, as_is), (plot.x.high, as_is)], AS_IT_IS)
        panels.append(Panel(name, plot.finish(summary)))
    return panels


def _by_option(
    cases: Sequence[Case], title: str, values: dict[int, float], reach: float = 0
) -> Plot:
    """A stem for each, at its number in the tables."""
    numbers = range(1, len(cases) + 1, math.ceil(len(cases) / MOST_TICKS))
    across = Axis(
        say("Option (# in the table)"), 0.3, len(cases) + 0.7, {n: str(n) for n in numbers}
    )
    plot = Plot(across, _holding(title, [reach, *values.values()]))
    for number, value in values.items():
        plot.series([(number, 0), (number, value)], STEM)
    _draw(plot, (Mark(cases[number - 1], number, value) for number, value in values.items()))
    return plot


def _accuracy(name: str, cases: Sequence[Case]) -> list[Panel]:
    both = [(c, c.time_history, c.linearised) for c in cases if c.time_history and c.linearised]
    quantities = {
        say("Drift of the hall (%)"): [Mark(c, 100 * h.drift, 100 * e.drift) for c, h, e in both],
        say("Roof, horizontal (m/s²)"): [
            Mark(c, h.roof.horizontal_m_s2, e.roof.horizontal_m_s2) for c, h, e in both
        ],
    }
    titles = say("Time history"), say("Linearised")
    return [_agreement(name, what, titles, marks) for what, marks in quantities.items()]


def _agreement(heading: str, summary: str, titles: tuple[str, str], marks: Sequence[Mark]) -> Panel:
    axis = _holding(titles[0], (max(each.x, each.y) for each in marks))
    plot = Plot(axis, axis._replace(title=titles[1]))
    plot.series([(0, 0), (axis.high, axis.high)], REFERENCE, "1 : 1")
    _draw(plot, marks)
    return Panel(heading, plot.finish(summary))


def _holding(title: str, values: Iterable[float]) -> Axis:
    return Axis.holding(title, max(values, default=0))


def _draw(plot: Plot, marks: Iterable[Mark]) -> None:
    meanings: dict[Kind, str] = {
        "as-is": say("As it is"),
        "braces": say("Strength braces"),
        "yielding": say("Yielding dampers"),
        "viscous": say("Viscous dampers"),
    }
    for case, x, y in marks:
        plot.series([(x, y)], PENS[case.kind], meanings[case.kind])
