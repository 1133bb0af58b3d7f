"""Takeuchi 2010, section 5. The whole of its Table 4 is tested with the retrofit study."""

import pytest

from models.building.halls import buckled_strength
from models.building.loads import vibration_factor
from models.damage.residual import damage_level
from precompute.building import precompute
from tests.assessment.shocks import BRIEF_EAST
from tests.buildings import load
from tests.halls_and_houses.cases import gymnasium
from tests.steel.cases import Subject, codes

YIELDING = {"kind": "brb", "yield_kn": 433, "stiffness_kn_m": 46_600}  # 1-750, across


def indices(keys):
    return precompute(load(keys)).seismic_index


def test_the_example_has_the_indices_of_table_4():
    precomputed = precompute(load(gymnasium()))
    along, across = precomputed.model_dump()["seismic_index"].values()
    assert (along["is"], along["is_by_code"]) == pytest.approx((0.23, 0.18), abs=0.005)
    assert (across["is"], across["is_by_code"]) == pytest.approx((1.09, 1.02), abs=0.005)
    assert (across["h_eq"], across["d_h"]) == pytest.approx((0.151, 0.561), abs=0.0005)
    assert [each.code for each in precomputed.warnings] == ["seismic_index_low"]


def test_a_lower_storey_that_is_weaker_than_the_hall_governs():
    keys = gymnasium(lower_ductility_index=1.27)
    keys["storey_model"]["y"][0] |= {"crack_kn": 1000, "yield_kn": 2000}
    assert indices(keys)["y"].value == pytest.approx(1.27 * 2000 / (4900 + 1696))


def test_without_the_diagnosis_own_figures_the_load_is_the_codes():
    keys = gymnasium(x={"ai": None})
    keys["site"]["zone_factor"] = 0.8
    share, period = 1696 / 6596, 0.02 * 4 + 0.03 * 5
    ai = 1 + (share**-0.5 - share) * 2 * period / (1 + 3 * period)
    assert indices(keys)["x"].load_coefficient == pytest.approx(1.5 * 0.8 * ai)
    assert [vibration_factor(t, 2) for t in (0.5, 0.9, 2.4)] == pytest.approx([1, 0.95, 0.4])


def test_a_damper_that_stays_elastic_earns_no_ductility():
    found = indices(gymnasium(y={"dampers": "D"}, damper=YIELDING | {"yield_kn": 9000}))["y"]
    assert found.added_kn == pytest.approx(46_600 * 0.047 * 1.345)
    assert found.upper_is * found.d_h == pytest.approx(1.3 * found.c_frame + found.c_added)


def test_a_damper_on_a_soft_support_or_with_an_open_valve_earns_less_damping():
    viscous = {"kind": "maxwell", "damping_kn_s_m": 1000, "stiffness_kn_m": 1e9}
    relieved = viscous | {"kind": "oil", "relief_kn": 100, "relief_ratio": 0.05}
    stiff, soft, oil = (
        indices(gymnasium(y={"dampers": "D"}, damper=each))["y"].h_eq - 0.1506
        for each in (viscous, viscous | {"support_kn_m": 10_000}, relieved)
    )
    assert stiff == pytest.approx(1000 / (2 * (46_600 * 1696 / 9.80665) ** 0.5), abs=1e-3)
    assert 0 < oil < soft < stiff / 3


def test_the_two_branches_of_the_buckled_strength_meet():
    meeting = 0.3 * 3.14159265 * (205_000 / 235) ** 0.5
    assert buckled_strength(meeting) == pytest.approx(1 / 2.65)


def test_levels_stretch_from_yield_to_the_parts_own_ultimate_ductility():
    ductilities = [1, 1.09, 1.11, 1.21, 1.39, 1.41]
    assert [damage_level(d, cracked=True, ultimate=1.4) for d in ductilities] == [1, 2, 3, 4, 4, 5]
    assert [damage_level(d, cracked=True, ultimate=1) for d in (1, 1.001)] == [1, 5]


def test_braces_past_the_limit_of_their_joints_leave_nothing_until_they_are_replaced():
    subject = Subject(gymnasium())
    result = subject.shake(0.5 * BRIEF_EAST)
    along = result.directions["x"]
    _, frame, braces = along.hinges
    assert braces.ductility == pytest.approx(along.storeys[1].peak_drift * 5 / 0.013)
    assert frame.ductility == pytest.approx(along.storeys[1].peak_drift * 5 / 0.082)
    assert (frame.level, braces.level, result.seismic_index["x"].residual) == (0, 5, 0)
    assert subject.visit("repair", (braces, 0)).directions["x"].r == 1


def test_damage_that_takes_the_index_below_the_required_one_raises_the_priority():
    subject = Subject(gymnasium(x={"braces": None, "yield_kn": 1500}))
    intact = subject.shake(0.01 * BRIEF_EAST)
    assert intact.priority == "low"
    seen = subject.visit("inspection", (intact.directions["x"].hinges[1], 2))
    along = seen.seismic_index["x"]
    assert along.residual == pytest.approx(0.75 * along.value)
    assert along.residual < 0.7 < along.value
    assert (seen.priority, seen.reasons[0].code) == ("urgent", "residual_index_low")


def test_a_broken_damper_leaves_the_index_of_the_bare_frame():
    subject = Subject(gymnasium(y={"dampers": "D"}, damper=YIELDING))
    intact = subject.shake(0.01 * BRIEF_EAST)
    assert intact.seismic_index["y"].residual == pytest.approx(1.364, abs=0.001)  # the lower storey
    assert "residual_index_low" not in codes(intact)
    broken = subject.visit("inspection", (intact.directions["y"].dampers[0], 4))
    assert broken.seismic_index["y"].residual == pytest.approx(1.09, abs=0.005)


def test_an_index_that_is_enough_only_by_the_frames_own_loop_is_warned_of():
    """Across, Table 2's usual diagnosis gives 0.61, and Table 4 gives 1.09."""
    strong = {"stiffness_kn_m": 265_600, "yield_kn": 5577, "slenderness": 156, "retrofit": True}
    precomputed = precompute(load(gymnasium(x={"braces": strong})))
    assert precomputed.seismic_index["y"].is_by_dampers_alone == pytest.approx(0.61, abs=0.005)
    assert [each.code for each in precomputed.warnings] == ["shear_critical", "index_in_doubt"]
