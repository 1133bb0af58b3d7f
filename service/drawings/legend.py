"""The foot of the damage map: what each level and each mark means, of those the building has."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple
from xml.etree.ElementTree import Element

from models.building.schema import DamperKind
from models.damage.residual import NUMERALS, eta
from models.damage.steel import FATIGUE_UP_TO
from models.language import Phrase, say, sentences
from models.terms import DAMPER_NAMES, LevelScale, level_description
from precompute.result import WeightedHinge
from service.drawings import svg
from service.drawings.dampers import State, draw_badge, draw_damper
from service.drawings.drift_profile import PEAK, RESIDUAL, draw_bar
from service.drawings.lettering import NOTE, SMALL, Font, write, write_paragraph
from service.drawings.sheet import Strip
from service.drawings.svg import Point
from service.drawings.symbols import MARKER_RADIUS, draw_marker, draw_shear_failure
from workers.consequences import dampers_of, hinges_of
from workers.result import DamperResult, Result

Mark = tuple[Phrase, Callable[[Element], None]]

_draw_swatch = partial(draw_bar, left=-MARKER_RADIUS, right=MARKER_RADIUS)

FAILURE_MARKS: list[Mark] = [
    (Phrase("Round: the member yields in bending"), partial(draw_marker, level=1, shear=False)),
    (Phrase("Square: the member is governed by shear"), partial(draw_marker, level=1, shear=True)),
    (Phrase("Shear failure: it has reached its shear strength"), draw_shear_failure),
]
BADGES: list[Mark] = [
    (Phrase("A damper to be replaced"), partial(draw_badge, state="replace")),
    (Phrase("A damper that is taken as broken"), partial(draw_badge, state="broken")),
]
DRIFT_MARKS: list[Mark] = [
    (Phrase("Peak drift"), partial(_draw_swatch, bar=PEAK)),
    (Phrase("Residual drift, left after the shaking"), partial(_draw_swatch, bar=RESIDUAL)),
]

SEEN: dict[LevelScale, Phrase] = {
    "concrete": Phrase("What one would see"),
    "storey": Phrase("What one would see in a storey"),
    "steel": Phrase("What one would see of steel"),
    "hall": Phrase("What one would see of the hall's frame"),
    "brace": Phrase("What one would see of braces"),
    "wall": Phrase("What one would see of walls"),
}

OF_FRAMES = Phrase(
    "η is the share of its capacity that a member end keeps; R is the weighted mean of η, and 1 "
    "for an intact building. Drift is a storey's sway over its height. The numbers under a frame "
    "count its columns. Elevations are not to scale."
)
OF_STOREYS = Phrase(
    "A storey model has a mass for each floor and a spring for each storey. Its R is the lowest η, "
    "the share of its capacity that a storey keeps. It cannot tell which members are damaged."
)
OF_STEEL = Phrase(
    "D is the share of its fatigue life that steel has used, and its η is 1 - D. "
    "Steel that has yielded is at least of level II."
)
OF_HALLS = Phrase(
    "A hall's braces have a level of their own, marked where they cross, and their η counts too."
)
OF_HOUSES = Phrase(
    "The η of a house's worst storey is lowered to the share of the energy that is left, so it "
    "can be far below that of its level."
)
OF_DAMPERS = Phrase("R does not count dampers.")
OF_COMPACT = Phrase(
    "The small markers show the level by colour. Beside each storey's number is its worst level in "
    "that row of frames."
)

ROW_HEIGHT = 23  # with one line of text
COLUMN_HEADING = Font(SMALL.size, bold=True)
WORDS_AT = 48
MARKS_WIDTH = 350
WIDEST_LEVELS = 600
FIGURES_END, FIGURE_PITCH = 26, 66  # back from where the marks begin
FIGURE_WIDTH = 32
MARK_TEXT_AT = 28
SAMPLE = Point(-10, 9), Point(10, -9)


class Scale(NamedTuple):
    """One meaning of the levels."""

    name: LevelScale

    @classmethod
    def of(cls, hinge: WeightedHinge) -> "Scale":
        return cls(hinge.scale)

    @property
    def steel(self) -> bool:
        """Its levels go by fatigue."""
        return self.name == "steel"

    @property
    def is_concrete(self) -> bool:
        """Nothing else fails in shear."""
        return self.name in {"concrete", "storey"}

    @property
    def headings(self) -> list[str]:
        seen = str(SEEN[self.name])
        if self.is_concrete:
            return [seen, say("η bending"), say("η shear")]
        return [seen, say("D up to") if self.steel else "η"]

    def cells(self, level: int) -> list[str]:
        words = str(level_description(level, self.name))
        if self.steel:
            return [words, f"{FATIGUE_UP_TO[level]:g}" if level < len(FATIGUE_UP_TO) else "–"]
        modes = (False, True) if self.is_concrete else (False,)
        return [words, *(f"{eta(level, shear=shear):.2f}" for shear in modes)]


def draw_legend(sheet: Strip, result: Result, *, compact: bool) -> None:
    scales, dampers = sorted(set(map(Scale.of, hinges_of(result)))), dampers_of(result)
    legend = sheet.block(0)
    width = min(sheet.width - MARKS_WIDTH, WIDEST_LEVELS)
    levels = 0.0
    for scale in scales:
        levels += _draw_levels(svg.group(legend, Point(0, levels)), scale, width) + 0.4 * ROW_HEIGHT
    marks = _draw_marks(svg.group(legend, Point(width, 0)), list(_marks(scales, dampers)))
    sheet.skip(max(levels, marks))
    models = {each.is_storey_model for each in result.directions.values()}
    notes = (
        (OF_FRAMES, False in models),
        (OF_COMPACT, compact),
        (OF_STOREYS, True in models),
        (OF_HALLS, Scale("brace") in scales),
        (OF_HOUSES, bool(result.energy_damage)),
        (OF_STEEL, any(scale.steel for scale in scales)),
        (OF_DAMPERS, bool(dampers)),
    )
    sheet.paragraph(str(sentences(*(note for note, applies in notes if applies))), NOTE)


def draw_damper_sample(parent: Element, kind: DamperKind, state: State = "kept") -> None:
    """The size of a marker."""
    draw_damper(parent, kind, state, [SAMPLE], 0.85)


def _marks(scales: Sequence[Scale], dampers: Sequence[DamperResult]) -> Iterator[Mark]:
    if any(scale.is_concrete for scale in scales):
        yield from FAILURE_MARKS
    if any(damper.kind == "brb" for damper in dampers):
        yield DAMPER_NAMES["brb"], partial(draw_damper_sample, kind="brb")
    if any(damper.kind != "brb" for damper in dampers):
        yield Phrase("Viscous or oil damper"), partial(draw_damper_sample, kind="oil")
    if dampers:
        yield from BADGES
    yield from DRIFT_MARKS


def _row(parent: Element, top: float) -> Element:
    """Measured from the middle of its first line."""
    return svg.group(parent, Point(0, top + ROW_HEIGHT / 2))


def _symbol(row: Element) -> Element:
    return svg.group(row, Point(MARKER_RADIUS + 1, 0))


def _draw_levels(parent: Element, scale: Scale, width: float) -> float:
    """Returns the height of the table."""
    heading = _row(parent, 0)
    write(heading, Point(0, 0), say("Level"), COLUMN_HEADING)
    top = _write_cells(heading, width, scale.headings, COLUMN_HEADING)
    for level, numeral in enumerate(NUMERALS):
        row = _row(parent, top)
        draw_marker(_symbol(row), level, shear=False, steel=scale.steel)
        if scale.steel and level <= 1:  # two dots, which carry no numeral
            write(row, Point(2 * MARKER_RADIUS + 3, 0), numeral, NOTE)
        top += _write_cells(row, width, scale.cells(level), SMALL)
    return top


def _write_cells(row: Element, width: float, cells: Sequence[str], font: Font) -> float:
    """Returns the height of the row."""
    words, *figures = cells
    first_end = width - FIGURES_END - FIGURE_PITCH * (len(figures) - 1)
    corner = Point(WORDS_AT, -font.line_height / 2)
    height = write_paragraph(row, corner, words, font, first_end - FIGURE_WIDTH - WORDS_AT)
    for number, figure in enumerate(figures):
        write(row, Point(first_end + number * FIGURE_PITCH, 0), figure, font, "end")
    return height + ROW_HEIGHT - font.line_height


def _draw_marks(parent: Element, marks: Sequence[Mark]) -> float:
    """Returns their height."""
    write(_row(parent, 0), Point(0, 0), say("Marks"), COLUMN_HEADING)
    for number, (meaning, draw) in enumerate(marks, start=1):
        row = _row(parent, number * ROW_HEIGHT)
        draw(_symbol(row))
        write(row, Point(MARK_TEXT_AT, 0), str(meaning), SMALL)
    return (len(marks) + 1.4) * ROW_HEIGHT
