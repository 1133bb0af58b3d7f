"""Many records at once, and the server's child processes."""

import os
import signal
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from benchmarks.storm.meters import child_running, children
from tests.cluster.installation import installed
from tests.service.harness import eventually, problem, shaking


def is_alive(pid):
    try:
        return "zombie" not in Path(f"/proc/{pid}/status").read_text()
    except OSError:
        return False


def rush(site, records, until):
    """None can be stored until then, so they pile up however fast the machine is."""
    with ThreadPoolExecutor(len(records)) as pool, site.database.writing():
        answers = pool.map(lambda record: site.api.post("a", record, drill="true"), records)
        eventually(until)
    return list(answers)


def test_a_rush_is_answered_as_single_uploads_are_though_the_children_are_killed(tmp_path):
    records = [shaking(0.01 * n) for n in range(1, 11)]
    with installed(tmp_path, ZANZON_LEASE_S="1") as site:
        server, api = site.server.process.pid, site.api
        api.put("a")
        *receipts, refusal = rush(
            site, [*records, b"no record"], until=lambda: child_running(server, "store_uploads")
        )
        assert [each.status_code for each in receipts] == [202] * len(records)
        assert problem(refusal, 422) == problem(api.post("a", b"no record"), 422)

        [intake], [worker] = (child_running(server, n) for n in ("store_uploads", "run_jobs"))
        for child in (intake, worker):
            os.kill(child, signal.SIGKILL)
        answers = rush(site, records, until=lambda: intake not in children(server))
        again = [(each.status_code, each.json()["id"]) for each in answers]
        assert again == [(200, each.json()["id"]) for each in receipts]
        assert {api.outcome(each)["status"] for each in receipts} == {"done"}
        [worker] = eventually(lambda: child_running(server, "run_jobs"))
    eventually(lambda: not is_alive(worker))
