"""The plots of `zanzon study retrofit`: what each option gains, and what it costs the roof."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from models.language import say
from precompute.studies.retrofit.options import Kind
from precompute.studies.retrofit.result import Case, Retrofit
from service.charts.plot import LIMIT, REFERENCE, Axis, Pen, Plot
from service.drawings.palette import DAMPER, INK, MUTED, RESIDUAL_DRIFT
from service.drawings.svg import Point
from service.studies.figures import Panel, figure
from service.studies.retrofit.terms import beside_the_paper, setting, sides

PENS: dict[Kind, Pen] = {
    "as-is": Pen(INK, 0, shape="cross"),
    "braces": Pen(MUTED, 0, shape="square"),
    "yielding": Pen(RESIDUAL_DRIFT, 0, shape="diamond"),
    "viscous": Pen(DAMPER, 0, shape="ring"),
}
_PLACES = (13, 0), (-13, 0), (0, -12), (0, 12), (12, -11), (-12, -11), (12, 11), (-12, 11)
_CLEAR = 11.5, 10.5  # between a number and anything else, in pixels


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
    required = cases[0].seismic_index.required
    standing = [(n, c, c.time_history) for n, c in enumerate(cases, 1) if c.time_history]
    quantities = {
        say("Drift of the hall (%)"): [100 * history.drift for *_, history in standing],
        say("Roof, horizontal (m/s²)"): [history.roof.horizontal_m_s2 for *_, history in standing],
        say("Roof, vertical (m/s²)"): [history.roof.vertical_m_s2 for *_, history in standing],
    }
    summary = say("By time history. The numbers are the table's.")
    if fallen := len(cases) - len(standing):
        summary = say("By time history. Collapsed, and not shown: {count}.", count=fallen)
    reach = max(required, *(case.seismic_index.value for case in cases))
    panels = []
    for title, values in quantities.items():
        axes = Axis.holding(say("Is of the building"), reach), _holding(title, values)
        plot = Plot(*axes)
        plot.upright(required, LIMIT, say("Required Is"))
        marks = {
            number: Mark(case, case.seismic_index.value, value)
            for (number, case, _), value in zip(standing, values, strict=True)
        }
        _draw(plot, marks.values())
        _number(plot, marks)
        panels.append(Panel(name, plot.finish(summary)))
    return panels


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


def _number(plot: Plot, marks: dict[int, Mark]) -> None:
    """Each beside its mark, above the axis, wherever there is room."""
    points = {number: plot.at(mark.x, mark.y) for number, mark in marks.items()}
    taken, floor = list(points.values()), plot.at(0, 0).y - _CLEAR[1] / 2
    for number, point in points.items():
        for place in (Point(point.x + right, point.y + down) for right, down in _PLACES):
            if place.y < floor and not any(_touch(place, other) for other in taken):
                plot.label(place, str(number), "middle")
                taken.append(place)
                break


def _touch(one: Point, other: Point) -> bool:
    return abs(one.x - other.x) < _CLEAR[0] and abs(one.y - other.y) < _CLEAR[1]
