"""Results as a few lines of plain text."""

import textwrap
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from models.building.schema import Building
from models.damage.residual import NUMERALS
from models.motion.measures import Measures
from models.notice import Notice
from models.wording import PROVISIONAL, format_drift, format_r, state_r
from precompute.result import Precomputed, PrecomputedDirection
from service.cli.output import table
from service.cli.performance import criteria_table, energy_table, on_dampers, on_steel
from service.cli.reserves import index_table, reserve_tables
from service.drawings.performance import describe_perception
from service.wording import second_opinion
from service.wording.performance import on_furniture
from service.wording.periods import period_rows
from service.wording.reserves import ROOF_CAVEAT
from workers.result import DirectionResult, HingeResult, Result

WIDTH = 88


def assessment_summary(building: Building, result: Result) -> str:
    counted = {"storeys" if d.is_storey_model else "hinges" for d in result.directions.values()}
    at_level = f"{' or '.join(sorted(counted)).capitalize()} at level 0"
    headings = ["Direction", "R", "Peak drift", at_level, *NUMERALS[1:]]
    bound = result.r_is_upper_bound
    rows = [row for name, each in result.directions.items() for row in _rows(name, each, bound)]
    r = state_r(result.r, upper_bound=bound)
    grade = f"{result.grade}, or worse" if bound else result.grade
    damage = "Structural damage" if result.roof else "Damage"
    felt = [describe_perception(result.comfort)] if result.comfort else []
    return _paragraphs(
        [f"{building.name} ({building.id})", *(_shaking(result.motion) if result.motion else [])],
        [str(PROVISIONAL)] if result.provisional else [],
        [
            f"Estimated {r}, governed by {result.governing_direction}. "
            f"{damage}: {grade}. Inspection priority: {result.priority}.",
            *_listed("  - ", (each for each in result.reasons if each.code != "grade")),
        ],
        table([headings, *rows]),
        *reserve_tables(result),
        _filled(str(ROOF_CAVEAT)) if result.roof else [],
        _filled(*on_steel(result), *on_dampers(result)),
        criteria_table(result),
        energy_table(result),
        _filled(*felt, *on_furniture(result)),
        list(_second_opinion(result)),
        table(period_rows(result)),
        _listed("Warning: ", result.other_warnings),
        ["This is an estimate from a model, and no substitute for an inspection."],
    )


def _second_opinion(result: Result) -> Iterator[str]:
    words, found = second_opinion.sentence(result), result.verification
    if words:
        yield textwrap.fill(words, WIDTH)
    if found and found.r_low < 1:
        bound = result.r_is_upper_bound
        r_dyn = second_opinion.state_r_dyn(found.r_dyn, upper_bound=bound)
        directions = (f"{name} {format_r(each.r_dyn)}" for name, each in found.directions.items())
        yield f"By dynamic analysis, {r_dyn} ({', '.join(directions)})."
        yield f"{second_opinion.chances_heading(found, upper_bound=bound)}:"
        chances = second_opinion.grade_chances(found)
        yield from (f"  {line}" for line in table([[*chances], [*chances.values()]]))


def _shaking(motion: Measures) -> Iterator[str]:
    peaks = f"Shaking: PGA {motion.pga_m_s2:.3g} m/s2, PGV {motion.pgv_m_s:.3g} m/s"
    if motion.jma_intensity is None:
        yield peaks
    else:
        yield f"{peaks}, JMA intensity {motion.jma_intensity:.1f} ({motion.jma_class})"
    if motion.si_m_s is not None:
        yield f"SI value {motion.si_m_s:.3g} m/s, long-period class {motion.long_period_class}"


def _rows(name: str, direction: DirectionResult, upper_bound: bool) -> Iterator[list[str]]:
    worst = max(direction.storeys, key=lambda storey: storey.peak_drift)
    yield [
        name,
        "≤ " * upper_bound + format_r(direction.r) + " (collapse)" * direction.collapsed,
        f"{format_drift(worst.peak_drift)}, storey {worst.storey}",
        *_by_level(hinge for hinge in direction.hinges if hinge.member != "brace"),
    ]
    if braces := [hinge for hinge in direction.hinges if hinge.member == "brace"]:
        yield ["  braces", "", "", *_by_level(braces)]


def _by_level(hinges: Iterable[HingeResult]) -> list[str]:
    levels = Counter(hinge.level for hinge in hinges)
    return [str(levels[level]) for level in range(len(NUMERALS))]


def precompute_summary(building: Building, result: Precomputed) -> str:
    weight = sum(storey.weight_kn for storey in building.storeys)
    columns = {name: _capacity_cells(each, weight) for name, each in result.directions.items()}
    labels = [
        label for label in next(iter(columns.values())) if any(c[label] for c in columns.values())
    ]
    rows = [[label, *(cells[label] or "-" for cells in columns.values())] for label in labels]
    is_weighted = any(building.frames_in(name) for name in result.directions)
    method = f"; {result.method} E_r" if is_weighted else ""
    limit = format_drift(building.analysis.safety_drift)
    return _paragraphs(
        [f"{building.name} ({building.id})", f"Pushed to a drift of {limit}{method}."],
        table([["Direction", *columns], *rows]),
        index_table(result.seismic_index or {}),
        _filled(*(_weights(building, name, each) for name, each in result.directions.items())),
        _listed("Warning: ", result.warnings),
    )


def _capacity_cells(direction: PrecomputedDirection, weight: float) -> dict[str, str]:
    limit = direction.safety_limit
    is_storey_model = direction.hinges[0].member == "storey"
    weighted = sum(hinge.contribution > 0 for hinge in direction.hinges)
    kinds = Counter(damper.kind for damper in direction.dampers)
    return {
        "Periods (s)": _periods(direction.periods_s),
        "Without dampers (s)": _periods(direction.bare_periods_s or []),
        "Dampers": ", ".join(f"{count} {kind}" for kind, count in kinds.items()),
        "Base shear (kN)": f"{limit.base_shear_kn:.0f}",
        "Base shear / weight": f"{limit.base_shear_kn / weight:.2f}",
        "Sa (m/s2)": f"{limit.sa_m_s2:.2f}",
        "Sd (m)": f"{limit.sd_m:.3f}",
        "Damping h": f"{limit.damping:.3f}",
        "Capacity index alpha": f"{limit.alpha:.2f}",
        "Drift CV": f"{limit.drift_cv:.2f}",
        "Hinges with weight": "" if is_storey_model else f"{weighted} of {len(direction.hinges)}",
    }


def _periods(periods_s: Sequence[float]) -> str:
    return ", ".join(f"{period:.2f}" for period in periods_s[:3])


def _weights(building: Building, name: str, direction: PrecomputedDirection) -> str:
    hinge = max(direction.hinges, key=lambda hinge: round(hinge.contribution, 6))
    if hinge.end == "whole":
        source = "its worst storey's eta"
        if building.house:
            source += ", or the share of energy that is left, if that is lower"
        elif any(each.member == "brace" for each in direction.hinges):
            source = "the lowest eta of its storeys and braces"
        return f"Direction {name} is a storey model, with no E_r: its R is {source}."
    return f"Heaviest in {name}: {hinge.end} end of {hinge.place}, E_r {hinge.contribution:.3f}"


def _filled(*sentences: str) -> list[str]:
    return [textwrap.fill(each, WIDTH, subsequent_indent="  ") for each in sentences]


def _listed(lead: str, notices: Iterable[Notice]) -> list[str]:
    return [
        textwrap.fill(each.message, WIDTH, initial_indent=lead, subsequent_indent=" " * len(lead))
        for each in notices
    ]


def _paragraphs(*paragraphs: Sequence[str]) -> str:
    return "\n\n".join("\n".join(lines) for lines in paragraphs if lines)
