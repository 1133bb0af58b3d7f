"""Server-sent events. They are read from the database, so every server sees every change."""

import time
from collections.abc import AsyncIterator
from contextlib import suppress
from typing import Annotated

from fastapi import APIRouter, Depends, Header, Request
from fastapi.concurrency import run_in_threadpool
from fastapi.responses import StreamingResponse
from fastapi.sse import format_sse_event

from service.api.access import Caller, Credentials, identify, only
from service.api.context import Service
from service.api.feed import Feed
from service.api.parameters import Number
from service.auth.roles import READERS
from workers.store import changes
from workers.store.database import UnavailableError

_LONGEST_SILENCE_S = 15  # lest a proxy hang up
_UNBUFFERED = {"Cache-Control": "no-cache", "X-Accel-Buffering": "no"}

router = APIRouter(tags=["buildings"])


class EventStream(StreamingResponse):
    """FastAPI's own would encode each event anew for every stream, and send it by itself."""

    media_type = "text/event-stream"


def _start(service: Service, last_event_id: Annotated[Number | None, Header()] = None) -> int:
    latest = changes.last_id(service.database)
    return latest if last_event_id is None else min(last_event_id, latest)


@router.get("/v1/stream", dependencies=[only(READERS)], response_class=EventStream)
async def stream(
    start: Annotated[int, Depends(_start)],
    request: Request,
    caller: Caller,
    credentials: Credentials,
    service: Service,
) -> EventStream:
    """`building` and `assessment` events, each with its subject's present state."""
    feed: Feed = request.app.state.feed

    async def events() -> AsyncIterator[bytes]:
        yield format_sse_event(comment="connected", id=str(start))
        position, access, spoke_at = start, None, time.monotonic()
        # Without the database it must end, rather than seem to say that nothing is happening.
        with feed.followed(), suppress(UnavailableError):
            while not service.stopping.is_set():
                news = await feed.after(position, caller.scope)
                is_in_doubt = news.access != access
                if is_in_doubt and not await run_in_threadpool(
                    identify, request, service, credentials
                ):
                    return
                position, access = news.position, news.access
                if news.events or time.monotonic() - spoke_at > _LONGEST_SILENCE_S:
                    yield news.events or format_sse_event(comment="ping")
                    spoke_at = time.monotonic()
                await feed.next_beat()

    return EventStream(events(), headers=_UNBUFFERED)
