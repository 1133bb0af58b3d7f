"""The damage map at a scale that can be read on paper. What overflows a page is cut into parts."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise, product
from typing import NamedTuple

from models.building.schema import Building, Direction
from models.language import say
from service.drawings import svg
from service.drawings.damage_map import ABOVE_ROOF, BELOW_GROUND, draw_heading, draw_row
from service.drawings.gauge import COMPACT
from service.drawings.layout import (
    PROFILE_WIDTH,
    Layout,
    Row,
    frame_label,
    is_stick,
    lay_out,
)
from service.drawings.legend import draw_legend
from service.drawings.lettering import HEADING, SMALL
from service.drawings.sheet import Strip
from service.drawings.svg import Box, Point
from service.report.page import WIDTH, place
from service.report.verdict import CAUTION
from workers.result import Result

SCALE = 0.66  # a marker is 2.6 mm across
LEGEND_SCALE = 0.8
MOST_PAGES = 10  # of one direction's frames, unless one frame takes more
FIGURE_GAP = 10
HEADING_ROOM = FIGURE_GAP + HEADING.line_height


class Span(NamedTuple):
    start: float
    end: float

    @property
    def length(self) -> float:
        return self.end - self.start


def maps(building: Building, result: Result, room: float) -> Iterator[Strip]:
    """`room` is the height of a page."""
    layouts = {name: lay_out(building, name, WIDTH / SCALE) for name in building.directions}
    for direction, layout in layouts.items():
        figures = [Figure(layout._replace(rows=[row]), row) for row in layout.rows]
        yield from _direction(building, result, direction, figures, room)
    legend, strip = Strip(WIDTH / LEGEND_SCALE), Strip(WIDTH)
    legend.rule()
    draw_legend(legend, result, compact=any(each.gauge.is_compact for each in layouts.values()))
    place(strip, legend, LEGEND_SCALE)
    yield strip


class Figure(NamedTuple):
    """A row of frames, in a layout of its own."""

    layout: Layout
    row: Row

    def parts(self, height: float) -> list[tuple[list[Span], list[Span]]]:
        """What each part shows across and down. All repeat the labels around the frames."""
        layout = self.layout
        # From a joint, between the markers on one member and those on the member across it.
        # A stick's low storeys leave as little room as compact frames do.
        clear = (COMPACT if is_stick(self.row[0].frame) else layout.gauge).hinge_offset / 2
        lines = [left + line for left, panel in layout.spread(self.row) for line in panel.lines]
        inner = [line + clear for line in lines[1:-1]]
        across = [layout.gauge.storey_axis, *inner, layout.width - PROFILE_WIDTH]
        roof, *floors, ground = (ABOVE_ROOF + floor for floor in reversed(layout.floors))
        down = [*(floor - clear for floor in (roof, *floors)), ground + clear]
        columns = _cut(across, layout.width, WIDTH / SCALE)
        bands = _cut(down, ground + BELOW_GROUND, height / SCALE)
        return list(product(columns, bands))


def _direction(
    building: Building, result: Result, direction: Direction, figures: list[Figure], room: float
) -> Iterator[Strip]:
    def headed() -> Strip:
        strip = Strip(WIDTH)
        strip.skip(FIGURE_GAP)
        draw_heading(strip, building, result, direction)
        return strip

    height = room - headed().height - SMALL.line_height
    shown = _worst_within_limit(figures, result, direction, height)
    for figure in shown:
        drawing = Strip(figure.layout.width)
        draw_row(drawing, building, result, figure.layout, figure.row)
        parts = figure.parts(height)
        for number, (across, down) in enumerate(parts, start=1):
            strip = headed()
            if len(parts) > 1:
                frames = ", ".join(frame_label(panel.frame) for panel in figure.row)
                caption = say(
                    "{frames}: part {number} of {count}",
                    frames=frames,
                    number=number,
                    count=len(parts),
                )
                strip.paragraph(caption, SMALL)
            _show(strip, drawing, across, down)
            yield strip
    if left_out := sum(len(figure.row) for figure in figures if figure not in shown):
        strip = Strip(WIDTH)
        words = say(
            "Frames of direction {direction} that are left out for lack of room: {count}. "
            "None has a higher damage level than those shown. The damage map has them all.",
            direction=direction,
            count=left_out,
        )
        strip.paragraph(words, CAUTION)
        yield strip


def _worst_within_limit(
    figures: list[Figure], result: Result, direction: Direction, height: float
) -> list[Figure]:
    """In their own order."""
    response = result.directions[direction]
    worn = Counter(damper.frame for damper in response.dampers if damper.replace)
    by_level = sorted(response.hinges, key=lambda hinge: hinge.level)
    worst = {hinge.frame: (hinge.level, worn[hinge.frame]) for hinge in by_level}
    kept: list[Figure] = []
    pages = 0.0
    for figure in sorted(
        figures, key=lambda f: max(worst[p.frame.name] for p in f.row), reverse=True
    ):
        for _, down in figure.parts(height):
            pages += 1 / max(height // (SCALE * _total(down) + HEADING_ROOM), 1)
        if kept and pages > MOST_PAGES:
            break
        kept.append(figure)
    return [figure for figure in figures if figure in kept]


def _cut(edges: Sequence[float], whole: float, room: float) -> list[list[Span]]:
    """Even parts, cut only at `edges`. Each also has what lies outside the first and the last."""
    if whole <= room:
        return [[Span(0, whole)]]
    before, after = Span(0, edges[0]), Span(edges[-1], whole)
    for count in range(2, len(edges)):
        cuts = [edges[math.ceil(n * (len(edges) - 1) / count)] for n in range(count + 1)]
        parts = [[before, Span(*ends), after] for ends in pairwise(cuts)]
        if max(map(_total, parts)) <= room:
            return parts
    return [[before, Span(*ends), after] for ends in pairwise(edges)]


def _total(spans: list[Span]) -> float:
    return sum(span.length for span in spans)


def _show(strip: Strip, drawing: Strip, across: list[Span], down: list[Span]) -> None:
    scale = min(SCALE, WIDTH / _total(across))  # smaller only where one span is wider than a page
    block = strip.block(scale * _total(down))
    for (i, x), (j, y) in product(enumerate(across), enumerate(down)):
        at = Point(scale * _total(across[:i]), scale * _total(down[:j]))
        svg.view(block, drawing.root, Box(x.start, y.start, x.end, y.end), at, scale)
