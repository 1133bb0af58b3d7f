"""Sizes, bars and materials as a Japanese member list writes them."""

import re
from typing import NamedTuple

from models.errors import quoted
from models.language import Phrase

BAR_AREAS_MM2 = {
    10: 71.33, 13: 126.7, 16: 198.6, 19: 286.5, 22: 387.1, 25: 506.7,
    29: 642.4, 32: 794.2, 35: 956.6, 38: 1140.0, 41: 1340.0,
}  # fmt: skip
STEEL_GRADES = {
    "SR235": 235, "SR295": 295, "SD295": 295, "SD295A": 295, "SD295B": 295,
    "SD345": 345, "SD390": 390, "SD490": 490, "KSS785": 785,
}  # fmt: skip

NUMBER = r"(\d{1,5}(?:\.\d+)?)"


class Size(NamedTuple):
    """A rectangle in mm. The depth lies in the plane of the frame."""

    width: float
    depth: float


class Bars(NamedTuple):
    """Main bars: how many in each layer, outermost first, and their diameter in mm."""

    layers: tuple[int, ...]
    diameter: int

    @property
    def area(self) -> float:
        return sum(self.layers) * BAR_AREAS_MM2[self.diameter]


class Hoops(NamedTuple):
    """Shear reinforcement, in mm."""

    legs: int
    diameter: int
    spacing: float

    @property
    def area(self) -> float:
        return self.legs * BAR_AREAS_MM2[self.diameter]


def parse_size(text: object) -> Size:
    width, depth = match(
        rf"{NUMBER}[X×*]{NUMBER}", text, Phrase("width x depth in mm, like 400x700")
    )
    size = Size(float(width), float(depth))
    if min(size) < 100 or max(size) > 5000:
        raise ValueError(Phrase("'{text}' is outside 100 to 5000 mm", text=text))
    return size


def parse_bars(text: object) -> Bars:
    pattern = r"([1-9]\d{0,2}(?:\+[1-9]\d{0,2}){0,2})-D(\d\d)"
    layers, diameter = match(pattern, text, Phrase("bars like 6-D25, or 8+4-D25 for two layers"))
    return Bars(tuple(map(int, layers.split("+"))), _diameter(diameter))


def parse_hoops(text: object) -> Hoops:
    pattern = rf"([1-9]\d?)-D(\d\d)-?@{NUMBER}"
    legs, diameter, spacing = match(pattern, text, Phrase("legs, bar and spacing, like 2-D10@100"))
    if not 25 <= float(spacing) <= 1000:
        raise ValueError(Phrase("the spacing of '{text}' is outside 25 to 1000 mm", text=text))
    return Hoops(int(legs), _diameter(diameter), float(spacing))


def parse_concrete(text: object) -> float:
    """Design strength in N/mm2."""
    (strength,) = match(rf"FC{NUMBER}", text, Phrase("a concrete grade like Fc24"))
    if not 9 <= float(strength) <= 100:
        cause = Phrase("'{text}' is outside Fc9 to Fc100; the number is in N/mm2", text=text)
        raise ValueError(cause)
    return float(strength)


def parse_steel(text: object) -> float:
    """Nominal yield strength in N/mm2."""
    wanted = Phrase("one of {names}", names=", ".join(STEEL_GRADES))
    (grade,) = match(f"({'|'.join(STEEL_GRADES)})", text, wanted)
    return STEEL_GRADES[grade]


def match(pattern: str, text: object, wanted: Phrase) -> tuple[str, ...]:
    # The long vowel mark is what a Japanese keyboard gives for the hyphen key.
    found = re.fullmatch(pattern, "".join(str(text).upper().replace("ー", "-").split()))
    if not found:
        cause = Phrase("expected {expected}, not {given}", expected=wanted, given=quoted(text))
        raise ValueError(cause)
    return found.groups()


def _diameter(text: str) -> int:
    if int(text) not in BAR_AREAS_MM2:
        known = ", ".join(f"D{diameter}" for diameter in BAR_AREAS_MM2)
        cause = Phrase("there is no bar D{text}; the sizes are {known}", text=text, known=known)
        raise ValueError(cause)
    return int(text)
