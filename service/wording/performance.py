"""Dampers, criteria and contents in words, the same on pages, in print and in alerts."""

from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple, get_args

from models.building.schema import Direction
from models.damage.overturning import Overturning
from models.language import Phrase, joined_by, say, with_commas
from models.terms import furniture_name
from models.wording import runs_of
from precompute.result import HingePlace
from workers.consequences import dampers_of, hinges_of, overturned, roof_of
from workers.performance.criteria import QUANTITY_NAMES, figures, row_name
from workers.performance.result import Criteria, CriteriaLine
from workers.result import Result

MOST_NAMED = 3  # dampers. More are told by frame and storey
MOST_FRAMES = MOST_RUNS = 8

_IN_DIRECTION, _IN_FRAME = Phrase("{storeys} in {frame}"), Phrase("{storeys} in frame {frame}")
_FALLING: dict[Overturning, Phrase] = {
    "likely": Phrase("Furniture that is not fixed has likely fallen: {pieces}."),
    "possible": Phrase("Furniture that is not fixed may have fallen: {pieces}."),
}


class Check(NamedTuple):
    """A line of the criteria."""

    quantity: str
    value: str
    limit: str
    where: str
    passed: bool


def checks_by_row(criteria: Criteria) -> dict[str, list[Check]]:
    rows: dict[str, list[Check]] = {}
    for line in criteria.lines:
        check = Check(str(QUANTITY_NAMES[line.quantity]), *figures(line), _where(line), line.passed)
        rows.setdefault(str(row_name(line.row)), []).append(check)
    return rows


def _where(line: CriteriaLine) -> str:
    if not line.value:
        return ""  # nothing stands out from the rest
    if line.at:
        return str(line.at.place)
    return say("storey {storey} in {frame}", storey=line.storey, frame=line.direction)


def has_steel_or_dampers(result: Result) -> bool:
    return bool(dampers_of(result)) or any(hinge.steel for hinge in hinges_of(result))


def which_dampers(dampers: Sequence[HingePlace]) -> str:
    """A few by name, and many like "12 in all (storeys 1-5, 7 in frame Y2; ...)"."""
    if len(dampers) <= MOST_NAMED:
        return str(_with_semicolons(damper.place for damper in dampers))
    storeys: dict[str, set[int]] = {}
    for damper in dampers:
        storeys.setdefault(damper.frame, set()).add(damper.storey)
    frames = [
        (_IN_DIRECTION if frame in get_args(Direction) else _IN_FRAME).given(
            storeys=which_storeys(each), frame=frame
        )
        for frame, each in storeys.items()
    ]
    where = _if_cut(_with_semicolons(frames[:MOST_FRAMES]), frames[MOST_FRAMES:])
    return say("{count} in all ({where})", count=len(dampers), where=where)


def which_storeys(storeys: Collection[int], roof: int | None = None) -> str:
    """Like "storeys 1-3, 5 and the roof"."""
    numbers = sorted(storey for storey in storeys if storey != roof)
    if not numbers:
        return say("the roof")
    words = Phrase("storeys {numbers}") if numbers[1:] else Phrase("storey {numbers}")
    runs = runs_of(numbers)
    words = _if_cut(words.given(numbers=with_commas(runs[:MOST_RUNS])), runs[MOST_RUNS:])
    return say("{storeys} and the roof", storeys=words) if roof in storeys else str(words)


def on_furniture(result: Result) -> list[str]:
    """A sentence on what has likely fallen, and one on what else may have."""
    if not any(each.floors[0].items for each in (result.contents or {}).values()):
        return []
    likely, roof = overturned(result, "likely"), roof_of(result)
    possible = {
        name: storeys - likely.get(name, set())
        for name, storeys in overturned(result, "possible").items()
    }
    said = []
    for words, found in ((_FALLING["likely"], likely), (_FALLING["possible"], possible)):
        if pieces := [_pieces(name, each, roof) for name, each in found.items() if each]:
            said.append(str(words.given(pieces=with_commas(pieces))))
    return said or [say("Furniture is estimated to be unlikely to have fallen.")]


def _pieces(name: str, storeys: set[int], roof: int) -> str:
    where = which_storeys(storeys, roof)
    return say("{piece} ({storeys})", piece=furniture_name(name), storeys=where)


def _if_cut(first: Phrase, rest: Sequence[object]) -> Phrase:
    return Phrase("{first} and others", first=first) if rest else first


def _with_semicolons(parts: Iterable[object]) -> Phrase:
    return joined_by(Phrase("; "), parts)
