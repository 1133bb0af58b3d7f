"""Our counterparts of Figs. 4 to 7 and 11 to 13 of Sato et al. 2014."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from itertools import accumulate
from statistics import fmean

from models.building.schema import Building, Frame
from models.language import and_others, say, sentences
from models.wording import format_up
from precompute.studies.steel_design.grades import LADDER, GradedMember
from precompute.studies.steel_design.joints import LEAST_STRENGTH_RATIO, JointShares
from precompute.studies.steel_design.sweep import SweepCase
from service.charts.plot import LIMIT, Axis, Pen, Plot
from service.charts.storeys import storey_axis
from service.drawings.palette import INK, LEVELS, MUTED, PEAK_DRIFT, RESIDUAL_DRIFT, STRUCTURE
from service.studies.figures import Panel, figure
from service.studies.steel_design.result import Check, SteelDesign, Steels, StoreyPeaks
from service.studies.steel_design.tables import by_storey
from service.studies.steel_design.terms import (
    JOINT_NAMES,
    LEVEL_NAMES,
    STEELS_NAMES,
    origin,
    subject,
)

ORANGE, PLUM = LEVELS[3].fill, LEVELS[5].fill
_PENS = (
    Pen(STRUCTURE, 1.5, shape="ring"),
    Pen(RESIDUAL_DRIFT, 1.5, shape="dot"),
    Pen(ORANGE, 1.5, shape="diamond"),
)
PEN_OF_LEVEL = dict(zip(LEVEL_NAMES, _PENS, strict=True))
PEN_OF_STEELS: dict[Steels, Pen] = {
    "reference": Pen(PLUM, 1.2, "2 2", "cross"),
    "given": _PENS[1],
    "all_sn400": _PENS[0],
    "all_h_sa700": Pen(PEAK_DRIFT, 1.5, shape="square"),
    "graded": _PENS[2],
}
# The stronger, the bolder.
_GRADE_PENS = (
    *(Pen(MUTED, 1.2, "2 2"), Pen(MUTED, 1.2), Pen(PEAK_DRIFT, 3, "4 2")),
    *(Pen(PEAK_DRIFT, 3.5), Pen(ORANGE, 3.5), Pen(INK, 4.5)),
)
PEN_OF_GRADE = dict(zip(LADDER, _GRADE_PENS, strict=True))
ACROSS = 3  # elevations
MOST_MARKS = 15


def steel_design_plots(study: SteelDesign, building: Building) -> dict[str, str]:
    """SVG, by a name for its file."""
    plots = {"sweep": _sweep(study), "grades": _grades(study, building), "check": _check(study)}
    return plots | ({"joints": _joints(study, len(building.storeys))} if study.joints else {})


def _sweep(study: SteelDesign) -> str:
    standing = {s.level: [case for case in s.cases if not case.collapsed] for s in study.sweeps}
    across = Axis.holding(say("Damper amount"), study.sweeps[0].cases[-1].amount)

    def panel(heading: str, unit: str, value: Callable[[SweepCase], float]) -> Panel:
        highest = max((value(case) for cases in standing.values() for case in cases), default=0)
        plot = Plot(across, Axis.holding(unit, highest))
        for level, cases in standing.items():
            points = ((case.amount, value(case)) for case in cases)
            plot.series(points, PEN_OF_LEVEL[level], str(LEVEL_NAMES[level]))
        return Panel(heading, plot.finish(""))

    of_input = say("% of the input energy")
    rows = [
        [
            panel(say("Peak drift"), "%", lambda case: 100 * case.peak_drift),
            panel(say("Base shear coefficient"), "Cb", lambda case: case.base_shear_coefficient),
        ],
        [
            panel(say("Dampers' share"), of_input, lambda case: 100 * case.damper_share),
            panel(say("Frame's share"), of_input, lambda case: 100 * case.frame_share),
        ],
    ]
    any_fell = any(case.collapsed for sweep in study.sweeps for case in sweep.cases)
    caption = sentences(
        subject(study), origin(study), *[say("A collapse has no point.")] * any_fell
    )
    return figure(say("The response against the damper amount"), str(caption), rows)


def _joints(study: SteelDesign, storeys: int) -> str:
    def shares(inner: bool) -> Panel:
        plot = Plot(Axis.holding(say("Share of the drift (%)"), 96), storey_axis(storeys))
        groups = by_storey(study.joints, inner=inner).items()
        columns = ((100 * fmean(each.column_bending for each in at), s) for s, at in groups)
        beams = ((100 * fmean(each.beam_bending for each in at), s) for s, at in groups)
        plot.series(columns, _for(storeys, _PENS[1]), say("Column bending"))
        plot.series(beams, _for(storeys, _PENS[2]), say("Beam bending"))
        return Panel(say("Mean of the {joints}", joints=JOINT_NAMES[inner]), plot.finish(""))

    panels = [shares(inner) for inner in JOINT_NAMES if by_storey(study.joints, inner=inner)]
    if below_roof := [each for each in study.joints if not each.is_top]:
        panels.append(_ratios(below_roof, storeys))
    return figure(say("Deformation shares (Eqs. 3 to 5)"), subject(study), [panels])


def _ratios(joints: Sequence[JointShares], storeys: int) -> Panel:
    points = sorted({(round(each.strength_ratio, 2), each.storey) for each in joints})
    across = Axis.holding(say("Columns over beams"), max(points[-1][0], LEAST_STRENGTH_RATIO))
    plot = Plot(across, storey_axis(storeys))
    plot.series(points, _PENS[0]._replace(width=0), say("A joint"))
    plot.upright(LEAST_STRENGTH_RATIO, LIMIT, say("Limit"))
    return Panel(say("Strength ratio"), plot.finish(""))


def _grades(study: SteelDesign, building: Building) -> str:
    members = defaultdict(list)
    for member in study.members:
        members[member.frame].append(member)
    alike = defaultdict(list)
    for frame in building.frames_in(study.direction):
        look = tuple((each.place[1:], each.grade) for each in members[frame.name])
        alike[frame.spans_m, look].append(frame)
    panels = [_elevation(frames, members, len(building.storeys)) for frames in alike.values()]
    rows = [panels[start : start + ACROSS] for start in range(0, len(panels), ACROSS)]
    caption = sentences(subject(study), say("The margin is {margin:g}.", margin=study.margin))
    return figure(say("Grades from the stresses (Table 4)"), str(caption), rows)


def _elevation(
    frames: Sequence[Frame], members: Mapping[str, Sequence[GradedMember]], storeys: int
) -> Panel:
    lines = [0, *accumulate(frames[0].spans_m)]
    rim = 0.04 * lines[-1] or 1
    across = Axis(say("{length:g} m", length=lines[-1]), -rim, lines[-1] + rim, {})
    upward = storey_axis(storeys)
    plot = Plot(across, Axis(upward.title, 0, storeys + 0.2, {}), height=max(280, 12 * storeys))
    for storey, words in upward.ticks.items():  # with no grid, which would read as beams
        plot.label(plot.at(-rim, storey - 0.5), words, "end")
    for grade, pen in PEN_OF_GRADE.items():
        plot.series([], pen, grade)  # the key lists them all, in order
    for member in sorted(members[frames[0].name], key=lambda each: LADDER.index(each.grade)):
        ends = ((lines[joint.line], joint.floor) for joint in member.place.joints)
        plot.series(ends, PEN_OF_GRADE[member.grade])
    names = and_others([frame.name for frame in frames], 4)
    peak = format_up(max(each.stress_n_mm2 for each in members[frames[0].name]), 0)
    summary = say("The highest stress is {stress} N/mm2.", stress=peak)
    return Panel(say("Frame {name}", name=names), plot.finish(summary))


def _check(study: SteelDesign) -> str:
    def panel(
        index: int, quantity: str, title: str, value: Callable[[StoreyPeaks], float]
    ) -> Panel:
        checks = {variant.steels: variant.checks[index] for variant in study.variants}
        limits = _limits(list(checks.values()), quantity)
        peaks = [value(storey) for check in checks.values() for storey in check.storeys]
        storeys = max(len(check.storeys) for check in checks.values())
        plot = Plot(Axis.holding(title, max(*peaks, *limits, 0)), storey_axis(storeys))
        for limit in limits:
            plot.upright(limit, LIMIT, say("Limit"))
        for steels, check in checks.items():
            points = ((value(each), each.storey) for each in check.storeys)
            plot.series(points, _for(storeys, PEN_OF_STEELS[steels]), str(STEELS_NAMES[steels]))
        fallen = [STEELS_NAMES[steels] for steels, check in checks.items() if check.collapsed]
        summary = say("Collapses: {names}", names=and_others(fallen, 3)) if fallen else ""
        heading = say("Criteria: {wave}", wave=LEVEL_NAMES[checks["given"].level])
        return Panel(heading, plot.finish(summary))

    rows = [
        [
            panel(index, "drift", say("Storey drift (%)"), lambda each: 100 * each.peak_drift),
            panel(index, "ductility", say("Peak ductility of any steel"), lambda s: s.ductility),
        ]
        for index in range(len(study.variants[0].checks))
    ]
    caption = sentences(subject(study), origin(study), say("H-SA700 has limits of its own."))
    return figure(say("The frames compared"), str(caption), rows)


def _limits(checks: Sequence[Check], quantity: str) -> list[float]:
    factor = 100 if quantity == "drift" else 1
    lines = (line for check in checks for line in check.lines if line.quantity == quantity)
    return sorted({factor * line.limit for line in lines})


def _for(storeys: int, pen: Pen) -> Pen:
    """Marks would hide the line of a tall building."""
    return pen if storeys <= MOST_MARKS else pen._replace(shape=None)
