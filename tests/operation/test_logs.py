"""The log: its two forms, its levels, and what it hides."""

import json
import os
import pty
import re
import subprocess
import sys
from datetime import datetime

import pytest

from tests.cluster.installation import installed
from tests.cluster.servers import PASSWORD
from tests.service.harness import environment, eventually, zanzon

PRELUDE = """
import logging, threading, warnings
from service.logs import start_logging
from service.settings import read_settings
start_logging(read_settings())
log = logging.getLogger("workers.jobs")
"""
TOKEN = "zanzon_" + "aB3-_" * 8 + "xyz"


def logged(program, stderr=subprocess.PIPE, **variables):
    command = [sys.executable, "-c", PRELUDE + program]
    return subprocess.run(command, env=environment(**variables), stderr=stderr, text=True).stderr


def entries(text):
    def refuse(constant):
        pytest.fail(f"{constant} is not JSON")

    return [json.loads(line, parse_constant=refuse) for line in text.splitlines()]


def test_an_entry_is_one_line_of_json_with_its_extra_fields():
    extra = "{'job': 7, 'r': float('nan'), 'frames': ('x', 'y'), 'level': 4, 'kind': int}"
    [entry] = entries(logged(f"log.info('two\\nlines of %s', '残存', extra={extra})"))
    assert datetime.fromisoformat(entry.pop("time")).tzinfo
    assert entry == {
        "level": "info",
        "logger": "workers.jobs",
        "message": "two\nlines of 残存",
        "job": 7,
        "r": "nan",
        "frames": ["x", "y"],
        "kind": "<class 'int'>",
    }


def test_warnings_and_crashes_are_entries_too():
    program = """
warnings.warn("careful")
thread = threading.Thread(target=lambda: 1 / 0)
thread.start()
thread.join()
raise KeyError("lost")
"""
    warning, in_thread, in_main = entries(logged(program))
    assert "careful" in warning["message"]
    assert "ZeroDivisionError" in in_thread["traceback"]
    assert in_main["level"] == "critical"
    assert in_main["traceback"].endswith("KeyError: 'lost'")


@pytest.mark.parametrize("form", ["json", "text"])
def test_tokens_and_passwords_are_hidden_wherever_they_stand(form):
    program = f"""
log.error("Bearer %s", "{TOKEN}")
log.error("redis://:hunter2@broker:6379/0 and postgresql://me:hun@ter2@db/z?password=hunter2")
log.error("fields", extra={{"password": "hunter2", "data": {{"args": ["{TOKEN}"]}}}})
raise OSError("host=db password='a hunter2' port=5432")
"""
    text = logged(program, ZANZON_LOG_FORMAT=form)
    assert "ter2" not in text
    assert TOKEN[7:] not in text
    assert "redis://:***@broker:6379/0 and postgresql://me:***@db/z" in text
    assert "host=db password=*** port=5432" in text


@pytest.mark.parametrize(
    ("level", "shown"), [("DEBUG", ["ours", "celery", "trouble"]), ("error", [])]
)
def test_the_level_opens_up_the_service_but_not_every_library(level, shown):
    program = """
log.debug("ours")
logging.getLogger("celery.worker").info("celery")
logging.getLogger("numba").info("chatter")
logging.getLogger("numba").warning("trouble")
"""
    assert [each["message"] for each in entries(logged(program, ZANZON_LOG_LEVEL=level))] == shown


def test_a_terminal_gets_text():
    screen, terminal = pty.openpty()
    logged("log.warning('Slow', extra={'job': 7})", stderr=terminal)
    os.close(terminal)
    with os.fdopen(screen) as lines:
        assert lines.readline().endswith(" WARNING Slow logger=workers.jobs job=7\n")


def test_a_cluster_logs_requests_and_celery_in_json_and_no_secret(tmp_path, database_url, redis):
    with installed(tmp_path, database_url, redis.url, 1) as site:
        token, [worker] = site.api.tokens["admin"], site.workers
        site.api.request("GET", f"/v1/buildings/{token}?key={PASSWORD}")
        eventually(lambda: "Connected to redis" in worker.log.read_text())
        assert [site.server.terminate(), worker.terminate()] == [0, 0]
    text = site.server.log.read_text() + worker.log.read_text()
    assert token not in text
    assert PASSWORD not in text
    # Each program also prints one line on standard output.
    log = entries(re.sub(r"^(Serving|Working for) .*\n", "", text, flags=re.MULTILINE))
    assert {"uvicorn.error", "celery.worker.consumer.connection"} <= {e["logger"] for e in log}
    requests = [(each["method"], each["path"], each["status"]) for each in log if "path" in each]
    assert requests[-1] == ("GET", "/v1/buildings/zanzon_***", 404)


def test_an_unknown_format_is_refused_by_name(tmp_path):
    refused = zanzon("serve", "--data", tmp_path, "--port", 0, ZANZON_LOG_FORMAT="xml")
    assert refused.returncode == 2
    assert "ZANZON_LOG_FORMAT: Input should be 'json' or 'text'" in refused.stderr
