"""Solving one frame for its twins, and many pins with one solver, must change no result."""

import numpy as np
import pytest

from models.frame.history import respond
from models.frame.model import build_model
from models.frame.pushover import push, push_pinned
from models.frame.twins import leaders_of
from models.frame.variation import weakened
from models.kernels import column
from tests.buildings import BRB, OIL, frame, load, rc_beam, rc_column, steel_frame, without_twins

GROUND = 6 * np.sin(np.arange(600) * 0.09) * np.hanning(600)
PATTERN = np.array([0.2, 0.3, 0.5])


def with_twins(keys):
    """Four frames, of which the second is unlike the others."""
    first = keys["frames"][0]
    keys["frames"] += [first | {"name": "Y2", "spans_m": [5, 7]}]
    keys["frames"] += [first | {"name": name} for name in ("Y3", "Y4")]
    building = load(keys)
    return building, build_model(building, "x")


def concrete():
    return with_twins(frame(rc_column(), rc_beam(), spans=(6, 6), storeys=3, weight=3000))


def assert_same_springs(found, expected):
    for field in ("deformation", "force", "peak", "work"):
        reference = column(expected, field)[:-1]
        close = pytest.approx(reference, abs=1e-7 * np.abs(reference).max())
        assert column(found, field)[:-1] == close


@pytest.mark.parametrize("damper", [None, BRB, OIL], ids=["concrete", "brb", "oil"])
def test_twins_respond_as_if_each_were_solved(damper):
    building, model = with_twins(steel_frame(damper, weight=5000)) if damper else concrete()
    folded, whole = (
        respond(each, building.damping, 1, GROUND, 0.01) for each in (model, without_twins(model))
    )
    assert leaders_of(model).tolist() == leaders_of(folded.after).tolist() == [0, 1, 0, 0]
    assert whole.peak_drift.max() > 0.01
    assert_same_springs(folded.after.springs, whole.after.springs)
    assert folded.energy == pytest.approx(whole.energy, rel=1e-6, abs=1e-6)
    assert folded.fatigue == pytest.approx(whole.fatigue, rel=1e-6)
    assert folded.damper_forces == pytest.approx(whole.damper_forces, rel=1e-6)


def test_a_frame_that_is_damaged_or_has_lost_a_damper_is_no_twin():
    _, model = with_twins(steel_frame(OIL))
    names = np.array([hinge.place.frame for hinge in model.parts.hinges])
    eta = np.ones(len(names))
    eta[np.flatnonzero(names == "Y1")[3]] = 0.5
    assert leaders_of(weakened(model, eta, eta < 0)).tolist() == [0, 1, 2, 2]
    present = np.arange(len(model.parts.dampers)) != 7  # three to a frame
    assert leaders_of(model.with_dampers(present)).tolist() == [0, 1, 2, 0]
    assert leaders_of(model.with_dampers(present).bare()).tolist() == [0, 1, 0, 0]


def test_pins_pushed_together_end_where_each_would_alone_in_any_order():
    _, model = with_twins(steel_frame(BRB))
    per_frame = len(model.parts.hinges) // 4
    pins = [[0], [2 * per_frame], [6, 7], [per_frame + 8], [0]]
    together = push_pinned(model, pins, PATTERN, 0.02)
    for number, ends in enumerate(pins):
        alone = push(without_twins(model).pinned(ends), PATTERN, 0.02)
        assert together.base_shear[number] == pytest.approx(alone.base_shear[-1], rel=1e-6)
        assert together.sways[number] == pytest.approx(alone.sways[-1], rel=1e-6)
        turned = pytest.approx(column(alone.springs, "deformation")[:-1], abs=1e-7)
        assert column(together.springs[number], "deformation")[:-1] == turned
    assert together.base_shear[0] == together.base_shear[-1]
