import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from models.building.loads import lateral_forces
from models.frame.model import build_model
from models.frame.pushover import push
from tests.buildings import explicit, frame, load, rc_beam, rc_column


def portal(**analysis):
    return build_model(load(frame(explicit(1e5, 300, 0), explicit(1e5, 200, 0), **analysis)), "x")


def test_a_portal_reaches_the_load_of_its_mechanism():
    """By virtual work, Q h = 2 Mc + 2 Mb."""
    assert push(portal(), np.ones(1), 0.02).base_shear[-1] == pytest.approx(250, rel=1e-4)


def test_with_p_delta_the_push_goes_on_down_the_falling_branch():
    """Q = (2 Mc + 2 Mb)/h - W x drift."""
    pushover = push(portal(p_delta=True), np.ones(1), 0.05)
    assert pushover.base_shear[-1] == pytest.approx(250 - 600 * 0.05, rel=1e-4)
    assert pushover.base_shear.max() > 240


def test_a_pinned_end_takes_its_strength_out_of_the_mechanism():
    pinned_base = portal().pinned([0])
    assert push(pinned_base, np.ones(1), 0.05).base_shear[-1] == pytest.approx(175, rel=1e-4)


def test_a_pin_that_leaves_a_mechanism_is_pushed_against_gravity_alone():
    """Q = -W x drift."""
    cantilever = build_model(load(frame(rc_column(), None, spans=(), p_delta=True)), "x")
    pushover = push(cantilever.pinned([0]), np.ones(1), 0.02)
    assert pushover.base_shear[-1] == pytest.approx(-600 * 0.02, rel=1e-3)


@settings(max_examples=40)
@given(
    storeys=st.integers(1, 8),
    spans=st.lists(st.sampled_from([3, 6, 8]), min_size=1, max_size=3),
    column=st.sampled_from(["500x500", "800x800"]),
    hoops=st.sampled_from(["2-D10@300", "4-D13@100"]),
    top=st.integers(2, 9),
    sense=st.sampled_from([1, -1]),
    p_delta=st.booleans(),
    hardening=st.sampled_from([0, 0.01]),
)
def test_any_frame_stops_exactly_on_the_drift_limit(
    storeys, spans, column, hoops, top, sense, p_delta, hardening
):
    sections = rc_column(column, hoops=hoops), rc_beam(top_bars=f"{top}-D25", bottom_bars="3-D25")
    keys = frame(
        *sections, spans=spans, storeys=storeys, p_delta=p_delta, post_yield_ratio=hardening
    )
    model = build_model(load(keys), "x")
    pushover = push(model, sense * lateral_forces(model.structure.mass, 0.5), 0.02)
    assert (sense * model.drifts(pushover.sways[-1])).max() == pytest.approx(0.02, rel=1e-7)
