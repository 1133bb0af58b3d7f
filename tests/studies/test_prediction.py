"""`zanzon study predict`, from its arguments to its tables and plots."""

import json
from xml.etree import ElementTree

import numpy as np
import pytest
from pytest import approx
from typer.testing import CliRunner

from models.errors import InputError
from service.cli.study import study
from tests.buildings import OIL, steel_frame, storey_model, storey_spring
from tests.studies.soeta_towers import appendix_tower

TIMES = np.arange(0, 20, 0.02)
SWELL = np.sin(np.pi * TIMES / 20) ** 2 * (np.sin(2.7 * TIMES) + np.sin(9 * TIMES)) / 4
TOWER = appendix_tower(16, braces_below=True)
HUT = storey_model(storey_spring())


@pytest.fixture
def predict(tmp_path, monkeypatch):
    """Buildings are given by their keys."""
    monkeypatch.chdir(tmp_path)
    for name, rows in {"swell": [SWELL, SWELL / 2], "one-way": [0 * SWELL, SWELL]}.items():
        table = np.column_stack([TIMES, *rows])
        header = "time (s),x (m/s2),y (m/s2)"
        np.savetxt(f"{name}.csv", table, delimiter=",", header=header, comments="")

    def named(index, argument):
        if isinstance(argument, str):
            return argument
        (tmp_path / f"{index}.json").write_text(json.dumps(argument))
        return f"{index}.json"

    def run(*arguments, **variables):
        words = ["predict", *(named(*each) for each in enumerate(arguments))]
        return CliRunner().invoke(study, words, env=variables, catch_exceptions=False).stdout

    return run


def codes(found):
    return {each["code"] for each in found["warnings"]}


def test_towers_of_the_thesis_are_predicted_within_its_15_percent(predict, tmp_path):
    inverse = appendix_tower(16, braces_below=False) | {"id": "inverse"}
    found = json.loads(predict(TOWER, "--compare", inverse, "--json"))
    own, bare, other = found["cases"]
    assert (bare["layout"], other["building"], found["level"]) == ("bare", "inverse", 2)
    for case in (own, other):
        drift, shear = case["peak_drift"], case["storeys"][0]["shear_kn"]
        assert drift["predicted"] == approx(drift["time_history"], rel=0.15)
        assert shear["predicted"] == approx(shear["time_history"], rel=0.15)
        assert drift["time_history"] < bare["peak_drift"]["time_history"]
    felt = bare["perception"]
    assert felt["one_mass_time_s"] == approx(felt["time_s"]["time_history"], rel=0.1)
    assert bare["perception"]["period_s"] == approx(2.5)
    assert not {"frame_not_elastic", "higher_modes", "drift_underpredicted"} & codes(found)
    plots = sorted((tmp_path / "zanzon-plots").iterdir())
    assert [ElementTree.parse(each).getroot().tag[-3:] for each in plots] == ["svg"] * 6


def test_level_and_scale_multiply_the_spectrum_of_the_bedrock(predict):
    """5.12/T m/s2 at 5 % damping."""
    slow = storey_model(storey_spring(stiffness=600 / 9.80665 * 4))
    (case,) = json.loads(predict(slow, "--level", "1", "--scale", "0.5", "--json"))["cases"]
    sway = 0.2 * 0.5 * 5.12 / np.pi / 4
    assert case["peak_drift"] == approx({"predicted": sway / 4, "time_history": sway / 4}, rel=0.05)


def test_frame_with_oil_dampers_is_reduced_and_laid_out_under_a_record(predict):
    found = json.loads(predict(steel_frame(OIL, storeys=2), "swell.csv", "--json"))
    layouts = [each["layout"] for each in found["cases"]]
    assert layouts == ["own", "frames", "bare", "HD02", "HD01", "VD02", "VD01"]
    own, frames, *_, all_viscous, _ = (each["peak_drift"] for each in found["cases"])
    assert own == all_viscous
    assert frames == approx(own, rel=0.15)
    assert frames["time_history"] != own["time_history"]
    assert codes(found) >= {"oil_linearised", "frames_reduced", "short_period", "c_h_extrapolated"}
    assert (found["level"], found["beta"]) == (None, 25)


def test_record_that_excites_the_second_mode_is_said_to_be_underpredicted(predict):
    """Two equal storeys have frequencies of 0.618 and 1.618 times sqrt(k/m)."""
    spring = storey_spring(stiffness=600 / 9.80665 * (2.7 / 1.618) ** 2)
    found = json.loads(predict(storey_model(spring, spring), "swell.csv", "--json"))
    assert codes(found) >= {"higher_modes", "drift_underpredicted"}


def test_yielding_and_collapse_are_marked_and_an_elastic_frame_has_neither_in_its_history(predict):
    weak = storey_model(storey_spring(strength=5), collapse_drift=0.02, post_yield_ratio=0)
    text = predict(weak, "swell.csv", "--scale", "4")
    assert "test *" in text
    assert "ends in a collapse" in text
    found = json.loads(predict(weak, "swell.csv", "--scale", "4", "--elastic-frame", "--json"))
    assert {"frame_not_elastic", "collapse"} & codes(found) == {"frame_not_elastic"}


def test_swaying_that_nobody_feels_in_y_is_told_in_japanese(predict, tmp_path):
    in_y = HUT | {"storey_model": {"y": HUT["storey_model"]["x"]}}
    text = predict(in_y, "swell.csv", "--markdown", ZANZON_LANG="ja", ZANZON_SCALE="0.01")
    assert "testのy方向について、記録の0.01倍" in text
    assert "| 0 | 0 | - | 0 |" in text
    assert "知覚時間スペクトル" in (tmp_path / "zanzon-plots/predict-perception.svg").read_text(
        "utf-8"
    )


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([HUT, "--scale", "nan"], "--scale: nan is out of range"),
        ([HUT, "swell.csv", "--level", "2"], "a record has no level"),
        ([HUT, "--direction", "y"], "0.json: the building has nothing in direction y"),
        ([HUT, "--compare", HUT], "2.json, id: another file is also 'test'"),
        ([HUT, *["--compare", HUT] * 15], "too many buildings"),
        ([HUT | {"damping": {"kind": "mass", "ratio": 0}}], "damping.ratio: the swaying"),
        ([HUT, "one-way.csv"], "no motion in direction x"),
    ],
)
def test_what_cannot_be_predicted_is_refused(predict, arguments, message):
    with pytest.raises(InputError, match=message):
        predict(*arguments)
