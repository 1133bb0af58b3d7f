"""R through a building's history. Entries are evenly spaced, since aftershocks come in clusters."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import Literal
from zoneinfo import ZoneInfo

from models.damage.residual import GRADES
from models.language import Phrase, say
from models.terms import GRADE_NAMES
from models.times import format_time
from models.wording import state_r
from service.charts.plot import Axis, Chart, Pen, Plot
from service.drawings import svg
from service.drawings.palette import ALARM, MUTED
from service.drawings.svg import Point
from workers.store.tables import UNFINISHED, AssessmentRow

Mark = Literal["record", "inspection", "repair", "bound", "drill", "voided", "waiting", "missing"]

MARKS: dict[Mark, tuple[Pen, Phrase]] = {
    "record": (Pen(width=0, shape="dot"), Phrase("Earthquake record")),
    "inspection": (Pen(width=0, shape="diamond"), Phrase("Inspection")),
    "repair": (Pen(width=0, shape="square"), Phrase("Repair")),
    "bound": (Pen(ALARM, 0, shape="down"), Phrase("R may be lower")),
    "drill": (Pen(MUTED, 0, shape="ring"), Phrase("Drill")),
    "voided": (Pen(MUTED, 0, shape="cross"), Phrase("Voided")),
    "waiting": (Pen(MUTED, 0, shape="alert"), Phrase("Being assessed")),
    "missing": (Pen(ALARM, 0, shape="alert"), Phrase("Could not be assessed")),
}
WITHOUT_R = 1.12  # the height of a lane above the scale, for the entries that have no R
MOST_DATES = 4
ROOM_FOR_GRADES = 62


def mark_of(entry: AssessmentRow) -> Mark:
    if entry.voided:
        return "voided"
    if entry.drill:
        return "drill"
    if entry.result is None:
        return "waiting" if entry.status in UNFINISHED else "missing"
    return "bound" if entry.result.r_is_upper_bound else entry.kind


def history_chart(entries: Sequence[AssessmentRow], zone: str) -> Chart:
    """`entries` are in time order. The line passes by drills and voided entries."""
    plot = Plot(_dates(entries, zone), _scale(), right=ROOM_FOR_GRADES)
    name_grades(plot)
    counted = [(x, each) for x, each in enumerate(entries) if not (each.drill or each.voided)]
    # Each step lasts until the next entry. After one without a result, R is unknown.
    for (x, entry), (until, _) in pairwise([*counted, (plot.x.high, None)]):
        if entry and (result := entry.result):
            lead = [(plot.x.low, result.r_before)] if x == counted[0][0] else []
            plot.series([*lead, (x, result.r_before), (x, result.r), (until, result.r)], Pen())
    for x, entry in enumerate(entries):
        pen, meaning = MARKS[mark_of(entry)]
        mark = plot.series([(x, entry.result.r if entry.result else WITHOUT_R)], pen, str(meaning))
        svg.title(mark, f"{format_time(entry.time, zone)} {meaning} {_r(entry)}".strip())
    values = [_r(entry) or "?" for _, entry in counted]
    return plot.finish(say("R in order of time: {values}", values=" → ".join(values) or "–"))


def name_grades(plot: Plot) -> None:
    """To the right of a plot of R."""
    for (_, top), (grade, bottom) in pairwise(GRADES.items()):
        at = plot.at(plot.x.high, (top + bottom) / 2)
        plot.label(Point(at.x + 6, at.y), str(GRADE_NAMES[grade]))


def _r(entry: AssessmentRow) -> str:
    result = entry.result
    return state_r(result.r, upper_bound=result.r_is_upper_bound) if result else ""


def _scale() -> Axis:
    ticks = {float(r): f"{r:g}" for r in (0, GRADES["moderate"], GRADES["minor"], 1)}
    return Axis(say("Estimated R"), 0, WITHOUT_R + 0.04, ticks)


def _dates(entries: Sequence[AssessmentRow], zone: str) -> Axis:
    times = [entry.time.astimezone(ZoneInfo(zone)) for entry in entries]
    form = "%H:%M" if times[0].date() == times[-1].date() else "%m-%d"
    form = form if times[0].year == times[-1].year else "%Y-%m"
    places = range(len(times) - 1, -1, -math.ceil(len(times) / MOST_DATES))
    ticks = {float(x): times[x].strftime(form) for x in places}
    return Axis(say("In order of time, not to scale"), -0.6, len(times) - 0.4, ticks)
