"""The names of things, the same on every page, map, report and alert."""

from typing import Literal

from models.building.schema import DamperKind
from models.damage.priority import Priority
from models.damage.residual import Grade
from models.language import Phrase, Words, say

PRIORITY_NAMES: dict[Priority, Phrase] = {
    "low": Phrase("Low"),
    "medium": Phrase("Medium"),
    "high": Phrase("High"),
    "urgent": Phrase("Urgent"),
}

GRADE_NAMES: dict[Grade, Phrase] = {
    "none": Phrase("No damage"),
    "slight": Phrase("Slight"),
    "minor": Phrase("Minor"),
    "moderate": Phrase("Moderate"),
    "severe": Phrase("Severe"),
}

# By damage level. The widths are those that stay after the shaking (JBDPA 2001).
CRACKS = (
    Phrase("No cracks"),
    Phrase("Hairline cracks, under 0.2 mm"),
    Phrase("Clear cracks, 0.2 to 1 mm"),
    Phrase("Wide cracks, 1 to 2 mm, and some flaking concrete"),
    Phrase("Cracks over 2 mm, with concrete fallen off and bars exposed"),
    Phrase("Buckled bars and crushed concrete"),
)
# Zanzon's own, like all that follow. Steel's levels go by its fatigue damage D.
STEEL_DAMAGE = (
    Phrase("No yielding and no fatigue"),
    Phrase("A little fatigue, with nothing to see"),
    Phrase("Yielding or more fatigue: paint may have flaked"),
    Phrase("About half the fatigue life used: flanges may have buckled"),
    Phrase("Most of the fatigue life used: welds may have cracked"),
    Phrase("Fatigue life all but spent: flanges may have broken"),
)
STOREY_DAMAGE = (
    Phrase("No damage in the storey"),
    Phrase("Hairline cracks; the storey has not yielded"),
    Phrase("The storey has yielded: clear cracks"),
    Phrase("Wide cracks and flaking in several members"),
    Phrase("Heavy damage in many members; it may lean"),
    Phrase("Crushed or broken members; it may give way"),
)
HALL_DAMAGE = (
    Phrase("No damage in the steel frame"),
    Phrase("The frame has not yielded: little or nothing to see"),
    Phrase("The frame has yielded: flaked paint, cracked mortar at column bases"),
    Phrase("Slightly buckled members, or stretched anchor bolts"),
    Phrase("Buckled members or cracked joints; the hall may lean"),
    Phrase("Broken joints or anchor bolts; the frame may give way"),
)
BRACE_DAMAGE = (
    Phrase("Straight and taut braces"),
    Phrase("The braces have not yielded, but may be slightly bowed"),
    Phrase("The braces have yielded: slack or bowed, with flaked paint"),
    Phrase("Clearly buckled braces, and slipped bolts at their joints"),
    Phrase("Bent gusset plates, stretched bolt holes or cracked welds"),
    Phrase("Broken braces or joints"),
)
WALL_DAMAGE = (
    Phrase("No damage in the walls"),
    Phrase("Creased wallpaper, and fine cracks at the joints of boards"),
    Phrase("Open joints, and screw heads sunk into the boards"),
    Phrase("Boards cracked at corners, and screws tilted or loose"),
    Phrase("Screws pulled through, and boards lifting; the house may lean"),
    Phrase("Boards come off or studs buckled; the storey may give way"),
)
# An inspection tells three states of these apart, and any level in between counts as the lower.
DAMPER_FINDINGS = {
    0: Phrase("Sound"),
    3: Phrase("Bent, leaking or loose: to be replaced"),
    4: Phrase("Broken"),
}
ROOF_FINDINGS = {
    0: Phrase("Sound"),
    3: Phrase("Loose, shifted or hanging"),
    4: Phrase("Fallen, in part or whole"),
}

# What a level means depends on the kind of part, whose `scale` is one of these.
LevelScale = Literal["concrete", "storey", "steel", "hall", "brace", "wall", "damper", "roof"]
LEVEL_WORDS: dict[LevelScale, dict[int, Phrase]] = {
    "concrete": dict(enumerate(CRACKS)),
    "storey": dict(enumerate(STOREY_DAMAGE)),
    "steel": dict(enumerate(STEEL_DAMAGE)),
    "hall": dict(enumerate(HALL_DAMAGE)),
    "brace": dict(enumerate(BRACE_DAMAGE)),
    "wall": dict(enumerate(WALL_DAMAGE)),
    "damper": DAMPER_FINDINGS,
    "roof": ROOF_FINDINGS,
}

DAMPER_NAMES: dict[DamperKind, Phrase] = {
    "brb": Phrase("Buckling-restrained brace"),
    "maxwell": Phrase("Viscous damper"),
    "oil": Phrase("Oil damper"),
}

_FURNITURE_NAMES = {"low cabinet": Phrase("low cabinet"), "tall cabinet": Phrase("tall cabinet")}
_FITTING_NAMES = {"ceiling": Phrase("ceiling"), "lights": Phrase("lights")}


def level_description(level: int, scale: LevelScale) -> Phrase:
    """What one would see at this damage level."""
    words = LEVEL_WORDS[scale]
    return words[max(each for each in words if each <= level)]


def furniture_name(name: str) -> Words:
    """The two standard cabinets are translated, and a user's own keep their names."""
    return _FURNITURE_NAMES.get(name, name)


def fitting_name(name: str) -> Words:
    """The example's two are translated, and a user's own keep their names."""
    return _FITTING_NAMES.get(name, name)


def intensity_name(jma_class: str) -> str:
    """A class of the JMA scale, like "5 lower" for 5-."""
    if jma_class.endswith("-"):
        return say("{number} lower", number=jma_class[0])
    return say("{number} upper", number=jma_class[0]) if jma_class.endswith("+") else jma_class
