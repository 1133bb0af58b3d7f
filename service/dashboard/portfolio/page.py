"""The page: a list that can be filtered and searched, the news above it, and a map."""

import unicodedata
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import Annotated, Literal
from urllib.parse import urlencode

from fastapi import APIRouter, Header, Query, Request
from fastapi.responses import HTMLResponse
from markupsafe import Markup
from pydantic import BaseModel, Field

from models.damage.priority import PRIORITIES, PRIORITY_WITHOUT_RESULT, Priority
from models.language import spoken
from models.wording import state_r
from service.api.access import Caller, only
from service.api.context import Service
from service.api.parameters import Id, Number
from service.auth.roles import READERS
from service.dashboard.pages import LivePage
from service.dashboard.portfolio import verdicts
from service.dashboard.portfolio.sharing import Rendering, shared_among
from service.dashboard.sheets import sheet_of
from workers.consequences import MAY_FALL
from workers.store import changes
from workers.store.overview import Drill, Standing, read_overview
from workers.store.scope import Scope

ROWS = 50  # to a page

Group = Literal[Priority, "unrated", "waiting", "unmonitored", "fittings", "short_of_is"]

router = APIRouter()


class View(BaseModel):
    show: Group | None = None
    q: Id = ""
    page: int = Field(1, ge=1)

    def address(self, **others: object) -> str:
        """Of this view with these other values, on its first page unless they name another."""
        query = self.model_copy(update={"page": 1} | others).model_dump(exclude_defaults=True)
        return f"/?{urlencode(query)}" if query else "/"

    def chosen(self, buildings: Sequence[Standing]) -> Sequence[Standing]:
        if self.show:
            buildings = [each for each in buildings if self.show in _groups_of(each)]
        for word in _folded(self.q).split():
            buildings = [each for each in buildings if word in _folded(f"{each.name} {each.id}")]
        return buildings


@router.get("/", dependencies=[only(READERS)])
def portfolio(
    request: Request,
    view: Annotated[View, Query()],
    caller: Caller,
    service: Service,
    x_at_least: Annotated[Number | None, Header()] = None,
) -> HTMLResponse:
    """A page that refreshes itself names the change that it lacks, and takes any copy with that."""
    scope = None if caller.scope is None else frozenset(caller.scope)
    likeness = service.database, scope, caller.role, spoken(), view.address(page=view.page)
    needed = changes.last_id(service.database) if x_at_least is None else x_at_least
    page = LivePage(request, service, needed)
    main = shared_among(*likeness).at_least(needed, lambda: _render(page, view, scope))
    return replace(page, position=main.position).render("portfolio/page.html", main=main)


def _render(page: LivePage, view: View, scope: Scope) -> Rendering:
    database = page.service.database
    overview = read_overview(database, scope)
    counts = Counter(group for each in overview.buildings for group in _groups_of(each))
    chosen = view.chosen(overview.buildings)
    sheet = sheet_of(chosen, view.page, ROWS)
    view.page = sheet.number
    main = page.render(
        "portfolio/main.html",
        view=view,
        total=len(overview.buildings),
        counts=counts,
        chosen=len(chosen),
        sheet=sheet,
        rows=[
            (each, verdicts.what_now(each), verdicts.reasons(database, each)) for each in sheet.rows
        ],
        pins=[_pin(each) for each in chosen if None not in (each.latitude, each.longitude)],
        shakings=overview.shakings,
        drills=sorted(overview.drills, key=_worst_first),
        names={each.id: each.name for each in overview.buildings},
    )
    return Rendering(overview.position, Markup(bytes(main.body).decode()), counts["waiting"])


def _groups_of(building: Standing) -> list[Group]:
    groups: list[Group] = [building.priority or "unrated"]
    if building.alert_id and not building.acknowledged_at:
        groups.append("waiting")
    if building.monitoring == "unmonitored":
        groups.append("unmonitored")
    if building.shelter.fittings in MAY_FALL:
        groups.append("fittings")
    if building.shelter.short_of_is:
        groups.append("short_of_is")
    return groups


def _folded(text: str) -> str:
    """So that the full-width letters of a Japanese keyboard match the narrow ones."""
    return unicodedata.normalize("NFKC", text).casefold()


def _pin(building: Standing) -> tuple[object, ...]:
    """In the order that map.js reads."""
    r = None if building.r is None else state_r(building.r, upper_bound=building.r_is_upper_bound)
    place = building.latitude, building.longitude
    return building.id, building.name, building.priority or "unrated", r, place


def _worst_first(drill: Drill) -> tuple[int, float]:
    return -PRIORITIES.index(drill.priority or PRIORITY_WITHOUT_RESULT), drill.r or 0
