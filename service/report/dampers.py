"""The dampers, those to replace first, with boxes for what is seen of them."""

from functools import partial

from models.building.schema import Building
from models.damage.residual import NUMERALS
from models.language import say, sentences, with_commas
from models.terms import DAMPER_FINDINGS
from service.drawings.dampers import draw_badge, state_of
from service.drawings.lettering import LABEL, NOTE, SMALL, shorten
from service.drawings.palette import ALARM
from service.drawings.performance import shortfalls
from service.drawings.sheet import Strip
from service.drawings.tooltips import damper_device, damper_verdict, format_energy
from service.report.page import section
from service.report.sightings import boxes, boxes_column, naming
from service.report.table import ALARMING, CELL, Cell, Column, Text, draw_table
from service.wording.performance import which_dampers
from service.wording.wear import Reading, Worn, most_worn_first
from workers.consequences import dampers_to_replace
from workers.result import DamperResult, Result

USUAL_ROWS, MOST_ROWS = 6, 20  # the list grows only to take in those to replace
PLACE_WIDTH, STATE_WIDTH = 186, 222


def dampers(building: Building, result: Result) -> list[Strip]:
    """No strip for a building without."""
    ranked, to_replace = most_worn_first(building, result), dampers_to_replace(result)
    if not ranked:
        return []
    strip = section(say("Wear of the dampers"))
    if to_replace:
        gist = which_dampers(to_replace)
        strip.paragraph(say("{name}: {gist}", name=say("Dampers to replace"), gist=gist), LABEL)
    else:
        strip.paragraph(say("No damper is estimated to need replacing."), SMALL)
    columns = [
        Column("", 0, 20, "middle"),
        Column(say("Place"), 26, PLACE_WIDTH),
        Column(say("Damper and its state"), 208, STATE_WIDTH),
        Column(say("Ductility or stroke"), 410, 112, "end"),
        Column(say("Fatigue damage (D)"), 522, 86, "end"),
        Column(say("Energy absorbed"), 606, 86, "end"),
        boxes_column(),
    ]
    rows = min(max(USUAL_ROWS, len(to_replace)), MOST_ROWS)
    draw_table(strip, columns, map(_row, ranked[:rows]))
    if rest := [each.damper for each in ranked[rows:]]:
        strip.paragraph(_describe_rest(rest), CELL)
    strip.paragraph(str(sentences(_explanation(), *shortfalls(result))), NOTE)
    return [strip]


def _row(worn: Worn) -> list[Cell]:
    damper = worn.damper
    state = [Text(shorten(damper_device(damper), CELL, STATE_WIDTH))]
    if damper.replace:
        state.append(Text(damper_verdict(damper), CELL._replace(colour=ALARM)))
    return [
        partial(draw_badge, state=state_of(damper), size=0.85),
        naming(damper, PLACE_WIDTH),
        state,
        _figure(worn.reach),
        _figure(worn.fatigue),
        format_energy(damper.energy_knm),
        boxes(DAMPER_FINDINGS),
    ]


def _figure(reading: Reading | None) -> Cell:
    if reading is None:
        return "–"
    return [Text(reading.words, ALARMING if reading.share > 1 else CELL)]


def _describe_rest(rest: list[DamperResult]) -> str:
    if not any(damper.replace for damper in rest):
        return say("Other dampers, estimated to be less worn: {count}.", count=len(rest))
    return say(
        "Other dampers: {count} (to be replaced: {replace}, of which taken as broken: {lost}).",
        count=len(rest),
        replace=sum(damper.replace for damper in rest),
        lost=sum(damper.lost for damper in rest),
    )


def _explanation() -> str:
    findings = (f"{NUMERALS[level]} = {words}" for level, words in DAMPER_FINDINGS.items())
    return say(
        "Figures are estimated since each was fitted, and stand beside the limits for replacing "
        "it. A damper's number is its bay from the left, or its place beside a storey's spring. "
        "Level seen: {findings}.",
        findings=with_commas(findings),
    )
