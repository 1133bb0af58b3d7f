"""The second opinion's range, with R and R_dyn, over the grades."""

import math
from itertools import pairwise
from xml.etree.ElementTree import Element

from models.damage.priority import PRIORITY_OF_GRADE
from models.damage.residual import GRADES
from models.language import say
from models.terms import GRADE_NAMES
from models.wording import state_r
from service.drawings import svg
from service.drawings.lettering import NOTE, SMALL, Font, width_of, write
from service.drawings.palette import INK, PAPER, PEAK_DRIFT, PRIORITIES, RESIDUAL_DRIFT, RULE
from service.drawings.svg import Point
from service.wording.second_opinion import format_range, state_r_dyn
from workers.result import Verification

WIDTH, HEIGHT = 340, 112
INSET = 16  # for the labels at the ends of the scale
# From the top.
CAPTION_AT, BAR_AT, R_AT, R_DYN_AT, SCALE_AT, GRADES_AT, TICKS_AT = 8, 24, 43, 60, 72, 89, 104
BAR, SCALE, RADIUS = 12, 7, 4.5
CAPTION = Font(SMALL.size, bold=True)
GRADE = Font(NOTE.size)


def draw_range(parent: Element, r: float, opinion: Verification, *, upper_bound: bool) -> None:
    # Part of the worst grade is always in view, and so is the whole range.
    start = max(min(math.floor(10 * opinion.r_low - 0.5) / 10, 0.5), 0)

    def across(value: float) -> float:
        return INSET + (WIDTH - 2 * INSET) * (value - start) / (1 - start)

    for (_, top), (grade, bottom) in pairwise(GRADES.items()):
        left, right = across(max(bottom, start)), across(top)
        fill = PRIORITIES[PRIORITY_OF_GRADE[grade]].fill
        svg.add(parent, "rect", x=left, y=SCALE_AT, width=right - left, height=SCALE, fill=fill)
        svg.line(
            parent, Point(right, BAR_AT - BAR / 2), Point(right, SCALE_AT + SCALE), stroke=RULE
        )
        write(
            parent, Point((left + right) / 2, GRADES_AT), str(GRADE_NAMES[grade]), GRADE, "middle"
        )
    for tick in (start, GRADES["moderate"], GRADES["minor"], 1):
        write(parent, Point(across(tick), TICKS_AT), f"{tick:.0%}", NOTE, "middle")

    low, high = across(opinion.r_low), across(opinion.r_high)
    if upper_bound:
        tail = Point(INSET, BAR_AT), Point(low, BAR_AT)
        svg.line(parent, *tail, stroke=RESIDUAL_DRIFT, stroke_width=2, stroke_dasharray="3 3")
    size = {"width": max(high - low, 1), "height": BAR}
    svg.add(
        parent, "rect", x=low, y=BAR_AT - BAR / 2, fill=PEAK_DRIFT, stroke=RESIDUAL_DRIFT, **size
    )
    caption = say("Likely keeps {range}", range=format_range(opinion, upper_bound=upper_bound))
    reach = width_of(caption, CAPTION) / 2
    middle = min(max((low + high) / 2, reach), WIDTH - reach)
    write(parent, Point(middle, CAPTION_AT), caption, CAPTION, "middle")

    _draw_mark(parent, Point(across(r), R_AT), state_r(r, upper_bound=upper_bound), INK)
    r_dyn = state_r_dyn(opinion.r_dyn, upper_bound=upper_bound)
    _draw_mark(parent, Point(across(opinion.r_dyn), R_DYN_AT), r_dyn, PAPER)


def _draw_mark(parent: Element, at: Point, words: str, fill: str) -> None:
    """Its label is on the side that has more room."""
    svg.add(parent, "circle", cx=at.x, cy=at.y, r=RADIUS, fill=fill, stroke=INK, stroke_width=1.5)
    if at.x > WIDTH / 2:
        write(parent, Point(at.x - 2 * RADIUS, at.y), words, SMALL, "end")
    else:
        write(parent, Point(at.x + 2 * RADIUS, at.y), words, SMALL)
