"""What a second opinion on rc10-e costs, and what a backlog of them does to a first result.

Exits with 1 if a target is missed.
"""

import sys
import time
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from models.building.reading import read_building
from models.frame.warm_up import warm_up
from models.motion.code_waves import DT_S, code_wave
from models.motion.reading import read_record
from models.motion.record import ReadOptions, SourceFile
from precompute.building import precompute
from precompute.cache import afresh
from precompute.dynamic import LimitScales, limit_scales, trial_of
from service import examples
from tests.service.harness import eventually, serving
from workers.assessment import assess, base_motion
from workers.opinion.ensemble import Ensemble
from workers.opinion.revision import with_second_opinion

SOURCE = examples.read("rc10-e")
BUILDING = read_building(SOURCE, "rc10-e")
SCALES = (0.1, 0.5, 1.0)  # the first barely cracks it, which makes its first result the cheapest
BACKLOG, POSTS = 8, 8


def record_file(scale):
    x, y = (scale * code_wave(BUILDING.site, seed, 120) for seed in (1000, 1001))
    rows = (
        f"{index * DT_S:.2f},{a:.5f},{b:.5f}" for index, (a, b) in enumerate(zip(x, y, strict=True))
    )
    return "\n".join(["time (s),x (m/s2),y (m/s2)", *rows]).encode()


def timed(work, *arguments):
    started = time.perf_counter()
    result = work(*arguments)
    return time.perf_counter() - started, result


def cost():
    precomputed = precompute(BUILDING)
    trial_of(BUILDING, "x")  # the waves are fitted once for all buildings on a soil class
    seconds, a1 = timed(limit_scales, BUILDING, precomputed, afresh)
    print(f"A1, before any earthquake: {seconds:.1f} s")

    def only_a1(key, kind, compute):
        return a1 if kind is LimitScales else compute()

    def opinion(first, record):
        motion = base_motion(BUILDING, precomputed, record)
        ensemble = Ensemble.intact(BUILDING, precomputed).after_motion(motion)
        return with_second_opinion(first, ensemble, only_a1)

    ratios = []
    for scale in SCALES:
        record = read_record([SourceFile("wave.csv", record_file(scale))], ReadOptions())
        runs = [timed(assess, BUILDING, precomputed, record) for _ in range(3)]
        first_s, first = median(seconds for seconds, _ in runs), runs[0][1].result
        second_s, _ = timed(opinion, first, record)
        ratios.append(second_s / first_s)
        print(
            f"Scale {scale}, R = {first.r:.3f}: first result {first_s:.2f} s, second opinion "
            f"{second_s:.1f} s: {ratios[-1]:.0f} first results (target 60)"
        )
    return max(ratios) <= 60


def latencies(second_opinion):
    """From sending a record to seeing its result, after a burst of others."""
    names = [f"b{number}" for number in range(BACKLOG + POSTS)]
    record = record_file(0.5)
    with (
        TemporaryDirectory() as folder,
        serving(
            Path(folder), ZANZON_SECOND_OPINION=str(second_opinion), ZANZON_LOG_LEVEL="error"
        ) as service,
    ):
        for name in names:
            service.put(name, SOURCE.replace(b"id: rc10-e", f"id: {name}".encode()))
        eventually(lambda: service.building(names[-1])["precompute"]["status"] == "done", 0.5)
        burst = [service.post(name, record) for name in names[:BACKLOG]]
        ids = [service.outcome(receipt)["id"] for receipt in burst]
        found = []
        for name in names[BACKLOG:]:
            time.sleep(2)  # for the opinions to be under way again
            found.append(timed(service.assess, name, record)[0])
        states = [service.get(f"/v1/assessments/{each}")["second_opinion"] for each in ids]
    assert ("queued" in states) == second_opinion, "the backlog did not last"
    return found


def delay():
    alone, beside = latencies(False), latencies(True)
    added = median(beside) - median(alone)
    print(
        f"A first result takes {median(alone):.2f} s alone (longest {max(alone):.2f}) and "
        f"{median(beside):.2f} s beside a backlog (longest {max(beside):.2f}): {added:+.2f} s "
        f"(target 1), or {median(beside) / median(alone):.2f} times as long"
    )
    return added <= 1


def main():
    warm_up()
    sys.exit(not all([cost(), delay()]))


if __name__ == "__main__":
    main()
