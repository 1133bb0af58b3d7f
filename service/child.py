"""A function that runs in a process of its own, which never outlives its parent.

Threads share one interpreter, so that whatever computes in Python keeps a request waiting.
"""

import gc
import logging
import os
import pickle
import signal
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from importlib import import_module
from queue import SimpleQueue
from typing import IO, TYPE_CHECKING, Any

from service.process import leave

if TYPE_CHECKING:
    from service.settings import Settings

START_PATIENCE_S = 300  # until its first answer, since many may be loading their libraries at once
PATIENCE_S = 60  # twice the longest wait for the database's lock
_STOP_GRACE_S = 5

log = logging.getLogger(__name__)
_started_ahead: dict[tuple[str, str], subprocess.Popen[bytes]] = {}


class Parent:
    """As its child sees it."""

    def __init__(self) -> None:
        self._inbox: SimpleQueue[bytes] = SimpleQueue()
        self._outbox = os.fdopen(os.dup(1), "wb")
        os.dup2(2, 1)  # so that nothing printed can get among the messages
        threading.Thread(target=self._listen, daemon=True).start()

    def send(self, message: object) -> None:
        _write(self._outbox, message)

    def receive(self) -> Any:
        """None asks the child to finish."""
        return pickle.loads(self._inbox.get())

    def _listen(self) -> None:
        with suppress(EOFError), os.fdopen(os.dup(0), "rb") as pipe:
            while True:
                self._inbox.put(_read(pipe))
        os._exit(1)  # the parent was killed


class Child:
    """For one thread at a time. `send` and `receive` raise OSError or EOFError once it is dead.

    One that keeps either of them waiting is killed: frozen, it may hold the database's lock.
    """

    def __init__(self, life: Callable[["Settings", Parent], None], settings: "Settings") -> None:
        named = life.__module__, life.__name__
        ahead = _started_ahead.pop(named, None)
        self.process = ahead or _start(*named)
        self._patience_s = START_PATIENCE_S
        is_quiet = not log.isEnabledFor(logging.INFO)
        with suppress(BrokenPipeError):  # it has died already, which its first use will find
            self.send((settings, is_quiet))

    def send(self, message: object) -> None:
        assert self.process.stdin is not None
        with self._killed_if_late():
            _write(self.process.stdin, message)

    def receive(self) -> Any:
        assert self.process.stdout is not None
        with self._killed_if_late():
            answer = _read(self.process.stdout)
        self._patience_s = PATIENCE_S
        return pickle.loads(answer)

    def stop(self) -> None:
        with suppress(OSError), self.process:  # which closes the pipes
            try:
                self.send(None)
                with suppress(subprocess.TimeoutExpired):
                    self.process.wait(_STOP_GRACE_S)
            finally:
                self.process.kill()
        self.process.wait()

    @contextmanager
    def _killed_if_late(self) -> Iterator[None]:
        timer = threading.Timer(self._patience_s, self._kill_as_frozen)
        timer.daemon = True
        timer.start()
        try:
            yield
        finally:
            timer.cancel()

    def _kill_as_frozen(self) -> None:
        log.error("A child process has not answered for %g s, and is killed", self._patience_s)
        self.process.kill()


def start_ahead(module: str, function: str) -> None:
    """Have the next `Child` of that function load its libraries while we load ours."""
    _started_ahead[module, function] = _start(module, function)


def _start(module: str, function: str) -> subprocess.Popen[bytes]:
    command = [sys.executable, "-P", "-c", f"import {__name__} as c; c.main()", module, function]
    return subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)


def main() -> None:
    for stop in (signal.SIGINT, signal.SIGTERM):  # the parent gets them too, and ends us in order
        signal.signal(stop, signal.SIG_IGN)
    gc.set_threshold(50_000)  # as the command does
    parent = Parent()
    _, module, function = sys.argv
    life = getattr(import_module(module), function)
    settings, is_quiet = parent.receive()

    from service.logs import start_logging

    start_logging(settings, quiet=is_quiet)
    life(settings, parent)
    leave()


def _write(pipe: IO[bytes], message: object) -> None:
    data = pickle.dumps(message)
    pipe.write(len(data).to_bytes(8) + data)
    pipe.flush()


def _read(pipe: IO[bytes]) -> bytes:
    size = int.from_bytes(pipe.read(8))
    data = pipe.read(size)
    if not data or len(data) < size:
        raise EOFError
    return data
