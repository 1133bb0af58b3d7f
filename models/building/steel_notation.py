"""Steel sections and grades as a Japanese member list writes them."""

import re
from typing import Literal, NamedTuple

from models.building.notation import NUMBER, match
from models.errors import quoted
from models.language import Phrase
from models.text import plain

HIGH_STRENGTH = "H-SA700"
THICK_PLATE_MM = 40

# The design strength F in N/mm2: of plates up to 40 mm, and of thicker ones.
GRADES = {
    "SN400": (235, 215), "SS400": (235, 215), "SM400": (235, 215), "STKR400": (235, 215),
    "BCP235": (235, 235), "BCR295": (295, 295),
    "SN490": (325, 295), "SM490": (325, 295), "STKR490": (325, 295), "BCP325": (325, 325),
    "SM520": (355, 325), "TMCP325": (325, 325), "TMCP355": (355, 355), "TMCP385": (385, 385),
    "SA440": (440, 440), HIGH_STRENGTH: (700, 700),
}  # fmt: skip

_BY = "[X×*]"
_BOX = "(?:B?[□口ロ▢☐]|BOX|BX)"  # the character for a mouth and the kana are typed for the square


class Shape(NamedTuple):
    """In mm. A box has two webs."""

    form: Literal["H", "box"]
    depth: float
    width: float
    web: float
    flange: float

    @property
    def is_square_box(self) -> bool:
        return self.form == "box" and (self.depth, self.web) == (self.width, self.flange)

    def __str__(self) -> str:
        sizes = self[1:4] if self.form == "box" and self.web == self.flange else self[1:]
        return f"{'H' if self.form == 'H' else '□'}-" + "x".join(f"{size:g}" for size in sizes)


def parse_shape(text: object) -> Shape:
    wanted = Phrase("a section like H-600x200x12x19 or □-500x500x19")
    sizes = _BY.join([NUMBER] * 3) + f"(?:{_BY}{NUMBER})?"
    form, *numbers = match(rf"([BWS]?H|{_BOX})[-−‐]?{sizes}", plain(str(text)), wanted)
    depth, width, web, flange = (float(each or numbers[2]) for each in numbers)
    if form.endswith("H") and not numbers[3]:
        cause = Phrase("expected {expected}, not {given}", expected=wanted, given=quoted(text))
        raise ValueError(cause)
    if min(depth, width) < 50 or max(depth, width) > 3000:
        raise ValueError(Phrase("'{text}' is outside 50 to 3000 mm", text=text))
    if min(web, flange) < 2 or 2 * flange >= depth or 2 * web >= width:
        cause = Phrase(
            "the plates of '{text}' do not fit; the order is depth, width, web and flange",
            text=text,
        )
        raise ValueError(cause)
    return Shape("H" if form.endswith("H") else "box", depth, width, web, flange)


def parse_grade(text: object) -> str:
    """The name without its class letter, which does not bear on the strength."""
    wanted = Phrase("one of {names}", names=", ".join(GRADES))
    name = re.sub("^H.?SA", "H-SA", plain(str(text)).upper().strip())
    (grade,) = match(f"({'|'.join(GRADES)})(?:[ABCT]|Y[AB])?", name, wanted)
    return grade


def design_strength(grade: str, shape: Shape) -> float:
    """F, by the thickest plate."""
    return GRADES[grade][max(shape.web, shape.flange) > THICK_PLATE_MM]
