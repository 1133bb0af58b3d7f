"""`zanzon study next-shock` and `zanzon precompute --dynamic`."""

import json

import pytest
from typer.testing import CliRunner

from models.errors import InputError
from service.cli.main import app
from tests.service.harness import portal, shaking


@pytest.fixture
def zanzon(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.yaml").write_bytes(portal("a") + b"uncertainty: {waves: 5}\n")
    (tmp_path / "shock.csv").write_bytes(shaking())
    return lambda words: CliRunner().invoke(app, words.split(), catch_exceptions=False).stdout


def test_the_next_shock_starts_from_what_the_unscaled_record_left(zanzon):
    first = json.loads(zanzon("assess a.yaml shock.csv --json"))
    second = json.loads(zanzon("study next-shock a.yaml shock.csv --scale 1.5 --json"))
    assert second["r"] < second["r_before"] == first["r"] < 1
    assert second["motion"]["pga_m_s2"] == pytest.approx(1.5 * first["motion"]["pga_m_s2"])
    assert second["warnings"][0]["code"] == "scenario"


def test_the_code_wave_needs_no_record(zanzon):
    printed = zanzon("study next-shock a.yaml --code-wave")
    assert printed.startswith("What-if, not a real earthquake: the code's")
    assert "Before it, estimated R = 1.00" in printed


@pytest.mark.parametrize(
    ("words", "cause"), [("", "--code-wave"), ("shock.csv --scale nan", "out of range")]
)
def test_a_next_shock_that_is_not_given_is_refused(zanzon, words, cause):
    with pytest.raises(InputError, match=cause):
        zanzon(f"study next-shock a.yaml {words}")


def test_only_the_flag_adds_the_curve_and_a1_which_agree_on_the_drift_limit(zanzon):
    assert "--dynamic" in zanzon("precompute a.yaml")
    plain = json.loads(zanzon("precompute a.yaml --json"))
    found = json.loads(zanzon("precompute a.yaml --dynamic --json"))
    curve, a1 = found.pop("intensity_curve"), found.pop("a1")
    assert found == plain
    for point in curve["points"]:
        assert (point["peak_drift"] > 0.02) == (point["scale"] > min(a1["x"][: curve["waves"]]))
    assert f"({curve['onsets']['moderate']})" in zanzon("precompute a.yaml --dynamic")
