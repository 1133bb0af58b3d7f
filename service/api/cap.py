"""The routes that give alerts to systems that speak CAP."""

from typing import Annotated

from fastapi import APIRouter, Depends, Request, Response

from service.alerts import cap
from service.api.access import Caller, only
from service.api.alerts import list_alerts
from service.api.context import Service
from service.api.paging import Page
from service.api.parameters import Id
from service.auth.roles import READERS
from workers.alerts.alert import Alert
from workers.store.alerts import reading

router = APIRouter(prefix="/v1", tags=["alerts"], dependencies=[only(READERS)])


class AtomResponse(Response):
    media_type = "application/atom+xml"


class CapResponse(Response):
    media_type = cap.MEDIA_TYPE


@router.get("/alerts.atom", response_class=AtomResponse)
def get_feed(
    page: Annotated[Page[Alert], Depends(list_alerts)], service: Service, request: Request
) -> AtomResponse:
    """The alerts on the caller's buildings, newest first, each with a link to its CAP message."""
    # No later message refers to a reminder, so for a CAP consumer it would stand for ever.
    alerts = [alert for alert in page.items if alert.kind != "reminder"]
    origin = service.settings.public_url or str(request.base_url).rstrip("/")
    path = f"{request.url.path}?{request.url.query}".removesuffix("?")
    return AtomResponse(cap.feed(alerts, service.settings, origin, path, page.next))


@router.get("/alerts/{alert_id}/cap.xml", response_class=CapResponse)
def get_cap(alert_id: Id, caller: Caller, service: Service) -> CapResponse:
    """One alert as a CAP 1.2 message, in English and Japanese."""
    alert = reading.get(service.database, alert_id, caller.scope)
    return CapResponse(cap.document(alert, service.settings))
