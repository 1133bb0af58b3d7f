"""The peak and residual drift of each storey, as bars at the storey's own height."""

import math
from itertools import pairwise
from typing import NamedTuple
from xml.etree.ElementTree import Element

from models.language import say
from models.wording import format_drift
from service.drawings import svg
from service.drawings.elevation import LABEL_HEIGHT, LINE_NUMBER_DEPTH
from service.drawings.layout import PROFILE_WIDTH
from service.drawings.lettering import LABEL, NOTE, SMALL, Font, width_of, write
from service.drawings.palette import ALARM, MUTED, PEAK_DRIFT, RESIDUAL_DRIFT, RULE
from service.drawings.svg import Point
from workers.result import StoreyResult

AXIS_LEFT = 20
AXIS_WIDTH = 200
# Storeys lower than this have their two figures side by side, after a shorter axis.
ROOM_FOR_TWO_LINES = 40
SHORT_AXIS_WIDTH, RESIDUAL_WIDTH = 148, 60
ROOM_FOR_A_TICK = 36
MOST_INTERVALS = 5
HEADROOM = 1.05  # keeps the limit and the longest bar off the end of the axis
LIMIT_LABEL_HEIGHT = -10
FIGURE_OFFSET = 8  # of the peak above the middle of its storey, and of the residual below it

PAST_LIMIT = Font(SMALL.size, ALARM, bold=True)
LIMIT = Font(NOTE.size, ALARM)


class Bar(NamedTuple):
    colour: str
    thickness: float


PEAK = Bar(PEAK_DRIFT, 20)
RESIDUAL = Bar(RESIDUAL_DRIFT, 8)


class Figures(NamedTuple):
    """Where a storey's two drifts end."""

    peak: Point
    residual: Point


STACKED = Figures(Point(PROFILE_WIDTH, -FIGURE_OFFSET), Point(PROFILE_WIDTH, FIGURE_OFFSET))
IN_LINE = Figures(Point(PROFILE_WIDTH - RESIDUAL_WIDTH, 0), Point(PROFILE_WIDTH, 0))


class DriftAxis(NamedTuple):
    limit: float
    step: float
    intervals: int
    width: float = AXIS_WIDTH

    def x(self, drift: float) -> float:
        return AXIS_LEFT + self.width * drift / (self.step * self.intervals)


def drift_axis(largest: float, limit: float) -> DriftAxis:
    """An axis from zero that holds both drifts, in steps of 1, 2 or 5 times a power of ten."""
    reach = HEADROOM * max(largest, limit)
    decade = 10 ** math.floor(math.log10(reach / MOST_INTERVALS))
    step = next(m * decade for m in (1, 2, 5, 10) if m * decade * MOST_INTERVALS >= reach)
    return DriftAxis(limit, step, math.ceil(reach / step))


def draw_drift_profile(
    parent: Element, axis: DriftAxis, floors: list[float], storeys: list[StoreyResult]
) -> None:
    write(parent, Point(AXIS_LEFT, LABEL_HEIGHT), say("Storey drift"), LABEL)
    figures, headings = STACKED, svg.group(parent, Point(0, LABEL_HEIGHT + FIGURE_OFFSET))
    if min(bottom - top for bottom, top in pairwise(floors)) < ROOM_FOR_TWO_LINES:
        figures, axis = IN_LINE, axis._replace(width=SHORT_AXIS_WIDTH)
    write(headings, figures.peak, say("peak"), SMALL, "end")
    write(headings, figures.residual, say("residual"), NOTE, "end")
    _draw_grid(parent, axis, floors[0])
    for storey, (bottom, top) in zip(storeys, pairwise(floors), strict=True):
        middle = svg.group(parent, Point(0, (bottom + top) / 2), data_drift_of=storey.storey)
        _draw_storey(middle, axis, storey, figures)
    _draw_limit(parent, axis, floors[0])


def draw_bar(parent: Element, bar: Bar, left: float, right: float) -> None:
    top, width = -bar.thickness / 2, right - left
    svg.add(parent, "rect", x=left, y=top, width=width, height=bar.thickness, fill=bar.colour)


def _draw_grid(parent: Element, axis: DriftAxis, ground: float) -> None:
    for tick in range(axis.intervals + 1):
        drift = tick * axis.step
        x = axis.x(drift)
        colour = RULE if tick else MUTED
        svg.line(parent, Point(x, 0), Point(x, ground + 4), stroke=colour, stroke_width=0.8)
        label = f"{100 * drift:g} %" if tick else "0"
        if tick % 2 == 0 or axis.width / axis.intervals >= ROOM_FOR_A_TICK:
            write(parent, Point(x, ground + LINE_NUMBER_DEPTH), label, NOTE, "middle")
    svg.line(parent, Point(AXIS_LEFT, ground), Point(AXIS_LEFT + axis.width, ground), stroke=MUTED)


def _draw_storey(parent: Element, axis: DriftAxis, storey: StoreyResult, figures: Figures) -> None:
    peak, residual = _format_peak(storey), format_drift(storey.residual_drift)
    title = say(
        "Storey {storey}: peak drift {peak}, residual drift {residual}",
        storey=storey.storey,
        peak=peak,
        residual=residual,
    )
    svg.title(parent, title)
    draw_bar(parent, PEAK, AXIS_LEFT, axis.x(storey.peak_drift))
    draw_bar(parent, RESIDUAL, AXIS_LEFT, axis.x(storey.residual_drift))
    font = PAST_LIMIT if storey.peak_drift > axis.limit else SMALL
    write(parent, figures.peak, peak, font, "end")
    write(parent, figures.residual, residual, NOTE, "end")


def _format_peak(storey: StoreyResult) -> str:
    """A visit lets a past drift lapse, which is not to say that the storey never moved."""
    if storey.peak_acceleration_m_s2 is None and not storey.peak_drift:
        return say("– lapsed") if storey.drift_lapsed else "–"
    return format_drift(storey.peak_drift)


def _draw_limit(parent: Element, axis: DriftAxis, ground: float) -> None:
    x = axis.x(axis.limit)
    ends = Point(x, -2), Point(x, ground)
    svg.line(parent, *ends, stroke=ALARM, stroke_width=1.3, stroke_dasharray="5 3")
    label = say("drift limit {drift}", drift=format_drift(axis.limit))
    half = width_of(label, LIMIT) / 2
    centre = min(max(x, AXIS_LEFT + half), AXIS_LEFT + axis.width - half / 2)
    write(parent, Point(centre, LIMIT_LABEL_HEIGHT), label, LIMIT, "middle")
