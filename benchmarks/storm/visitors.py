"""Those who call on the service: sensors, viewers, and a program that asks for the portfolio.

They share the machine with it, so they speak through the standard library, which costs least.
"""

import json
import random
import re
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from http import HTTPStatus
from http.client import HTTPConnection
from threading import Event

from benchmarks.storm.region import START

PATIENCE_S = 3600
QUERY_EVERY_S = 0.5
_BOUNDARY = "the-next-part"


class Visitor:
    """Each request has a connection of its own, as behind a proxy."""

    def __init__(self, port, token):
        self._port, self._credentials = port, {"Authorization": f"Bearer {token}"}

    @contextmanager
    def answer(self, method, path, body=None, headers=()):
        with closing(HTTPConnection("127.0.0.1", self._port, timeout=PATIENCE_S)) as connection:
            connection.request(method, path, body, self._credentials | dict(headers))
            answer = connection.getresponse()
            if not HTTPStatus.OK <= answer.status < HTTPStatus.MULTIPLE_CHOICES:
                raise RuntimeError(f"{method} {path} gave {answer.status}: {answer.read()}")
            yield answer

    def get(self, path, headers=()):
        with self.answer("GET", path, headers=headers) as answer:
            return answer.read()

    def time_to_get(self, path):
        began = time.monotonic()
        self.get(path)
        return time.monotonic() - began

    def upload(self, building_id, form):
        kind = {"Content-Type": f"multipart/form-data; boundary={_BOUNDARY}"}
        with self.answer("POST", f"/v1/buildings/{building_id}/records", form, kind) as answer:
            answer.read()


def form_of(record):
    part = f"--{_BOUNDARY}\r\nContent-Disposition: form-data; name="
    head = f'{part}"start"\r\n\r\n{START.isoformat()}\r\n{part}"files"; filename="a.csv"\r\n\r\n'
    return head.encode() + record + f"\r\n--{_BOUNDARY}--\r\n".encode()


def watch_page(visitor, stop):
    """As live.js does. Gives the time that each pulse and each page took."""
    stop.wait(random.random())
    position, lacked, rest_until, waits = 0, None, 0.0, {"pulse": [], "page": []}
    while not stop.is_set():
        began = time.monotonic()
        pulse = json.loads(visitor.get(f"/pulse?position={position}"))
        waits["pulse"].append(time.monotonic() - began)
        if pulse["changed"]:
            lacked = lacked or pulse["position"]
        if lacked and (began := time.monotonic()) >= rest_until:
            copy = visitor.get("/", {"X-At-Least": str(lacked)})
            position = int(re.search(rb'data-position="(\d+)"', copy)[1])
            waits["page"].append(took := time.monotonic() - began)
            rest_s = min(max(4 * took, 2 * pulse["pace"]), 20)
            lacked, rest_until = None, time.monotonic() + rest_s
        stop.wait(pulse["pace"])
    return waits


def follow_stream(visitor, buildings):
    """Until it has told of a result for so many buildings."""
    assessed = set()
    with visitor.answer("GET", "/v1/stream") as stream:
        while len(assessed) < buildings:
            if not (line := stream.readline()):
                raise RuntimeError(f"a stream ended after {len(assessed)} results")
            if b'"precompute"' in line and b'"status":"assessing"' not in line:
                assessed.add(re.search(rb'"id":"(\w+)"', line)[1])


@contextmanager
def querying(visitor):
    """The times of the portfolio query. It is sent by the clock, so slow spells count in full."""
    stop, asked, times = Event(), [], []

    def ask():
        while not stop.wait(QUERY_EVERY_S):
            asked.append(pool.submit(visitor.time_to_get, "/v1/buildings"))

    with ThreadPoolExecutor(1000) as pool:
        asking = pool.submit(ask)
        try:
            yield times
        finally:
            stop.set()
            asking.result()
    times += [each.result() for each in asked]
