import math

import numpy as np
import pytest

from models.building.dampers import dampers_of, stiffness_ratio
from models.errors import InputError
from models.frame.history import respond
from models.frame.model import build_model
from models.frame.modes import natural_modes
from models.frame.pushover import push
from models.frame.time_step import response_at
from models.motion.code_earthquake import code_earthquake
from models.motion.code_waves import DT_S
from precompute.building import precompute
from precompute.cache import afresh
from precompute.capacity import one_mass as one_mass_of
from precompute.contribution import basic_models, expected_hinges
from precompute.intensity import intensity_curve
from tests.assessment.shocks import BRIEF_EAST
from tests.buildings import (
    BRB,
    MAXWELL,
    OIL,
    explicit,
    frame,
    load,
    steel_frame,
    storey_model,
    storey_spring,
)
from tests.steel.cases import DT, MASS, OMEGA, Subject, codes, one_mass, sine


def test_a_brace_has_the_strength_and_stiffness_of_satos_equations():
    """A x 225, and E A/(0.25 L) on the 5 m from a corner to the middle of a 6 m beam."""
    brace = {"kind": "brb", "core_area_mm2": 4000, "shape": "chevron"}
    damper = dampers_of(load(steel_frame(brace)), "x")[0]
    assert damper.skeleton.sides[0].yield_force == pytest.approx(900)
    assert damper.skeleton.stiffness == pytest.approx(205e6 * 0.004 / (0.25 * 5))
    assert (damper.copies, damper.per_drift) == (2, pytest.approx(0.6))


def test_soetas_brace_is_half_as_stiff_again_as_its_core_section():
    assert stiffness_ratio(1 / 3, 2, 0) == pytest.approx(1.5)


@pytest.mark.parametrize("shape", ["rising", "falling"])
def test_a_column_that_shortens_softens_its_brace_as_in_a_truss(shape):
    """A sway per unit force of 1/(k cos^2) from the brace, and tan^2 h/EA from the column."""
    brace = {"kind": "brb", "yield_kn": 500, "stiffness_kn_m": 1e5, "shape": shape}
    keys = frame(explicit(0.01, 1) | {"ea_kn": 2e5}, explicit(0.01, 1), spans=[3], weight=981)
    keys |= {"dampers": {"D": brace}}
    keys["frames"][0]["braces"] = ["D"]
    flexibility = 1 / (1e5 * 0.6**2) + (4 / 3) ** 2 * 4 / 2e5
    period = natural_modes(build_model(load(keys), "x")).periods[0]
    assert period == pytest.approx(2 * math.pi * math.sqrt(981 / 9.80665 * flexibility), rel=1e-5)


@pytest.mark.parametrize(("ratio", "support"), [(1, None), (0.6, 5000)])
def test_a_maxwell_damper_gives_the_steady_response_of_its_complex_stiffness(ratio, support):
    damper = {"kind": "maxwell", "damping_kn_s_m": 300, "stiffness_kn_m": 4000}
    damper |= {"effective_ratio": ratio, "support_kn_m": support, "count": 2}
    found = Subject(one_mass(damper=damper)).shake(sine(1, 80, ramp=60)).directions["x"]
    series = 1 / (1 / 4000 + (1 / support if support else 0) + 1 / (300j * OMEGA))
    sway = MASS / abs(2j * 0.05 * MASS * OMEGA**2 + 2 * ratio**2 * series)
    force = abs(series) * ratio * sway
    assert found.storeys[0].peak_drift * 4 == pytest.approx(sway, rel=0.003)
    assert found.dampers[0].peak_force_kn == pytest.approx(force, rel=0.003)
    assert found.dampers[0].stroke_m == pytest.approx(force / (300 * OMEGA), rel=0.003)


def test_a_soft_support_does_not_count_in_a_braces_ductility_or_energy():
    brace = {"kind": "brb", "yield_kn": 50, "stiffness_kn_m": 10_000, "support_kn_m": 5000}
    result = Subject(one_mass(damper=brace)).shake()
    sway, damper = (
        result.directions["x"].storeys[0].peak_drift * 4,
        result.directions["x"].dampers[0],
    )
    assert damper.ductility == pytest.approx((sway - 50 / 5000) / (50 / 10_000), rel=1e-4)
    assert damper.energy_knm == pytest.approx(
        damper.cumulative_plastic_ratio * 50 * 0.005, rel=1e-4
    )


@pytest.mark.parametrize("kind", ["tangent", "initial", "peak_secant"])
def test_structural_damping_is_that_of_the_bare_frame(kind):
    """An elastic brace of three times the frame's stiffness halves the period and the ratio."""
    brace = {"kind": "brb", "yield_kn": 1e6, "stiffness_kn_m": 3 * MASS * OMEGA**2}
    keys = one_mass(damper=brace) | {"damping": {"kind": kind, "ratio": 0.1}}
    drift = Subject(keys).shake(sine(1, 60, period=0.5)).directions["x"].storeys[0].peak_drift
    assert drift * 4 == pytest.approx(1 / (2 * 0.05 * (2 * OMEGA) ** 2), rel=0.003)


@pytest.mark.parametrize("kind", ["tangent", "peak_secant"])
def test_a_negligible_damper_leaves_the_damping_of_a_yielding_frame_as_it_is(kind):
    def drifts(damper):
        building = load(steel_frame(damper, damping={"kind": kind, "ratio": 0.05}))
        model = build_model(building, "x")
        return respond(model, building.damping, 0.1, 2 * BRIEF_EAST, DT).peak_drift

    assert drifts(MAXWELL | {"damping_kn_s_m": 1e-4}) == pytest.approx(drifts(None), rel=1e-3)


@pytest.mark.parametrize("damper", [BRB, MAXWELL, OIL])
@pytest.mark.parametrize("kind", ["tangent", "mass"])
def test_the_shares_of_the_energy_add_up_also_in_an_aftershock(damper, kind):
    subject = Subject(steel_frame(damper, damping={"kind": kind, "ratio": 0.02}, p_delta=True))
    first, second = subject.shake(1.5 * BRIEF_EAST), subject.shake()
    for result in (first, second):
        energy = result.energy["x"]
        shares = energy.damping_share, energy.frame_share, energy.damper_share
        assert sum(shares) == pytest.approx(1, abs=0.01)
        assert energy.damper_share > 0.3
    dissipated = sum(each.energy_knm for each in second.directions["x"].dampers)
    both = first.energy["x"].damper_knm + second.energy["x"].damper_knm
    assert dissipated == pytest.approx(both, rel=0.01)


def test_a_brace_past_its_ductility_is_to_be_replaced_and_a_new_one_starts_afresh():
    unlimited = Subject(steel_frame(BRB)).shake().directions["x"].dampers
    limit = 1.001 * min(each.ductility for each in unlimited)
    subject = Subject(steel_frame(BRB | {"ductility_limit": limit}))
    result = subject.shake()
    dampers = result.directions["x"].dampers
    worn = [each for each in dampers if each.ductility > limit]
    assert len(worn) == 2
    assert [each for each in dampers if each.replace] == worn
    assert (worn[0].cause, worn[0].lost, "damper_worn" in codes(result)) == (
        "ductility",
        False,
        True,
    )
    after = subject.visit("repair", *((each, 0) for each in worn))
    assert "damper_worn" not in codes(after)
    assert after.r == result.r
    kept = [each.fatigue_damage * (not each.replace) for each in dampers]
    assert [each.fatigue_damage for each in after.directions["x"].dampers] == kept
    assert not any(each.replace for each in subject.shake(0.1 * BRIEF_EAST).directions["x"].dampers)


def test_a_damper_past_its_stroke_is_left_out_of_the_next_response_until_it_is_replaced():
    damper = {"kind": "maxwell", "damping_kn_s_m": 300, "stiffness_kn_m": 4000, "stroke_mm": 5}
    gentle = 0.2 * BRIEF_EAST
    subject, bare = Subject(one_mass(damper=damper)), Subject(one_mass()).shake(gentle)
    first, second = subject.shake(gentle), subject.shake(gentle)
    assert (first.r, first.priority, "damper_lost" in codes(first)) == (1, "high", True)
    drifts = [each.directions["x"].storeys[0].peak_drift for each in (first, second, bare)]
    assert drifts[0] < 0.8 * drifts[1] == pytest.approx(0.8 * drifts[2])
    assert second.directions["x"].dampers[0].peak_force_kn == 0
    subject.visit("repair", (second.directions["x"].dampers[0], 0))
    assert subject.shake(gentle).directions["x"].storeys[0].peak_drift == pytest.approx(drifts[0])


def test_an_inspection_clears_a_braces_peak_but_not_its_fatigue_and_can_condemn_it():
    subject = Subject(steel_frame(BRB | {"ductility_limit": 4}))
    first, _, last = subject.shake().directions["x"].dampers
    sound, _, bad = subject.visit("inspection", (first, 0), (last, 4)).directions["x"].dampers
    assert (first.replace, sound.replace) == (True, False)
    assert sound.fatigue_damage == first.fatigue_damage > 0
    assert (bad.cause, bad.lost) == ("inspection", True)


def test_a_new_damper_does_not_account_for_a_drift_past_the_limit():
    subject = Subject(one_mass(damper=MAXWELL | {"damping_kn_s_m": 10}))
    shaken = subject.shake()
    after = subject.visit("repair", (shaken.directions["x"].dampers[0], 0))
    assert "drift_limit" in codes(shaken) & codes(after)


def test_braces_take_no_weight_from_the_beams():
    keys = {"storeys": 2, "spans": (12,), "weight": 2000}
    braced, bare = (steel_frame(each, **keys) for each in (BRB | {"yield_kn": 600}, None))
    found, expected = (precompute(load(each)).directions["x"] for each in (braced, bare))
    assert found.contributions == pytest.approx(expected.contributions, abs=1e-6)
    assert found.safety_limit.base_shear_kn > 1.5 * expected.safety_limit.base_shear_kn


@pytest.mark.parametrize(
    "damper",
    [
        MAXWELL | {"damping_kn_s_m": 1, "stroke_mm": 1},
        {"kind": "brb", "yield_kn": 1, "stiffness_kn_m": 1000, "fatigue_strain": 0.01},
    ],
)
def test_a_building_keeps_its_lean_when_a_damper_is_lost_and_when_it_is_replaced(damper):
    subject = Subject(one_mass(0.02, damper=damper, post_yield_ratio=0.001))
    first = subject.shake().directions["x"]
    assert first.dampers[0].lost
    assert first.storeys[0].residual_drift > 0.002
    for _ in range(2):
        later = subject.shake(0.001 * BRIEF_EAST).directions["x"]
        assert later.storeys[0].residual_drift == pytest.approx(
            first.storeys[0].residual_drift, rel=0.05
        )
        assert later.energy_error < 0.01
        subject.visit("repair", (later.dampers[0], 0))


def test_a_brace_that_was_found_sound_counts_its_ductility_from_where_it_stands():
    subject = Subject(steel_frame(BRB))
    dampers = subject.shake(1.5 * BRIEF_EAST).directions["x"].dampers
    subject.visit("inspection", *((each, 0) for each in dampers))
    later = subject.shake(0.001 * BRIEF_EAST).directions["x"]
    assert max(storey.residual_drift for storey in later.storeys) > 0.002
    assert max(each.ductility for each in later.dampers) < 0.1


def test_the_intensity_curve_begins_with_no_damage_although_a_relief_valve_opens_early():
    damper = OIL | {"relief_kn": 2, "relief_ratio": 0.01}
    subject = Subject(storey_model(storey_spring("takeda"), damper=damper))
    building = subject.building
    first = intensity_curve(building, subject.precomputed, afresh).points[0]
    ground = first.scale * code_earthquake(building.site, 0)[0]
    response = response_at(DT_S, build_model(building, "x"), building, ground, DT_S)
    assert response.peak_drift.max() <= 1.001 * first.peak_drift


def test_frames_that_are_alike_get_the_weights_that_their_own_pushovers_give():
    keys = steel_frame(BRB, storeys=2)
    braced = keys["frames"][0]
    keys["frames"] += [braced | {"name": "Y2", "spans_m": [5, 6]}, braced | {"name": "Y3"}]
    building = load(keys)
    (basic,) = basic_models(building, build_model(building, "x").with_dampers(present=False))
    decreases = np.zeros(len(basic.model.parts.hinges))
    for hinge in expected_hinges([basic]):
        pinned = basic.model.pinned(hinge)
        decreases[hinge] = basic.decrease(one_mass_of(pinned, push(pinned, basic.pattern, 0.02)))
    found = precompute(building).directions["x"].contributions
    assert found == pytest.approx(decreases / decreases.sum(), abs=1e-6)


@pytest.mark.parametrize(
    ("damper", "changes", "message"),
    [
        (BRB, {"braces": ["E"] * 3}, r"braces\[1\]: there is no damper 'E'"),
        (BRB, {"braces": ["D"]}, "braces: has 1 entries for 3 storeys"),
        (BRB, {"braces": [["D"]] * 3}, "2 spans take 2 dampers"),
        (BRB, {"beams": ["G", "G", [None, "G"]]}, r"braces\[3\]: damper 1 .* nothing to hold on"),
        ({"kind": "brb"}, {}, "dampers.D.yield_kn: this key is missing"),
        (BRB | {"core_area_mm2": 900}, {}, "the strength is given twice"),
        (MAXWELL | {"relief_kn": 100}, {}, "dampers.D.relief_kn: unknown key"),
        (MAXWELL | {"count": 1.5}, {}, "count: expected a whole number"),
        ({"kind": "oill"}, {}, "Did you mean 'oil'"),
    ],
)
def test_a_wrong_damper_is_refused_with_its_key(damper, changes, message):
    keys = steel_frame(damper)
    keys["frames"][0] |= changes
    with pytest.raises(InputError, match=message):
        load(keys)
