"""One run of OpenSees at its fastest, as JSON in a file, since it fills its output with warnings.

python -m benchmarks.opensees_fastest FRAME NUMBERER SYSTEM FIRST_SAMPLE STEPS OUT.json

It is given the advantage that Zanzon has: the matrix is factored once, and a step takes one pass,
for as long as no spring changes. Newton takes over only while springs are changing. The test is
on the unbalanced force, which unlike one on displacement needs no second pass to be sure.
"""

import json
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from benchmarks import opensees
from benchmarks.measuring import DT, GROUND, REFERENCE, keys_of
from benchmarks.opensees_engine import ops
from benchmarks.opensees_model import Model

UNBALANCE = 1.0  # kN; the frames weigh 13,000 and 155,000
CALM_STEPS = 2  # that Newton takes in one pass, before the matrix is trusted again


def advance(steps):
    def left():
        return steps - round(ops.getTime() / DT)

    while left():
        ops.test("NormUnbalance", UNBALANCE, 1)
        ops.algorithm("ModifiedNewton", "-factoronce")
        ops.analyze(left(), DT)
        ops.test("NormUnbalance", UNBALANCE, 25)
        ops.algorithm("Newton")
        calm = 0
        while left() and calm < CALM_STEPS:
            opensees.check(ops.analyze(1, DT))
            calm = calm + 1 if ops.testIter() == 1 else 0


def timed_history(name, numberer, system, first, steps):
    building = keys_of(name)
    period = json.loads((REFERENCE / f"{name}.json").read_bytes())["periods_s"][0]
    model = Model(building)
    opensees.prepare_shaking(building["damping"], period, GROUND[first:], DT, numberer, system)
    with TemporaryDirectory() as folder:
        sway, _ = opensees.record_peaks(model, folder)
        started = time.perf_counter()
        advance(steps)
        seconds = time.perf_counter() - started
        ops.wipe()
        drift = np.diff(np.loadtxt(sway, ndmin=2), prepend=0) / model.heights
    return {"seconds": seconds, "peak_drift": np.abs(drift).max(axis=0).tolist()}


if __name__ == "__main__":
    name, numberer, system, first, steps, out = sys.argv[1:]
    found = timed_history(name, numberer, system, int(first), int(steps))
    Path(out).write_text(json.dumps(found))
