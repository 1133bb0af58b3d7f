"""Energy, fatigue, comfort and contents. A chart holds both directions.

Each is None for a result that has nothing of the kind to show.
"""

from collections.abc import Iterable, Mapping
from itertools import accumulate, pairwise
from typing import NamedTuple

from models.building.schema import Direction
from models.language import Phrase, say, sentences
from models.terms import furniture_name
from service.charts.plot import BOTTOM, LIMIT, TOP, Axis, Chart, Pen, Plot
from service.charts.storeys import MOST_LABELS, steps, storey_axis
from service.drawings.palette import DAMPER, INK, LEVELS, MUTED, PALE_ALARM
from service.drawings.performance import (
    SHARE_COLOURS,
    SHARE_NAMES,
    describe_energy,
    describe_perception,
    shares_of,
    shortfalls,
)
from service.drawings.svg import Point
from service.drawings.tooltips import format_fatigue
from service.wording.performance import on_furniture
from workers.consequences import dampers_of, hinges_of, roof_of
from workers.performance.result import Contents
from workers.result import DamperResult, HingeResult, Result

AMBER = LEVELS[3].fill
DIRECTIONS = {"x": Pen(shape="dot"), "y": Pen(AMBER, dashes="5 2", shape="square")}
FURNITURE = Pen(), Pen(MUTED, dashes="6 2"), Pen(DAMPER, dashes="2 2")
LIKELY = Pen(PALE_ALARM, 0, shape="diamond")
FRAME, BRACES = Pen(), Pen(AMBER, dashes="5 2")

BAR, BAR_PITCH = 22, 56
SHARES = [Pen(colour, BAR) for colour in SHARE_COLOURS]
SMALLEST_LABELLED = 10  # per cent: a narrower part has no room for its figure


class Piece(NamedTuple):
    """Of furniture, in the worse direction, by the storey on whose floor it stands."""

    name: str
    ratios: dict[int, float]  # the floor's acceleration over that from which it may overturn
    likely: set[int]


def perception_chart(result: Result) -> Chart | None:
    if not result.comfort:
        return None
    longest = max(each.perception_time_s for each in result.comfort.values())
    count = max(len(each.floors) for each in result.comfort.values())
    across = Axis.holding(say("Time for which the floor above is felt to sway (s)"), longest)
    plot = Plot(across, storey_axis(count))
    for name, comfort in result.comfort.items():
        pen = (
            DIRECTIONS[name] if count <= 2 * MOST_LABELS else DIRECTIONS[name]._replace(shape=None)
        )
        times = ((floor.perception_time_s, floor.storey) for floor in comfort.floors)
        plot.series(times, pen, say("Direction {direction}", direction=name))
    summary = describe_perception(result.comfort)
    return plot.finish(str(sentences(summary, *shortfalls(result, result.comfort))))


def contents_chart(result: Result) -> Chart | None:
    """Of the pieces that fall soonest. Limits differ by floor, so the axis is a ratio to them."""
    if not result.contents or not (pieces := _pieces(result.contents)[: len(FURNITURE)]):
        return None
    largest = max(max(piece.ratios.values()) for piece in pieces)
    across = Axis.holding(say("Floor's acceleration over the furniture's limit"), max(largest, 1))
    plot = Plot(across, _floor_axis(result))
    if likely := [(piece.ratios[storey], storey) for piece in pieces for storey in piece.likely]:
        plot.series(likely, LIKELY, say("Likely to overturn"))
    for piece, pen in zip(pieces, FURNITURE, strict=False):
        name = str(furniture_name(piece.name))
        plot.series(((ratio, storey) for storey, ratio in piece.ratios.items()), pen, name)
    plot.upright(1, LIMIT, say("From here it may overturn"))
    return plot.finish(str(sentences(*on_furniture(result), *shortfalls(result, result.contents))))


def energy_chart(result: Result) -> Chart | None:
    if not (energy := result.energy):
        return None
    rows = {float(-number): name for number, name in enumerate(energy)}
    ticks = {float(each): str(each) for each in range(0, 101, 25)}
    plot = Plot(
        Axis(say("Share of the input energy (%)"), 0, 100, ticks),
        Axis(say("Direction"), min(rows) - 0.5, 0.6, dict(rows)),
        height=TOP + BOTTOM + BAR_PITCH * len(rows),
    )
    for row, name in rows.items():
        # With P-delta the frame's share can be negative, and the others then exceed the whole.
        shares = [100 * max(share, 0) for share in shares_of(energy[name])]
        edges = (min(edge, 100) for edge in accumulate(shares, initial=0.0))
        for ends, share, pen, part in zip(
            pairwise(edges), shares, SHARES, SHARE_NAMES, strict=True
        ):
            if share:
                plot.series(((end, row) for end in ends), pen, str(part))
            if share >= SMALLEST_LABELLED:
                middle = plot.at(sum(ends) / 2, row)
                plot.label(Point(middle.x, middle.y - BAR + 2), f"{share:.0f} %", "middle")
    return plot.finish(str(sentences(describe_energy(energy), *shortfalls(result, energy))))


def fatigue_chart(result: Result) -> Chart | None:
    """The largest D of each storey, in its steel and in its braces."""
    series = {
        (Phrase("Steel frame"), FRAME): _largest(hinges_of(result)),
        (Phrase("Buckling-restrained brace"), BRACES): _largest(dampers_of(result)),
    }
    peaks = [(d, storey, part) for (part, _), each in series.items() for storey, d in each.items()]
    if not peaks:
        return None
    largest, storey, worst = max(peaks, key=lambda peak: peak[0])
    count = max(len(each.storeys) for each in result.directions.values())
    across = Axis.holding(say("Fatigue damage D (1 is the whole life)"), max(largest, 0.01))
    plot = Plot(across, storey_axis(count))
    for (part, pen), found in series.items():
        if found:
            plot.series(steps([found.get(n, 0) for n in range(1, count + 1)]), pen, str(part))
    if largest >= 1:
        plot.upright(1, LIMIT._replace(colour=INK), say("End of the fatigue life"))
    if not largest:
        return plot.finish(say("No fatigue is estimated."))
    return plot.finish(
        say(
            "The estimated fatigue is greatest in storey {storey}: D {fatigue} ({part}).",
            storey=storey,
            fatigue=format_fatigue(largest),
            part=worst,
        )
    )


def _floor_axis(result: Result) -> Axis:
    """Up to the roof, but for a gymnasium's, on which nothing stands."""
    roof = roof_of(result)
    if result.roof:
        return storey_axis(roof - 1)
    storeys = storey_axis(roof)
    every = min(storeys.ticks)
    ticks = {at: words for at, words in storeys.ticks.items() if at <= roof - every}
    return storeys._replace(ticks=ticks | {roof: say("Roof")})


def _largest(parts: Iterable[HingeResult | DamperResult]) -> Mapping[int, float]:
    known = (
        (part.fatigue_damage, part.storey) for part in parts if part.fatigue_damage is not None
    )
    return {storey: fatigue for fatigue, storey in sorted(known)}


def _pieces(contents: Mapping[Direction, Contents]) -> list[Piece]:
    """The one that comes nearest to falling is the first."""
    pieces: dict[int, Piece] = {}
    for floor in (floor for each in contents.values() for floor in each.floors):
        for number, item in enumerate(floor.items):
            piece, storey = pieces.setdefault(number, Piece(item.name, {}, set())), floor.storey + 1
            ratio = floor.peak_acceleration_m_s2 / item.limit_m_s2
            piece.ratios[storey] = max(ratio, piece.ratios.get(storey, 0))
            if item.overturning == "likely":
                piece.likely.add(storey)
    return sorted(pieces.values(), key=lambda piece: -max(piece.ratios.values()))
