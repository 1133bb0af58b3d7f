"""From the bytes of a building file to a building that can be analysed, or to one refusal."""

import re

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from models.building.dampers import dampers_of
from models.building.document import Document, parse
from models.building.members import members_of
from models.building.schema import Building, KeyFaultError, KeyPath, suggestion
from models.errors import InputError, at_line, quoted
from models.language import Phrase, Words, later, with_commas
from models.text import decode, is_guessed, plain

MAX_BUILDING_BYTES = 4_000_000
_COMMENT = re.compile(r"(^|\s)#.*")

_EXPECTED = {
    "model_type": Phrase("keys and values"),
    "model_attributes_type": Phrase("keys and values"),
    "dict_type": Phrase("keys and values"),
    "tuple_type": Phrase("a list"),
    "string_type": Phrase("text"),
    "float_type": Phrase("a number"),
    "float_parsing": Phrase("a number"),
    "finite_number": Phrase("a number"),
    "int_type": Phrase("a whole number"),
    "int_parsing": Phrase("a whole number"),
    "bool_type": Phrase("true or false"),
    "bool_parsing": Phrase("true or false"),
    "string_pattern_mismatch": Phrase("up to 64 letters, digits, dots, hyphens and underscores"),
    "greater_than": Phrase("above {gt:g}"),
    "greater_than_equal": Phrase("at least {ge:g}"),
    "less_than_equal": Phrase("at most {le:g}"),
    "literal_error": Phrase("{expected}"),
    "too_short": Phrase("at least {min_length} entry"),
    "too_long": Phrase("at most {max_length} entries"),
    "string_too_short": Phrase("at least {min_length} character"),
    "string_too_long": Phrase("at most {max_length} characters"),
}


def read_building(data: bytes, file: Words) -> Building:
    """The building that `data` describes. Raises InputError, naming `file` and the key."""
    if len(data) > MAX_BUILDING_BYTES:
        cause = Phrase("larger than the limit of {limit:,} bytes", limit=MAX_BUILDING_BYTES)
        raise InputError(cause, file=file)
    text = decode(data)
    _check_no_name_is_garbled(text, file, guessed=is_guessed(data))
    # Names keep their full-width characters, unless the punctuation around them is full-width too.
    narrowed = plain(text.replace("：", ": "))
    try:
        try:
            return _validated(parse(text))
        except InputError:
            if narrowed == text:
                raise
            return _validated(parse(narrowed))
    except InputError as error:
        error.file = file
        raise


def _check_no_name_is_garbled(text: str, file: Words, *, guessed: bool) -> None:
    """Comments may be. Stored files pass here too, so a later release must not refuse more."""
    for number, line in enumerate(text.split("\n"), 1):
        said = _COMMENT.sub("", line)
        if "\ufffd" in said or (guessed and not said.isascii()):
            cause = Phrase("the text is not clearly Unicode, Shift_JIS or Western European")
            remedy = Phrase("Save the file as UTF-8")
            raise InputError(cause, file=file, place=at_line(number), remedy=remedy)


def _validated(document: Document) -> Building:
    if not isinstance(document.data, dict):
        cause = Phrase("not a building file")
        remedy = Phrase("Start from `zanzon example`")
        raise InputError(cause, remedy=remedy)
    try:
        building = Building.model_validate(document.data)
        for direction in building.directions:
            members_of(building, direction)
            dampers_of(building, direction)
    except ValidationError as error:
        # A house needs no damping, so its absence may only be the echo of a misspelt `wall`.
        first = min(
            error.errors(), key=lambda e: (e["type"], e["loc"]) == ("missing", ("damping",))
        )
        raise _refusal(_fault(first, document.data), document) from error
    except KeyFaultError as fault:
        raise _refusal(fault, document) from fault
    return building


def _fault(error: ErrorDetails, data: object) -> KeyFaultError:
    """Pydantic's complaint in our words."""
    path, context, kind = _path_in(data, error["loc"]), error.get("ctx", {}), error["type"]
    if isinstance(inner := context.get("error"), KeyFaultError):
        return KeyFaultError((*path, *inner.path), inner.cause, inner.remedy)
    if kind.startswith("union_tag"):
        path = (*path, context["discriminator"].strip("'"))
        if kind == "union_tag_not_found":
            return KeyFaultError(path, Phrase("this key is missing"), Phrase("Add it"))
        known = context["expected_tags"].replace("'", "").split(", ")
        tag = context["tag"][:40]
        return KeyFaultError(path, Phrase("'{tag}' is not known", tag=tag), suggestion(tag, known))
    if kind == "missing":
        cause = Phrase("this key is missing")
        remedy = Phrase("Add it")
        return KeyFaultError((*path, error["loc"][-1]), cause, remedy)
    hint = Phrase("The unit is in the key's name") if "_than" in kind else ""
    return KeyFaultError(path, wrong_value(error), hint)


def wrong_value(error: ErrorDetails) -> Phrase:
    """What a key takes, and what it was given instead."""
    context = error.get("ctx", {})
    if error["type"] == "value_error":
        return later(context["error"])
    expected = _EXPECTED.get(error["type"], Phrase("another value")).given(**context)
    return Phrase(
        "expected {expected}, not {given}", expected=expected, given=_shown(error["input"])
    )


def _path_in(data: object, location: KeyPath) -> KeyPath:
    """The steps of `location` that are in the file; pydantic adds the names of union members."""
    path = []
    for step in location:
        if (isinstance(data, dict) and step in data) or (
            isinstance(data, list) and isinstance(step, int)
        ):
            path.append(step)
            data = data[step]  # type: ignore[index]
    return tuple(path)


def _shown(value: object) -> Phrase:
    if isinstance(value, list | tuple):
        return Phrase("a list of {count}", count=len(value))
    if isinstance(value, dict):
        return Phrase("keys and values")
    return Phrase("nothing") if value is None else quoted(value)


def _refusal(fault: KeyFaultError, document: Document) -> InputError:
    key = "".join(f"[{s + 1}]" if isinstance(s, int) else f".{s[:60]}" for s in fault.path)
    parents = (fault.path[:depth] for depth in range(len(fault.path), 0, -1))
    line = next(
        (at_line(document.lines[p]) for p in parents if p in document.lines),
        "",
    )
    place = with_commas(filter(None, [line, key.lstrip(".")]))
    return InputError(fault.cause, place=place, remedy=fault.remedy)
