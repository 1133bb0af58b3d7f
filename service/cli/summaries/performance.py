"""The lines of a summary on steel, dampers, criteria and energy."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from models.terms import DAMPER_NAMES
from models.wording import format_up
from service.cli.output import table
from service.wording.performance import checks_by_row, has_steel_or_dampers, which_dampers
from workers.consequences import dampers_of, dampers_to_replace, hinges_of
from workers.result import DamperResult, Result


def on_steel(result: Result) -> Iterator[str]:
    if not (steel := [hinge for hinge in hinges_of(result) if hinge.fatigue_damage]):
        return
    # Rounded, so that of two mirrored hinges the same one is named on every machine.
    worst = max(steel, key=lambda hinge: round(hinge.fatigue_damage or 0, 9))
    end = "" if worst.end == "whole" else f"the {worst.end} end of "
    yield (
        f"Steel: fatigue damage D up to {format_up(worst.fatigue_damage or 0, 3)}, at {end}"
        f"{worst.place}, whose ductility is {format_up(worst.ductility)} and cumulative plastic "
        f"ratio {format_up(worst.cumulative_plastic_ratio or 0, 1)}."
    )


def on_dampers(result: Result) -> Iterator[str]:
    dampers = sorted(dampers_of(result), key=lambda damper: damper.kind)
    for kind, alike in groupby(dampers, lambda damper: damper.kind):
        yield f"{DAMPER_NAMES[kind]}s: {_worst_wear(list(alike))}."
    if dampers:
        yield f"Dampers to replace: {which_dampers(dampers_to_replace(result)) or 'none'}."


def _worst_wear(alike: Sequence[DamperResult]) -> str:
    if alike[0].kind == "brb":
        ductility = format_up(max(damper.ductility or 0 for damper in alike))
        fatigue = format_up(max(damper.fatigue_damage or 0 for damper in alike), 3)
        return f"{len(alike)}, with a ductility up to {ductility} and D up to {fatigue}"
    strokes = [(damper.stroke_m or 0, damper.stroke_limit_m or 1) for damper in alike]
    stroke, limit = max(strokes, key=lambda each: each[0] / each[1])
    return f"{len(alike)}, with a stroke up to {format_up(1000 * stroke, 0)} of {1000 * limit:g} mm"


def criteria_table(result: Result) -> list[str]:
    rows = []
    for name, checks in checks_by_row(result.criteria).items() if result.criteria else ():
        rows.append([f"Criteria: {name}", "Estimated", "Limit", "", ""])
        rows += [
            [f"  {each.quantity}", each.value, each.limit, *_verdict(each.passed, each.where)]
            for each in checks
        ]
    return table(rows)


def _verdict(passed: bool, where: str) -> tuple[str, str]:
    return ("passed", "") if passed else ("FAILED", where)


def energy_table(result: Result) -> list[str]:
    if not result.energy or not has_steel_or_dampers(result):
        return []
    rows = [
        [
            name,
            f"{each.input_knm:,.0f}" if each.input_knm >= 100 else f"{each.input_knm:.3g}",
            f"{each.equivalent_velocity_m_s:.2f}",
            *(f"{s:z.0%}" for s in (each.damping_share, each.frame_share, each.damper_share)),
        ]
        for name, each in result.energy.items()
    ]
    return table([["Energy", "Input (kN m)", "V_E (m/s)", "Damping", "Frame", "Dampers"], *rows])
