"""What `zanzon assess` prints."""

import textwrap
from collections import Counter
from collections.abc import Iterable, Iterator

from models.building.schema import Building
from models.damage.residual import NUMERALS
from models.motion.measures import Measures
from models.wording import PROVISIONAL, format_drift, format_r, state_r
from service.cli.output import table
from service.cli.summaries.performance import criteria_table, energy_table, on_dampers, on_steel
from service.cli.summaries.reserves import reserve_tables
from service.cli.summaries.text import WIDTH, filled, listed, paragraphs
from service.drawings.performance import describe_perception
from service.wording import second_opinion
from service.wording.performance import on_furniture
from service.wording.periods import period_rows
from service.wording.reserves import ROOF_CAVEAT
from workers.result import DirectionResult, HingeResult, Result


def assessment_summary(building: Building, result: Result, scale: float = 1.0) -> str:
    counted = {"storeys" if d.is_storey_model else "hinges" for d in result.directions.values()}
    at_level = f"{' or '.join(sorted(counted)).capitalize()} at level 0"
    headings = ["Direction", "R", "Peak drift", at_level, *NUMERALS[1:]]
    bound = result.r_is_upper_bound
    rows = [row for name, each in result.directions.items() for row in _rows(name, each, bound)]
    r = state_r(result.r, upper_bound=bound)
    grade = f"{result.grade}, or worse" if bound else result.grade
    damage = "Structural damage" if result.roof else "Damage"
    felt = [describe_perception(result.comfort)] if result.comfort else []
    return paragraphs(
        [f"{building.name} ({building.id})", *(_shaking(result.motion) if result.motion else [])],
        [f"The record is multiplied by {scale:g} (--scale or ZANZON_SCALE)."] if scale != 1 else [],
        [str(PROVISIONAL)] if result.provisional else [],
        [
            f"Estimated {r}, governed by {result.governing_direction}. "
            f"{damage}: {grade}. Inspection priority: {result.priority}.",
            *listed("  - ", (each for each in result.reasons if each.code != "grade")),
        ],
        table([headings, *rows]),
        *reserve_tables(result),
        filled(str(ROOF_CAVEAT)) if result.roof else [],
        filled(*on_steel(result), *on_dampers(result)),
        criteria_table(result),
        energy_table(result),
        filled(*felt, *on_furniture(result)),
        list(_second_opinion(result)),
        table(period_rows(result)),
        listed("Warning: ", result.other_warnings),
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
