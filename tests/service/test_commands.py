"""`zanzon serve`, `token` and `demo`, as processes."""

import itertools
import re
import signal
import socket
import sqlite3
import subprocess
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import httpx
import pytest

from models.errors import InputError
from service import examples
from service.api.listener import listen
from service.api.subscriptions import Choices
from service.auth.tokens import holder_of
from service.demo.folder import check_room
from service.demo.portfolio import SITES
from tests.service.harness import eventually, serving, shaking, started, zanzon
from workers.consequences import dampers_to_replace
from workers.ingest.registration import register
from workers.ingest.sensors import FolderSettings
from workers.store import assessments, sensors
from workers.store.alerts import subscriptions
from workers.store.database import FILE_NAME, open_database


@pytest.fixture
def taken_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        yield listener.getsockname()[1]


def refusal(finished):
    assert finished.returncode == 2
    (message,) = finished.stderr.splitlines()
    return message


def job_statuses(folder):
    with closing(sqlite3.connect(folder / FILE_NAME)) as connection:
        return [status for (status,) in connection.execute("SELECT status FROM jobs")]


def test_kill_9_in_the_middle_of_a_job_loses_no_accepted_record(service, tmp_path):
    source = examples.read("rc10-e")
    records = [shaking(scale) for scale in (0.5, 1.0, 1.5, 2.0)]
    with serving(tmp_path, ZANZON_LEASE_S="1") as doomed:
        doomed.put("rc10-e", source)
        receipts = [doomed.post("rc10-e", record) for record in records]
        eventually(lambda: "running" in job_statuses(tmp_path))
        doomed.process.kill()

    with serving(tmp_path) as restarted:
        recovered = [restarted.outcome(receipt)["result"]["directions"] for receipt in receipts]
        assert len(restarted.get("/v1/buildings/rc10-e/assessments")["items"]) == len(records)
        restarted.process.terminate()
        assert restarted.process.wait() == 0
    service.put("rc10-e", source)
    assert recovered == [service.assess("rc10-e", each)["result"]["directions"] for each in records]


def test_tokens_made_at_once_in_a_new_folder_all_work_and_are_not_stored(tmp_path):
    folder, roles = tmp_path / "new 100%?", ["admin", "viewer", "sensor"]
    with ThreadPoolExecutor(len(roles)) as pool:
        runs = pool.map(
            lambda role: zanzon("token", "create", "--role", role, "--data", folder), roles
        )
    tokens = [run.stdout.removesuffix("\n") for run in runs]
    with open_database(folder) as database:
        assert [holder_of(database, token).role for token in tokens] == roles
    stored = b"".join(file.read_bytes() for file in folder.iterdir())
    assert not any(token.encode() in stored for token in tokens)


def test_a_port_in_use_is_one_message(tmp_path, taken_port):
    finished = zanzon("serve", "--data", tmp_path, ZANZON_PORT=str(taken_port))
    assert f"port {taken_port}: Address already in use" in refusal(finished)


def test_a_folder_that_cannot_be_made_is_one_message(tmp_path):
    (tmp_path / "file").touch()
    finished = zanzon("token", "create", "--role", "admin", ZANZON_DATA=str(tmp_path / "file/data"))
    assert "file/data: the data folder cannot be used" in refusal(finished)


def test_a_wrong_setting_is_refused_by_its_name(tmp_path):
    assert "ZANZON_WORKERS" in refusal(zanzon("serve", "--data", tmp_path, ZANZON_WORKERS="0"))


def test_a_taken_port_can_give_way_to_a_free_one(taken_port):
    with listen("127.0.0.1", taken_port, or_any_port=True) as listener:
        assert listener.getsockname()[1] != taken_port


def test_the_demo_opens_quiet_with_live_sensors_and_ends_when_interrupted(tmp_path, taken_port):
    variables = {"TMPDIR": str(tmp_path), "ALL_PROXY": f"http://127.0.0.1:{taken_port}"}
    with started("demo", "--port", 0, stderr=subprocess.PIPE, **variables) as demo:
        printed = "".join(itertools.takewhile(lambda line: "quiet" not in line, demo.stdout))
        url, token = re.search(r"(http\S+)/sign-in#token=(\S+)", printed).groups()
        headers = {"Authorization": f"Bearer {token}"}
        with httpx.Client(base_url=url, headers=headers, trust_env=False, timeout=60) as client:
            states = client.get("/v1/buildings").json()["items"]
            assert client.get("/v1/tokens").status_code == 200
        assert len(states) == len(SITES)
        for state in states:
            assert (state["status"], state["monitoring"]) == ("no_record", "monitored")
            assert state["name"].startswith("Example")
            assert state["latitude"] == pytest.approx(34.7, abs=0.3)

        demo.send_signal(signal.SIGINT)
        assert (demo.wait(), demo.stderr.read()) == (0, "")
    assert list(tmp_path.iterdir()) == []


def test_the_demo_gives_a_spread_of_damage_and_the_same_again_on_one_folder(tmp_path):
    first, second = (zanzon("demo", "--no-serve", "--port", 0, "--data", tmp_path) for _ in "12")
    assert (first.returncode, second.returncode) == (0, 0)
    assert first.stdout == second.stdout
    grades = dict(re.findall(r"^(\S+) +[01]\.\d\d +(\w+)", first.stdout, re.MULTILINE))
    assert set(grades) == {site.id for site in SITES}
    assert len(set(grades.values())) >= 4

    with open_database(tmp_path) as database:
        after, main = assessments.latest_first(database, ["office6"], None, 9, voided=False)
        (steel,) = assessments.latest_first(database, ["steel8"], None, 1, voided=False)
        assert dampers_to_replace(assessments.load_result(database, steel.result))
        (hall,) = assessments.latest_first(database, ["gymnasium"], None, 1, voided=False)
    assert (hall.result.r, hall.result.fittings) == (1, "exceeded")
    assert (main.sensor, after.sensor) == ("demo", "demo")
    assert after.result.r < after.result.r_before == main.result.r


def test_the_demo_leaves_a_building_of_the_same_id_alone(store):
    store.put(SITES[0].id)
    with pytest.raises(InputError, match="is not the example"):
        check_room(store.database)


def test_the_demo_refuses_a_folder_with_a_subscriber(store):
    choices = Choices(digests=True).model_dump()
    target = {"channel": "mail", "target": "a@example.org", "shown_target": "a@example.org"}
    subscriptions.add(store.database, choices | target, "test")
    with pytest.raises(InputError, match="subscriptions"):
        check_room(store.database)


def test_the_demo_refuses_a_folder_with_a_sensor_of_the_users(store, tmp_path):
    store.put("hall")
    registration = register(FolderSettings(source="folder", path=str(tmp_path)), None)
    sensors.put(store.database, "hall", "demo", registration, "test")
    with pytest.raises(InputError, match="hall/demo"):
        check_room(store.database)
