"""The demo's steps, taken through the API as any client would take them."""

import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from datetime import UTC, datetime
from typing import Any

import httpx

from models.errors import AnalysisError
from service.api.schemas import AssessmentSummary, BuildingState
from service.demo import earthquake
from service.demo.portfolio import SENSOR, SITES, Site
from service.replay import seedlink
from service.replay.playback import LOOPBACK, Playback
from workers.store.tables import UNFINISHED

_STATION = "XX.DEMO"
_POLL_S, _OPINION_POLL_S = 0.5, 2
_PATIENCE_S = 600  # a slow machine compiles the solver first


class Show:
    def __init__(self, client: httpx.Client, streams: ExitStack) -> None:
        self._client, self._streams = client, streams
        self._began = datetime.now(UTC)

    def put_buildings(self) -> None:
        for site in SITES:
            self._ask("PUT", site, content=site.building_file)

    def await_precomputes(self) -> None:
        def is_ready(site: Site) -> bool:
            return self._ask("GET", site)["precompute"]["status"] not in UNFINISHED

        _await_all(is_ready, "was not precomputed")

    def stream(self, playback: Playback) -> float:
        """Give each building a live sensor. The time is that of the main shock, since 1970."""
        servers = [
            self._streams.enter_context(
                seedlink.serving(earthquake.motion_at(site), playback, stations=[_STATION])
            )
            for site in SITES
        ]
        for site, server in zip(SITES, servers, strict=True):
            self._ask("PUT", site, f"/sensors/{SENSOR}", json=_sensor(server.port, playback))
        _await_all(self._has_been_heard, "has sent no data")
        return min(server.start_s for server in servers)

    def final_ranking(self) -> list[BuildingState]:
        """The buildings, most urgent first, once both shocks are assessed."""

        def is_over(entry: AssessmentSummary) -> bool:
            is_ours = entry.sensor == SENSOR and entry.received_at >= self._began
            return is_ours and not entry.provisional and entry.status not in UNFINISHED

        def is_assessed(site: Site) -> bool:
            return sum(map(is_over, self._entries(site))) >= earthquake.SHOCKS

        _await_all(is_assessed, "has no result")
        return self._ranking()

    def awaits_opinions(self) -> bool:
        return any(e.second_opinion == "queued" for site in SITES for e in self._entries(site))

    def revised_ranking(self) -> list[BuildingState]:
        """The same, once no second opinion is still to come. A slow machine is given its time."""
        while self.awaits_opinions():
            time.sleep(_OPINION_POLL_S)
        return self._ranking()

    def _entries(self, site: Site) -> list[AssessmentSummary]:
        items = self._ask("GET", site, "/assessments")["items"]
        return [AssessmentSummary.model_validate(item) for item in items]

    def _ranking(self) -> list[BuildingState]:
        states, path = [], "/v1/buildings"
        while path:
            page = self._client.get(path).raise_for_status().json()
            states += [BuildingState.model_validate(item) for item in page["items"]]
            path = page["next"]
        return [state for state in states if state.id in {site.id for site in SITES}]

    def _has_been_heard(self, site: Site) -> bool:
        return self._ask("GET", site, f"/sensors/{SENSOR}")["last_data"] is not None

    def _ask(self, method: str, site: Site, path: str = "", **body: Any) -> Any:
        response = self._client.request(method, f"/v1/buildings/{site.id}{path}", **body)
        return response.raise_for_status().json()


@contextmanager
def show_at(url: str, token: str, streams: ExitStack) -> Iterator[Show]:
    """The simulated sensors send until `streams` is closed."""
    # The service is on this machine, out of reach of any proxy that the environment names.
    headers = {"Authorization": f"Bearer {token}"}
    with httpx.Client(base_url=url, headers=headers, trust_env=False, timeout=120) as client:
        yield Show(client, streams)


def _sensor(port: int, playback: Playback) -> dict[str, object]:
    return {
        "source": "seedlink",
        "address": f"{LOOPBACK}:{port}",
        "station": _STATION,
        "gain": playback.gain,
        "pre_event_s": earthquake.HOLD_S,
        "hold_s": earthquake.HOLD_S,
        "silence_s": _PATIENCE_S,  # played at once, the stream ends before its results come
    }


def _await_all(condition: Callable[[Site], bool], otherwise: str) -> None:
    deadline = time.monotonic() + _PATIENCE_S
    for site in SITES:
        while not condition(site):
            if time.monotonic() > deadline:
                raise AnalysisError(f"{site.id} {otherwise} after {_PATIENCE_S} s")
            time.sleep(_POLL_S)
