"""One storm on one installation."""

import json
import time
from concurrent.futures import ThreadPoolExecutor
from threading import Event
from typing import NamedTuple

from benchmarks.storm import meters, stock, visitors
from service.auth.roles import Role
from service.auth.tokens import create_token
from tests.alerts.receivers import HttpReceiver

IDLE_S = 10
_POLL_S = 0.5


class Storm(NamedTuple):
    """Times are in seconds from the first upload."""

    accepted_s: float  # the last record
    results: dict  # by building: when, its R and its priority
    alerted_s: dict  # by building: when the alert with its result arrived
    idle_queries_s: list
    queries_s: list
    pages_s: list
    cpu_s: dict  # by process
    memory_mb: dict  # likewise, at its peak
    growth: int  # of the database, in bytes


def weather(site, forms, viewers, processes):
    """`forms` are the uploads by building, and `processes` the ids of those to be metered."""
    port = site.api.client.base_url.port
    sensor = visitors.Visitor(port, create_token(site.database, Role.SENSOR))
    viewer = visitors.Visitor(port, create_token(site.database, Role.VIEWER))
    with visitors.querying(viewer) as idle:
        time.sleep(IDLE_S)
    size, stop = stock.size_on_disk(site.database), Event()
    with HttpReceiver() as receiver, ThreadPoolExecutor(len(forms) + 2 * viewers) as pool:
        subscription = {"target": receiver.url, "no_damage": True}
        site.api.request("POST", "/v1/subscriptions", json=subscription).raise_for_status()
        pages = [pool.submit(visitors.watch_page, viewer, stop) for _ in range(viewers)]
        streams = [pool.submit(visitors.follow_stream, viewer, len(forms)) for _ in range(viewers)]
        try:
            time.sleep(2)  # for the viewers to settle in
            used, began = _cpu_s(processes), time.time()
            with visitors.querying(viewer) as queries:
                list(pool.map(sensor.upload, forms, forms.values()))
                accepted_s = time.time() - began
                while not stock.is_settled(site.database):
                    time.sleep(_POLL_S)
            for pid in meters.child_running(processes["server"], "store_uploads"):
                processes = processes | {"intake": pid}
            used = {name: after - used.get(name, 0) for name, after in _cpu_s(processes).items()}
            for each in streams:
                each.result(timeout=60)
        except BaseException:
            site.server.stop()  # which ends the streams
            raise
        finally:
            stop.set()
    results = {
        building: (row.first_result_at.timestamp() - began, row.r, row.priority)
        for building, row in stock.first_results(site.database).items()
    }
    alerted_s = {
        alert["building"]["id"]: request.arrived - began
        for request in reversed(receiver.received)
        for alert in json.loads(request.body)["data"]["alerts"]
        if alert["kind"] == "result"
    }
    pages_s = [wait for each in pages for wait in each.result()["page"]]
    growth = stock.size_on_disk(site.database) - size
    memory_mb = {name: meters.peak_memory_mb(pid) for name, pid in processes.items()}
    return Storm(accepted_s, results, alerted_s, idle, queries, pages_s, used, memory_mb, growth)


def _cpu_s(processes):
    meter = {"PostgreSQL": meters.family_cpu_s}
    used = {name: meter.get(name, meters.cpu_s)(pid) for name, pid in processes.items()}
    return used | {"this benchmark": time.process_time()} | meters.machine_s()
