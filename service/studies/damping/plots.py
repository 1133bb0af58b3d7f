"""Our counterparts of Figs. 16 and 19 of Takeuchi and Marukawa 2007."""

from collections.abc import Callable

from models.language import say, with_commas
from models.wording import format_drift
from precompute.studies.damping.result import (
    Behaviour,
    Case,
    ComparedDirection,
    DampingComparison,
    Kind,
)
from service.charts.plot import LIMIT, REFERENCE, Axis, Pen, Plot
from service.charts.storeys import MOST_LABELS, storey_axis
from service.drawings.palette import ALARM, DAMPER, INK, LEVELS
from service.studies.damping.terms import (
    KIND_NAMES,
    POSITION_NAMES,
    distinct_directions,
    motion_name,
    percent,
    subject,
)
from service.studies.figures import Panel, figure

ACROSS = 3  # panels to a row, unless each motion has a row of ratios
NEAR = 0.4  # of the collapse drift: smaller drifts would be dwarfed by its line
LONGEST_NAME = 32
PENS: dict[Kind, Pen] = {
    "initial": Pen(DAMPER, 1.4, "5 3", "square"),
    "peak_secant": Pen(INK, 2, shape="dot"),
    "tangent": Pen(LEVELS[3].fill, 1.4, "2 2", "cross"),  # which hides no mark beneath it
}
COLLAPSED = Pen(ALARM, 0, shape="alert")


def damping_plots(found: DampingComparison) -> dict[str, str]:
    """SVG, by a name for its file."""
    plots: dict[str, str] = {}
    for directions, part in distinct_directions(found).items():
        where, ratios = subject(found, directions), len(part.cases) // len(found.motions)
        panels = [_drifts(found, part, case) for case in part.cases]
        across = ratios if ratios > 1 else ACROSS
        drifts = figure(
            say("{subject}: estimated peak drift by storey", subject=where),
            say("Damping in proportion to each of three stiffnesses."),
            [panels[first : first + across] for first in range(0, len(panels), across)],
        )
        energy = figure(
            say("{subject}: estimated damaging energy", subject=where),
            say("A mark for each analysis. Energies are shown as velocities, on 0.8 of the mass."),
            [[_against_input(part), _against_drift(found, part)]],
        )
        for direction in directions:
            plots |= {f"{direction}-drift": drifts, f"{direction}-energy": energy}
    return plots


def _drifts(found: DampingComparison, part: ComparedDirection, case: Case) -> Panel:
    count = len(case.models["initial"].peak_drift)
    plot = _over_drift(found, part, storey_axis(count))
    for kind, run in case.models.items():
        points = [(100 * drift, storey) for storey, drift in enumerate(run.peak_drift, 1)]
        pen = PENS[kind] if count <= 2 * MOST_LABELS else PENS[kind]._replace(shape=None)
        plot.series(points, pen, str(KIND_NAMES[kind]))
    fallen = [KIND_NAMES[kind] for kind, run in case.models.items() if run.collapsed]
    if fallen:
        summary = say("Collapses: {models}", models=with_commas(fallen))
    else:
        summary = say("Peak secant's largest drift: {place}", place=POSITION_NAMES[case.position])
    name = motion_name(found, case.motion)
    name = name if len(name) <= LONGEST_NAME else f"…{name[1 - LONGEST_NAME :]}"
    return Panel(f"{name}, h = {percent(case)}", plot.finish(summary))


def _against_input(part: ComparedDirection) -> Panel:
    across = Axis.holding("V_E (cm/s)", 100 * max(run.input_velocity_m_s for run in _runs(part)))
    plot = Plot(across, _damage_axis(part))
    _scatter(plot, part, lambda run: run.input_velocity_m_s)
    return Panel(say("Against the input energy"), plot.finish(say("E_D is E less the damping")))


def _against_drift(found: DampingComparison, part: ComparedDirection) -> Panel:
    plot = _over_drift(found, part, _damage_axis(part))
    _scatter(plot, part, lambda run: max(run.peak_drift))
    return Panel(say("Against the largest drift"), plot.finish(say("Of any storey")))


def _over_drift(found: DampingComparison, part: ComparedDirection, upward: Axis) -> Plot:
    """All of a direction's panels share one axis of drift."""
    largest, limit = max(max(run.peak_drift) for run in _runs(part)), found.collapse_drift
    is_near = largest > NEAR * limit
    plot = Plot(Axis.holding(say("Storey drift (%)"), 100 * max(largest, limit * is_near)), upward)
    if is_near:
        plot.upright(100 * limit, LIMIT, say("Collapse, at {drift}", drift=format_drift(limit)))
    return plot


def _damage_axis(part: ComparedDirection) -> Axis:
    largest = max(part.capacity_m_s or 0, *(run.damage_velocity_m_s for run in _runs(part)))
    return Axis.holding("V_D (cm/s)", 100 * largest)


def _scatter(plot: Plot, part: ComparedDirection, across: Callable[[Behaviour], float]) -> None:
    if part.capacity_m_s:
        level = [(each, 100 * part.capacity_m_s) for each in (plot.x.low, plot.x.high)]
        plot.series(level, REFERENCE, say("What the house is taken to absorb"))
    for kind, pen in PENS.items():
        for run in (case.models[kind] for case in part.cases):
            point = 100 * across(run), 100 * run.damage_velocity_m_s
            if run.collapsed:
                plot.series([point], COLLAPSED, say("Collapse"))
            else:
                plot.series([point], pen._replace(width=0), str(KIND_NAMES[kind]))


def _runs(part: ComparedDirection) -> list[Behaviour]:
    return [run for case in part.cases for run in case.models.values()]
