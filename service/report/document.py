"""The report, put together."""

from datetime import UTC, datetime

from models.language import say
from service.drawings import svg
from service.drawings.header import draw_banners
from service.drawings.lettering import NOTE, shorten, write
from service.drawings.palette import RULE
from service.drawings.sheet import Strip
from service.drawings.svg import Point
from service.report.checklist import checklist
from service.report.dampers import dampers
from service.report.maps import maps
from service.report.notes import limits, name_lacking_characters, provenance, record_quality
from service.report.opinion import opinion
from service.report.page import MARGIN, PAGE_HEIGHT, WIDTH, paginate, place
from service.report.painting import paint_pdf
from service.report.performance import criteria, energy, people_and_contents
from service.report.periods import periods
from service.report.roof import roof_figures, roof_plan
from service.report.subject import Subject
from service.report.verdict import verdict

FOOTER_HEIGHT = 22
PAGE_NUMBER_WIDTH = 120


def write_report(subject: Subject) -> bytes:
    """A PDF in the language that is spoken now."""
    banners = Strip(WIDTH)
    draw_banners(banners, subject.result)
    room = PAGE_HEIGHT - 2 * MARGIN - banners.height - FOOTER_HEIGHT
    building, result = subject.building, subject.result
    opening = [
        *verdict(subject),
        *opinion(subject),
        *roof_plan(building, result),
        *maps(building, result, room),
    ]
    sections = [
        checklist(building, result),
        *dampers(building, result),
        *roof_figures(result),
        *criteria(result),
        *energy(result),
        *people_and_contents(result),
        *periods(result),
        record_quality(result),
        limits(result),
    ]
    origin = provenance(subject, datetime.now(UTC))
    name_lacking_characters(origin, [*opening, *sections, origin])
    bodies = paginate(opening, [*sections, origin], room)
    pages = []
    for number, body in enumerate(bodies, start=1):
        page = Strip(WIDTH)
        place(page, banners)
        place(page, body)
        page.skip(room - body.height)
        _draw_footer(page, subject, number, len(bodies))
        pages.append(page.root)
    title = say("Damage estimate for inspection: {building}", building=subject.building.name)
    return paint_pdf(pages, title)


def _draw_footer(page: Strip, subject: Subject, number: int, count: int) -> None:
    """Enough to tell whose a loose page is."""
    footer = svg.group(page.block(FOOTER_HEIGHT), Point(0, FOOTER_HEIGHT))
    svg.line(footer, Point(0, -NOTE.size), Point(WIDTH, -NOTE.size), stroke=RULE)
    time = subject.local(subject.time) if subject.time else None
    known_by = filter(
        None, [subject.building.name, time, subject.entry.id if subject.entry else None]
    )
    write(footer, Point(0, 0), shorten(" · ".join(known_by), NOTE, WIDTH - PAGE_NUMBER_WIDTH), NOTE)
    position = say("Page {number} of {count}", number=number, count=count)
    write(footer, Point(WIDTH, 0), position, NOTE, "end")
