"""The children of a forked `zanzon`, which start at once as well.

A process that has threads cannot safely fork, so it forks its spares first, and each waits to be
told which child it is. When none is left, a child is a new interpreter as it is for users.
"""

import gc
import json
import os
import runpy
import subprocess
import sys
import traceback
from contextlib import suppress
from pathlib import Path

_PIPES = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}


def stand_by(count):
    """From now on, a spare takes the place of each Python that this process starts."""
    spares = [
        subprocess.Popen(["spare"], preexec_fn=_live, restore_signals=False, **_PIPES)
        for _ in range(count)
    ]

    class Popen(subprocess.Popen):
        def __new__(cls, command, *_, **options):
            if command[:2] == [sys.executable, "-P"] and options == _PIPES:
                with suppress(IndexError):
                    return _told(spares.pop(), command[2:])
            return super().__new__(cls)

    subprocess.Popen = Popen


def _told(spare, arguments):
    spare.stdin.write(f"{json.dumps(arguments)}\n".encode())
    spare.stdin.flush()
    return spare


def _live():
    """It never returns. `Popen` takes the closing of its files for a successful start."""
    os.closerange(3, os.sysconf("SC_OPEN_MAX"))
    gc.enable()
    try:
        with open(0, "rb", buffering=0, closefd=False) as pipe:
            line = pipe.readline()
        if line:
            _run(*json.loads(line))
        os._exit(0)
    except BaseException:  # noqa: BLE001 (as the interpreter would)
        traceback.print_exc()
        os._exit(1)


def _run(option, program, *arguments):
    sys.argv = [option, *arguments]
    with suppress(OSError):  # the command line cannot be changed, but the name can
        Path("/proc/self/comm").write_text(sys.argv[-1])
    if option == "-m":
        runpy.run_module(program, run_name="__main__")
    else:
        exec(program, {})
