"""A newcomer types what the README and the first chapter say, in real shells."""

import json
import os
import re
import shutil
import signal
import subprocess
import sys
import tomllib
from contextlib import contextmanager, suppress
from pathlib import Path

import pytest

from tests.alerts.receivers import MailReceiver
from tests.manual import ROOT, blocks, read
from tests.service.harness import MOTION, environment, eventually

CHAPTER = "docs/getting-started.md"
DONE = "-- done --"


class Terminal:
    """A shell that ends at the first command to fail. `own` maps the manual's words to ours."""

    def __init__(self, shell):
        self._shell = shell
        self.own = {}

    def start(self, text):
        for theirs, ours in self.own.items():
            text = text.replace(theirs, ours)
        print(text, file=self._shell.stdin, flush=True)

    def read_until(self, mark):
        printed = ""
        for line in self._shell.stdout:
            printed += line
            if mark in line:
                return printed
        raise AssertionError(f"the shell ended after printing:\n{printed}")

    def run(self, text):
        self.start(f"{text}\necho '{DONE}'")
        return self.read_until(DONE).removesuffix(f"{DONE}\n")


@contextmanager
def terminal(folder, **variables):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    env = environment(PATH=path, ZANZON_DATA=str(folder / "data"), no_proxy="*", **variables)
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "encoding": "utf-8"}
    command = ["bash", "-e", "-o", "pipefail"]
    with subprocess.Popen(command, cwd=folder, env=env, start_new_session=True, **pipes) as shell:
        try:
            yield Terminal(shell)
        finally:
            with suppress(ProcessLookupError):
                os.killpg(shell.pid, signal.SIGKILL)


def address_in(printed):
    return re.search(r"127\.0\.0\.1:\d+", printed)[0]


def await_subject(mailbox, beginning):
    def has_come():
        return any(mail.subject.strip().startswith(beginning) for mail in mailbox.received)

    eventually(has_come)


def test_the_installed_command_tells_its_version(tmp_path):
    released = tomllib.loads(read("pyproject.toml"))["project"]["version"]
    with terminal(tmp_path) as shell:
        assert shell.run("zanzon --version") == f"zanzon {released}\n"


def test_the_commands_of_the_readmes_draw_a_map(tmp_path):
    """The English ones are run; test_docs.py holds the Japanese to the same."""
    (script,) = (block for block in blocks("README.md", "sh") if block.startswith("zanzon"))
    (tmp_path / "tests").symlink_to(ROOT / "tests")
    with terminal(tmp_path) as shell:
        assert "Estimated R = 0." in shell.run(script)
    assert "<svg" in (tmp_path / "hall.svg").read_text("utf-8")
    assert (tmp_path / "hall.pdf").read_bytes().startswith(b"%PDF")


@pytest.mark.skipif(not all(map(shutil.which, ["curl", "jq"])), reason="install curl and jq")
def test_getting_started_leads_from_drawings_to_a_real_alert_and_takes_it_back(tmp_path):
    """Only the ports, the mail server and the pace of the replay are our own."""
    init, check, assess, serve, register, drill, replay, stream, watch, shake, void = blocks(
        CHAPTER, "sh"
    )
    shutil.copy(MOTION, tmp_path)
    hurried = {"ZANZON_REPLAY_SPEED": "100", "ZANZON_REPLAY_START": "2024-01-01T07:10:00"}
    with (
        MailReceiver() as mailbox,
        terminal(tmp_path) as first,
        terminal(tmp_path, ZANZON_PORT="0") as second,
        terminal(tmp_path, ZANZON_REPLAY_SEEDLINK="0", ZANZON_REPLAY_TAIL="60", **hurried) as third,
    ):
        first.run(init)
        (column,) = blocks(CHAPTER, "yaml")
        file = tmp_path / "hall.yaml"
        file.write_text(re.sub(r"C2: .*\n", column, file.read_text("utf-8")), "utf-8")
        assert "Base shear / weight" in first.run(check)
        assert "Estimated R = 0." in first.run(assess)

        second.own = {re.search(r"mailtos://[^']*", serve)[0]: mailbox.server_url}
        second.start(serve)
        first.own["127.0.0.1:8000"] = address_in(second.read_until("Serving"))
        first.run(register + drill)
        await_subject(mailbox, "Zanzon: test message")
        await_subject(mailbox, "[DRILL]")

        third.start(replay)
        first.own["127.0.0.1:18000"] = address_in(third.read_until("Serving"))
        first.run(stream)
        eventually(lambda: any("2024-01-01" in mail.text for mail in mailbox.received))

        first.run(watch + shake)
        await_subject(mailbox, re.search(r"`(\[URGENT\].*?)`", read(CHAPTER))[1])

        first.run(void)
        await_subject(mailbox, "Main hall: the earlier alert is withdrawn")
        assert json.loads(first.run("api /v1/buildings/hall"))["status"] == "no_record"
