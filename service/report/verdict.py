"""The top of the report: which building, how bad, why, and what now."""

from collections.abc import Iterator

from models.language import Phrase, say
from models.wording import format_r, state_r
from service.drawings.header import (
    GAP,
    describe_shaking,
    describe_sightings,
    draw_list,
    draw_reserves,
    draw_verdict,
)
from service.drawings.lettering import BODY, LABEL, SMALL, TITLE, Font
from service.drawings.palette import ALARM, MUTED
from service.drawings.sheet import Strip
from service.report.page import WIDTH
from service.report.subject import Subject
from service.wording.advice import CAVEAT, what_now
from workers.consequences import fittings_state
from workers.result import Result

CAUTION = Font(BODY.size, ALARM, bold=True)
OCCASIONS = {
    "record": Phrase("Damage estimate after the shaking"),
    "inspection": Phrase("Damage estimate after an inspection"),
    "repair": Phrase("Damage estimate after a repair"),
}
# The warnings that put the verdict itself in doubt.
CAUTIONS = {"earlier_record_missing", "guessed_building", "one_direction"}


def verdict(subject: Subject) -> Iterator[Strip]:
    result, entry = subject.result, subject.entry
    strip = Strip(WIDTH)
    time = subject.local(subject.time) if subject.time else say("The record has no date")
    strip.paragraph(f"{OCCASIONS[entry.kind if entry else 'record']} · {time}", LABEL)
    strip.paragraph(subject.building.name, TITLE)
    strip.paragraph(str(CAVEAT), Font(SMALL.size, MUTED))
    cautions = [warning.text for warning in result.warnings if warning.code in CAUTIONS]
    for caution in [*(entry.cautions if entry else []), *cautions]:
        strip.paragraph(str(caution), CAUTION)
    strip.skip(GAP / 2)
    draw_verdict(strip, result)
    draw_list(strip, say("What now"), [what_now(result.priority, fittings_state(result))], LABEL)
    draw_list(strip, say("Reasons"), [reason.text for reason in result.reasons])
    draw_list(strip, say("Capacity"), [_capacity(result), *describe_sightings(result)])
    draw_reserves(strip, result)
    draw_list(strip, say("Shaking"), describe_shaking(result.motion))
    yield strip
    if entry and entry.note:
        note = Strip(WIDTH)
        draw_list(note, say("Note"), [entry.note])
        yield note


def _capacity(result: Result) -> str:
    directions = [
        say(
            "Direction {direction}: {r}",
            direction=name,
            r=state_r(each.r, upper_bound=result.r_is_upper_bound),
        )
        for name, each in result.directions.items()
    ]
    return " · ".join([*directions, say("R was {r} before.", r=format_r(result.r_before))])
