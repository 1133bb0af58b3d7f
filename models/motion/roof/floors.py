"""Which floor a channel is on, by its name."""

import re
from collections.abc import Sequence

from models.motion.orientation import UNKNOWN
from models.motion.record import Component
from models.text import plain

_ROOF, _PENTHOUSE = 1000, 999  # a penthouse whips by itself, so the roof comes first
_ORDINALS = (
    *("second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth"),
    *("eleventh", "twelfth", "thirteenth", "fourteenth", "fifteenth", "sixteenth"),
    *("seventeenth", "eighteenth", "nineteenth", "twentieth"),
)
_UPPER = r"([2-9]|[1-9]\d{1,2})"
_NUMBERED = re.compile(
    rf"(?<![\w下-]){_UPPER}(?:f\b|階)"
    rf"|\b(?:{_UPPER}(?:st|nd|rd|th)|({'|'.join(_ORDINALS)}))\W*(?:fl|level|stor)"
    rf"|\b(?:floor|level|storey|story)\W?{_UPPER}\b"
)
_BELOW_GROUND = re.compile(r"basement|below|地下")
_AT_THE_BASE = re.compile(
    r"basement|foundation|地下|基礎|地盤|(?<![a-z])(?:base|ground|gl)(?![a-z])"
    r"|(?<![\w-])(?:b\d|1)(?:f\b|階)|\b(?:1st|first)\W*(?:fl|level|stor)|\b(?:floor|level)\W?1\b"
)
_AT_THE_CENTRE = re.compile(r"cent(?:er|re)|中央")


def upper_floor(component: Component) -> int:
    """Greater for a higher floor, and 0 unless the name says that it is above the base."""
    name = _name(component)
    if _BELOW_GROUND.search(name):
        return 0
    if re.search(r"penthouse|塔屋", name):
        return _PENTHOUSE
    if re.search(r"roof|屋上|最上階|\b(?:top|rf)\b", name):
        return _ROOF
    if match := _NUMBERED.search(name):
        word = next(filter(None, match.groups()))
        return int(word) if word.isdigit() else _ORDINALS.index(word) + 2
    return 0


def is_at_the_base(component: Component) -> bool:
    return not upper_floor(component) and bool(_AT_THE_BASE.search(_name(component)))


def highest(components: Sequence[Component]) -> tuple[Component, ...]:
    """A horizontal for each direction on the highest floor that is named, central if it can be."""
    level = [each for each in components if not each.orientation.vertical and upper_floor(each)]
    top = max(map(upper_floor, level), default=0)
    by_direction: dict[object, Component] = {}
    for each in sorted(level, key=lambda each: not _AT_THE_CENTRE.search(_name(each))):
        if upper_floor(each) == top:
            by_direction.setdefault(_direction(each), each)
    return tuple(by_direction.values())[:2]


def _direction(component: Component) -> object:
    if component.orientation == UNKNOWN:
        return component.name
    azimuth_deg = component.orientation.azimuth_deg
    return component.orientation.axis or round((azimuth_deg or 0) % 180)


def _name(component: Component) -> str:
    """A SEED code or a file's name says nothing of floors."""
    is_code = component.name.count(".") == 3 or component.name == component.file
    return "" if is_code else plain(component.name).casefold()
