"""The tables of the study, in the order of the procedure."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from statistics import fmean

from models.building.layout import KIND_NAMES
from models.language import say, sentences
from models.wording import format_drift, format_up
from precompute.studies.steel_design.grades import LADDER, GradedMember
from precompute.studies.steel_design.joints import LEAST_STRENGTH_RATIO, JointShares
from precompute.studies.steel_design.sweep import Sweep, SweepCase
from service.studies.steel_design.result import Check, SteelDesign, Variant
from service.studies.steel_design.terms import (
    JOINT_NAMES,
    LEVEL_NAMES,
    STEELS_NAMES,
    origin,
    subject,
)
from service.studies.tables import Table
from workers.performance.criteria import QUANTITIES, QUANTITY_NAMES, figures, row_name

NONE = "-"
OF_GRADES = {"overstressed", "slender_as_graded"}  # warnings


def steel_design_tables(study: SteelDesign) -> Iterator[Table]:
    yield _waves(study)
    yield from map(_sweep, study.sweeps)
    if study.joints:
        yield _joints(study.joints)
    yield _grades(study)
    yield _frames(study)
    for checks in zip(*(variant.checks for variant in study.variants), strict=True):
        yield _criteria(study, checks)


def by_storey(joints: Sequence[JointShares], *, inner: bool) -> dict[int, list[JointShares]]:
    storeys = defaultdict(list)
    for joint in sorted(joints, key=lambda each: each.storey):
        if joint.is_inner == inner:
            storeys[joint.storey].append(joint)
    return storeys


def _waves(study: SteelDesign) -> Table:
    rows = [
        [str(LEVEL_NAMES[each.level]), f"{each.pga_m_s2:.2f}", f"{100 * each.psv_m_s:.0f}"]
        for each in study.waves
    ]
    headings = [say("Wave"), "PGA (m/s2)", say("pSv at the first period (cm/s)")]
    warnings = (each.text for each in study.warnings if each.code not in OF_GRADES)
    note = sentences(subject(study), origin(study), *warnings)
    return Table(say("Steel design after Sato et al. (2014)"), headings, rows, str(note))


def _sweep(sweep: Sweep) -> Table:
    def row(case: SweepCase) -> list[str]:
        start = [f"{case.amount:.3g}", f"{case.period_s:.2f}"]
        if case.collapsed:
            return [*start, say("collapses"), *[NONE] * 4]
        shares = (f"{share:.1%}" for share in (case.damper_share, case.frame_share))
        damage, shear = format_up(case.frame_knm, 0), f"{case.base_shear_coefficient:.2f}"
        return [*start, format_drift(case.peak_drift), *shares, damage, shear]

    headings = [
        *(say("Amount"), "T1 (s)", say("Peak drift"), say("Dampers' share")),
        *(say("Frame's share"), say("Frame (kN m)"), "Cb"),
    ]
    title = say("Damper amount (Eq. 1): {wave}", wave=LEVEL_NAMES[sweep.level])
    return Table(title, headings, list(map(row, sweep.cases)), _advice(sweep), labels=0)


def _advice(sweep: Sweep) -> str:
    best, last = sweep.best_amount, sweep.cases[-1]
    if best is None:
        return say("The building collapses at every amount that was tried.")
    found = say("The frame is damaged least at an amount of {amount:.3g}.", amount=best)
    if best == last.amount and last.frame_knm:
        return str(sentences(found, say("That is the largest tried; --amount moves the range.")))
    return found


def _joints(joints: Sequence[JointShares]) -> Table:
    def row(storey: int, inner: bool, alike: Sequence[JointShares]) -> list[str]:
        parts = ("column_bending", "beam_bending", "column_shear", "beam_shear")
        shares = (f"{fmean(getattr(each, part) for each in alike):.0%}" for part in parts)
        ratios = [each.strength_ratio for each in alike if not each.is_top]
        return [str(JOINT_NAMES[inner]), str(storey), *shares, _ratio(min(ratios, default=None))]

    rows = [
        row(storey, inner, alike)
        for inner in JOINT_NAMES
        for storey, alike in by_storey(joints, inner=inner).items()
    ]
    headings = [
        *("", say("Storey"), say("Column bending"), say("Beam bending")),
        *(say("Column shear"), say("Beam shear"), say("Ratio")),
    ]
    note = say(
        "Means of the joints on top of each storey. The paper aims at equal bending shares at "
        "inner joints, and a difference of about 30 % at outer ones. The ratio is the least of "
        "column to beam strength; * marks one below {least}.",
        least=LEAST_STRENGTH_RATIO,
    )
    return Table(say("Deformation shares (Eqs. 3 to 5)"), headings, rows, note)


def _ratio(ratio: float | None) -> str:
    """Rounded down."""
    if ratio is None:
        return NONE
    return "*" * (ratio < LEAST_STRENGTH_RATIO) + format_up(-ratio).removeprefix("-")


def _grades(study: SteelDesign) -> Table:
    groups: dict[tuple[str, int], list[GradedMember]] = defaultdict(list)
    for member in sorted(study.members, key=lambda each: (each.member, each.storey)):
        groups[str(KIND_NAMES[member.member]), member.storey].append(member)

    def row(kind: str, storey: int, alike: Sequence[GradedMember]) -> list[str]:
        counts = Counter(each.grade for each in alike)
        stress = format_up(max(each.stress_n_mm2 for each in alike), 0)
        return [kind, str(storey), stress, *(str(counts[grade] or NONE) for grade in LADDER)]

    note = say(
        "How many members take each grade: the lowest whose strength is {margin:g} times M/Z + N/A "
        "with elastic frames, for beams in the great earthquake and for columns in the extreme. "
        "Columns raised further for the strength ratio: {raised}. Moments from gravity are left "
        "out.",
        margin=study.margin,
        raised=sum(each.for_strength_ratio for each in study.members),
    )
    headings = ["", say("Storey"), say("Peak stress (N/mm2)"), *LADDER]
    rows = [row(*key, alike) for key, alike in groups.items()]
    note = str(sentences(note, *(each.text for each in study.warnings if each.code in OF_GRADES)))
    return Table(say("Grades from the stresses (Table 4)"), headings, rows, note)


def _frames(study: SteelDesign) -> Table:
    lines: dict[str, Callable[[Variant], str]] = {
        say("Period, bare (s)"): lambda v: f"{v.bare_period_s:.2f}",
        say("Period with braces (s)"): lambda v: f"{v.period_s:.2f}",
        say("Steel (t)"): lambda v: f"{v.steel_t:,.1f}",
        say("Of it H-SA700"): lambda v: f"{v.high_strength_share:.0%}",
        say("Mean strength (N/mm2)"): lambda v: f"{v.mean_strength_n_mm2:.0f}",
        say("Elastic limit, drift"): lambda v: format_drift(v.elastic_limit_drift),
        say("Elastic limit, shear (kN)"): lambda v: f"{v.elastic_limit_shear_kn:,.0f}",
        say("Least strength ratio"): lambda v: _ratio(v.least_strength_ratio),
    }
    note = say(
        "Of the frames in this direction. The mean strength (Eq. 6) stands for the cost, and is "
        "taken over the steel of the leftmost design. The elastic limit is that of storey 1 "
        "without its braces."
    )
    rows = [[name, *map(cell, study.variants)] for name, cell in lines.items()]
    return Table(say("The frames compared"), ["", *_names(study)], rows, note)


def _criteria(study: SteelDesign, checks: Sequence[Check]) -> Table:
    """Tables 5 and 6, on their side."""
    found = [{(line.row, line.quantity): line for line in check.lines} for check in checks]
    limits = {key: figures(line)[1] for lines in found for key, line in lines.items()}
    names = list(dict.fromkeys(name for name, _ in limits))
    rows = []
    for key in ((name, quantity) for name in names for quantity in QUANTITIES):
        if key in limits:
            lines = (each.get(key) for each in found)
            cells = ("*" * (not each.passed) + figures(each)[0] if each else NONE for each in lines)
            prefix = f"{row_name(key[0])}: " if names != [checks[0].level] else ""
            rows.append([f"{prefix}{QUANTITY_NAMES[key[1]]}", limits[key], *cells])
    rows.append([say("All criteria"), "", *map(_verdict, checks)])
    title = say("Criteria: {wave}", wave=LEVEL_NAMES[checks[0].level])
    note = say("Estimated peaks; * marks one past its limit.")
    return Table(title, ["", say("Limit"), *_names(study)], rows, note)


def _verdict(check: Check) -> str:
    if check.collapsed:
        return say("collapses")
    return {True: say("met"), False: say("not met"), None: NONE}[check.passed]


def _names(study: SteelDesign) -> list[str]:
    return [str(STEELS_NAMES[variant.steels]) for variant in study.variants]
