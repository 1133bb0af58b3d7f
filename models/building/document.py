"""YAML or JSON text as plain data, with the line on which each key stands.

Every scalar stays a string for the schema to interpret, so that YAML's own guesses (`no` as
false, `010` as eight, `1e6` as text) never reach a calculation.
"""

import json
import re
from typing import NamedTuple

import yaml

from models.building.schema import KeyPath
from models.errors import InputError, at_line
from models.language import Phrase, Words
from models.text import plain

MAX_DEPTH = 12
MAX_VALUES = 500_000

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_FENCE = re.compile(r"^```\w*[ \t]*(?=\r?$)", re.MULTILINE)  # copied with a block of Markdown
_NULLS = {"", "~", "null", "Null", "NULL"}


class Document(NamedTuple):
    data: object
    lines: dict[KeyPath, int]


def parse(text: str) -> Document:
    """Read one document. What is refused is raised as an InputError without a file name."""
    try:
        return _Reader(_as_yaml(_FENCE.sub("", text))).document()
    except yaml.MarkedYAMLError as error:
        mark = error.problem_mark
        begun = error.context_mark
        remedy = (
            Phrase(
                "Check the colons, brackets and indentation (spaces, not tabs) here and what "
                "begins on line {number}",
                number=begun.line + 1,
            )
            if begun
            else Phrase("Check the colons, brackets and indentation (spaces, not tabs) here")
        )
        cause = Phrase("not valid YAML or JSON ({problem})", problem=error.problem)
        raise InputError(
            cause, place=at_line(mark.line + 1) if mark else "", remedy=remedy
        ) from error
    except (yaml.YAMLError, UnicodeError) as error:
        cause = Phrase("not a text file")
        remedy = Phrase("Save the building as YAML or JSON")
        raise InputError(cause, remedy=remedy) from error


def _as_yaml(text: str) -> str:
    """JSON is YAML too, but for its tabs and its escaped surrogate pairs."""
    try:
        json.loads(text)
    except (ValueError, RecursionError):
        return text
    text = text.replace("\t", " ")
    if "\\ud" not in text.lower():
        return text
    pairs = json.JSONDecoder(parse_int=str, parse_float=str).decode(text)
    return json.dumps(pairs, ensure_ascii=False, indent=1)


class _Reader:
    """Builds data from the parser's events, within limits on depth and on expanded size."""

    def __init__(self, text: str) -> None:
        self.events = yaml.parse(text, Loader=_LOADER)
        self.lines: dict[KeyPath, int] = {}
        self.anchors: dict[str | None, tuple[object, int]] = {}
        self.values = 0

    def document(self) -> Document:
        found = []
        for event in self.events:
            if isinstance(event, yaml.NodeEvent) and (data := self.node(event, ())) is not None:
                found.append(data)
                if len(found) > 1:
                    cause = Phrase("a second document begins")
                    remedy = Phrase("Keep one building to a file")
                    raise _fault(event, cause, remedy)
        return Document(found[0] if found else None, self.lines)

    def node(self, event: yaml.Event, path: KeyPath) -> object:
        assert isinstance(event, yaml.NodeEvent)
        self.lines.setdefault(path, _line(event))
        if len(path) > MAX_DEPTH or self.values > MAX_VALUES:
            cause = Phrase(
                "past the limit of {values} values or {levels} levels",
                values=MAX_VALUES,
                levels=MAX_DEPTH,
            )
            raise _fault(event, cause)
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                raise _fault(event, Phrase("nothing above is named &{anchor}", anchor=event.anchor))
            value, size = self.anchors[event.anchor]
            self.values += size
            return value
        before = self.values
        self.values += 1
        if isinstance(event, yaml.ScalarEvent):
            value = _scalar(event, verbatim=path[-1:] == ("name",))
        elif isinstance(event, yaml.SequenceStartEvent):
            value = self.sequence(path)
        else:
            value = self.mapping(path)
        self.anchors[event.anchor] = value, self.values - before
        return value

    def sequence(self, path: KeyPath) -> list[object]:
        items: list[object] = []
        while not isinstance(event := next(self.events), yaml.SequenceEndEvent):
            items.append(self.node(event, (*path, len(items))))
        return items

    def mapping(self, path: KeyPath) -> dict[str, object]:
        own: dict[str, object] = {}
        while not isinstance(event := next(self.events), yaml.MappingEndEvent):
            if not isinstance(event, yaml.ScalarEvent):
                raise _fault(event, Phrase("a key must be a plain word"))
            key = plain(event.value).strip()
            if key in own:
                first = self.lines[(*path, key)]
                cause = Phrase("'{key}' is given again", key=key)
                remedy = Phrase("Keep this or line {first}", first=first)
                raise _fault(event, cause, remedy)
            self.lines[(*path, key)] = _line(event)
            own[key] = self.node(next(self.events), (*path, key))
        merged = own.pop("<<", [])
        for inherited in merged if isinstance(merged, list) else [merged]:
            if not isinstance(inherited, dict):
                raise _fault(event, Phrase("<< takes a mapping"))
            own = inherited | own
        return own


def _scalar(event: yaml.ScalarEvent, *, verbatim: bool) -> str | None:
    if not event.style and event.value in _NULLS:
        return None
    return (event.value if verbatim else plain(event.value)).strip()


def _line(event: yaml.Event) -> int:
    return event.start_mark.line + 1 if event.start_mark else 1


def _fault(event: yaml.Event, cause: Phrase, remedy: Words = "") -> InputError:
    return InputError(cause, place=at_line(_line(event)), remedy=remedy)
