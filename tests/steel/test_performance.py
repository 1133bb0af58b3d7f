import math

import numpy as np
import pytest

from models.building.schema import Furniture
from models.damage.overturning import limit_acceleration, median_acceleration
from models.errors import InputError
from models.frame.model import build_model
from models.frame.time_step import response_at
from tests.assessment.shocks import BRIEF_EAST, shock
from tests.buildings import BRB, load, steel_frame
from tests.steel.cases import DT, OMEGA, Subject, codes, one_mass, sine
from workers.performance.of_response import comfort_of

TALL = Furniture(name="tall", height_cm=210, depth_cm=45)


def limits(result):
    return {(line.row, line.quantity): line.limit for line in result.criteria.lines}


def test_a_steel_frame_is_held_to_satos_table_1_line_by_line():
    keys = steel_frame(BRB)
    keys["sections"]["C"]["grade"] = "H-SA700"
    result = Subject(keys).shake()
    assert list(limits(result).values()) == [1 / 75, 1, 0, 1, 0, 5, 1 / 55, 3, 15, 2, 3, 11]
    found, values = result.directions["x"], {x.quantity: x.value for x in result.criteria.lines}
    assert values["ductility"] == max(h.ductility for h in found.hinges if h.member == "beam")
    assert values["damper_ductility"] == max(damper.ductility for damper in found.dampers)
    assert {line.passed for line in result.criteria.lines} == {True, False}
    assert all(line.passed == (line.value <= line.limit) for line in result.criteria.lines)


def test_a_failure_raises_the_priority_and_a_gentler_aftershock_does_not_undo_it():
    def priorities(drift):
        rows = [{"name": "mine", "drift": drift, "priority": "high"}]
        subject = Subject(steel_frame() | {"criteria": rows})
        results = [subject.shake(scale * BRIEF_EAST) for scale in (0.2, 0.01)]
        return [(r.priority, r.criteria.passed, "criteria_failed" in codes(r)) for r in results]

    assert priorities("1/50") == [("low", True, False)] * 2
    assert priorities("１／２０００") == [("high", False, True)] * 2


def test_a_failure_is_always_more_urgent_than_the_grade_alone():
    keys = one_mass(0.05, 0.2) | {"criteria": [{"name": "mine", "ductility": 0.5}]}
    result = Subject(keys).shake(sine(0.8 * 0.05 * 0.4 * OMEGA**2, 15))
    assert (result.grade, result.priority) == ("minor", "high")


def test_plain_concrete_has_no_criteria_but_comfort_contents_and_energy():
    result = shock("rc3-e", 0.5).result
    assert result.criteria is None
    assert result.energy["x"].damper_knm == 0
    assert [len(each["y"].floors) for each in (result.comfort, result.contents)] == [3, 4]


def test_a_drift_that_is_no_ratio_is_refused():
    with pytest.raises(
        InputError, match=r"criteria\[1\].drift: expected a drift like 1/75 .*, not '75'"
    ):
        load(steel_frame() | {"criteria": [{"name": "mine", "drift": 75}]})


def after_a_kick(velocity, ratio, threshold=0.05):
    """After a second the ground moves off at this velocity, and the record ends at once."""
    building = load(one_mass(ratio=ratio) | {"comfort": {"threshold_m_s": threshold}})
    ground = np.r_[np.zeros(200), velocity / DT, 0]
    return comfort_of(response_at(DT, build_model(building, "x"), building, ground, DT), threshold)


@pytest.mark.parametrize(("ratio", "threshold"), [(0.02, 0.05), (0.004, 0.05), (0.02, 0.2)])
def test_swaying_is_felt_after_the_record_until_it_has_decayed_to_the_threshold(ratio, threshold):
    """v exp(-h w t) reaches it at ln(v/threshold)/(h w), within half a period of the last peak."""
    comfort = after_a_kick(0.5, ratio, threshold)
    expected = math.log(0.5 / threshold) / (ratio * OMEGA)
    assert comfort.perception_time_s == pytest.approx(expected - 0.25, abs=0.3)
    assert comfort.floors[0].start_s == pytest.approx(1, abs=0.02)
    assert not comfort.is_lower_bound


def test_swaying_that_never_ends_is_marked_and_that_which_is_not_felt_takes_no_time():
    assert after_a_kick(0.5, 0).is_lower_bound
    floor = after_a_kick(0.04, 0.05).floors[0]
    assert (floor.perception_time_s, floor.start_s, floor.end_s) == (0, None, None)


def test_the_overturning_accelerations_are_those_of_soetas_equations():
    """In cm, with b = 22.5 and h = 105: Fb is 1.07 Hz, and Eq. 6-9 has the rounded factor 89."""
    assert limit_acceleration(TALL, 0.22) == pytest.approx(22.5 / 105 * 9.8, rel=0.001)
    assert limit_acceleration(TALL, 3) == pytest.approx(22.5 / 105 * 9.8 * 3 / 1.0735, rel=0.001)
    assert median_acceleration(TALL, 0.22) == pytest.approx(2.55, rel=0.001)
    printed = 0.89 * 22.5 / math.sqrt(105) * (1 + 22.5 / 105) ** 2.5 * 3
    assert median_acceleration(TALL, 3) == pytest.approx(printed, rel=0.002)


def test_the_users_own_furniture_is_judged_floor_by_floor():
    """The ground has 0.8 m/s2 and the floor 2.1; b/h g is 0.49, 1.96 and 9.8."""
    sizes = {"screen": 10, "shelf": 40, "desk": 200}
    furniture = [{"name": name, "height_cm": 200, "depth_cm": d} for name, d in sizes.items()]
    keys = one_mass(ratio=0.2) | {"contents": furniture}
    ground, floor = Subject(keys).shake(sine(0.8, 20, ramp=10)).contents["x"].floors
    assert [item.overturning for item in ground.items] == ["likely", "unlikely", "unlikely"]
    assert [item.overturning for item in floor.items] == ["likely", "possible", "unlikely"]


def test_furniture_in_a_stiff_building_falls_with_the_slow_ground():
    keys = one_mass()
    keys["storey_model"]["x"][0]["stiffness_kn_m"] *= 64
    floor = Subject(keys).shake(sine(4, 20, ramp=10)).contents["x"].floors[1]
    assert floor.frequency_hz <= 1.01
    assert floor.items[1].overturning == "likely"
