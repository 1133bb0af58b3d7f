"""The plots of chapter 6: performance curves, two masses, and the effect of deformation."""

from collections.abc import Callable, Sequence

import numpy as np

from models.language import say
from precompute.studies.prediction.result import (
    BARE,
    OWN,
    Case,
    CurvePoint,
    DeformationPoint,
    Prediction,
    TwoMassModel,
)
from precompute.studies.prediction.two_mass import Part, TwoMass
from service.charts.plot import LIMIT, REFERENCE, Axis, Pen, Plot
from service.drawings.lettering import Anchor
from service.drawings.palette import INK, LEVELS, MUTED, STRUCTURE
from service.drawings.svg import Point
from service.studies.figures import Panel, figure
from service.studies.prediction.terms import fitted_axis, percent, setting

ADDED = Pen(LEVELS[3].fill)
FRAME = Pen(MUTED, 1.5, "2 2")
OWN_MARK = Pen(INK, 0, shape="diamond")
SIDES: dict[str, tuple[float, float, Anchor]] = {
    "left": (-6, 0, "end"),
    "right": (7, 0, "start"),
    "above": (0, -12, "middle"),
    "below": (0, 13, "middle"),
}
STIFFENINGS = np.linspace(0.5, 2, 16)
MOST_ADDED_DAMPING = 0.1

Place = Callable[[CurvePoint | Case], tuple[float, float]]


def curve_plots(study: Prediction) -> dict[str, str]:
    own, caption = study.cases[0], setting(study)
    structure = _performance(study, "R_d", "R_q", lambda each: (each.r_d, each.r_a))
    comfort = _performance(study, "R_tP", "R_a", lambda each: (each.r_tp, each.r_a))
    of_comfort = say("A layout's R_tP is at its elastic damping and period.")
    panels = [
        Panel(say("Displacement and shear"), structure.finish(say("Over the bare frame's."))),
        Panel(say("Perception time and acceleration"), comfort.finish(of_comfort)),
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
    own, *others = study.cases
    net = _net_around(study)
    xs, ys = zip(*map(place, net), *map(place, study.cases), strict=True)
    plot = Plot(fitted_axis(across, xs), fitted_axis(up, ys), right=24, height=340)

    def label(of: CurvePoint | Case, words: str, side: str = "right") -> None:
        (x, y), (right, down, anchor) = plot.at(*place(of)), SIDES[side]
        plot.label(Point(x + right, y + down), words, anchor)

    for ratio in dict.fromkeys(each.period_ratio for each in net):
        line = [each for each in net if each.period_ratio == ratio]
        plot.series(map(place, line), Pen(STRUCTURE, 1), say("Equal T_eq/T_f"))
        label(line[0], f"{ratio:.1f}")
    for damping in dict.fromkeys(each.damping for each in net):
        line = [each for each in net if each.damping == damping]
        plot.series(map(place, line), Pen(STRUCTURE, 1, "4 2"), say("Equal damping"))
        label(line[-1], f"{100 * damping:.3g}%", "left")
    pens = {"HD": Pen(width=1.3, shape="dot"), "VD": ADDED._replace(width=1.3, shape="square")}
    for prefix, pen in pens.items():
        if series := [each for each in others if each.layout.startswith(prefix)]:
            ends = {"first": series[0].layout, "last": series[-1].layout}
            plot.series(map(place, series), pen, say("From {first} to {last}", **ends))
            label(series[0], series[0].layout, "above" if prefix == "HD" else "below")
    for case in others:
        if case.layout == BARE:
            plot.series([place(case)], Pen(MUTED, 0, shape="ring"), say("No dampers"))
        elif case.layout == OWN:
            plot.series([place(case)], Pen(width=0, shape="dot"))
            label(case, case.building)
    plot.series([place(own)], OWN_MARK, own.building)
    return plot


def _net_around(study: Prediction) -> list[CurvePoint]:
    """It reaches one step beyond the shortest period and the highest damping of any case."""
    net, cases = study.performance_curves, study.cases
    shortest = min(each.equivalent.period_s / each.bare_period_s for each in cases)
    highest = max(each.equivalent.damping for each in cases)
    least = max((p.period_ratio for p in net if p.period_ratio < shortest), default=0)
    most = min((p.damping for p in net if p.damping > highest), default=1)
    return [each for each in net if each.period_ratio >= least and each.damping <= most]


def _damping(points: Sequence[DeformationPoint], own: Case) -> Panel:
    most = max(each.damping for each in points)
    plot = _against_deformation(points, own, Axis.holding("h_eq (%)", 100 * most))

    def draw(ratios: Sequence[float], pen: Pen, meaning: str) -> None:
        line = ((100 * p.displacement_m, 100 * h) for p, h in zip(points, ratios, strict=True))
        plot.series(line, pen, meaning)

    unbraced = [each.frame_damping + each.viscous_damping for each in points]
    draw([each.damping for each in points], Pen(), say("With all dampers"))
    draw(unbraced, ADDED._replace(dashes="6 3"), say("Frame and viscous dampers"))
    draw([each.frame_damping for each in points], FRAME, say("Frame alone"))
    summary = say("{damping} % in slight swaying.", damping=percent(own.elastic.damping))
    return Panel(say("Equivalent damping"), plot.finish(summary))


def _period(points: Sequence[DeformationPoint], own: Case) -> Panel:
    axis = fitted_axis("T_eq (s)", [own.elastic.period_s, own.bare_period_s])
    plot = _against_deformation(points, own, axis)
    line = [(100 * each.displacement_m, each.period_s) for each in points]
    plot.series(line, Pen(), say("With all dampers"))
    level = [(0, own.bare_period_s), (plot.x.high, own.bare_period_s)]
    plot.series(level, FRAME, say("Frame alone"))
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
