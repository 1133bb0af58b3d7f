"""Where a frame's members and dampers stand."""

from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple, get_args

from models.building.schema import (
    Building,
    Direction,
    Frame,
    KeyFaultError,
    KeyPath,
    Row,
    suggestion,
)
from models.language import Phrase, say

MemberKind = Literal["column", "beam", "storey", "brace", "damper", "roof"]
End = Literal["bottom", "top", "left", "right", "whole"]
ENDS: dict[MemberKind, tuple[End, ...]] = {
    "column": ("bottom", "top"),
    "beam": ("left", "right"),
    "storey": ("whole",),
    "brace": ("whole",),
    "damper": ("whole",),
    "roof": ("whole",),
}
KIND_NAMES: dict[MemberKind, Phrase] = {
    "column": Phrase("column"),
    "beam": Phrase("beam"),
    "storey": Phrase("storey"),
    "brace": Phrase("braces"),
    "damper": Phrase("damper"),
    "roof": Phrase("ceiling and fittings"),
}
END_NAMES: dict[End, Phrase] = {
    "bottom": Phrase("Bottom end"),
    "top": Phrase("Top end"),
    "left": Phrase("Left end"),
    "right": Phrase("Right end"),
    "whole": Phrase("As a whole"),
}
_ROWS: dict[MemberKind, str] = {"column": "columns", "beam": "beams", "damper": "braces"}


class Joint(NamedTuple):
    """A point of a frame's grid. Floor 0 is the ground and line 0 the leftmost column line."""

    floor: int
    line: int


class Place(NamedTuple):
    """A member's place in the building. `storey` and `position` count from 1.

    A damper's position is its bay. In a storey model, the direction's name stands for the frame,
    and the dampers of a storey are counted. What hangs from a gymnasium's roof is the frame 'roof'.
    """

    frame: str
    kind: MemberKind
    storey: int
    position: int

    @property
    def joints(self) -> tuple[Joint, Joint]:
        """Of a column or a beam: the bottom or left joint, then the other."""
        line = self.position - 1
        if self.kind == "column":
            return Joint(self.storey - 1, line), Joint(self.storey, line)
        return Joint(self.storey, line), Joint(self.storey, line + 1)

    def __str__(self) -> str:
        if self.kind == "column":
            return say("column {position} of storey {storey} in frame {frame}", **self._asdict())
        if self.kind == "storey":
            return say("storey {storey} in {frame}", **self._asdict())
        if self.kind == "brace":
            return say("the braces of storey {storey} in {frame}", **self._asdict())
        if self.kind == "roof":
            return say("the ceiling and fittings")
        if self.kind == "damper" and self.frame in get_args(Direction):
            return say("damper {position} of storey {storey} in {frame}", **self._asdict())
        if self.kind == "damper":
            return say("damper {position} of storey {storey} in frame {frame}", **self._asdict())
        return say("beam {position} of storey {storey} in frame {frame}", **self._asdict())


def roof_place(building: Building) -> Place | None:
    return Place("roof", "roof", len(building.storeys), 1) if building.gymnasium else None


def some_of(places: Sequence[Place]) -> Phrase | Place:
    """How many members these are, and the first by name."""
    count = len(set(places))
    if count == 1:
        return places[0]
    return Phrase("{count} members, such as {first}", count=count, first=places[0])


def path_to(building: Building, place: Place) -> KeyPath:
    """The key of the file that puts a member in this place."""
    frame = [frame.name for frame in building.frames].index(place.frame)
    return "frames", frame, _ROWS[place.kind], place.storey - 1


def sections_by_place(building: Building, frame: Frame) -> dict[Place, str]:
    """The name of the section of each member that the frame has, storey by storey."""
    found = [*listed(building, frame, "column"), *listed(building, frame, "beam")]
    if not found:
        cause = Phrase("the frame has no members")
        raise KeyFaultError(("frames", building.frames.index(frame)), cause)
    return dict(sorted(found, key=lambda item: item[0].storey))


def listed(building: Building, frame: Frame, kind: MemberKind) -> Iterator[tuple[Place, str]]:
    """The frame's columns, beams or dampers, each with the name of its section or its device."""
    rows: tuple[Row, ...] | None = getattr(frame, _ROWS[kind])
    if rows is None:
        return
    count = len(frame.spans_m) + (kind == "column")
    path = ("frames", building.frames.index(frame), _ROWS[kind])
    use_null = Phrase("Write null where there is no member")
    if len(rows) != len(building.storeys):
        cause = Phrase(
            "has {count} entries for {storeys} storeys",
            count=len(rows),
            storeys=len(building.storeys),
        )
        remedy = Phrase("Give one per storey, bottom up. {use_null}", use_null=use_null)
        raise KeyFaultError(path, cause, remedy)
    for storey, row in enumerate(rows):
        names = row if isinstance(row, tuple) else (row,) * count
        if len(names) != count:
            cause = Phrase(
                "has {given} entries, but {spans} spans take {count} {kind}s",
                given=len(names),
                spans=len(frame.spans_m),
                count=count,
                kind=KIND_NAMES[kind],
            )
            raise KeyFaultError((*path, storey), cause, use_null)
        for position, name in enumerate(names):
            if name is not None:
                check_name(building, name, kind, (*path, storey))
                yield Place(frame.name, kind, storey + 1, position + 1), name


def check_name(building: Building, name: str, kind: MemberKind, path: KeyPath) -> None:
    known = building.dampers if kind == "damper" else building.sections
    if name not in known:
        if name.lower() in {"", "-", "none"}:
            remedy = Phrase("Write null where there is no member")
        elif known:
            remedy = suggestion(name, known)
        else:
            remedy = Phrase(
                "Add it under `{key}`", key="dampers" if kind == "damper" else "sections"
            )
        if kind == "damper":
            raise KeyFaultError(path, Phrase("there is no damper '{name}'", name=name[:40]), remedy)
        raise KeyFaultError(path, Phrase("there is no section '{name}'", name=name[:40]), remedy)
    given = known[name].kind
    if kind != "damper" and given not in {"explicit", f"rc_{kind}", f"steel_{kind}"}:
        cause = Phrase(
            "'{name}' is of the kind {given}, not a {kind}",
            name=name,
            given=given,
            kind=KIND_NAMES[kind],
        )
        raise KeyFaultError(path, cause)
