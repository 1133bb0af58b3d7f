"""The performance matrix, checked line by line (Sato et al. 2014, Table 1)."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple, get_args

from models.building.schema import Building, CriteriaRow, Direction
from models.building.steel_notation import HIGH_STRENGTH
from models.damage.priority import PRIORITIES, Priority, raised
from models.language import Phrase, Words
from models.notice import Notice
from models.wording import format_drift, format_up
from precompute.result import HingePlace
from workers.findings import Finding
from workers.performance.result import Criteria, CriteriaLine, Quantity
from workers.result import DirectionResult

QUANTITIES: tuple[Quantity, ...] = get_args(Quantity)

# fmt: off
#                                      drift   conventional   H-SA700   damper
_TABLE_1 = {("great", "medium"):      (1 / 75,   0,   0,      0,   0,      5),
            ("extreme", "high"):      (1 / 55,   3,  15,      2,   3,     11)}
# fmt: on
DEFAULT_MATRIX = tuple(
    CriteriaRow(name=name, priority=priority, **dict(zip(QUANTITIES, limits, strict=True)))
    for (name, priority), limits in _TABLE_1.items()
)

ROW_NAMES = {"great": Phrase("great earthquake"), "extreme": Phrase("extreme earthquake")}
QUANTITY_NAMES: dict[Quantity, Phrase] = {
    "drift": Phrase("storey drift"),
    "ductility": Phrase("ductility of the frame"),
    "plastic_ratio": Phrase("cumulative plastic ratio of the frame"),
    "high_strength_ductility": Phrase("ductility of H-SA700"),
    "high_strength_plastic_ratio": Phrase("cumulative plastic ratio of H-SA700"),
    "damper_ductility": Phrase("ductility of the dampers"),
}

Directions = Mapping[Direction, DirectionResult]


class _Value(NamedTuple):
    quantity: Quantity
    value: float | None
    direction: Direction
    storey: int
    at: HingePlace | None


def matrix_of(building: Building, directions: Directions) -> Sequence[CriteriaRow]:
    """The file's own, or else the paper's for a building with steel or dampers.

    That is for framed buildings, and suits neither a gymnasium nor a house.
    """
    if building.criteria is not None or building.gymnasium or building.house:
        return building.criteria or ()
    applies = any(d.dampers or any(h.steel for h in d.hinges) for d in directions.values())
    return DEFAULT_MATRIX if applies else ()


def checked(matrix: Sequence[CriteriaRow], directions: Directions) -> Criteria | None:
    if not matrix:
        return None
    known = (each for each in _values(directions) if each.value is not None)
    # Rounded and stable, so that of two mirrored hinges the same one is named on every machine.
    ranked = sorted(known, key=lambda each: -round(each.value or 0, 9))
    worst = {each.quantity: each for each in reversed(ranked)}
    lines = [
        _line(row, worst[quantity])
        for row in matrix
        for quantity in QUANTITIES
        if quantity in worst and getattr(row, quantity) is not None
    ]
    return Criteria(passed=all(line.passed for line in lines), lines=lines) if lines else None


def failure(
    matrix: Sequence[CriteriaRow], criteria: Criteria | None, of_grade: Priority
) -> Iterator[Finding]:
    """The gravest row that is failed sets its own priority, and at least one above the grade's."""
    failed = [line for line in criteria.lines if not line.passed] if criteria else []
    rows = [row for row in matrix if any(line.row == row.name for line in failed)]
    if not rows:
        return
    row = max(rows, key=lambda each: PRIORITIES.index(each.priority))
    line = next(line for line in failed if line.row == row.name)
    value, limit = figures(line)
    message = Phrase(
        "It fails its performance criteria '{row}': the {quantity} is estimated at {value} in "
        "storey {storey}, where the limit is {limit}.",
        row=row_name(row.name),
        quantity=QUANTITY_NAMES[line.quantity],
        value=value,
        storey=line.storey,
        limit=limit,
    )
    priority = max(row.priority, raised(of_grade), key=PRIORITIES.index)
    yield Finding(priority, Notice.of("criteria_failed", message))


def row_name(name: str) -> Words:
    return ROW_NAMES.get(name, name)


def figures(line: CriteriaLine) -> tuple[str, str]:
    """The value and the limit, as people read them."""
    if line.quantity == "drift":
        return format_drift(line.value), format_drift(line.limit)
    return format_up(line.value), f"{line.limit:g}"


def _line(row: CriteriaRow, worst: _Value) -> CriteriaLine:
    limit, value = getattr(row, worst.quantity), worst.value or 0
    if worst.quantity.endswith("ductility"):
        limit = limit or 1  # the table's zeros mean no yielding
    return CriteriaLine(
        row=row.name,
        quantity=worst.quantity,
        limit=limit,
        value=value,
        passed=value <= limit,
        direction=worst.direction,
        storey=worst.storey,
        at=worst.at and HingePlace(**worst.at.model_dump(include=set(HingePlace.model_fields))),
    )


def _values(directions: Directions) -> Iterator[_Value]:
    for name, direction in directions.items():
        for storey in direction.storeys:
            yield _Value("drift", storey.worst_drift, name, storey.storey, None)
        for hinge in direction.hinges:
            where, ratio = (name, hinge.storey, hinge), hinge.cumulative_plastic_ratio
            if hinge.steel == HIGH_STRENGTH:
                yield _Value("high_strength_ductility", hinge.ductility, *where)
                yield _Value("high_strength_plastic_ratio", ratio, *where)
            else:
                yield _Value("ductility", hinge.ductility, *where)
                yield _Value("plastic_ratio", ratio, *where)
        for damper in direction.dampers:
            yield _Value("damper_ductility", damper.ductility, name, damper.storey, damper)
