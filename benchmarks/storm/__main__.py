"""Every building of a region gets a 120 s record at once, embedded and in a cluster.

python -m benchmarks.storm [--buildings 1000] [--viewers 50] [--sample 2] [--mode embedded]
"""

import argparse
import os
import sys
from collections import Counter
from contextlib import ExitStack, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from benchmarks.storm import meters, pure, stock
from benchmarks.storm.region import region
from benchmarks.storm.run import weather
from benchmarks.storm.visitors import form_of
from service.embedded import JOBS_PER_PROCESS
from tests.cluster.installation import installed
from tests.cluster.servers import Redis, running_postgresql
from workers.store.database import open_database

MOST_TIME = 1.5  # of the pure analysis time over the cores
MOST_SLOWING = 5  # of the portfolio query's 95th percentile
MOST_MEMORY_MB = 500
MODES = ("embedded", "cluster")
CORES = len(os.sched_getaffinity(0))


@contextmanager
def _service(mode, files, kinds):
    """Newly started on a stocked store. With it, its processes by name."""
    with ExitStack() as stack:
        folder = Path(stack.enter_context(TemporaryDirectory()))
        cluster, processes = {}, {}
        if mode == "cluster":
            postgresql = stack.enter_context(running_postgresql(syncs=True))
            redis = stack.enter_context(Redis().running())
            processes = {"PostgreSQL": postgresql.process.pid, "Redis": redis.process.pid}
            url = postgresql.new_database()
            cluster = {
                "database_url": url,
                "broker_url": redis.url,
                "workers": -(-CORES // JOBS_PER_PROCESS),
            }
        with open_database(cluster.get("database_url", folder / "data")) as database:
            stock.stock(database, files, kinds)
        jobs = min(CORES, JOBS_PER_PROCESS) if cluster else CORES
        site = stack.enter_context(installed(folder, **cluster, ZANZON_WORKERS=str(jobs)))
        server = site.server.process.pid
        workers = [each.process.pid for each in site.workers]
        for number, pid in enumerate(workers or meters.child_running(server, "run_jobs"), 1):
            processes[f"worker {number}"] = pid
        yield site, {"server": server, **processes}


def _verdicts(storm, plots, costs):
    """Each target's line, and whether it is met."""
    count, floor_s = len(plots), pure.scaled_up(plots, costs, "whole_s") / CORES
    same = sum(storm.results.get(plot.id, [None] * 2)[1] == cost.r for plot, cost in costs.items())
    yield (
        f"{len(storm.results)} results and {len(storm.alerted_s)} alerts of {count}; R is that"
        f" of the plain loop in {same} of {len(costs)}",
        len(storm.results) == len(storm.alerted_s) == count and same == len(costs),
    )
    result_s = max(time_s for time_s, *_ in storm.results.values())
    alert_s = max(storm.alerted_s.values())
    histories_s = pure.scaled_up(plots, costs, "histories_s") / CORES
    yield (
        f"last result after {result_s:.1f} s, last alert after {alert_s:.1f} s:"
        f" {alert_s / floor_s:.2f} x the pure analysis (target {MOST_TIME}),"
        f" {alert_s / histories_s:.2f} x the time histories alone",
        alert_s <= MOST_TIME * floor_s,
    )
    idle, busy = (1000 * np.percentile(t, 95) for t in (storm.idle_queries_s, storm.queries_s))
    yield (
        f"portfolio query, 95th percentile: {busy:.0f} ms of {len(storm.queries_s)} queries, idle"
        f" {idle:.0f} ms: {busy / idle:.1f} x (target {MOST_SLOWING})",
        busy <= MOST_SLOWING * idle,
    )
    worker_mb = max(size for name, size in storm.memory_mb.items() if name.startswith("worker"))
    yield (
        f"peak memory of a worker: {worker_mb:.0f} MB (target {MOST_MEMORY_MB})",
        worker_mb < MOST_MEMORY_MB,
    )


def _details(storm, count, stored):
    yield f"last record accepted after {storm.accepted_s:.1f} s"
    for priority, number in Counter(each[2] for each in storm.results.values()).most_common():
        times = [time_s for time_s, _, own in storm.results.values() if own == priority]
        yield f"{number} of {priority} priority: median result after {np.median(times):.1f} s"
    for name, times in (("portfolio query", storm.queries_s), ("viewers' page", storm.pages_s)):
        median, longest = 1000 * np.percentile(times or [0], [50, 100])
        yield f"{name}: median {median:.0f} ms, longest {longest:.0f} ms"
    yield "peak MB: " + _listed(storm.memory_mb, 1)
    yield "CPU ms a record: " + _listed(storm.cpu_s, 1000 / count)
    yield "kB a record: " + _listed(stored | {"in all, on disk": storm.growth}, 1e-3 / count)


def _listed(amounts, factor):
    return "; ".join(f"{name} {factor * amount:.0f}" for name, amount in amounts.items())


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--buildings", type=int, default=1000)
    parser.add_argument("--viewers", type=int, default=50)
    parser.add_argument("--sample", type=int, default=2, help="of each kind and strength")
    parser.add_argument("--mode", choices=MODES, help="by default both")
    asked = parser.parse_args()
    plots, kinds = region(asked.buildings), stock.prepared_kinds()
    costs = pure.sampled_costs(plots, kinds, asked.sample)
    pure.print_table(costs)
    whole_s = pure.scaled_up(plots, costs, "whole_s")
    print(f"Pure analysis, from {len(costs)} records: {whole_s:.0f} s, over {CORES} cores")
    print(f"With every core busy, the same loop takes {pure.crowding(costs, kinds):.2f} x as long")
    files = stock.building_files(plots)
    forms = {plot.id: form_of(plot.record_file()) for plot in plots}
    misses = 0
    for mode in [asked.mode] if asked.mode else MODES:
        print(f"{mode}, {len(plots)} buildings, {asked.viewers} viewers", flush=True)
        with _service(mode, files, kinds) as (site, processes):
            storm = weather(site, forms, asked.viewers, processes)
            stored = stock.stored_bytes(site.database)
        for line, is_met in _verdicts(storm, plots, costs):
            print(f"  {'met ' if is_met else 'MISS'} {line}")
            misses += not is_met
        for line in _details(storm, len(plots), stored):
            print(f"       {line}", flush=True)
    sys.exit(1 if misses else 0)


if __name__ == "__main__":
    main()
