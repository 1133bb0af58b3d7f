"""A building's present state, and the same view of one entry of its history."""

import logging
from collections.abc import Callable
from typing import Annotated
from urllib.parse import urlencode

from fastapi import APIRouter, Query, Response
from fastapi.responses import HTMLResponse
from markupsafe import Markup
from pydantic import BaseModel, Field

from models.building.schema import Direction
from models.damage.residual import NUMERALS
from models.language import say
from service.api.access import KnownBuilding, KnownEntry, only
from service.api.context import Service
from service.api.parameters import Id
from service.auth.roles import READERS
from service.charts import facts, frames, history, performance
from service.charts.capacity_range import range_chart
from service.dashboard.building import shaking
from service.dashboard.building.dampers import damper_sheet
from service.dashboard.building.hinges import HingeMap, Showing
from service.dashboard.building.next_shock import NextShock
from service.dashboard.building.subject import Subject
from service.dashboard.pages import Page
from service.drawings import tooltips
from service.drawings.legend import OF_STOREYS
from service.drawings.roof_plan import draw_roof_plan
from service.drawings.symbols import draw_shear_failure
from workers.store import assessments, sensors
from workers.store.shelters import shelter_of

ENTRIES_A_PAGE = 15

log = logging.getLogger(__name__)
router = APIRouter(dependencies=[only(READERS)])


class View(BaseModel):
    """What the reader has chosen to look at. It is in the address, so a live update keeps it."""

    frame: int | None = Field(None, ge=1)
    map: Showing = "damage"
    dampers: int = Field(1, ge=1)  # the page of their list
    before: Id | None = None  # the entry at which the page of the history begins

    def link(self, **changes: object) -> str:
        return "?" + urlencode(self.model_copy(update=changes).model_dump(exclude_defaults=True))


Chosen = Annotated[View, Query()]


@router.get("/buildings/{building_id}")
def present_state(page: Page, row: KnownBuilding, view: Chosen, service: Service) -> HTMLResponse:
    return _render(page, "building/present.html", Subject.latest(service.database, row), view)


@router.get("/assessments/{assessment_id}")
def one_entry(page: Page, entry: KnownEntry, view: Chosen, service: Service) -> HTMLResponse:
    return _render(page, "building/entry.html", Subject.of(service.database, entry), view)


@router.get("/assessments/{assessment_id}/waveform-{direction}.svg")
def waveform(entry: KnownEntry, direction: Direction, service: Service) -> Response:
    """An image of its own, since reading a record again is too slow for the page."""
    drawing = shaking.waveform(Subject.of(service.database, entry), direction)
    return Response(drawing, media_type="image/svg+xml")


def _render(page: Page, template: str, subject: Subject, view: View) -> HTMLResponse:
    database, row = subject.database, subject.row
    entries = assessments.latest_first(
        database, [row.id], view.before, ENTRIES_A_PAGE + 1, is_scenario=False
    )
    return page.render(
        template,
        zone=row.revision.time_zone,
        watching=row.id,
        subject=subject,
        row=row,
        shelter=shelter_of(row),
        view=view,
        sensors=sensors.listed(database, [row.id]),
        entries=entries[:ENTRIES_A_PAGE],
        has_earlier=len(entries) > ENTRIES_A_PAGE,
        hinge_map=HingeMap(subject, view.frame, view.map),
        damper_sheet=damper_sheet,
        next_shock=NextShock(page.service, row),
        charts=shaking,
        frames=frames,
        facts=facts,
        history=history,
        performance_charts=performance,
        tooltips=tooltips,
        of_storeys=OF_STOREYS,
        roof_plan=draw_roof_plan,
        range_chart=range_chart,
        numerals=NUMERALS,
        shear_failure_symbol=frames.symbol(draw_shear_failure),
        dispensable=_dispensable,
    )


def _dispensable(caller: Callable[[], str]) -> str:
    """For `{% call %}`: a part that fails says so, and leaves the rest of the page standing."""
    try:
        return caller()
    except Exception:
        log.exception("A part of a building's page could not be drawn")
        words = say("This part could not be drawn. The cause is in the service's log.")
        return Markup('<p class="banner warning">{}</p>').format(words)
