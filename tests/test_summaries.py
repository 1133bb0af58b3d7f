"""What `zanzon precompute` and `zanzon assess` print of steel, dampers and storey models."""

import json
import re

import pytest
from typer.testing import CliRunner

from models.language import speaking
from precompute.result import HingePlace
from service.cli.main import app
from service.wording.performance import which_dampers, which_storeys
from tests.buildings import BRB, OIL, example, steel_frame, storey_model, storey_spring
from tests.service.harness import shaking

ONE_MASS = storey_model(storey_spring(), damper=BRB | {"stiffness_kn_m": 60_000})


@pytest.fixture
def zanzon(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "shaking.csv").write_bytes(shaking())

    def run(command, keys, *arguments):
        (tmp_path / "building.json").write_text(json.dumps(keys))
        done = CliRunner().invoke(app, [*command.split(), "building.json", *arguments])
        assert done.exit_code == 0, done.output
        return " ".join(done.stdout.split())

    return run


def test_a_storey_model_has_both_periods_and_no_weights(zanzon):
    """T = 2 pi sqrt(600/g/k), for k of 80,000 and 20,000 kN/m."""
    printed = zanzon("precompute", ONE_MASS)
    assert "Periods (s) 0.17 Without dampers (s) 0.35 Dampers 1 brb" in printed
    assert "storey model, with no E_r" in printed
    assert not re.search("Hinges|Heaviest|detailed", printed)


def test_a_frame_in_x_and_a_storey_model_in_y_share_the_tables(zanzon):
    keys = steel_frame(BRB, storeys=1) | {"storey_model": {"y": [storey_spring()]}}
    assert re.search(r"Hinges with weight \d+ of 10 - Heaviest in x", zanzon("precompute", keys))
    assert "Hinges or storeys at level 0" in zanzon("assess", keys, "shaking.csv")


def test_the_summary_of_a_braced_frame_agrees_with_its_json(zanzon):
    printed = zanzon("assess", steel_frame(BRB), "shaking.csv")
    result = json.loads(zanzon("assess", steel_frame(BRB), "shaking.csv", "--json"))
    passed = [line["passed"] for line in result["criteria"]["lines"]]
    assert [word == "passed" for word in re.findall("passed|FAILED", printed)] == passed
    assert set(passed) == {True, False}
    largest = max(hinge["fatigue_damage"] for hinge in result["directions"]["x"]["hinges"])
    assert 0 <= float(re.search(r"damage D up to ([\d.]+),", printed)[1]) - largest < 0.001
    assert "Dampers to replace: damper 1 of storey 1 in frame Y1;" in printed
    assert f" {result['energy']['x']['damper_share']:.0%} The swaying" in printed
    assert "has likely fallen: tall cabinet (storeys 1-3 and the roof)" in printed


def test_a_building_without_furniture_says_nothing_of_it(zanzon):
    keys = storey_model(storey_spring("takeda"), damper=OIL) | {"contents": []}
    printed = zanzon("assess", keys, "shaking.csv")
    assert "Dampers to replace: none" in printed
    assert not re.search("Furniture|Steel:", printed)


def test_the_next_shock_adds_to_the_fatigue_of_the_first(zanzon):
    once, twice = (
        float(re.search(r"damage D up to ([\d.]+),", zanzon(command, ONE_MASS, "shaking.csv"))[1])
        for command in ("assess", "study next-shock")
    )
    assert twice > once


def test_many_dampers_are_told_by_frame_and_storey():
    places = [("Y2", 1), ("Y2", 2), ("Y2", 3), ("Y2", 7), ("Y3", 4)]
    dampers = [
        HingePlace(frame=frame, member="damper", storey=storey, index=bay, end="whole")
        for frame, storey in places
        for bay in (2, 5)
    ]
    assert which_dampers(dampers) == "10 in all (storeys 1-3, 7 in frame Y2; storey 4 in frame Y3)"
    with speaking("ja"):
        assert which_dampers(dampers) == "計10か所（Y2構面 1〜3、7階、Y3構面 4階）"


def test_a_long_list_of_storeys_is_cut_and_says_so():
    assert which_storeys(range(1, 100, 2)) == "storeys 1, 3, 5, 7, 9, 11, 13, 15 and others"


def test_a_gymnasium_has_its_index_its_fittings_and_a_row_for_its_braces(zanzon):
    keys = example("gymnasium")
    assert "Required 0.7, NOT MET 0.7, met" in zanzon("precompute", keys)
    summary = zanzon("assess", keys, "shaking.csv")
    storeys, braces = re.search(r"storey 2((?: \d){6}) braces((?: \d){6})", summary).groups()
    assert [sum(map(int, row.split())) for row in (storeys, braces)] == [2, 1]
    assert "ceiling 4 5 EXCEEDED" in summary
    assert "the roof)" not in summary  # as the place of furniture
