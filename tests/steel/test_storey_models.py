import math

import pytest
from scipy.constants import g

from models.errors import InputError
from precompute.cache import afresh
from tests.assessment.shocks import BRIEF_EAST, columns
from tests.buildings import (
    BRB,
    OIL,
    explicit,
    frame,
    load,
    steel_frame,
    storey_model,
    storey_spring,
)
from tests.steel.cases import Subject, codes
from workers.assessment import base_motion
from workers.opinion.ensemble import Ensemble
from workers.opinion.revision import with_second_opinion


def concrete(**more):
    return storey_model(*(storey_spring("takeda", 60_000, q, **more) for q in (700, 380, 400)))


def test_equal_storeys_have_the_periods_of_a_uniform_shear_building():
    periods = Subject(storey_model(*[storey_spring()] * 5)).precomputed.directions["x"].periods_s
    root = math.sqrt(20_000 * g / 600)
    expected = [math.pi / (root * math.sin((2 * n + 1) * math.pi / 22)) for n in range(5)]
    assert periods == pytest.approx(expected)


def test_one_storey_responds_as_the_portal_with_a_rigid_beam_that_it_stands_for():
    """Two columns give 24 EI/h^3 and 4 My/h."""
    hinge = {"model": "takeda", "crack_knm": 80, "yield_knm": 240, "yield_stiffness_ratio": 0.3}
    portal = frame(explicit(6.4e4, 1) | {"hinge": hinge}, explicit(1e13, 1e12))
    spring = storey_model(storey_spring("takeda", 24_000, 240))
    one, other = (Subject(keys).shake().directions["x"] for keys in (portal, spring))
    assert other.hinges[0].ductility == pytest.approx(one.hinges[0].ductility, rel=1e-4)
    assert other.hinges[0].ductility > 1


def test_r_is_the_eta_of_the_worst_storey_which_has_all_the_weight():
    found = Subject(concrete()).shake(0.8 * BRIEF_EAST).directions["x"]
    etas = [hinge.eta for hinge in found.hinges]
    assert found.r == etas[1] < min(etas[0], etas[2])
    assert [hinge.contribution for hinge in found.hinges] == [0, 1, 0]


def test_a_storey_that_fails_in_shear_takes_the_shear_row_and_is_urgent():
    ductile, brittle = (
        Subject(concrete(failure=failure)).shake(0.8 * BRIEF_EAST)
        for failure in ("bending", "shear")
    )
    assert (ductile.r, brittle.r) == (0.2, 0)
    assert ("shear_failure" in codes(brittle), brittle.priority) == (True, "urgent")
    assert "shear_failure" not in codes(ductile)


def test_a_strength_in_newtons_is_warned_of_although_the_pushover_never_reaches_it():
    def warnings(strength):
        keys = storey_model(storey_spring(), storey_spring(strength=strength))
        return [
            each.message
            for each in Subject(keys).precomputed.warnings
            if each.code == "unusual_strength"
        ]

    assert warnings(400) == []
    assert "storey 2 in x yields only at a drift of 5" in warnings(400_000)[0]


def test_slip_absorbs_less():
    full, slipping = (Subject(concrete(slip_exponent=e)).shake(1.2 * BRIEF_EAST) for e in (0, 1))
    assert slipping.energy["x"].frame_share < full.energy["x"].frame_share


def test_a_storey_that_was_seen_to_be_damaged_sways_further_in_the_next_shock():
    subject = Subject(concrete())
    first = subject.shake(0.05 * BRIEF_EAST).directions["x"]
    assert subject.visit("inspection", (first.hinges[2], 3)).r == 0.5
    second = subject.shake(0.05 * BRIEF_EAST).directions["x"]
    assert second.storeys[2].peak_drift > 2 * first.storeys[2].peak_drift
    assert subject.visit("repair").r == 1


def test_one_direction_may_have_frames_and_the_other_a_storey_model():
    keys = steel_frame() | {"storey_model": {"y": [storey_spring()] * 3}}
    result = Subject(keys).shake()
    assert [each.is_storey_model for each in result.directions.values()] == [False, True]


def test_a_steel_storey_model_with_dampers_gets_a_second_opinion():
    keys = storey_model(*[storey_spring()] * 2, damper=OIL)
    subject = Subject(keys | {"uncertainty": {"variants": 8, "waves": 5}})
    building, precomputed, ground = subject.building, subject.precomputed, 1.5 * BRIEF_EAST
    result, motion = (
        subject.shake(ground),
        base_motion(building, precomputed, columns(ground, ground)),
    )
    ensemble = Ensemble.intact(building, precomputed).after_motion(motion)
    opinion = with_second_opinion(result, ensemble, afresh).verification
    assert opinion.r_low <= result.r <= opinion.r_high < 1
    assert 0.3 < opinion.r_dyn < 1


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"storey_model": {}}, "frames: this key is missing. Give frames, or a storey_model"),
        ({"storey_model": {"x": [storey_spring()]}}, "storey_model.x: has 1 entries for 3 storeys"),
        ({"storey_model": {"z": []}}, "storey_model.z: unknown key"),
        (steel_frame(), "storey_model.x: direction x has frames too"),
        ({"dampers": {}}, r"storey_model.x\[1\].dampers: there is no damper 'D'"),
        (
            {"dampers": {"D": {"kind": "brb", "yield_kn": 9}}},
            "D.stiffness_kn_m: this key is missing",
        ),
        ({"dampers": {"D": BRB}}, "dampers.D.shape: a damper of a storey model has no shape"),
    ],
)
def test_a_wrong_storey_model_is_refused_with_its_key(changes, message):
    with pytest.raises(InputError, match=message):
        load(storey_model(*[storey_spring()] * 3, damper=OIL) | changes)
