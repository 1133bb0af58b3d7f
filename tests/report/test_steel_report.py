"""The report on steel, dampers and storey models, and on people and contents."""

import json
import re

import pytest

from tests.assessment.shocks import prepared, shock
from tests.drawings.steel_cases import condemn, mixed, mixed_keys, tower
from tests.report.reading import printed, squeezed
from tests.service.harness import shaking


@pytest.fixture(scope="module")
def report():
    building, result = mixed()
    braces = result.directions["x"].dampers
    condemn(braces[2], "ductility")
    braces[2].ductility, braces[2].fatigue_damage, braces[2].energy_knm = 11.001, 0.2, 55.5
    line = result.criteria.lines[0]
    line.value, line.passed, line.direction, line.storey = 1 / 74.9, False, "y", 2
    energy = result.energy["x"]
    energy.input_knm, energy.equivalent_velocity_m_s = 1500, 1.25
    energy.damping_share, energy.frame_share, energy.damper_share = 0.25, 0.15, 0.6
    return printed(building, result)


def test_the_criteria_are_given_line_by_line(report):
    assert "great earthquake storey drift 1/74 1/75 Not passed storey 2 in y" in report
    assert len(re.findall("Passed|Not passed", report.text)) == len(mixed()[1].criteria.lines)


def test_the_end_that_fails_the_criteria_is_listed_though_columns_come_first():
    building, result = mixed()
    for hinge in result.directions["x"].hinges:
        hinge.level = 2
    (line,) = result.criteria.lines = result.criteria.lines[1:2]
    line.passed, line.at = False, result.directions["x"].hinges[-1]
    report = printed(building, result)
    assert "11 Right end of beam 4 of storey 2 in frame Y1" in report
    assert report.text.count("The worst in a line") == 1


def test_broken_dampers_come_first_and_then_those_to_replace(report):
    assert re.findall(r"\w+,damper,\d,\d,whole", report.text)[:2] == [
        "y,damper,2,1,whole",
        "Y1,damper,1,3,whole",
    ]
    assert "To be replaced (past its ductility limit) 11.01 / 11 0.200 / 0.5 55.5 kN·m" in report
    assert "Other dampers, estimated to be less worn: 3." in report


def test_the_energy_is_shared_out(report):
    assert "x 1,500 kN·m 1.25 m/s 25 % 15 % 60 %" in report


def test_the_limits_are_those_of_what_the_building_has(report):
    concrete = printed(prepared("rc5-e")[0], shock("rc5-e", 1.0).result)
    for words in ("Miner's rule", "one spring for each storey", "R does not count them"):
        assert words in report and words not in concrete
    assert "People and contents" in concrete and "tall cabinet" in concrete
    assert "Where the energy went" not in concrete and "criteria" not in concrete


def test_the_keys_in_the_checklists_can_be_posted_back(report, service):
    service.put("test", json.dumps(mixed_keys())).raise_for_status()
    service.assess("test", shaking(0.1))
    route, heading = re.search(
        r"(/v1/\S+?)asCSV,withtheheading(\S+?)and", squeezed(report.text)
    ).groups()
    keys = set(re.findall(r"\w+,(?:damper|storey),\d,\d,whole", report.text))
    assert {key.split(",")[1] for key in keys} == {"damper", "storey"}
    table = "\n".join([heading, *(f"{key},IV" for key in keys)])
    after = service.outcome(service.request("POST", route, "engineer", content=table))["result"]
    parts = [p for each in after["directions"].values() for p in each["hinges"] + each["dampers"]]
    seen = (p for p in parts if p.get("level") == 4 or p.get("cause") == "inspection")
    assert {"{frame},{member},{storey},{index},{end}".format(**part) for part in seen} == keys


def test_japanese_has_every_glyph_and_stays_within_the_margins():
    report = printed(*mixed(), language="ja")
    assert "優先して調査するヒンジと階" in report and "\ufffd" not in report
    for page in report.document:
        text = page.get_textpage()
        assert max(text.get_rect(n)[2] for n in range(text.count_rects())) < page.get_width() - 25


def test_a_tower_takes_a_few_pages_and_loses_no_frame_and_no_damper_to_replace():
    building, result = tower()
    report = printed(building, result)
    assert len(report.pages) <= 6
    assert all(f"Frame {frame.name}" in report for frame in building.frames)
    assert "1 Bottom end of column 1 of storey 17 in frame X6" in report
    assert "40 in all (storeys 1-5 in frame Y2; storeys 1-5 in frame Y3;" in report
    assert "Other dampers: 220 (to be replaced: 20, of which taken as broken: 0)" in report
