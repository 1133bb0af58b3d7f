"""`zanzon` as a real process that starts at once: a fork of one that has loaded everything.

A new interpreter spends seconds on imports and on loading the solver, and the tests start a hundred
of them. Only what happens at import is shared, so a test of that needs `Fresh`.
"""

import multiprocessing
import os
import subprocess
import sys
import tempfile
from contextlib import ExitStack
from multiprocessing.connection import Connection
from pathlib import Path

from service.cli.main import main
from tests.processes.spares import stand_by

ZANZON = [sys.executable, "-c", "from service.cli.main import main; main()"]

_READ_AT_START = ("PYTHON", "NUMBA_", "LC_", "LANG", "TZ", "ZANZON_CACHE")
_CHILDREN = {"serve": 3, "demo": 3, "ingest": 1}  # of workers, intake and listener
_FORKS = multiprocessing.get_context("forkserver")
_FORKS.set_forkserver_preload(["tests.processes.loaded"])


def can_fork(variables):
    """Benchmarks never do, since they measure the time and the memory of a whole process."""
    is_test = "PYTEST_VERSION" in os.environ
    return is_test and not any(name.startswith(_READ_AT_START) for name in variables)


class Fresh(subprocess.Popen):
    def __init__(self, arguments, **options):
        super().__init__([*ZANZON, *arguments], text=True, **options)


class Forked:
    """As much of `Popen` as the tests use. A stream is an open file, `PIPE`, or None."""

    def __init__(self, arguments, *, env, cwd, stdout, stderr):
        self.args = arguments
        with ExitStack() as ours:
            self.stdout, out = _stream(stdout, 1, ours)
            self.stderr, err = _stream(stderr, 2, ours)
            given = arguments, env, cwd or Path.cwd(), out, err
            self._process = _FORKS.Process(target=_run, args=given, daemon=True)
            self._process.start()
        self.pid = self._process.pid

    def __enter__(self):
        return self

    def __exit__(self, *_):
        for pipe in filter(None, (self.stdout, self.stderr)):
            pipe.close()
        self.wait()

    def poll(self):
        return self._process.exitcode

    def wait(self, timeout=None):
        self._process.join(timeout)
        if self.poll() is None:
            raise subprocess.TimeoutExpired(self.args, timeout)
        return self.poll()

    def send_signal(self, number):
        if self.poll() is None:
            os.kill(self.pid, number)

    def terminate(self):
        self._process.terminate()

    def kill(self):
        self._process.kill()


def _stream(wanted, inherited, stack):
    """Our end if it is a pipe, and the child's end in a form that can be sent to it."""
    if wanted == subprocess.PIPE:
        reading, writing = os.pipe()
        return os.fdopen(reading), stack.enter_context(Connection(writing))
    return None, stack.enter_context(Connection(os.dup(wanted.fileno() if wanted else inherited)))


def _run(arguments, env, cwd, *streams):
    for number, stream in enumerate(streams, 1):
        with stream:
            os.dup2(stream.fileno(), number)
    sys.stdout, sys.stderr = os.fdopen(1, "w", 1), os.fdopen(2, "w", 1, errors="backslashreplace")
    os.environ.clear()
    os.environ.update(env)
    os.chdir(cwd)
    tempfile.tempdir = None  # so that TMPDIR is read again
    sys.argv = ["zanzon", *arguments]
    stand_by(sum(_CHILDREN.get(command, 0) for command in arguments[:1]))
    main()
