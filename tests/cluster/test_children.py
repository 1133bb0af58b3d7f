"""A server's child processes when they freeze or cannot start."""

import os
import signal
import sys

import anyio
import pytest

from benchmarks.storm.meters import child_running
from models.motion.record import ReadOptions, SourceFile
from service import child, embedded, intake
from service.settings import Settings
from tests.cluster.test_rush import is_alive
from tests.service.fixtures import Store
from tests.service.harness import eventually, shaking
from workers.store import records
from workers.store.database import open_database


@pytest.fixture
def store(tmp_path):
    with open_database(tmp_path) as database:
        yield Store(database)


def children(life):
    return child_running(os.getpid(), life)


def test_a_frozen_worker_is_replaced_and_its_successor_assesses(store, tmp_path, monkeypatch):
    monkeypatch.setattr(child, "START_PATIENCE_S", 2)
    store.put("a")
    with embedded.EmbeddedWorkers(Settings(data=tmp_path, second_opinion=False)):
        [frozen] = eventually(lambda: children("run_jobs"))
        os.kill(frozen, signal.SIGSTOP)
        eventually(lambda: not is_alive(frozen))
        monkeypatch.undo()
        entry = store.post("a")
        eventually(lambda: store.assessment(entry).status == "done")


def test_a_frozen_worker_does_not_outlast_its_server(tmp_path, monkeypatch):
    monkeypatch.setattr(embedded, "_STOP_PATIENCE_S", 0.1)
    with embedded.EmbeddedWorkers(Settings(data=tmp_path)):
        [frozen] = eventually(lambda: children("run_jobs"))
        os.kill(frozen, signal.SIGSTOP)
    eventually(lambda: not is_alive(frozen))


def test_uploads_do_not_wait_for_ever_behind_a_frozen_child(store, tmp_path, monkeypatch):
    def post(scale):
        upload = records.Upload([SourceFile("a.csv", shaking(scale))], ReadOptions())
        return anyio.run(uploads.store, store.database, intake.Posted("a", upload, "test"))

    monkeypatch.setattr(intake, "FEW", 0)
    monkeypatch.setattr(child, "PATIENCE_S", 0.1)
    store.put("a")
    others, uploads = set(children("store_uploads")), intake.Intake(Settings(data=tmp_path))
    assert post(1).is_new
    [frozen] = set(children("store_uploads")) - others
    os.kill(frozen, signal.SIGSTOP)
    assert post(2).is_new
    assert not is_alive(frozen)


def test_a_worker_that_cannot_start_is_tried_again_and_logged(tmp_path, monkeypatch, caplog):
    monkeypatch.setattr(sys, "executable", "false")
    monkeypatch.setattr(embedded, "_CHECK_EVERY_S", 0.01)
    with embedded.EmbeddedWorkers(Settings(data=tmp_path)):
        eventually(lambda: caplog.text.count("ended with status") > 2)
