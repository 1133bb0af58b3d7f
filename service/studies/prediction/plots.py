"""The plots of `zanzon study predict`: predictions beside time histories."""

from collections.abc import Iterable, Sequence

from models.language import say
from models.wording import format_drift
from precompute.studies.prediction.cautions import PERCEPTION_TOLERANCE, name_of
from precompute.studies.prediction.result import Case, Compared, Prediction
from service.charts.plot import LIMIT, REFERENCE, Axis, Pen, Plot
from service.charts.storeys import steps, storey_axis
from service.drawings.palette import MUTED, PEAK_DRIFT
from service.studies.figures import Panel, figure
from service.studies.prediction.curves import ADDED, curve_plots
from service.studies.prediction.terms import fitted_axis, percent, setting

PREDICTED, HISTORY = Pen(), Pen(PEAK_DRIFT, 5)
COLUMNS = 4


def prediction_plots(study: Prediction) -> dict[str, str]:
    own, caption = study.as_built, setting(study)
    largest = _largest(each.peak_drift for each in study.cases)
    layouts = [_drifts(each, largest) for each in study.cases]
    return {
        "storeys": figure(
            say("Peak response by storey"),
            caption,
            [[_drifts(own, _largest([own.peak_drift])), _shears(own)]],
        ),
        "layouts": figure(
            say("Layouts of dampers, side by side"),
            caption,
            [layouts[first : first + COLUMNS] for first in range(0, len(layouts), COLUMNS)],
        ),
        "perception": figure(
            say("Perception time on the top floor (chapter 5)"),
            caption,
            [[_spectrum(study), _correction(study), _agreement(study.layouts)]],
        ),
        **curve_plots(study),
    }


def _drifts(case: Case, largest: float) -> Panel:
    """The axis reaches `largest`, so that the layouts can share one."""
    axis = Axis.holding(say("Storey drift (%)"), 100 * largest)
    plot = _by_storey(axis, [each.drift for each in case.storeys], 100)
    limits = [100 * each.elastic_drift for each in case.storeys]
    if min(limits) < axis.high:
        within = steps([min(each, axis.high) for each in limits])
        plot.series(within, LIMIT, say("The frame cracks or yields"))
    peak = case.peak_drift
    summary = say(
        "Predicted {predicted}, time history {history}.",
        predicted=format_drift(peak.predicted),
        history=say("Collapse") if peak.time_history is None else format_drift(peak.time_history),
    )
    return Panel(str(name_of(case)), plot.finish(summary))


def _shears(case: Case) -> Panel:
    shears = [each.shear_kn for each in case.storeys]
    plot = _by_storey(Axis.holding(say("Storey shear (MN)"), _largest(shears) / 1e3), shears, 1e-3)
    summary = say(
        "T_eq is {period:.2f} s and h_eq {damping} %.",
        period=case.equivalent.period_s,
        damping=percent(case.equivalent.damping),
    )
    return Panel(str(name_of(case)), plot.finish(summary))


def _by_storey(across: Axis, figures: Sequence[Compared], per_unit: float) -> Plot:
    plot = Plot(across, storey_axis(len(figures)))
    if histories := [per_unit * f.time_history for f in figures if f.time_history is not None]:
        plot.series(steps(histories), HISTORY, say("Time history"))
    plot.series(steps([per_unit * f.predicted for f in figures]), PREDICTED, say("Prediction"))
    return plot


def _spectrum(study: Prediction) -> Panel:
    own = study.cases[0]
    points = [(each.period_s, each.perception_time_s) for each in study.perception_spectrum]
    mark = own.perception.period_s, own.perception.spectrum_s
    periods, times = zip(*points, mark, strict=True)
    plot = Plot(fitted_axis(say("Period (s)"), periods), Axis.holding("S_tP (s)", max(times)))
    plot.series(points, Pen(MUTED), say("One mass under this earthquake"))
    plot.series([mark], Pen(width=0, shape="diamond"), study.building)
    summary = say("At 2 % damping, above {threshold:g} cm/s.", threshold=100 * study.threshold_m_s)
    return Panel(say("Perception-time spectrum"), plot.finish(summary))


def _correction(study: Prediction) -> Panel:
    fitted = [(100 * each.damping, each.c_h) for each in study.correction]
    found = [(100 * e.damping, e.of_waves) for e in study.correction if e.of_waves is not None]
    dampings, factors = zip(*fitted, *found, strict=True)
    plot = Plot(Axis.holding("h (%)", max(dampings) / 1.05), Axis.holding("C_h", max(factors)))
    plot.series(found, Pen(MUTED), say("One mass under this earthquake"))
    plot.series(fitted, ADDED._replace(dashes="6 3"), say("Eq. 5-9"))
    summary = say("At {period:.2f} s.", period=study.cases[0].perception.period_s)
    return Panel(say("The effect of damping"), plot.finish(summary))


def _agreement(cases: Sequence[Case]) -> Panel:
    found = [(p.time_s.time_history, p) for case in cases for p in [case.perception]]
    by_c_h = [(history, p.time_s.predicted) for history, p in found if history is not None]
    direct = [(history, p.one_mass_time_s) for history, p in found if history is not None]
    longest = max((max(each) for each in by_c_h + direct), default=0)
    axis = Axis.holding(say("Time history (s)"), longest)
    plot = Plot(axis, axis._replace(title=say("Prediction (s)")))
    high, slack = axis.high, PERCEPTION_TOLERANCE
    plot.series(
        [(high / (1 + slack), high), (0, 0), (high, high * (1 - slack))], REFERENCE, "±10 %"
    )
    plot.series(direct, Pen(MUTED, 0, shape="ring"), say("One mass at T_e and h_e"))
    plot.series(by_c_h, ADDED._replace(width=0, shape="dot"), "S_tP × C_h")
    summary = say("A mark for each layout.")
    return Panel(say("Prediction and time history"), plot.finish(summary))


def _largest(figures: Iterable[Compared]) -> float:
    return max(max(each.predicted, each.time_history or 0) for each in figures)
