"""The plots of chapter 6: performance curves, two masses, and the effect of deformation."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from itertools import accumulate

import numpy as np

from models.language import say
from precompute.studies.prediction.result import (
    BARE,
    Case,
    CurvePoint,
    DeformationPoint,
    Prediction,
    TwoMassModel,
)
from precompute.studies.prediction.two_mass import Part, TwoMass
from service.charts.plot import LIMIT, REFERENCE, Axis, Pen, Plot
from service.drawings.palette import INK, LEVELS, MUTED, STRUCTURE
from service.drawings.svg import Point
from service.studies.figures import Panel, figure
from service.studies.prediction_terms import fitted_axis, percent, setting

ADDED = Pen(LEVELS[3].fill)
OWN_MARK = Pen(INK, 0, shape="diamond")
STIFFENINGS = np.linspace(0.5, 2, 16)
MOST_ADDED_DAMPING = 0.1

Place = Callable[[CurvePoint | Case], tuple[float, float]]


def curve_plots(study: Prediction) -> dict[str, str]:
    own, caption = study.cases[0], setting(study)
    structure = _performance(study, "R_d", "R_q", lambda each: (each.r_d, each.r_a))
    comfort = _performance(study, "R_tP", "R_a", lambda each: (each.r_tp, each.r_a))
    panels = [
        Panel(say("Displacement and shear"), structure.finish(say("Over the bare frame's."))),
        Panel(
            say("Perception time and acceleration"), comfort.finish(say("Over the bare frame's."))
        ),
    ]
    plots = {
        "performance": figure(say("Performance curves (section 6.3)"), caption, [panels]),
        "deformation": figure(
            say("Period and damping against deformation (section 6.5)"),
            caption,
            [[_damping(study.deformation, own), _period(study.deformation, own)]],
        ),
    }
    if own.two_mass:
        title = say("Two masses: below and above the boundary (section 6.4)")
        plots["two-mass"] = figure(title, caption, [_two_mass(own.two_mass)])
    return plots


def _performance(study: Prediction, across: str, up: str, place: Place) -> Plot:
    """The net reaches one step beyond the shortest period and the highest damping of any case."""
    own, *others = study.cases
    shortest = min(each.elastic.period_s / each.bare_period_s for each in study.cases)
    highest = max(each.equivalent.damping for each in study.cases)
    net = study.performance_curves
    net = [p for p in net if p.period_ratio > shortest - 0.1 and p.damping < 3 * highest + 0.02]
    xs, ys = zip(*map(place, net), *map(place, study.cases), strict=True)
    plot = Plot(fitted_axis(across, xs), fitted_axis(up, ys), right=24, height=320)
    by_ratio, by_damping = defaultdict(list), defaultdict(list)
    for each in net:
        by_ratio[each.period_ratio].append(place(each))
        by_damping[each.damping].append(place(each))
    for ratio, line in by_ratio.items():
        plot.series(line, Pen(STRUCTURE, 1), say("Equal T_eq/T_f"))
        x, y = plot.at(*line[0])
        plot.label(Point(x + 5, y - 5), f"{ratio:g}")
    for damping, line in by_damping.items():
        plot.series(line, Pen(STRUCTURE, 1, "4 2"), say("Equal damping"))
        x, y = plot.at(*line[0])
        plot.label(Point(x, y + 11), f"{100 * damping:.3g}%", "middle")
    series = {
        "HD": (Pen(width=1.3, shape="dot"), say("Braces below (HD)")),
        "VD": (ADDED._replace(width=1.3, shape="square"), say("Viscous dampers below (VD)")),
        BARE: (Pen(MUTED, 0, shape="ring"), say("No dampers")),
    }
    for prefix, (pen, meaning) in series.items():
        if points := [place(each) for each in others if each.layout.startswith(prefix)]:
            plot.series(points, pen, meaning)
    for rival in (each for each in others if each.building != own.building):
        plot.series([place(rival)], Pen(width=0, shape="dot"))
        x, y = plot.at(*place(rival))
        plot.label(Point(x + 7, y), rival.building)
    plot.series([place(own)], OWN_MARK, own.building)
    return plot


def _damping(points: Sequence[DeformationPoint], own: Case) -> Panel:
    plot = _against_deformation(points, own, Axis.holding("h_eq (%)", _most(points)))
    stacks = [
        list(accumulate([each.frame_damping, each.viscous_damping, each.brace_damping]))
        for each in points
    ]
    layers = [
        (Pen(), say("With all dampers")),
        (ADDED._replace(dashes="6 3"), say("Frame and viscous dampers")),
        (Pen(MUTED, 1.5, "2 2"), say("Frame alone")),
    ]
    for ratios, (pen, meaning) in zip(list(zip(*stacks, strict=True))[::-1], layers, strict=True):
        line = [(100 * p.displacement_m, 100 * h) for p, h in zip(points, ratios, strict=True)]
        plot.series(line, pen, meaning)
    summary = say("{damping} % in slight swaying.", damping=percent(own.elastic.damping))
    return Panel(say("Equivalent damping"), plot.finish(summary))


def _most(points: Sequence[DeformationPoint]) -> float:
    return 100 * max(each.damping for each in points)


def _period(points: Sequence[DeformationPoint], own: Case) -> Panel:
    axis = fitted_axis("T_eq (s)", [own.elastic.period_s, own.bare_period_s])
    plot = _against_deformation(points, own, axis)
    line = [(100 * each.displacement_m, each.period_s) for each in points]
    plot.series(line, Pen(), say("With all dampers"))
    level = [(0, own.bare_period_s), (plot.x.high, own.bare_period_s)]
    plot.series(level, Pen(MUTED, 1.5, "2 2"), say("Frame alone"))
    summary = say("{period:.2f} s in slight swaying.", period=own.elastic.period_s)
    return Panel(say("Equivalent period"), plot.finish(summary))


def _against_deformation(points: Sequence[DeformationPoint], own: Case, up: Axis) -> Plot:
    largest = max(points[-1].displacement_m, own.displacement_m)
    plot = Plot(Axis.holding("S_d (cm)", 100 * largest), up)
    plot.upright(100 * own.displacement_m, REFERENCE._replace(dashes="none"), say("Predicted peak"))
    if beyond := [each for each in points if not each.frame_is_elastic]:
        plot.upright(100 * beyond[0].displacement_m, LIMIT, say("The frame cracks or yields"))
    return plot


def _two_mass(found: TwoMassModel) -> list[Panel]:
    """What changing one part does to the whole (Fig. 6.4.2)."""
    lower, upper = (Part(*each.model_dump().values()) for each in (found.lower, found.upper))
    model = TwoMass(lower, upper, found.upper_shear_share)

    def varied(change: Callable[[Part], Part]) -> tuple[TwoMass, TwoMass]:
        return model._replace(lower=change(lower)), model._replace(upper=change(upper))

    def stiffened(factor: float) -> list[float]:
        return [m.period for m in varied(lambda p: p._replace(stiffness=factor * p.stiffness))]

    def damped(added: float) -> list[float]:
        return [100 * m.damping for m in varied(lambda p: p._replace(damping=p.damping + added))]

    def panel(heading: str, across: str, up: str, rows: dict[float, list[float]]) -> Panel:
        values = (value for row in rows.values() for value in row)
        plot = Plot(Axis.holding(across, max(rows) / 1.05), fitted_axis(up, values))
        plot.series(((x, row[0]) for x, row in rows.items()), Pen(), say("Of the lower part"))
        dashed = ADDED._replace(dashes="6 3")
        plot.series(((x, row[1]) for x, row in rows.items()), dashed, say("Of the upper part"))
        summary = say("The boundary is on top of storey {storey}.", storey=found.boundary)
        return Panel(heading, plot.finish(summary))

    periods = {each: stiffened(each) for each in STIFFENINGS.tolist()}
    dampings = {100 * each: damped(each) for each in (0, MOST_ADDED_DAMPING)}
    return [
        panel(say("Equivalent period"), say("Factor on the stiffness"), "T_eq (s)", periods),
        panel(say("Equivalent damping"), say("Added damping (%)"), "h_eq (%)", dampings),
    ]
