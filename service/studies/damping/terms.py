"""The words that the tables and the plots share."""

from pathlib import PurePath

from models.language import Phrase, say, with_and
from precompute.studies.damping.result import (
    Case,
    ComparedDirection,
    DampingComparison,
    Kind,
    Position,
)

KIND_NAMES: dict[Kind, Phrase] = {
    "initial": Phrase("Initial"),
    "peak_secant": Phrase("Peak secant"),
    "tangent": Phrase("Tangent"),
}
POSITION_NAMES: dict[Position, Phrase] = {
    "between": Phrase("between"),
    "above": Phrase("above both"),
    "below": Phrase("below both"),
    "tied": Phrase("tied"),
}


def distinct_directions(found: DampingComparison) -> dict[tuple[str, ...], ComparedDirection]:
    """Two directions that are alike, and were shaken alike, are shown once."""
    first, *others = found.directions.values()
    if all(each == first for each in others):
        return {tuple(found.directions): first}
    return {(direction,): part for direction, part in found.directions.items()}


def subject(found: DampingComparison, directions: tuple[str, ...]) -> str:
    return say(
        "{building} in {directions}", building=found.building, directions=with_and(directions)
    )


def motion_name(found: DampingComparison, number: int) -> str:
    """A record goes by its file's name, and by its number too if another has the same."""
    names = [
        PurePath(each.file).name if each.file else say("Code wave {number}", number=each.wave)
        for each in found.motions
    ]
    name = names[number - 1]
    return name if names.count(name) == 1 else f"{name} ({number})"


def percent(case: Case) -> str:
    return f"{100 * case.ratio:g} %"
