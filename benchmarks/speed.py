"""A time history on one core against OpenSees and xara, and against the arithmetic that it needs.

Exits with 1 if a target is missed.
"""

import argparse
import json
import os
import subprocess
import sys
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from benchmarks.measuring import DT, GROUND, Targets, hardware, keys_of, median_time, on_cores
from models.frame.fatigue import counters_of
from models.frame.history import _at_rest, _run, largest_drift_under, respond
from models.frame.model import build_model
from models.frame.twins import fold
from models.frame.warm_up import warm_up
from models.kernels import column
from tests.buildings import load, without_twins

TARGETS = {"frame10": 150, "frame20": 300}
PEERS = {"OpenSees": "openseespy.opensees", "xara": "opensees.openseespy"}
# The banded systems are 2 to 200 times slower here, and SparseSYM finds no equilibrium.
SOLVERS = [("RCM", "ProfileSPD"), ("RCM", "Mumps"), ("RCM", "SparseGeneral"), ("AMD", "UmfPack")]
STEPS = len(GROUND) - 1
# From which sample, and for how many steps. The frames must yield, or no factorisation is timed.
TRIALS = {"frame10": (1000, 2000), "frame20": (1500, 300)}


def run_peer(peer, name, solver, stretch):
    with TemporaryDirectory() as folder:
        out = Path(folder) / "out.json"
        arguments = name, *solver, *map(str, stretch), out
        subprocess.run(
            [sys.executable, "-m", "benchmarks.opensees_fastest", *arguments],
            env=os.environ | {"OPENSEES_MODULE": PEERS[peer]},
            capture_output=True,
            check=True,
        )
        return json.loads(out.read_bytes())


def at_its_fastest(peer, name):
    """With the solver that is quickest in a trial; None if it runs with none."""
    trials = {}
    for solver in SOLVERS:
        with suppress(subprocess.CalledProcessError):
            trials[solver] = run_peer(peer, name, solver, TRIALS[name])["seconds"]
    if not trials:
        print(f"  {peer} is not installed, or does not run this model")
        return None
    best = min(trials, key=trials.get)
    found = run_peer(peer, name, best, (0, STEPS))
    tried = ", ".join(f"{system} {each:.2f} s" for (_, system), each in trials.items())
    print(f"  {peer}: {found['seconds']:.1f} s with {best[1]} (in the trial: {tried})")
    return found


def operations(model, damping):
    """Floating-point operations in the linear algebra of a run, without any padding.

    A change of lines is counted as refactoring every frame whole, so this is an upper bound.
    """
    model = fold(model).model
    shaking = _at_rest(model, damping, 1.0, GROUND[0], counters_of(model))
    _run(shaking, GROUND[1:], DT, 1)
    structure, tally, changes = model.structure, shaking.tally[0], shaking.solver.system.revision[0]
    floors, band = len(structure.mass), int(column(structure.frames, "bandwidth").max())
    columns, springs = floors + 1, len(model.springs) - 1
    of_pass = 2 * springs * columns + 2 * floors**2
    of_joint = band**2 + 3 * band * columns + 4 * columns
    of_change = len(structure.floor_of_dof) * of_joint + 28 * len(structure.elements) * columns
    print(f"  {tally.iterations / STEPS:.2f} passes and {changes / STEPS:.2f} refactorings a step")
    return (
        4 * floors**2 * STEPS + of_pass * tally.iterations + (of_change + floors**3 / 3) * changes
    )


def peak_rate():
    """Operations a second in a product of matrices, which is the most that a core does."""
    matrix = np.random.default_rng(0).random((512, 512))
    seconds, _ = median_time(lambda: matrix @ matrix, 21)
    return 2 * len(matrix) ** 3 / seconds


def compare(name, wanted_peers, targets):
    building = load(keys_of(name))
    model, damping = build_model(building, "x"), building.damping

    def same_steps(model):
        return median_time(lambda: largest_drift_under(model, damping, 1.0, GROUND, DT, 1), 9)[0]

    print(f"{name}, {STEPS} steps")
    peers = {peer: at_its_fastest(peer, name) for peer in wanted_peers}
    seconds, apart = same_steps(model), same_steps(without_twins(model))
    whole, response = median_time(
        lambda: respond(build_model(building, "x"), damping, 1, GROUND, DT)
    )
    print(
        f"  Zanzon: {seconds:.4f} s, {1e9 * seconds / STEPS / len(model.parts.members):.0f} ns a "
        f"member and step; {apart:.4f} s if no frames were alike; {whole:.4f} s with building the "
        f"model and the free vibration ({response.tally.steps:.0f} steps)"
    )
    count, rate = operations(model, damping), peak_rate()
    print(
        f"  {count / STEPS:.0f} operations a step, which at {rate / 1e9:.0f} GFLOP/s would take "
        f"1/{seconds * rate / count:.1f} of that time"
    )
    for peer, found in peers.items():
        if found:
            ratios = (f"{found['seconds'] / each:.0f}" for each in (seconds, apart, whole))
            print(f"  against {peer}, in that order: {', '.join(ratios)} times")
            difference = np.abs(response.peak_drift / found["peak_drift"] - 1).max()
            targets.at_most(0.005, difference, f"difference from {peer}'s peak drifts")
    theirs = peers["OpenSees"]["seconds"] if peers["OpenSees"] else 0
    targets.at_least(TARGETS[name], theirs / seconds, "times faster than OpenSees")


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--no-xara", action="store_true", help="which takes half of the time")
    peers = ["OpenSees"] if parser.parse_args().no_xara else list(PEERS)
    print(hardware())
    targets = Targets()
    warm_up()
    with on_cores(1):
        for name in TARGETS:
            compare(name, peers, targets)
    targets.exit()


if __name__ == "__main__":
    main()
