"""Periods, pushover and time history by OpenSees: the stored references.

python -m benchmarks.opensees BUILDING.yaml MOTION.csv > BUILDING.json
"""

import json
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import yaml
from scipy.constants import g

from benchmarks.opensees_engine import ops
from benchmarks.opensees_model import Model

SAFETY_DRIFT = 0.02


def periods(building):
    """Natural periods from the floors' flexibility matrix."""
    columns = []
    for loaded in range(len(building["storeys"])):
        model = Model(building)
        apply({model.floors[loaded]: 1.0})
        ops.integrator("LoadControl", 1.0)
        ops.analysis("Static")
        check(ops.analyze(1))
        columns.append([ops.nodeDisp(floor, 1) for floor in model.floors])
    squares = np.linalg.eigvals(np.array(columns) * model.weights / g).real
    return 2 * np.pi * np.sqrt(np.sort(squares)[::-1])


def pushover(building):
    """Base shear and drifts under the Ai distribution when the largest drift reaches 1/50."""
    model = Model(building)
    above = np.cumsum(model.weights[::-1])[::-1]
    share, period = above / above[0], building["analysis"]["design_period_s"]
    shear = share * (1 + (share**-0.5 - share) * 2 * period / (1 + 3 * period))
    apply(dict(zip(model.floors, shear - np.r_[shear[1:], 0], strict=True)))
    step = model.heights.sum() * SAFETY_DRIFT / 1000
    ops.integrator("DisplacementControl", model.floors[-1], 1, step)
    ops.analysis("Static")
    state = np.zeros(len(model.floors) + 1)
    while state[1:].max() < SAFETY_DRIFT:
        check(ops.analyze(1))
        drift = np.diff([0, *(ops.nodeDisp(floor, 1) for floor in model.floors)]) / model.heights
        previous, state = state, np.r_[ops.getLoadFactor(1), drift]
    worst, change = 1 + state[1:].argmax(), state - previous
    state = previous + change * (SAFETY_DRIFT - previous[worst]) / change[worst]
    return {"base_shear_kn": state[0], "drift": state[1:].tolist()}


def history(building, ground, dt, period):
    """Peak drifts and ductilities by Newmark's average acceleration at the file's step."""
    model, step = Model(building), building["analysis"]["time_step_s"]
    prepare_shaking(building["damping"], period, ground, dt)
    with tempfile.TemporaryDirectory() as folder:
        sway, turn = record_peaks(model, folder)
        start = time.perf_counter()
        advance(round((len(ground) - 1) * dt / step), step)
        seconds = time.perf_counter() - start
        ops.wipe()
        drift = np.diff(np.loadtxt(sway, ndmin=2), prepend=0) / model.heights
        rotations = np.loadtxt(turn)[2]
    return {
        "solver_seconds": seconds,
        "peak_drift": np.abs(drift).max(axis=0).tolist(),
        "hinges": [
            hinge.place | {"ductility": hinge.ductility(rotation)}
            for hinge, rotation in zip(model.hinges, rotations, strict=True)
        ],
    }


def record_peaks(model, folder):
    """Gives the files of the floors' sways and of the hinges' peak rotations."""
    sway, turn = f"{folder}/sway", f"{folder}/turn"
    nodes, elements = model.floors, [hinge.element for hinge in model.hinges]
    ops.recorder("Node", "-file", sway, "-precision", 9, "-node", *nodes, "-dof", 1, "disp")
    ops.recorder("EnvelopeElement", "-file", turn, "-ele", *elements, "deformation")
    return sway, turn


def prepare_shaking(damping, period, ground, dt, *solver):
    ratio, omega = damping["ratio"], 2 * np.pi / period
    rayleigh = {
        "mass": (2 * ratio * omega, 0.0, 0.0, 0.0),
        "initial": (0.0, 0.0, 2 * ratio / omega, 0.0),
        "tangent": (0.0, 0.0, 0.0, 2 * ratio / omega),
    }
    ops.rayleigh(*rayleigh[damping["kind"]])
    ops.timeSeries("Path", 1, "-dt", dt, "-values", *ground.tolist())
    ops.pattern("UniformExcitation", 1, 1, "-accel", 1)
    _choose_solver(*solver)
    ops.integrator("Newmark", 0.5, 0.25)
    ops.analysis("Transient")


def apply(loads):
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    for floor, load in loads.items():
        ops.load(floor, float(load), 0.0, 0.0)
    _choose_solver()


def _choose_solver(numberer="RCM", system="ProfileSPD"):
    ops.numberer(numberer)
    ops.system(system)
    _iterate_fast()


def _iterate_fast():
    ops.test("NormDispIncr", 1e-6, 15)
    ops.algorithm("Newton")


def advance(steps, dt, algorithm=("Newton",)):
    """Take `steps` steps, retrying any that fails on the initial stiffness."""
    while (left := steps - round(ops.getTime() / dt)) and ops.analyze(left, dt):
        ops.test("NormDispIncr", 1e-8, 20000)
        ops.algorithm("ModifiedNewton", "-initial")
        check(ops.analyze(1, dt))
        _iterate_fast()
        ops.algorithm(*algorithm)


def check(status):
    if status:
        raise RuntimeError("OpenSees did not converge")


def main():
    building_path, motion_path = sys.argv[1:]
    building = yaml.safe_load(Path(building_path).read_text(encoding="utf-8"))
    motion = np.loadtxt(motion_path, delimiter=",", skiprows=1)
    modes = periods(building)
    result = {
        "opensees": ops.version(),
        "periods_s": modes[:3].tolist(),
        "pushover": pushover(building),
        "history": history(building, motion[:, 1], float(motion[1, 0] - motion[0, 0]), modes[0]),
    }
    print(json.dumps(result, indent=1))


if __name__ == "__main__":
    main()
