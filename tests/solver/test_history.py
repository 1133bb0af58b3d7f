import json
import math
import os
import subprocess
import sys
import tracemalloc

import numpy as np
import pytest
from scipy.constants import g

from models.errors import AnalysisError
from models.frame.history import respond
from models.frame.model import build_model
from models.frame.modes import natural_modes
from models.frame.time_step import converged_response, drift_change, response_at
from tests import reference
from tests.buildings import example, explicit, frame, load

KINDS = ["tangent", "initial", "peak_secant", "mass"]
GROUND = np.loadtxt(reference.FOLDER / "motion.csv", delimiter=",", skiprows=1)[:, 1]
DT = 0.005
HEIGHT, MASS, EI = 4, 10, 20_000
STIFFNESS = 3 * EI / HEIGHT**3


def cantilever(kind, ratio, strength=1e9, **analysis):
    damping = {"kind": kind, "ratio": ratio}
    column = explicit(EI, strength, 0.1)
    return load(frame(column, None, spans=(), weight=MASS * g, damping=damping, **analysis))


def shake(building, ground, step=DT):
    return response_at(step, build_model(building, "x"), building, ground, DT)


def test_p_delta_lengthens_the_period_by_the_weight_over_the_height():
    model = build_model(cantilever("mass", 0, p_delta=True), "x")
    expected = 2 * math.pi * math.sqrt(MASS / (STIFFNESS - MASS * g / HEIGHT))
    assert natural_modes(model).periods == pytest.approx([expected])


@pytest.mark.parametrize("p_delta", [False, True])
@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_of_damping_has_its_ratio_in_the_first_mode(kind, p_delta):
    """A sudden, steady acceleration a gives a peak of a/w^2 (1 + exp(-pi h / sqrt(1 - h^2)))."""
    response = shake(cantilever(kind, 0.1, p_delta=p_delta), np.ones(2000))
    static = MASS / (STIFFNESS - p_delta * MASS * g / HEIGHT)
    overshoot = math.exp(-math.pi * 0.1 / math.sqrt(1 - 0.1**2))
    assert response.peak_drift * HEIGHT == pytest.approx([static * (1 + overshoot)], rel=3e-4)
    assert response.after.sways == pytest.approx([0], abs=1e-6 * static)


def one_mass_peak(kind, ratio, strength, ground, step=1e-4):
    """The cantilever as one bilinear mass, by explicit steps.

    Its flexibility is l^3/6EI from the hinge and as much again from the rest of the member. With
    the hinge softened to r, the tip keeps 2r/(1 + r) of its stiffness, as for secants.
    """

    def tip(hinge_ratio):
        return STIFFNESS * 2 * hinge_ratio / (1 + hinge_ratio)

    yield_force, hardening = strength / HEIGHT, tip(0.1)
    offset = yield_force * (1 - hardening / STIFFNESS)
    beta = 2 * ratio / math.sqrt(STIFFNESS / MASS)
    sway = velocity = force = peak = 0.0
    tangent = STIFFNESS
    times = np.arange(0, DT * (len(ground) - 1), step)
    for acceleration in np.interp(times, DT * np.arange(len(ground)), ground).tolist():
        secant = min(STIFFNESS, hardening + offset / peak) if peak else STIFFNESS
        stiffness = {"tangent": tangent, "peak_secant": secant}.get(kind, STIFFNESS)
        velocity -= step * (acceleration + (force + beta * stiffness * velocity) / MASS)
        sway += step * velocity
        elastic = force + STIFFNESS * step * velocity
        force = min(max(elastic, hardening * sway - offset), hardening * sway + offset)
        tangent = STIFFNESS if force == elastic else hardening
        peak = max(peak, abs(sway))
    return peak


@pytest.mark.parametrize("kind", KINDS)
def test_damping_after_yield_matches_an_independent_one_mass_integration(kind):
    ground = GROUND[:4000]
    response = shake(cantilever(kind, 0.1, strength=30), ground, 0.001)
    expected = one_mass_peak(kind, 0.1, 30, ground)
    assert expected > 3 * 30 / HEIGHT / STIFFNESS
    assert response.peak_drift * HEIGHT == pytest.approx([expected], rel=0.002)


@pytest.mark.parametrize("kind", KINDS)
def test_energy_balances_within_one_percent_with_takeda_springs_and_p_delta(kind):
    keys = example("office6")
    keys["damping"]["kind"] = kind
    response = shake(load(keys), 1.5 * GROUND)
    assert response.peak_drift.max() > 0.005
    assert response.energy.frames > 0.2 * response.energy.input
    assert response.energy.error < 0.01


@pytest.mark.parametrize("name", ["rc3-b", "rc7-t", "school3"])
def test_halving_the_chosen_step_moves_peak_drift_by_under_two_percent(name):
    building = load(example(name))
    chosen = converged_response(build_model(building, "x"), building, 2 * GROUND, DT).response
    assert drift_change(chosen, shake(building, 2 * GROUND, chosen.time_step / 2)) < 0.02


def test_a_stiff_undamped_building_gets_a_shorter_step_than_a_flexible_one():
    def step(ei):
        damping = {"kind": "mass", "ratio": 0.005}
        building = load(frame(explicit(ei, 1e9), None, spans=(), damping=damping))
        return converged_response(
            build_model(building, "x"), building, GROUND, DT
        ).response.time_step

    assert step(1e7) < step(2e4) / 2


def test_a_pulse_that_ends_before_the_peak_still_gives_the_peak():
    """An impulse v gives an undamped mass a swing of v/w."""
    response = shake(cantilever("mass", 0), np.array([0, 20.0, 0]), 0.001)
    assert response.peak_drift * HEIGHT == pytest.approx(
        [0.1 * math.sqrt(MASS / STIFFNESS)], rel=0.002
    )


def test_a_step_too_long_to_converge_is_subdivided():
    keys = example("office6")
    keys["analysis"] |= {"post_yield_ratio": 0, "p_delta": False}
    response, fine = shake(load(keys), GROUND, 0.05), shake(load(keys), GROUND)
    assert response.tally.divisions > 0
    assert response.peak_drift.max() == pytest.approx(fine.peak_drift.max(), rel=0.05)


def test_an_analysis_that_cannot_converge_gives_no_response():
    building = cantilever("mass", 0.05)
    with pytest.raises(AnalysisError, match=r"no equilibrium 0\.01 s"):
        respond(build_model(building, "x"), building.damping, 0.1, np.array([0, 0, math.nan]), 0.01)


def test_memory_grows_by_no_more_than_a_copy_of_the_record():
    building = reference.building("frame10")
    model = build_model(building, "x")

    def peak_memory(ground):
        tracemalloc.start()
        respond(model, building.damping, 0.1, ground, DT, substeps=2)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return peak

    long = np.tile(GROUND, 10)
    peak_memory(GROUND)
    assert peak_memory(long) - peak_memory(GROUND) <= long.nbytes


def test_the_kernels_give_the_same_answer_as_plain_python():
    program = """
import json
import numpy as np
from models.frame.history import respond
from models.frame.model import build_model
from models.frame.pushover import push
from tests.buildings import frame, load, rc_beam, rc_column
building = load(frame(rc_column(), rc_beam(top_bars="5-D25", bottom_bars="3-D25")))
model = build_model(building, "x")
response = respond(model, building.damping, 0.1, 9 * np.sin(np.arange(100) / 8), 0.01)
print(json.dumps([*response.peak_drift, push(model, np.ones(1), 0.02).base_shear[-1]]))
"""

    def run(disabled):
        environment = os.environ | {"NUMBA_DISABLE_JIT": disabled}
        command = [sys.executable, "-c", program]
        root = reference.FOLDER.parents[2]
        return json.loads(subprocess.check_output(command, env=environment, cwd=root))

    compiled = run("0")
    assert compiled[0] > 0.01
    assert run("1") == pytest.approx(compiled, rel=1e-6)
