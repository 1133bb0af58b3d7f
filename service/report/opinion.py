"""The second opinion: its sentence and the grades' chances, beside the picture of its range."""

from collections.abc import Iterator

from models.language import say
from service.drawings import capacity_range, svg
from service.drawings.header import GAP, draw_list
from service.drawings.lettering import BODY, LABEL, NOTE, SMALL, write
from service.drawings.sheet import Strip
from service.drawings.svg import Point
from service.report.page import WIDTH, place, section
from service.report.subject import Subject
from service.wording import second_opinion
from workers.result import Result, Verification


def opinion(subject: Subject) -> Iterator[Strip]:
    """Nothing where there is none, and none is to come."""
    result, entry = subject.result, subject.entry
    words = second_opinion.sentence(result)
    if words and result.verification and result.verification.r_low < 1:
        yield _in_full(words, result, result.verification)
    elif brief := words or (entry and entry.opinion and second_opinion.STATES.get(entry.opinion)):
        strip = Strip(WIDTH)
        draw_list(strip, say("Range"), [str(brief)])
        yield strip


def _in_full(words: str, result: Result, found: Verification) -> Strip:
    bound = result.r_is_upper_bound
    text = Strip(WIDTH - capacity_range.WIDTH - GAP)
    text.paragraph(words, BODY)
    text.skip(GAP / 2)
    text.paragraph(second_opinion.chances_heading(found, upper_bound=bound), NOTE)
    chances = second_opinion.grade_chances(found)
    for cells, font in ((chances.keys(), SMALL), (chances.values(), LABEL)):
        row = text.block(font.line_height)
        for number, cell in enumerate(cells):
            write(row, Point(number * text.width / len(chances), font.line_height / 2), cell, font)
    text.height = max(text.height, capacity_range.HEIGHT) + GAP / 2

    strip = section(str(second_opinion.TITLE))
    picture = svg.group(strip.block(0), Point(WIDTH - capacity_range.WIDTH, 0))
    capacity_range.draw_range(picture, result.r, found, upper_bound=bound)
    place(strip, text)
    strip.paragraph(str(second_opinion.MEANING), NOTE)
    return strip
