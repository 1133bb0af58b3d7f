"""What the studies of a user's building have in common."""

import pytest

from precompute.studies.prediction.study import Input, predict
from precompute.studies.reduction.study import reduce
from service.studies.tables import Table
from tests.assessment.shocks import motion
from tests.buildings import BRB, load, steel_frame, storey_model, storey_spring


def test_a_name_makes_no_cell_link_or_tag_in_markdown():
    table = Table("T", ["Row", "Limit"], [["a|b <i>[c](d)", "<1/10000"]], note="frame <u>")
    *_, row, _, note = table.markdown().splitlines()
    assert (row, note) == (r"| a\|b \<i>\[c](d) | <1/10000 |", r"frame \<u>")


def test_a_reduction_and_a_prediction_repeat_that_the_building_is_guessed():
    building = load(steel_frame(BRB, storeys=1) | {"guessed": ["sections"]})
    for found in (reduce(building, "out.yaml").found, predict(building, "x", Input(motion(0.3)))):
        assert "guessed_building" in {each.code for each in found.warnings}


def test_a_predicted_ductility_is_the_braces_own_without_its_support():
    brace = {"kind": "brb", "yield_kn": 50, "stiffness_kn_m": 10_000, "support_kn_m": 5000}
    building = load(storey_model(storey_spring(), damper=brace))
    (storey,) = predict(building, "x", Input(motion(1))).cases[0].storeys
    stretch = 4 * storey.drift.predicted - 50 / 5000
    assert 2 < storey.brace_ductility == pytest.approx(stretch / (50 / 10_000))
