"""Where things go on the damage map: its scales, and the frames that share a row."""

from collections.abc import Iterable, Iterator
from itertools import accumulate
from typing import NamedTuple

from models.building.schema import Building, Direction, Frame, HallStorey, WallStorey
from models.language import say
from service.drawings.gauge import COMPACT, FULL, Gauge
from service.drawings.lettering import LABEL, width_of

MOST_JOINTS_IN_FULL = 600  # which fill about the 4 megapixels of the map in a mail
# Low buildings are enlarged towards this height, within the gauge's scales.
PREFERRED_HEIGHT = 220
# Spans are narrowed by one of these factors where that saves a row or keeps the page's width.
NARROWINGS = {FULL: (1.0, 0.85, 0.7, 0.55), COMPACT: (1.0, 0.7, 0.5, 0.3)}

LONGEST_FRAME_LABEL = 190
PROFILE_WIDTH = 290
SMALLEST_PAGE_WIDTH = 800
ROOM_FOR_FRAMES = 1100
WIDEST_ASPECT = 1.3  # of a row of tall frames: its width over its height

# A storey model's storeys share this height, within these limits for each.
STICK_HEIGHT, LOWEST_STOREY, TALLEST_STOREY = 560, 30, 60
STICK_WIDTH = 260  # without dampers
DAMPER_PITCH = 32
STICK_AT = 48
BAY = 52  # the stick of a hall or a house is this wide
BRACED_STOREY = 80  # its frame and its braces have a line each


class Panel(NamedTuple):
    """A frame's share of a row. `lines` are its column lines, from the panel's left edge."""

    frame: Frame
    width: float
    lines: list[float]


Row = list[Panel]


class Layout(NamedTuple):
    """Of one direction. `floors` run from the ground up, and are measured down from the roof."""

    floors: list[float]
    rows: list[Row]
    gauge: Gauge
    least_width: float

    @property
    def ground(self) -> float:
        return self.floors[0]

    @property
    def widest_row(self) -> float:
        return max(map(_row_width, self.rows))

    @property
    def width(self) -> float:
        return max(self.gauge.storey_axis + self.widest_row + PROFILE_WIDTH, self.least_width)

    def spread(self, row: Row) -> Iterator[tuple[float, Panel]]:
        """Each panel with its left edge, evenly between the storey axis and the drift profile."""
        gap = (self.width - self.gauge.storey_axis - PROFILE_WIDTH - _row_width(row)) / len(row)
        left = self.gauge.storey_axis + gap / 2
        for panel in row:
            yield round(left), panel
            left += panel.width + gap


def drawn_frames(building: Building) -> list[Frame]:
    """Those of the file, and then each storey model as a frame named after its direction."""
    sticks = [_stick(name) for name in building.directions if building.storey_springs_in(name)]
    return [*building.frames, *sticks]


def is_stick(frame: Frame) -> bool:
    """It stands for a storey model."""
    return not frame.columns


def lay_out(building: Building, direction: Direction, page_width: float | None = None) -> Layout:
    """Only a frame that is too wide by itself makes a row wider than `page_width`."""
    least_width = page_width or SMALLEST_PAGE_WIDTH
    if springs := building.storey_springs_in(direction):
        pitch = min(max(STICK_HEIGHT // len(springs), LOWEST_STOREY), TALLEST_STOREY)
        tall = [BRACED_STOREY if isinstance(s, HallStorey) and s.braces else pitch for s in springs]
        bay = BAY if any(isinstance(each, HallStorey | WallStorey) for each in springs) else 0
        width = STICK_WIDTH + bay + DAMPER_PITCH * max(len(spring.dampers) for spring in springs)
        stick = Panel(_stick(direction), width, [STICK_AT, STICK_AT + bay])
        return Layout(_stations(reversed(tall), 1, pitch)[::-1], [[stick]], FULL, least_width)

    heights = [storey.height_m for storey in building.storeys]
    joints = len(heights) * sum(len(frame.spans_m) + 1 for frame in building.frames)
    gauge = FULL if joints <= MOST_JOINTS_IN_FULL else COMPACT
    scale = min(max(PREFERRED_HEIGHT / sum(heights), gauge.scales[0]), gauge.scales[1])
    floors = _stations(reversed(heights), scale, gauge.shortest_member)[::-1]
    if page_width:
        room = page_width - gauge.storey_axis - PROFILE_WIDTH
    else:
        # A tall building gets a wider page, which would otherwise be a ribbon.
        room = max(ROOM_FOR_FRAMES, WIDEST_ASPECT * floors[0])

    def with_spans_at(span_scale: float) -> Layout:
        panels = [_panel(frame, span_scale, gauge) for frame in building.frames_in(direction)]
        return Layout(floors, _wrap(panels, room), gauge, least_width)

    def bulk(layout: Layout) -> tuple[float, int]:
        return max(layout.widest_row - room, 0), len(layout.rows)

    return min((with_spans_at(scale * narrowing) for narrowing in NARROWINGS[gauge]), key=bulk)


def frame_label(frame: Frame) -> str:
    return say("Storey model") if is_stick(frame) else say("Frame {name}", name=frame.name)


def _stick(direction: Direction) -> Frame:
    return Frame(name=direction, direction=direction, spans_m=(), columns=(), beams=())


def _stations(lengths_m: Iterable[float], scale: float, shortest: float) -> list[float]:
    """The joints along members that are laid end to end."""
    return [0, *accumulate(max(round(length * scale), shortest) for length in lengths_m)]


def _panel(frame: Frame, scale: float, gauge: Gauge) -> Panel:
    lines = _stations(frame.spans_m, scale, gauge.shortest_member)
    label = min(width_of(frame_label(frame), LABEL), LONGEST_FRAME_LABEL)
    width = max(lines[-1], label) + 2 * gauge.padding
    inset = round((width - lines[-1]) / 2)
    return Panel(frame, width, [inset + line for line in lines])


def _row_width(row: Row) -> float:
    return sum(panel.width for panel in row)


def _wrap(panels: list[Panel], room: float) -> list[Row]:
    """The fewest rows, shared out evenly so that no frame is left alone on the last."""
    fewest = len(_fill(panels, room, most=len(panels)))
    attempts = (_fill(panels, room, most) for most in range(1, len(panels) + 1))
    return next(rows for rows in attempts if len(rows) == fewest)


def _fill(panels: list[Panel], room: float, most: int) -> list[Row]:
    rows = [panels[:1]]
    for panel in panels[1:]:
        if len(rows[-1]) == most or _row_width(rows[-1]) + panel.width > room:
            rows.append([])
        rows[-1].append(panel)
    return rows
