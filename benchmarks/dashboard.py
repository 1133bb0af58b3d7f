"""The portfolio with many buildings and many viewers, while records pour in.

    python -m benchmarks.dashboard [--buildings 1000] [--viewers 50] [--records 20]

Chromium loads the page. The viewers ask as its script does. CPU times are read from Linux.
"""

import argparse
import random
import shutil
import statistics
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory

import httpx
from playwright.sync_api import sync_playwright

from benchmarks.storm import meters
from benchmarks.storm.visitors import Visitor, watch_page
from service.auth.sign_in import link
from service.dashboard.portfolio.page import ROWS
from tests.dashboard.site import Site
from tests.outbox.conftest import MINOR, MODERATE, SEVERE
from tests.service.fixtures import Store
from tests.service.harness import eventually, portal, serving, shaking
from workers.store.database import open_database
from workers.store.tables import BuildingRow, JobRow, RevisionRow

LOADED = """() => [...performance.getEntriesByType("navigation"),
    ...performance.getEntriesByType("resource")].map((each) => [each.name, each.transferSize])"""
PAINTED = "performance.getEntriesByName('first-contentful-paint')[0].startTime"
UPDATE = """async () => {
    const { update } = await import("/static/regions.js");
    const html = await (await fetch("/?page=2")).text();
    const start = performance.now();
    update(new DOMParser().parseFromString(html, "text/html"));
    document.body.offsetHeight;
    return performance.now() - start;
}"""


def fill(folder, count):
    """Written straight into the tables, which is many times quicker. A page's worth is shaken."""
    chance = random.Random(1)
    with open_database(folder) as database, closing(Site(Store(database))) as site:
        with database.writing() as session:
            ids = [f"b{number}" for number in range(count)]
            session.add_all(
                BuildingRow(id=each, revision_number=1, rank=f"9{each}") for each in ids
            )
            session.flush()
            session.add_all(
                RevisionRow(
                    building_id=each,
                    number=1,
                    name=f"第{each[1:]}庁舎 Building {each}",
                    latitude=round(chance.gauss(35.7, 0.1), 4),
                    longitude=round(chance.gauss(139.6, 0.1), 4),
                    source=portal(each),
                    job=JobRow(kind="precompute", building_id=each, status="done"),
                )
                for each in ids
            )
        for each in ids[-ROWS:]:
            site.shake(each, chance.choice([MINOR, MODERATE, SEVERE]))


def server_cpu_s(service):
    return meters.family_cpu_s(service.process.pid)


def cost_ms(service, path, count=50):
    before = server_cpu_s(service)
    for _ in range(count):
        service.request("GET", path).raise_for_status()
    return 1000 * (server_cpu_s(service) - before) / count


def burst(service, buildings, viewers):
    stop, waits = threading.Event(), {"pulse": [], "page": []}
    record, viewer = shaking(), Visitor(service.client.base_url.port, service.tokens["viewer"])
    with ThreadPoolExecutor(viewers + 1) as pool:
        watching = [pool.submit(watch_page, viewer, stop) for _ in range(viewers)]
        began, before = time.monotonic(), server_cpu_s(service)
        try:
            for number in buildings:
                service.post(f"b{number}", record).raise_for_status()
            waiting = "/v1/buildings?status=assessing&limit=1"
            eventually(lambda: not service.get(waiting)["items"], every_s=0.5)
        finally:
            stop.set()
        took, used = time.monotonic() - began, server_cpu_s(service) - before
        for each in watching:
            for name, times in each.result().items():
                waits[name] += times
    print(f"{len(buildings)} records, {viewers} viewers: {took:.1f} s, {used:.1f} s of CPU")
    for name, times in waits.items():
        if times:
            median, longest = 1000 * statistics.median(times), 1000 * max(times)
            print(f"  {len(times)} {name}s: median {median:.0f} ms, longest {longest:.0f} ms")


def look(service):
    url = str(service.client.base_url).rstrip("/")
    with sync_playwright() as playwright:
        flags = ["--disable-gpu", "--disable-background-networking"]
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=flags)
        entering = browser.new_page()
        entering.goto(link(url, service.tokens["viewer"]), wait_until="commit")
        entering.wait_for_url(f"{url}/")
        signed_in = entering.context.storage_state()
        entering.close()
        page = browser.new_page(storage_state=signed_in, viewport={"width": 375, "height": 700})
        page.goto(url)
        page.wait_for_selector("#connected")
        sizes = dict(page.evaluate(LOADED))
        print(f"First paint, nothing cached: {page.evaluate(PAINTED):.0f} ms")
        print(f"Page {sizes[f'{url}/'] / 1000:.0f} kB, in all {sum(sizes.values()) / 1000:.0f} kB")
        print(f"A refresh that replaces every row: {page.evaluate(UPDATE):.0f} ms in the browser")
        before = sum(size for _, size in page.evaluate(LOADED))
        page.locator("#map").scroll_into_view_if_needed()
        page.wait_for_selector("#map .land", state="attached")
        after = sum(size for _, size in page.evaluate(LOADED))
        print(f"The map, once in view: {(after - before) / 1000:.0f} kB more")


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    for name, default in (("buildings", 1000), ("viewers", 50), ("records", 20)):
        parser.add_argument(f"--{name}", type=int, default=default)
    asked = parser.parse_args()
    with TemporaryDirectory() as folder:
        fill(Path(folder), asked.buildings)
        with serving(Path(folder), ZANZON_LOG_LEVEL="warning") as service:
            eventually(lambda: service.request("GET", "/readyz").status_code == httpx.codes.OK)
            service.assess("b0", shaking())
            pulse, page = cost_ms(service, "/pulse?position=0"), cost_ms(service, "/")
            print(f"Server's CPU: {pulse:.1f} ms a pulse, {page:.0f} ms a shared page")
            look(service)
            burst(service, range(1, asked.records + 1), 0)
            burst(service, range(asked.records + 1, 2 * asked.records + 1), asked.viewers)


if __name__ == "__main__":
    main()
