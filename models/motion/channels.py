"""Choosing the sensor at the base, where the files hold the channels of a whole building."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from fnmatch import fnmatchcase
from itertools import combinations

import numpy as np

from models.errors import InputError
from models.language import Phrase, Words, and_others, later, with_commas
from models.motion.orientation import UNKNOWN
from models.motion.record import Component, Record
from models.motion.roof import floors
from models.notice import Notice
from models.text import plain

_REMEDY = Phrase(
    "Choose the two horizontals at the building's base, and its vertical, with --channel: by "
    "number (--channel 1,2,3) or by a word of the name (--channel basement)"
)
_ABSURD_M_S2 = 1e12
_OWN_NUMBER = re.compile(r"(?:channel |(?=\d+ ))0*(\d+)\b")


def chosen(record: Record, choices: Sequence[str], *, on_roof: bool = False) -> Record:
    """The record with only the chosen channels. It is `undecided` if a choice is still needed."""
    terms = [term.strip() for each in choices for term in plain(each).split(",") if term.strip()]
    top = floors.highest(record.components)
    if terms:
        record = _with_only(record, _named(record, terms))
    elif top and not _given_by_mistake(record.sensor):
        record = _with_only(record, top) if on_roof else _at_the_base(record)
    doubt = _too_many(record.sensor)
    level = [] if on_roof else _horizontals(record.sensor)
    upper = [each.name for each in level if floors.upper_floor(each)]
    if not (doubt or terms):
        doubt = _apart(record.sensor) or (
            Phrase("{name} is not at the base", name=upper[0]) if upper else ""
        )
    if doubt and not _given_by_mistake(record.sensor):
        _check_listable(record.components)
        undecided = replace(record, undecided=doubt)
        return undecided.noting(Notice.of("choose_channels", later(_refusal(undecided))))
    if upper:
        message = Phrase(
            "By its name, {name} is above the base. The building's own swaying is then taken as "
            "the ground's motion, and the result is wrong.",
            name=upper[0],
        )
        return record.noting(Notice.of("above_the_base", message))
    return replace(record, roof=top) if top and not on_roof else record


def require_choice(record: Record) -> None:
    if record.undecided:
        raise _refusal(record)


def _refusal(record: Record) -> InputError:
    cause = Phrase(
        "{doubt}. The channels are: {channels}",
        doubt=record.undecided,
        channels=_listing(record.components),
    )
    files = list(dict.fromkeys(each.file for each in record.components))
    return InputError(cause, file=and_others(files, 1), remedy=_REMEDY)


def _check_listable(components: Sequence[Component]) -> None:
    """The other checks wait for a choice, since a faulty roof channel is no reason to refuse."""
    for each in components:
        if not _is_listable(each):
            cause = Phrase("{name} has no samples, or some of an implausible size", name=each.name)
            remedy = Phrase("Check the units, or choose other channels")
            raise InputError(cause, file=each.file, remedy=remedy)


def _is_listable(component: Component) -> bool:
    samples = component.acceleration
    return bool(len(samples) and (np.abs(samples) < _ABSURD_M_S2).all())


def _at_the_base(record: Record) -> Record:
    """Without the upper floors, if all that is left is by its names one sensor at the base."""
    rest = [each for each in record.components if not floors.upper_floor(each)]
    level = _horizontals(rest)
    is_clear = level and all(map(floors.is_at_the_base, level)) and not _too_many(rest)
    if not is_clear or _apart(rest):
        return record
    return replace(
        _with_only(record, rest), every_floor=tuple(filter(_is_listable, record.components))
    )


def _named(record: Record, terms: Sequence[str]) -> list[Component]:
    wanted: list[Component] = []
    for term in terms:
        found = _matching(record.components, term.casefold())
        if not found:
            cause = Phrase(
                "no channel matches {term!r}. There are: {channels}",
                term=term,
                channels=_listing(record.components),
            )
            remedy = Phrase("Give a number, or a word of a name")
            raise InputError(cause, place="--channel", remedy=remedy)
        wanted += found
    return wanted


def _with_only(record: Record, wanted: Sequence[Component]) -> Record:
    kept = tuple(each for each in record.components if each in wanted)
    step = Phrase("channels chosen: {names}", names=with_commas(each.name for each in kept))
    return replace(record, components=kept, history=(*record.history, step))


def _matching(components: Sequence[Component], term: str) -> list[Component]:
    """By the first way of reading the term that fits any channel."""
    numbers = dict(zip(components, _numbers(components), strict=True))
    ways: list[Callable[[Component], bool]] = [
        lambda each: term == plain(each.name).casefold(),
        lambda each: each.instrument.casefold().split(".")[2:3] == [term],  # a SEED location
        lambda each: term.isdigit() and numbers[each] == term.lstrip("0"),
    ]
    if not term.isdigit():  # or "2" would be the roof's "Level 2" in a file without a channel 2
        ways += [
            lambda each: _has_words(each.name, term),
            lambda each: term == ("borehole" if each.borehole else "surface"),
            lambda each: _has_words(each.instrument, term) or _has_words(each.station, term),
            lambda each: _has_words(each.file, term),
        ]
    return next(filter(None, (list(filter(way, components)) for way in ways)), [])


def _numbers(components: Sequence[Component]) -> list[str]:
    """The files' own channel numbers, or else the places in the list."""
    own = [match[1] for each in components if (match := _OWN_NUMBER.match(each.name))]
    return own if len(own) == len(components) else [str(n + 1) for n in range(len(components))]


def _has_words(text: str, term: str) -> bool:
    """Whether the term's words come in the text one after the other. They may have * and ?."""
    text = plain(text).casefold()
    words, wanted = (re.findall(r"[\w*?°-]+", each) for each in (text, term))
    if not term.isascii() and "°" not in term:  # Japanese has no blanks between words
        return term in text
    starts = range(len(words) - len(wanted) + 1 if wanted else 0)
    return any(all(map(fnmatchcase, words[at:], wanted)) for at in starts)


def _listing(components: Sequence[Component]) -> str:
    names = [each.name for each in components]
    if len(set(names)) < len(names):
        names = [f"{each.name} in {each.file}" for each in components]
    numbered = all(_OWN_NUMBER.match(each.name) for each in components)
    return "; ".join(name if numbered else f"{n}: {name}" for n, name in enumerate(names, 1))


def _horizontals(components: Sequence[Component]) -> list[Component]:
    return [each for each in components if not each.orientation.vertical]


def _too_many(components: Sequence[Component]) -> Words:
    horizontal = len(_horizontals(components))
    vertical = len(components) - horizontal
    unlabelled = len(components) == 3 and all(c.orientation == UNKNOWN for c in components)
    if unlabelled or (horizontal <= 2 and vertical <= 1):
        return ""
    return Phrase(
        "there are {horizontal} horizontal components and {vertical} vertical",
        horizontal=horizontal,
        vertical=vertical,
    )


def _apart(components: Sequence[Component]) -> Words:
    if len({each.instrument for each in _horizontals(components)}) > 1:
        return Phrase("the channels are from different stations or sensors")
    return ""


def _given_by_mistake(components: Sequence[Component]) -> bool:
    """Whether a file came twice or is of another record, which the checks put better."""
    origins = {(each.station, each.event) for each in components if not each.instrument}
    return len(origins) > 1 or any(
        a.name == b.name and np.array_equal(a.acceleration, b.acceleration)
        for a, b in combinations(components, 2)
    )
