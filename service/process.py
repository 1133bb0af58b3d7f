"""A process that runs until it is told to stop: its share of the machine, and its end."""

import ctypes
import logging
import os
import platform
import signal
import sys
import threading
import time
from contextlib import suppress
from typing import NoReturn

_NICENESS = 5
_M_ARENA_MAX, _HEAPS = -8, 2  # mallopt(3)


def give_way() -> None:
    """Let a server on the same machine answer first, and hoard no memory.

    Call it before starting the threads. Each would get a heap from glibc, and keep it at its peak.
    """
    if sys.platform != "win32":
        with suppress(OSError):
            os.nice(_NICENESS)
    if platform.libc_ver()[0] == "glibc":
        ctypes.CDLL(None).mallopt(_M_ARENA_MAX, _HEAPS)


def catch_stop_signals() -> None:
    """Make SIGTERM a Ctrl-C, and Ctrl-C work where the parent had it ignored."""
    for stop in (signal.SIGINT, signal.SIGTERM):
        signal.signal(stop, signal.default_int_handler)


def wait_for_interrupt(vital: threading.Thread) -> None:
    """Return on Ctrl-C or SIGTERM. Fail if the thread ends, so that a supervisor starts anew."""
    with suppress(KeyboardInterrupt):
        while vital.is_alive():
            time.sleep(0.5)  # an interrupted join() would mark the thread as ended, on Python 3.11
        raise RuntimeError(f"the {vital.name} has stopped")


def leave() -> NoReturn:
    """Exit now. Python would first wait for analyses whose jobs were already handed back."""
    logging.shutdown()
    sys.stdout.flush()
    os._exit(0)
