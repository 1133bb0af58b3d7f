"""What the benchmarks of `make bench` share: inputs, clocks, and a verdict on each target."""

import os
import platform
import re
import statistics
import sys
import time
from contextlib import contextmanager, suppress
from pathlib import Path

import numpy as np
import yaml

REFERENCE = Path(__file__).parents[1] / "tests" / "data" / "reference"
GROUND = np.loadtxt(REFERENCE / "motion.csv", delimiter=",", skiprows=1)[:, 1].copy()
DT = 0.005


def keys_of(name):
    return yaml.safe_load((REFERENCE / f"{name}.yaml").read_bytes())


def median_time(work, repeats=5):
    """In seconds, and what the work gives."""
    times = []
    for _ in range(repeats):
        started = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - started)
    return statistics.median(times), result


@contextmanager
def on_cores(count):
    """For the threads and processes that are started meanwhile, too. Only Linux can hold them."""
    if sys.platform != "linux":
        yield
        return
    allowed = os.sched_getaffinity(0)
    os.sched_setaffinity(0, sorted(allowed)[-count:])
    try:
        yield
    finally:
        os.sched_setaffinity(0, allowed)


def hardware():
    processor = platform.processor() or platform.machine()
    with suppress(OSError, TypeError):
        processor = re.search(r"model name\s*: (.+)", Path("/proc/cpuinfo").read_text())[1]
    return f"{processor}, {os.cpu_count()} cores, Python {platform.python_version()}"


class Targets:
    """Prints each figure beside its target. The process then exits with 1 if any was missed."""

    def __init__(self):
        self.missed = 0

    def at_least(self, target, value, what):
        self._judge(value >= target, f"{what}: {value:.4g} (target at least {target:g})")

    def at_most(self, target, value, what):
        self._judge(value <= target, f"{what}: {value:.4g} (target at most {target:g})")

    def exit(self):
        sys.exit(bool(self.missed))

    def _judge(self, is_met, line):
        self.missed += not is_met
        print(f"  {line}{'' if is_met else ': MISSED'}", flush=True)
