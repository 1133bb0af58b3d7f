"""A building with other braces or other steel in one direction, and the same in the other."""

from collections.abc import Callable, Mapping
from typing import TypeVar

from models.building.dampers import brace_strength, dampers_of
from models.building.layout import MemberKind, Place, listed, sections_by_place
from models.building.schema import (
    Brb,
    Building,
    DamperKeys,
    Direction,
    Frame,
    Row,
    Section,
    SteelBeam,
    SteelColumn,
    SteelSection,
)
from models.errors import InputError
from models.language import Phrase

Keys = TypeVar("Keys", bound=Section | DamperKeys)
Rename = Callable[[Place, str], str | None]


def require_braced_steel(building: Building, direction: Direction) -> None:
    """Raises InputError unless the procedure applies."""
    frames = building.frames_in(direction)
    names = {name for frame in frames for name in sections_by_place(building, frame).values()}
    others = sorted(name for name in names if not isinstance(building.sections[name], SteelSection))
    if not frames:
        cause = Phrase("direction {direction} has no frames", direction=direction)
    elif others:
        cause = Phrase("section '{name}' is not of steel", name=others[0])
    elif not damper_amount(building, direction):
        cause = Phrase(
            "direction {direction} has no buckling-restrained braces", direction=direction
        )
    else:
        return
    remedy = Phrase(
        "The study takes frames of steel_column and steel_beam with dampers of the kind brb, "
        "as in `zanzon example steel8`"
    )
    raise InputError(cause, remedy=remedy)


def damper_amount(building: Building, direction: Direction) -> float:
    """The yield shear of the lowest storey's braces over the weight that it carries (Eq. 1)."""
    shears: dict[int, float] = {}
    for damper in dampers_of(building, direction):
        if isinstance(damper.keys, Brb):
            shear = damper.copies * brace_strength(damper.keys) * abs(damper.per_drift)
            shears[damper.place.storey] = shears.get(damper.place.storey, 0) + shear
    if not shears:
        return 0.0
    lowest = min(shears)
    return shears[lowest] / sum(storey.weight_kn for storey in building.storeys[lowest - 1 :])


def with_amount(building: Building, direction: Direction, amount: float) -> Building:
    """Every core grows by the same factor, and with it the strength and the stiffness (Eq. 2)."""
    factor, dampers = amount / damper_amount(building, direction), dict(building.dampers)

    def resized(_: Place, name: str) -> str | None:
        keys = building.dampers[name]
        if not isinstance(keys, Brb):
            return name
        if not amount:
            return None
        sizes = {key: getattr(keys, key) for key in ("yield_kn", "core_area_mm2", "stiffness_kn_m")}
        update = {key: float(f"{factor * size:.5g}") for key, size in sizes.items() if size}
        return _added(dampers, name, f"{amount:g}", keys.model_copy(update=update))

    frames = tuple(
        frame.model_copy(update={"braces": _rows(building, frame, "damper", resized)})
        if frame.direction == direction and frame.braces
        else frame
        for frame in building.frames
    )
    return _tidied(building, building.model_copy(update={"frames": frames, "dampers": dampers}))


def with_grades(building: Building, direction: Direction, grades: Mapping[Place, str]) -> Building:
    """`grades` has every member of the direction."""
    sections = dict(building.sections)

    def regraded(place: Place, name: str) -> str:
        grade = grades[place]
        return _added(sections, name, grade, of_grade(building.sections[name], grade))

    def rebuilt(frame: Frame) -> Frame:
        columns = _rows(building, frame, "column", regraded)
        beams = _rows(building, frame, "beam", regraded)
        return frame.model_copy(update={"columns": columns, "beams": beams})

    frames = tuple(
        rebuilt(each) if each.direction == direction else each for each in building.frames
    )
    return _tidied(building, building.model_copy(update={"frames": frames, "sections": sections}))


def of_grade(section: Section, grade: str) -> SteelColumn | SteelBeam:
    """With the grade's own strength."""
    assert isinstance(section, SteelColumn | SteelBeam)
    return section.model_copy(update={"grade": grade, "yield_n_mm2": None})


def _added(known: dict[str, Keys], name: str, suffix: str, keys: Keys) -> str:
    """The name under which these keys now stand: the old one, if they have not changed."""
    while known.setdefault(name, keys).model_dump() != keys.model_dump():
        name = f"{name}_{suffix}"
    return name


def _rows(building: Building, frame: Frame, kind: MemberKind, rename: Rename) -> tuple[Row, ...]:
    count = len(frame.spans_m) + (kind == "column")
    rows: list[list[str | None]] = [[None] * count for _ in building.storeys]
    for place, name in listed(building, frame, kind):
        rows[place.storey - 1][place.position - 1] = rename(place, name)
    return tuple(row[0] if len(set(row)) == 1 else tuple(row) for row in rows)


def _tidied(before: Building, after: Building) -> Building:
    """Without the sections and dampers that have been replaced everywhere."""
    gone = _in_use(before) - _in_use(after)
    sections = {name: each for name, each in after.sections.items() if (name, False) not in gone}
    dampers = {name: each for name, each in after.dampers.items() if (name, True) not in gone}
    return after.model_copy(update={"sections": sections, "dampers": dampers})


def _in_use(building: Building) -> set[tuple[str, bool]]:
    """Each name, and whether it is a damper's."""
    names = {
        (name, False)
        for frame in building.frames
        for name in sections_by_place(building, frame).values()
    }
    return names | {
        (each.name, True) for d in building.directions for each in dampers_of(building, d)
    }
