"""What a result means for those who run the building, beyond R."""

from typing import Literal

from models.damage.overturning import Overturning
from models.damage.residual import YIELDED
from models.damage.roof import GRID, over_the_plan
from workers.performance.result import FittingResult, ResidualIndex
from workers.result import DamperResult, HingeResult, Result

# Steel tires in all but the faintest swaying. A D below this is not worth a visit. Zanzon's own
TRACE_OF_FATIGUE = 0.01

# Of a gymnasium's ceiling and fittings. "damaged" is what an inspection found.
FittingsState = Literal["not_exceeded", "exceeded", "damaged", "unknown"]
MAY_FALL: tuple[FittingsState, ...] = ("exceeded", "damaged")


def hinges_of(result: Result) -> list[HingeResult]:
    return [hinge for each in result.directions.values() for hinge in each.hinges]


def dampers_of(result: Result) -> list[DamperResult]:
    return [damper for each in result.directions.values() for damper in each.dampers]


def dampers_to_replace(result: Result) -> list[DamperResult]:
    return [damper for damper in dampers_of(result) if damper.replace]


def damper_wear(result: Result) -> float:
    """Rises whenever a damper tires, comes to need replacing, or breaks."""
    return sum((each.fatigue_damage or 0) + each.replace + each.lost for each in dampers_of(result))


def is_damaged(hinge: HingeResult) -> bool:
    """By more than a trace of fatigue."""
    if hinge.fatigue_damage is None or hinge.level >= YIELDED:
        return hinge.level > 0
    return hinge.fatigue_damage >= TRACE_OF_FATIGUE


def has_only_a_trace(result: Result) -> bool:
    """R is below 1 by a trace of fatigue alone: nothing has cracked, and nothing has yielded."""
    if not 1 - TRACE_OF_FATIGUE < result.r < 1:
        return False
    marked = [hinge for hinge in hinges_of(result) if hinge.level]
    return bool(marked) and all(hinge.steel and hinge.level < YIELDED for hinge in marked)


def overturned(result: Result, chance: Overturning) -> dict[str, set[int]]:
    """By piece, the storeys in which it has this chance of falling, in one direction or the other.

    A piece stands on the floor below its storey, so the roof counts as one storey more.
    """
    storeys: dict[str, set[int]] = {}
    for floor in (floor for each in (result.contents or {}).values() for floor in each.floors):
        for item in floor.items:
            if item.overturning == chance:
                storeys.setdefault(item.name, set()).add(floor.storey + 1)
    return storeys


def roof_of(result: Result) -> int:
    """As `overturned` counts it."""
    return len(result.directions[result.governing_direction].storeys) + 1


def storeys_with_fallen_furniture(result: Result) -> list[int]:
    """Where it is likely."""
    likely = {storey for each in overturned(result, "likely").values() for storey in each}
    return sorted(likely - {roof_of(result)})


def exceeded_fittings(result: Result) -> list[FittingResult]:
    return [each for each in result.roof.fittings if each.exceeded] if result.roof else []


def fittings_state(result: Result) -> FittingsState | None:
    if result.roof is None:
        return None
    if result.roof.found_damaged:
        return "damaged"
    if exceeded_fittings(result):
        return "exceeded"
    return "unknown" if result.roof.is_lower_bound else "not_exceeded"


def has_strained_fittings(result: Result) -> bool:
    """This record alone was more than one of them withstands, whatever came before it."""
    if result.roof is None:
        return False
    peaks = {
        name: now.peaks
        for name, each in result.roof.directions.items()
        if (now := each.this_record)
    }
    if not peaks:
        return False
    horizontal, vertical = over_the_plan(peaks, result.roof.along, GRID, GRID)
    return any(
        horizontal.max() > each.horizontal_m_s2 or vertical.max() > each.vertical_m_s2
        for each in result.roof.fittings
    )


def lowest_index(result: Result) -> ResidualIndex | None:
    """Of the direction with the least R x Is."""
    return min((result.seismic_index or {}).values(), key=lambda each: each.residual, default=None)
