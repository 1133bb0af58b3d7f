"""What processes have used, as Linux counts it."""

import os
import re
from contextlib import suppress
from pathlib import Path


def cpu_s(pid):
    """With that of its children that have ended."""
    fields = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
    return sum(map(int, fields[11:15])) / os.sysconf("SC_CLK_TCK")


def family_cpu_s(pid):
    total = cpu_s(pid)
    for child in children(pid):
        with suppress(FileNotFoundError, ProcessLookupError):
            total += cpu_s(child)
    return total


def machine_s():
    """What all the cores have spent in no process: idle, in interrupts, or lent to other guests."""
    ticks = [int(each) for each in Path("/proc/stat").read_text().split()[1:9]]
    spent = {"idle": sum(ticks[3:5]), "interrupts": sum(ticks[5:7]), "stolen": ticks[7]}
    return {name: count / os.sysconf("SC_CLK_TCK") for name, count in spent.items()}


def peak_memory_mb(pid):
    return int(re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{pid}/status").read_text())[1]) * 1024e-6


def children(pid):
    found = []
    for stat in Path("/proc").glob("[0-9]*/stat"):
        with suppress(OSError):
            if int(stat.read_text().rpartition(")")[2].split()[1]) == pid:
                found.append(int(stat.parent.name))
    return found


def child_running(pid, name):
    found = []
    for child in children(pid):
        with suppress(OSError):
            names = (Path(f"/proc/{child}/{file}").read_bytes() for file in ("cmdline", "comm"))
            if any(name.encode() in each for each in names):
                found.append(child)
    return found
