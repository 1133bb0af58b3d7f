"""What an engineer sends from the site, as JSON or as a table, checked against the building."""

import csv
from collections.abc import Iterator
from datetime import UTC, datetime, timedelta
from typing import Annotated, Any, Literal, NamedTuple

from fastapi import Depends, Request
from pydantic import BaseModel, BeforeValidator, Field

from models.building.layout import ENDS, KIND_NAMES, End, MemberKind, Place
from models.building.schema import Building, suggestion
from models.damage.residual import NUMERALS
from models.errors import InputError, at_line
from models.language import Phrase, with_and
from models.text import decode, plain
from service.api.bodies import SmallBody, described, json_body, parsed_json, validated
from service.api.parameters import Id, Text, Time
from workers.visits import Visit, VisitedHinge, VisitKind, places_of

_PLACE_COLUMNS = ("frame", "member", "storey", "index")  # a storey or a damper has no "end"
_TITLE_LINES = 20
_CLOCK_ALLOWANCE = timedelta(days=1)


def _word(value: object) -> object:
    return plain(value).strip().lower() if isinstance(value, str) else value


def _end(value: object) -> object:
    return _word(value) or "whole"


def _level(value: object) -> int | None:
    names = [name.lower() for name in NUMERALS]
    word = str(_word(value)).removesuffix(".0")
    if value is not None and word not in [*names, *"12345"]:
        raise ValueError(Phrase("expected a level from 0 to 5, or I to V"))
    return None if value is None else names.index(word) if word in names else int(word)


class ReportedHinge(BaseModel, coerce_numbers_to_str=True):
    """Other keys are passed over, so that a result's hinges can be edited and sent back."""

    frame: Id = Field(description="In a storey model, the direction")
    member: Annotated[MemberKind, BeforeValidator(_word)]
    storey: Annotated[int, BeforeValidator(_word)]
    index: Annotated[int, BeforeValidator(_word)] = Field(description="1 for a storey")
    end: Annotated[End, BeforeValidator(_end)] = Field("whole", description="Of a beam or a column")
    level: Annotated[int | None, BeforeValidator(_level)] = Field(None, description="0 to 5")
    shear: bool | None = Field(None, description="The damage is in shear; by default as modelled")


class Envelope(BaseModel, extra="forbid"):
    hinges: list[Any] | Literal["all"] = []
    time: Time | None = Field(None, description="Of the visit; by default after all that is stored")
    note: Text | None = None
    shaken_at: Time | None = Field(None, description="The building's, when the visit began")

    def is_overtaken(self, shaken_at: datetime | None) -> bool:
        """With no time of its own, it would overwrite the damage of a shaking that it never saw."""
        return (
            not self.time and "shaken_at" in self.model_fields_set and self.shaken_at != shaken_at
        )


class Voiding(BaseModel, extra="forbid"):
    reason: Text = "no reason given"


class Report(NamedTuple):
    hinges: dict[Phrase, ReportedHinge] | None  # by their places in the body, for messages
    envelope: Envelope


def _report(body: SmallBody, request: Request) -> Report:
    text = decode(body)
    if not text.strip():
        remedy = Phrase(
            'Send the hinges as JSON or CSV, or {{"hinges": "all"}} for a repair of them all'
        )
        raise InputError(Phrase("the body is empty"), remedy=remedy)
    if not text.lstrip().startswith(("{", "[")):
        envelope, rows = validated(Envelope, dict(request.query_params)), dict(_table_rows(text))
    else:
        data = parsed_json(body)
        fields = data if isinstance(data, dict) else {"hinges": data}
        envelope = validated(Envelope, dict(request.query_params) | fields)
        if envelope.hinges == "all" or not fields:
            return Report(None, envelope)
        rows = {
            Phrase("hinge {number}", number=number): row
            for number, row in enumerate(envelope.hinges, 1)
        }
    hinges = {place: validated(ReportedHinge, row, place) for place, row in rows.items()}
    return Report(hinges, envelope)


def _table_rows(text: str) -> Iterator[tuple[Phrase, Any]]:
    """The filled cells of each row under the headings, which may stand below a title."""
    lines = text.split("\n")
    for top, line in enumerate(lines[:_TITLE_LINES]):
        for delimiter in ",;\t，":
            headings = [_word(cell.strip(' "')) for cell in line.split(delimiter)]
            if set(_PLACE_COLUMNS) <= set(headings):
                if twice := [h for h in ReportedHinge.model_fields if headings.count(h) > 1]:
                    cause = Phrase("two columns are headed {heading}", heading=twice[0])
                    raise InputError(cause, place=at_line(top + 1))
                rows = csv.reader(
                    [f"{each}\n" for each in lines[top + 1 :]],
                    delimiter=delimiter,
                    skipinitialspace=True,
                )
                yield from _filled(rows, headings, top + 1)
                return
    remedy = Phrase("Head the columns {names} and level", names=", ".join([*_PLACE_COLUMNS, "end"]))
    raise InputError(Phrase("the body is neither JSON nor a table of hinges"), remedy=remedy)


def _filled(rows: Any, headings: list[object], top: int) -> Iterator[tuple[Phrase, Any]]:
    try:
        for row in rows:
            place = at_line(top + rows.line_num)
            if any(cell.strip() for cell in row[len(headings) :]):
                cause = Phrase("the row has more cells than there are headings")
                raise InputError(cause, place=place)
            if any(
                "\n" in c and c.count(rows.dialect.delimiter) >= len(_PLACE_COLUMNS) for c in row
            ):
                raise InputError(Phrase("a quotation mark above is not closed"), place=place)
            if cells := {h: c.strip() for h, c in zip(headings, row, strict=False) if c.strip()}:
                yield place, {"level": None} | cells
    except csv.Error as error:
        cause = Phrase("not a table ({error})", error=error)
        raise InputError(cause, place=at_line(top + rows.line_num)) from error


def visit_of(report: Report, kind: VisitKind, building: Building) -> Visit:
    """Raises InputError for a hinge that the building lacks, or that is given twice."""
    if report.envelope.time and report.envelope.time > datetime.now(UTC) + _CLOCK_ALLOWANCE:
        cause = Phrase("the visit lies in the future")
        remedy = Phrase("Check the date")
        raise InputError(cause, place="time", remedy=remedy)
    if report.hinges is None and kind == "repair":
        return Visit(kind=kind, note=report.envelope.note)
    members = places_of(building)
    frames = {plain(name): name for name in sorted({place.frame for place in members})}
    hinges: dict[tuple[Place, End], VisitedHinge] = {}
    for where, hinge in (report.hinges or {}).items():
        if (frame := frames.get(plain(hinge.frame))) is None:
            cause = Phrase("there is no frame '{frame}'", frame=hinge.frame)
            raise InputError(cause, place=where, remedy=suggestion(hinge.frame, frames))
        place = Place(frame, hinge.member, hinge.storey, hinge.index)
        if place not in members:
            cause, remedy = _lacking(place, members)
            raise InputError(cause, place=where, remedy=remedy)
        _check_end(hinge, where)
        if (place, hinge.end) in hinges:
            cause = (
                Phrase("{place} is given twice")
                if hinge.end == "whole"
                else Phrase("the {end} end of {place} is given twice")
            )
            raise InputError(cause.given(end=hinge.end, place=place), place=where)
        _check_level(hinge, kind, where)
        # A row of a checklist that was left blank has not been inspected.
        if kind == "repair" or hinge.level is not None:
            seen = {"level", "shear"} if kind == "inspection" else set()
            fields = hinge.model_dump(include={*_PLACE_COLUMNS, "end", *seen}) | {"frame": frame}
            hinges[place, hinge.end] = VisitedHinge.model_validate(fields)
    if not hinges and kind == "inspection":
        cause = Phrase("there is no hinge with a level")
        remedy = Phrase("List at least one")
        raise InputError(cause, remedy=remedy)
    if not hinges:
        remedy = Phrase('List at least one, or send "hinges": "all"')
        raise InputError(Phrase("there is no hinge to repair"), remedy=remedy)
    return Visit(kind=kind, hinges=list(hinges.values()), note=report.envelope.note)


def _lacking(place: Place, members: set[Place]) -> tuple[Phrase, Phrase]:
    """The cause and the remedy. A roof has one place only, as have a direction's braces."""
    if place.kind not in {"roof", "brace"}:
        return Phrase("there is no {place}", place=place), Phrase("Count from 1")
    for each in members:
        if each.kind == place.kind and (each.kind == "roof" or each.frame == place.frame):
            cause = Phrase("the {member} are not at that place", member=KIND_NAMES[each.kind])
            remedy = Phrase("Give the frame {frame}, the top storey ({storey}) and the index 1")
            return cause, remedy.given(frame=each.frame, storey=each.storey)
    if place.kind == "roof":
        return Phrase("only a gymnasium has the member `roof`"), Phrase("Leave it out")
    cause = Phrase("there are no crossed braces in {frame}", frame=place.frame)
    return cause, Phrase("A storey's own frame is the member `storey`, and a damper is `damper`")


def _check_end(hinge: ReportedHinge, where: Phrase) -> None:
    ends = ENDS[hinge.member]
    if hinge.end in ends:
        return
    if "whole" in ends:
        cause = Phrase("a {member} has no ends", member=KIND_NAMES[hinge.member])
        raise InputError(cause, place=where, remedy=Phrase("Leave `end` out"))
    cause = Phrase("the ends of a {member} are {ends}", member=hinge.member, ends=with_and(ends))
    raise InputError(cause, place=where)


def _check_level(hinge: ReportedHinge, kind: VisitKind, where: Phrase) -> None:
    if kind == "inspection" and "level" not in hinge.model_fields_set:
        cause = Phrase("the hinge has no level")
        remedy = Phrase("Give it the key `level`")
        raise InputError(cause, place=where, remedy=remedy)
    if kind == "repair" and hinge.level:
        remedy = Phrase("Leave the level out, or post it as an inspection")
        cause = Phrase("a repaired hinge is intact, but has a level")
        raise InputError(cause, place=where, remedy=remedy)


def _reason(voiding: Annotated[Voiding, json_body(Voiding)]) -> str:
    return voiding.reason


def _visit_schema() -> dict[str, Any]:
    schema = Envelope.model_json_schema()
    schema["properties"]["hinges"]["anyOf"][0]["items"] = ReportedHinge.model_json_schema()
    return schema


VisitReport = Annotated[Report, Depends(_report)]
VISIT_OPENAPI = described({"application/json": _visit_schema(), "text/csv": {"type": "string"}})

VoidReason = Annotated[str, Depends(_reason)]
VOID_OPENAPI = described({"application/json": Voiding.model_json_schema()})
