"""Uploads that wait for their turn."""

import threading

import anyio

from models.motion.record import ReadOptions, SourceFile
from service import intake
from service.settings import Settings
from tests.service.harness import shaking
from workers.store import arrivals, records


def test_no_upload_is_let_in_while_too_many_bytes_wait(store, tmp_path, monkeypatch):
    file, may_store, accept = SourceFile("a.csv", shaking()), threading.Event(), arrivals.accept
    posted = intake.Posted("a", records.Upload([file], ReadOptions()), "test")
    monkeypatch.setattr(intake, "MOST_WAITING_BYTES", len(file.data))
    monkeypatch.setattr(arrivals, "accept", lambda *given: may_store.wait(60) and accept(*given))
    store.put("a")

    async def is_let_in(uploads, patience_s):
        await anyio.wait_all_tasks_blocked()
        with anyio.move_on_after(patience_s) as waiting:
            await uploads.admit()
        return not waiting.cancelled_caught

    async def rush():
        uploads, answers = intake.Intake(Settings(data=tmp_path)), []
        async with anyio.create_task_group() as senders:
            for patience_s in (30, 0.3):
                senders.start_soon(uploads.store, store.database, posted)
                answers.append(await is_let_in(uploads, patience_s))
            may_store.set()
            return [*answers, await is_let_in(uploads, 30)]

    assert anyio.run(rush) == [True, False, True]
