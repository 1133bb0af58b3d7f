"""A real service in a process of its own, and what the tests send it."""

import os
import re
import subprocess
import time
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from tempfile import TemporaryFile

import httpx

from service.auth.roles import Role
from service.auth.tokens import create_token
from tests.processes.forks import Forked, Fresh, can_fork
from workers.store.database import open_database

ROOT = Path(__file__).parents[2]
DATA = ROOT / "tests" / "data"
MOTION = DATA / "reference" / "motion.csv"
PATIENCE_S = 300  # a cold cache compiles the solver first


def environment(**variables):
    """Second opinions take seconds each, so only the tests that ask for them get them."""
    inherited = {
        name: value
        for name, value in os.environ.items()
        if name == "ZANZON_CACHE" or not name.startswith("ZANZON_")
    }
    return {**inherited, "PYTHONPATH": str(ROOT), "ZANZON_SECOND_OPINION": "false", **variables}


def launch(*arguments, stdout, stderr, cwd=None, fresh=False, **variables):
    """A `zanzon` command. With `fresh`, it is sure to run in a new interpreter."""
    kind = Forked if can_fork(variables) and not fresh else Fresh
    env = environment(**variables)
    return kind(list(map(str, arguments)), env=env, cwd=cwd, stdout=stdout, stderr=stderr)


def zanzon(*arguments, **options):
    with (
        TemporaryFile("w+") as stdout,
        TemporaryFile("w+") as stderr,
        started(*arguments, stdout=stdout, stderr=stderr, **options) as process,
    ):
        status = process.wait(PATIENCE_S)
        stdout.seek(0)
        stderr.seek(0)
        return subprocess.CompletedProcess(arguments, status, stdout.read(), stderr.read())


@contextmanager
def started(*arguments, stdout=subprocess.PIPE, stderr=None, **options):
    with launch(*arguments, stdout=stdout, stderr=stderr, **options) as process:
        try:
            yield process
        finally:
            process.kill()


def flags_for(location):
    return ["--data" if isinstance(location, Path) else "--database-url", location]


@contextmanager
def serving(location, stderr=None, tokens=None, **variables):
    """On a folder or a URL, with the tokens that the database already has or else new ones."""
    with started("serve", *flags_for(location), "--port", 0, stderr=stderr, **variables) as process:
        url = re.search(r"http://\S+", process.stdout.readline())[0]
        if tokens is None:
            with open_database(location) as database:
                tokens = {role: create_token(database, role) for role in Role}
        with httpx.Client(base_url=url, trust_env=False, timeout=PATIENCE_S) as client:
            yield Service(process, client, tokens)


@dataclass
class Service:
    process: Forked | Fresh
    client: httpx.Client
    tokens: dict

    def request(self, method, path, role="admin", headers=(), **options):
        credentials = {"Authorization": f"Bearer {self.tokens.get(role, role)}"} if role else {}
        return self.client.request(method, path, headers=credentials | dict(headers), **options)

    def get(self, path, role="admin"):
        return self.request("GET", path, role).raise_for_status().json()

    def put(self, building, source=None, **options):
        source = portal(building) if source is None else source
        return self.request("PUT", f"/v1/buildings/{building}", content=source, **options)

    def post(self, building, *files, role="admin", **fields):
        parts = [("files", (f"{index}.txt", data)) for index, data in enumerate(files)]
        path = f"/v1/buildings/{building}/records"
        return self.request("POST", path, role, files=parts, data=fields)

    def outcome(self, receipt):
        path = f"/v1/assessments/{receipt.raise_for_status().json()['id']}"

        def finished():
            entry = self.get(path)
            return entry["status"] not in ("queued", "running") and entry

        return eventually(finished, every_s=0.08)

    def assess(self, building, *files, **fields):
        return self.outcome(self.post(building, *files, **fields))

    def building(self, building):
        return self.get(f"/v1/buildings/{building}")


def eventually(condition, every_s=0.02):
    """A costly question is asked less often, or it would take the cores from what it waits for."""
    deadline = time.monotonic() + PATIENCE_S
    while (asked := time.monotonic()) < deadline:
        if value := condition():
            return value
        time.sleep(max(every_s, min(5 * (time.monotonic() - asked), 0.25)))
    raise AssertionError("it never happened")


def portal(building):
    """A one-storey frame under this id."""
    source = (DATA / "reference" / "portal.yaml").read_bytes()
    return source.replace(b"id: portal", f"id: {building}".encode())


@cache
def shaking(scale=1.0, header="time (s),x (m/s2),y (m/s2)"):
    """The first ten seconds of the reference motion, and three in which it dies away."""
    rows = (map(float, line.split(",")) for line in MOTION.read_text().splitlines()[1:2601])
    rows = ((t, x * 0.1 ** max(t - 10, 0), y * 0.1 ** max(t - 10, 0)) for t, x, y in rows)
    lines = (f"{time_s:.3f},{scale * x:.6f},{scale * y:.6f}" for time_s, x, y in rows)
    return "\n".join([header, *lines]).encode()


def problem(response, status):
    """The detail of a response, which must be a problem document with this status."""
    assert response.status_code == status, response.text
    assert response.headers["content-type"] == "application/problem+json"
    assert response.json()["status"] == status
    return response.json()["detail"]
