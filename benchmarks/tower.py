"""tower30 under the 300 s Tohoku records against OpenSees, step for step, on one core.

Needs ZANZON_RECORDS. OpenSees would take an hour or more over a record, so it runs two seconds of
one, scaled down until nothing yields and its matrix need be factored only once: its cheapest step.
Zanzon runs the whole records at full size. Exits with 1 if the target is missed.
"""

import os
import sys
import time
from pathlib import Path

import numpy as np
import yaml

from benchmarks import opensees_dampers
from benchmarks.measuring import on_cores
from benchmarks.opensees_steel import as_explicit
from models.building.reading import read_building
from models.frame.history import largest_drift_under, respond
from models.frame.model import build_model
from models.frame.warm_up import warm_up
from models.motion.processing import STEP_S as DT
from models.motion.processing import prepare
from models.motion.reading import read_record
from models.motion.record import SourceFile
from service import examples

RECORDS = {"MYG004": "knet/MYG0041103111446.[EN]*", "TKYH12": "kiknet/TKYH121103111446.*"}
PEER_STEPS, PEER_PEAK = 400, 1.0  # m/s2
PEER_DAMPING = {"kind": "mass", "ratio": 0.02}  # the one kind that both programs mean alike
TARGET = 100


def ground_of(building, pattern):
    paths = sorted(Path(os.environ["ZANZON_RECORDS"]).glob(pattern))
    record = read_record([SourceFile(path.name, path.read_bytes()) for path in paths])
    return prepare(record, building.x_azimuth_deg, longest_period_s=5).x


def peer_step(building, ground):
    """OpenSees's seconds a step, over the strongest stretch."""
    start = np.abs(ground).argmax() - PEER_STEPS // 2
    stretch = np.r_[0, ground[start : start + PEER_STEPS]] * PEER_PEAK / np.abs(ground).max()
    keys = as_explicit(yaml.safe_load(examples.read("tower30"))) | {"damping": PEER_DAMPING}
    model, seconds, found = opensees_dampers.shaken(keys, stretch, DT, DT, in_haste=True)
    theirs = opensees_dampers.peak_drifts(model, found).max()
    damping = building.damping.model_copy(update=PEER_DAMPING)
    ours = largest_drift_under(build_model(building, "x"), damping, 1.0, stretch, DT, 1)
    print(
        f"OpenSees: {1e3 * seconds / PEER_STEPS:.0f} ms a step; "
        f"the largest drift differs by {abs(ours / theirs - 1):.0e}"
    )
    return seconds / PEER_STEPS


def main():
    if not os.environ.get("ZANZON_RECORDS"):
        print("tower30 is not timed: ZANZON_RECORDS does not name the real records")
        return
    warm_up()
    building = read_building(examples.read("tower30"), "tower30")
    grounds = {name: ground_of(building, pattern) for name, pattern in RECORDS.items()}
    peer, ratios = peer_step(building, grounds["MYG004"]), []
    for name, ground in grounds.items():
        started = time.perf_counter()
        response = respond(build_model(building, "x"), building.damping, 1.0, ground, DT)
        seconds, steps = time.perf_counter() - started, response.tally.steps
        ratios.append(peer * steps / seconds)
        print(
            f"{name}: Zanzon {seconds:.1f} s for {steps:.0f} steps, {1e3 * seconds / steps:.2f} ms "
            f"a step: {ratios[-1]:.0f} times faster (target {TARGET}); largest drift "
            f"1/{1 / response.peak_drift.max():.0f}, energy off by {response.energy.error:.0e}"
        )
    sys.exit(bool(min(ratios) < TARGET))


if __name__ == "__main__":
    with on_cores(1):
        main()
