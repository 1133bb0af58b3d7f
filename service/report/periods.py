"""The periods that a roof sensor has shown, beside the model's."""

from service.drawings import svg
from service.drawings.lettering import NOTE, Font, write
from service.drawings.palette import RULE
from service.drawings.sheet import Strip
from service.drawings.svg import Point
from service.report.page import WIDTH, section
from service.wording.periods import EXPLANATION, TITLE, period_rows
from workers.result import Result

CELL = Font(11)
HEADING = Font(CELL.size, bold=True)
ROW_HEIGHT = CELL.line_height + 3
COLUMNS_AT = 0, 300, 550


def periods(result: Result) -> list[Strip]:
    """No strip without a roof record."""
    rows = period_rows(result)
    if not rows:
        return []
    strip = section(str(TITLE))
    for row in rows:
        block = strip.block(ROW_HEIGHT)
        font = HEADING if row in (rows[0], rows[-1]) else CELL
        for left, text in zip(COLUMNS_AT, row, strict=False):
            write(block, Point(left, ROW_HEIGHT / 2), text, font)
        svg.line(block, Point(0, ROW_HEIGHT), Point(WIDTH, ROW_HEIGHT), stroke=RULE)
    strip.skip(4)
    strip.paragraph(str(EXPLANATION), NOTE)
    return [strip]
