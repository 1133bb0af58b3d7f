"""The yardstick: reading a record and assessing it, in a plain loop on one core."""

import multiprocessing
import os
import statistics
import time
from collections import defaultdict
from contextlib import contextmanager
from typing import NamedTuple

from benchmarks.storm.region import KINDS, STRENGTHS
from models.frame.warm_up import warm_up
from models.motion.reading import read_record
from models.motion.record import SourceFile
from workers.assessment import assess

_EVERY = 5  # of the sample, to be run again on all cores


class Cost(NamedTuple):
    """CPU seconds, which on an idle core are also those of the clock."""

    whole_s: float
    histories_s: float
    r: float


def sampled_costs(plots, prepared, per_group):
    """Of plots that are evenly spread over each kind of building and strength of shaking."""
    warm_up()
    sample = [
        group[int((n + 0.5) * len(group) / min(per_group, len(group)))]
        for group in _groups(plots).values()
        for n in range(min(per_group, len(group)))
    ]
    with _on_one_core():
        _cost(sample[0], *prepared[sample[0].kind])  # whatever is loaded at first use
        return {plot: _cost(plot, *prepared[plot.kind]) for plot in sample}


def crowding(costs, prepared):
    """How many times longer the loop takes while every core runs it: cores may share hardware."""
    plots, cores = list(costs)[::_EVERY], sorted(os.sched_getaffinity(0))
    work = [(core, [(plot, *prepared[plot.kind]) for plot in plots]) for core in cores]
    with multiprocessing.get_context("fork").Pool(len(cores)) as pool:
        together_s = statistics.mean(pool.starmap(_loop_s, work, chunksize=1))
    return together_s / sum(costs[plot].whole_s for plot in plots)


def _loop_s(core, cases):
    os.sched_setaffinity(0, [core])
    return sum(_cost(*case).whole_s for case in cases)


def scaled_up(plots, costs, part):
    """What all the plots would take."""
    return sum(
        len(group) * statistics.mean(getattr(costs[each], part) for each in group if each in costs)
        for group in _groups(plots).values()
    )


def print_table(costs):
    groups = _groups(costs)
    print(f"{'CPU s a record':14}", *(f"{name:>9}" for name in STRENGTHS))
    for kind in KINDS:
        times = ([costs[each].whole_s for each in groups[kind, name]] for name in STRENGTHS)
        print(f"{kind:14}", *(f"{statistics.mean(t):9.2f}" if t else " " * 9 for t in times))


def _groups(plots):
    groups = defaultdict(list)
    for plot in sorted(plots):
        groups[plot.kind, plot.strength].append(plot)
    return groups


def _cost(plot, building, precomputed):
    file = SourceFile("a.csv", plot.record_file())
    began, own = time.process_time(), time.thread_time()
    result = assess(building, precomputed, read_record([file])).result
    whole_s = time.process_time() - began
    # The time histories are all that `assess` leaves to other threads.
    return Cost(whole_s, whole_s - (time.thread_time() - own), result.r)


@contextmanager
def _on_one_core():
    cores = os.sched_getaffinity(0)
    os.sched_setaffinity(0, [min(cores)])
    try:
        yield
    finally:
        os.sched_setaffinity(0, cores)
