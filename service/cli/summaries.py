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
from service import second_opinion
from service.cli.output import table
from service.periods import period_rows
from workers.result import DirectionResult, Result

WIDTH = 88


def assessment_summary(building: Building, result: Result) -> str:
    headings = ["Direction", "R", "Peak drift", "Hinges at level 0", *NUMERALS[1:]]
    bound = result.r_is_upper_bound
    rows = [[name, *_direction_cells(each, bound)] for name, each in result.directions.items()]
    r = state_r(result.r, upper_bound=bound)
    grade = f"{result.grade}, or worse" if bound else result.grade
    return _paragraphs(
        [f"{building.name} ({building.id})", *(_shaking(result.motion) if result.motion else [])],
        [str(PROVISIONAL)] if result.provisional else [],
        [
            f"Estimated {r}, governed by {result.governing_direction}. "
            f"Damage: {grade}. Inspection priority: {result.priority}.",
            *_listed("  - ", (each for each in result.reasons if each.code != "grade")),
        ],
        table([headings, *rows]),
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


def _direction_cells(direction: DirectionResult, upper_bound: bool) -> list[str]:
    worst = max(direction.storeys, key=lambda storey: storey.peak_drift)
    levels = Counter(hinge.level for hinge in direction.hinges)
    return [
        "≤ " * upper_bound + format_r(direction.r) + " (collapse)" * direction.collapsed,
        f"{format_drift(worst.peak_drift)}, storey {worst.storey}",
        *(str(levels[level]) for level in range(len(NUMERALS))),
    ]


def precompute_summary(building: Building, result: Precomputed) -> str:
    weight = sum(storey.weight_kn for storey in building.storeys)
    columns = {name: _capacity_cells(each, weight) for name, each in result.directions.items()}
    labels = next(iter(columns.values()))
    rows = [[label, *(cells[label] for cells in columns.values())] for label in labels]
    limit = format_drift(building.analysis.safety_drift)
    return _paragraphs(
        [f"{building.name} ({building.id})", f"Pushed to a drift of {limit}; {result.method} E_r."],
        table([["Direction", *columns], *rows]),
        [f"Heaviest in {name}: {_heaviest(each)}" for name, each in result.directions.items()],
        _listed("Warning: ", result.warnings),
    )


def _capacity_cells(direction: PrecomputedDirection, weight: float) -> dict[str, str]:
    limit = direction.safety_limit
    weighted = sum(hinge.contribution > 0 for hinge in direction.hinges)
    return {
        "Periods (s)": ", ".join(f"{period:.2f}" for period in direction.periods_s[:3]),
        "Base shear (kN)": f"{limit.base_shear_kn:.0f}",
        "Base shear / weight": f"{limit.base_shear_kn / weight:.2f}",
        "Sa (m/s2)": f"{limit.sa_m_s2:.2f}",
        "Sd (m)": f"{limit.sd_m:.3f}",
        "Damping h": f"{limit.damping:.3f}",
        "Capacity index alpha": f"{limit.alpha:.2f}",
        "Drift CV": f"{limit.drift_cv:.2f}",
        "Hinges with weight": f"{weighted} of {len(direction.hinges)}",
    }


def _heaviest(direction: PrecomputedDirection) -> str:
    hinge = max(direction.hinges, key=lambda hinge: round(hinge.contribution, 6))
    return f"{hinge.end} end of {hinge.place}, E_r {hinge.contribution:.3f}"


def _listed(lead: str, notices: Iterable[Notice]) -> list[str]:
    return [
        textwrap.fill(each.message, WIDTH, initial_indent=lead, subsequent_indent=" " * len(lead))
        for each in notices
    ]


def _paragraphs(*paragraphs: Sequence[str]) -> str:
    return "\n\n".join("\n".join(lines) for lines in paragraphs if lines)
