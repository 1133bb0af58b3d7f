"""The hinges to inspect first, with boxes for what is seen there."""

from collections import Counter
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from models.damage.residual import NUMERALS
from models.language import say
from models.terms import CRACKS
from service.advice import hinges_to_inspect, may_be_worse
from service.drawings import svg
from service.drawings.lettering import NOTE, SMALL, Font, shorten, write, write_paragraph
from service.drawings.palette import ALARM, INK, MUTED, PAPER, RULE
from service.drawings.sheet import Strip
from service.drawings.svg import Point
from service.drawings.symbols import draw_marker
from service.report.page import WIDTH, section
from service.second_opinion import hinge_chance
from workers.result import HingeResult, Result

USUAL_ROWS, MOST_ROWS = 10, 24  # the list grows only to take in shear failures
BLANK_ROWS = 2  # for damage that the model did not find

CELL = Font(11)
COLUMN_HEADING = Font(CELL.size, bold=True)
FAILURE = Font(CELL.size, ALARM, bold=True)
PADDING = 4
FIRST_LINE = PADDING + CELL.line_height / 2
# From the left margin.
PLACE_AT, LEVEL_AT, DUCTILITY_AT, WEIGHT_AT, CRACKS_AT, BOXES_AT = 22, 324, 406, 460, 474, 704
PLACE_WIDTH, CRACKS_WIDTH = 288, 224
BOX, BOX_PITCH = 14, 18
SIGNATURE_HEIGHT = 38


def checklist(result: Result) -> Strip:
    damaged = hinges_to_inspect(result)
    rows = min(max(USUAL_ROWS, sum(hinge.shear_failure for hinge in damaged)), MOST_ROWS)
    strip = section(say("Hinges to inspect first"))
    if not damaged:
        strip.paragraph(say("No damage is estimated at any hinge. Note any that you find."), SMALL)
    _draw_headings(strip)
    for number, hinge in enumerate(damaged[:rows], start=1):
        row = strip.block(0)
        _close_row(strip, row, _draw_hinge(row, number, hinge))
    for _ in range(BLANK_ROWS):
        _close_row(strip, strip.block(0), CELL.line_height)
    strip.skip(PADDING)
    if rest := damaged[rows:]:
        strip.paragraph(_describe_rest(rest), CELL)
    strip.paragraph(
        say(
            "Columns and beams count from the left of the map, and a storey's beams are on top of "
            "it. Ductility is the peak deformation over that at yield. Weight is the share of R."
        ),
        NOTE,
    )
    _draw_signature(strip.block(SIGNATURE_HEIGHT))
    return strip


def _draw_headings(strip: Strip) -> None:
    height = 2 * CELL.line_height
    block = strip.block(height + PADDING)
    upper, lower = height / 4, 3 * height / 4
    write(block, Point(PLACE_AT, lower), say("Hinge"), COLUMN_HEADING)
    write(block, Point(LEVEL_AT, upper), say("Estimated"), COLUMN_HEADING, "middle")
    write(block, Point(LEVEL_AT, lower), say("level"), COLUMN_HEADING, "middle")
    write(block, Point(DUCTILITY_AT, lower), say("Ductility"), COLUMN_HEADING, "end")
    write(block, Point(WEIGHT_AT, lower), say("Weight"), COLUMN_HEADING, "end")
    write(block, Point(CRACKS_AT, lower), say("Cracks to expect"), COLUMN_HEADING)
    write(block, Point(BOXES_AT, upper), say("Level seen"), COLUMN_HEADING)
    for level, numeral in enumerate(NUMERALS):
        write(block, Point(BOXES_AT + level * BOX_PITCH + BOX / 2, lower), numeral, CELL, "middle")
    svg.line(block, Point(0, height + PADDING), Point(WIDTH, height + PADDING), stroke=MUTED)


def _draw_hinge(row: Element, number: int, hinge: HingeResult) -> float:
    """Returns the height of its text."""
    write(row, Point(0, FIRST_LINE), str(number), NOTE)
    name = hinge.model_copy(update={"frame": shorten(hinge.frame, CELL, PLACE_WIDTH)}).name
    height = write_paragraph(row, Point(PLACE_AT, PADDING), name, CELL, PLACE_WIDTH)
    for remark, font in _remarks(hinge):
        height += write_paragraph(row, Point(PLACE_AT, PADDING + height), remark, font, PLACE_WIDTH)
    draw_marker(svg.group(row, Point(LEVEL_AT, FIRST_LINE)), hinge.level, shear=hinge.shear)
    write(row, Point(DUCTILITY_AT, FIRST_LINE), f"{hinge.ductility:.2f}", CELL, "end")
    write(row, Point(WEIGHT_AT, FIRST_LINE), f"{100 * hinge.contribution:.1f} %", CELL, "end")
    cracks = str(CRACKS[hinge.level])
    return max(height, write_paragraph(row, Point(CRACKS_AT, PADDING), cracks, CELL, CRACKS_WIDTH))


def _remarks(hinge: HingeResult) -> Iterator[tuple[str, Font]]:
    if hinge.shear_failure:
        yield say("Shear failure: look for diagonal cracks"), FAILURE
    if chance := hinge_chance(hinge):
        words = say("Chance of level III or worse: {chance}", chance=chance)
        yield words, COLUMN_HEADING if may_be_worse(hinge) else NOTE
    if hinge.inspected:
        yield say("This level was seen on site"), NOTE


def _close_row(strip: Strip, row: Element, text_height: float) -> None:
    height = text_height + 2 * PADDING
    for level in range(len(NUMERALS)):
        corner = {"x": BOXES_AT + level * BOX_PITCH, "y": (height - BOX) / 2}
        svg.add(row, "rect", width=BOX, height=BOX, fill=PAPER, stroke=MUTED, **corner)
    svg.line(row, Point(0, height), Point(WIDTH, height), stroke=RULE)
    strip.skip(height)


def _describe_rest(rest: list[HingeResult]) -> str:
    counts = sorted(Counter(hinge.level for hinge in rest).items(), reverse=True)
    levels = ", ".join(f"{NUMERALS[level]}: {count}" for level, count in counts)
    words = say(
        "Other damaged hinges: {count} (by level, {levels}).", count=len(rest), levels=levels
    )
    if failed := sum(hinge.shear_failure for hinge in rest):
        return say(
            "{words} In members that have failed in shear: {count}.", words=words, count=failed
        )
    return words


def _draw_signature(parent: Element) -> None:
    y = SIGNATURE_HEIGHT - PADDING
    for label, left, right in (
        (say("Inspector"), 0, CRACKS_AT - 24),
        (say("Date inspected"), CRACKS_AT, WIDTH),
    ):
        write(parent, Point(left, y - FIRST_LINE), label, COLUMN_HEADING)
        svg.line(parent, Point(left, y), Point(right, y), stroke=INK, stroke_width=0.7)
