"""The charts of energy, fatigue, comfort and contents, and picking a damper or a storey."""

from itertools import combinations
from math import dist
from xml.etree.ElementTree import fromstring

import numpy as np
import pytest

from service.charts.frames import TARGET_RADIUS, damage_map, mark_id, weight_map
from service.charts.performance import contents_chart, energy_chart, fatigue_chart, perception_chart
from service.drawings.layout import drawn_frames
from tests.charts.test_charts import Reading, origin
from tests.drawings.cases import BUILDINGS, result_for
from tests.drawings.picture import key_of_hinge, key_of_marker
from tests.drawings.steel_cases import mixed


@pytest.mark.parametrize("draw", [damage_map, weight_map])
def test_every_damper_storey_and_hinge_has_a_target_of_its_own(draw):
    building, result = mixed()
    frames = drawn_frames(building)
    assert [frame.name for frame in frames] == ["Y1", "y"]
    for frame, direction in zip(frames, result.directions.values(), strict=True):
        root = fromstring(draw(building, frame, direction.hinges, direction.dampers))
        marks = root.findall(".//*[@role='button']")
        assert {key_of_marker(mark): (mark.get("id"), mark.get("data-name")) for mark in marks} == {
            key_of_hinge(part): (mark_id(building, part), part.name)
            for part in [*direction.hinges, *direction.dampers]
        }
        assert len({mark.get("id") for mark in marks}) == len(marks)
        apart = min(dist(*pair) for pair in combinations(map(origin, marks), 2))
        assert apart > 2 * TARGET_RADIUS - 0.01


@pytest.mark.parametrize("chart", [contents_chart, energy_chart, fatigue_chart, perception_chart])
def test_a_result_with_nothing_of_the_kind_has_no_chart(chart):
    assert chart(result_for(BUILDINGS["portal"])) is None


def test_perception_times_stand_at_their_storeys_and_a_lower_bound_says_so():
    _, result = mixed()
    for comfort, times in zip(result.comfort.values(), [(10, 20), (5, 42.1)], strict=True):
        for floor, time in zip(comfort.floors, times, strict=True):
            floor.perception_time_s = time
    chart = perception_chart(result)
    expected = np.array([[[10, 1], [20, 2]], [[5, 1], [42.1, 2]]])
    assert np.array(Reading(chart).lines) == pytest.approx(expected, abs=0.02)
    assert "up to 43 s, on the floor above storey 2 in direction y" in chart.summary
    result.comfort["x"].is_lower_bound = True
    assert "at least 43 s" in perception_chart(result).summary


def test_furniture_is_drawn_by_the_worse_direction_against_its_own_limit():
    _, result = mixed()
    for contents, peaks in zip(result.contents.values(), [(1, 6, 2), (3, 1, 1)], strict=True):
        for floor, peak in zip(contents.floors, peaks, strict=True):
            floor.peak_acceleration_m_s2 = peak
            for item, limit in zip(floor.items, (4, 2), strict=True):
                item.limit_m_s2 = limit
                item.overturning = "likely" if peak > 2 * limit else "unlikely"
    chart = contents_chart(result)
    tall, low, limit = Reading(chart).lines
    assert tall == pytest.approx(np.array([[1.5, 1], [3, 2], [1, 3]]), abs=0.01)
    assert (low[1, 0], limit[0, 0]) == pytest.approx((1.5, 1), abs=0.01)
    assert Reading(chart).marks == pytest.approx(np.array([[3, 2]]), abs=0.01)
    assert [key.meaning for key in chart.keys][1:3] == ["tall cabinet", "low cabinet"]


def test_a_direction_that_collapsed_is_said_to_be_left_out():
    _, result = mixed()
    del result.comfort["y"], result.contents["y"], result.energy["y"]
    result.directions["y"].collapsed = True
    for chart in (perception_chart, contents_chart, energy_chart):
        assert "Direction y collapsed, and is left out." in chart(result).summary


def test_shares_of_energy_lie_end_to_end():
    _, result = mixed()
    del result.energy["y"]
    energy = result.energy["x"]
    energy.damping_share, energy.frame_share, energy.damper_share = 0.25, 0.15, 0.6
    chart = energy_chart(result)
    spans = np.array([line[:, 0] for line in Reading(chart).lines])
    assert spans == pytest.approx(np.array([[0, 25], [25, 40], [40, 100]]), abs=0.1)
    assert "the dampers took 60 %, the frame 15 % and damping 25 %" in chart.summary


def test_fatigue_is_each_storeys_largest():
    _, result = mixed()
    frame = result.directions["x"]
    for part in [*frame.hinges, *frame.dampers[:4]]:
        part.fatigue_damage = 0.1
    frame.hinges[-1].fatigue_damage, frame.dampers[2].fatigue_damage = 0.3, 0.4
    chart = fatigue_chart(result)
    steel, braces = (line[::2, 0] for line in Reading(chart).lines)
    assert [*steel, *braces] == pytest.approx([0.1, 0.3, 0.4, 0], abs=0.001)
    assert "storey 1: D 0.400 (Buckling-restrained brace)" in chart.summary
