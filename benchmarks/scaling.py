"""Time and memory of a whole assessment, with ten times the record and ten times the frames.

Exits with 1 if a target is missed.
"""

import tracemalloc

import numpy as np

from benchmarks.measuring import DT, GROUND, Targets, keys_of, median_time, on_cores
from models.frame.warm_up import warm_up
from models.motion.reading import read_record
from models.motion.record import SourceFile
from precompute.building import precompute
from tests.buildings import load
from workers.assessment import assess

TARGET = 12


def with_frames(name, count):
    """No two have the same spans, so that each is solved. Each brings its share of the weight."""
    keys = keys_of(name)
    first, built = keys["frames"][0], len(keys["frames"])
    keys["frames"] = [
        first | {"name": f"Y{n}", "spans_m": [span + n / 100 for span in first["spans_m"]]}
        for n in range(count)
    ]
    for storey in keys["storeys"]:
        storey["weight_kn"] *= count / built
    return load(keys)


def record_file(repeats):
    rows = (f"{n * DT:.3f},{a:.5f},{a:.5f}" for n, a in enumerate(np.tile(GROUND, repeats)))
    return SourceFile("motion.csv", "\n".join(["time (s),x (m/s2),y (m/s2)", *rows]).encode())


def cost(building, file):
    """From the file's bytes to the result: seconds, and the most MB that are allocated at once."""
    precomputed = precompute(building, "invariable-drift")

    def work():
        return assess(building, precomputed, read_record([file]))

    seconds, _ = median_time(work, 3)
    tracemalloc.start()
    work()
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return np.array([seconds, peak / 1e6])


def compare(what, small, large, targets):
    print(f"{what}: {small[0]:.2f} to {large[0]:.2f} s, {small[1]:.1f} to {large[1]:.1f} MB")
    for name, ratio in zip(("time", "memory"), large / small, strict=True):
        targets.at_most(TARGET, ratio, name)


def main():
    targets, short = Targets(), record_file(1)
    warm_up()
    with on_cores(1):
        for name, frames in (("frame10", 1), ("frame20", 3)):
            building = with_frames(name, frames)
            small = cost(building, short)
            compare(f"{name}, 40 to 400 s", small, cost(building, record_file(10)), targets)
            wide = cost(with_frames(name, 10 * frames), short)
            compare(f"{name}, {frames} to {10 * frames} unlike frames", small, wide, targets)
    targets.exit()


if __name__ == "__main__":
    main()
