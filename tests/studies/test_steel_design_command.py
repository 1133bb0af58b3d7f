"""`zanzon study steel-design`, run as a user runs it."""

import json
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from typer.testing import CliRunner

from models.errors import InputError
from service.cli.main import app
from tests.buildings import BRB, MAXWELL, example, steel_frame, storey_model, storey_spring

RECORD = "record.csv", "--units", "m/s2", "--dt", "0.01"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    noise = np.random.default_rng(0).normal(size=(1000, 2)) * np.hanning(1000)[:, None] ** 2
    smooth = np.apply_along_axis(np.convolve, 0, noise, np.hanning(12), "same")
    np.savetxt("record.csv", smooth, delimiter=",", header="x,y", comments="")


def invoke(*arguments):
    return CliRunner().invoke(app, list(arguments), catch_exceptions=False).stdout


def study(keys, *arguments):
    Path("given.json").write_text(json.dumps(keys))
    return invoke("study", "steel-design", "given.json", *arguments)


def lines_of(found, steels, level):
    (variant,) = (each for each in found["variants"] if each["steels"] == steels)
    (check,) = (each for each in variant["checks"] if each["level"] == level)
    return {line["quantity"]: line for line in check["lines"]}


def test_simulated_waves_are_at_the_papers_levels_and_give_four_plots():
    found = json.loads(study(steel_frame(BRB, storeys=2, weight=4000), "--json"))
    assert [wave["psv_m_s"] for wave in found["waves"]] == pytest.approx([0.8, 1.6, 2.4], rel=0.1)
    assert lines_of(found, "given", "great")["drift"]["limit"] == 1 / 75
    assert lines_of(found, "given", "extreme")["drift"]["limit"] == 1 / 55
    plots = Path("zanzon-plots").iterdir()
    assert [ElementTree.parse(each).getroot().tag[-3:] for each in plots] == ["svg"] * 4


def test_the_graded_file_stays_elastic_under_assess_where_sn400_yields():
    options = *RECORD, "--scale", "2", "--json"
    found = json.loads(study(steel_frame(BRB), *options, "--amount", "0.1", "--write", "new.yaml"))
    assessed = json.loads(invoke("assess", "new.yaml", *options, "--method", "invariable-drift"))
    real = {e["quantity"]: e["value"] for e in assessed["criteria"]["lines"] if e["row"] == "great"}
    graded = {name: line["value"] for name, line in lines_of(found, "graded", "great").items()}
    assert graded == pytest.approx(real, rel=0.01)
    assert (
        graded["ductility"]
        < 1 / 1.1
        < 1
        < lines_of(found, "all_sn400", "great")["ductility"]["value"]
    )


def test_a_reference_is_the_standard_of_the_mean_strength():
    Path("other.json").write_text(json.dumps(steel_frame(BRB, storeys=2)))
    found = json.loads(
        study(steel_frame(BRB, storeys=1), *RECORD, "--reference", "other.json", "--json")
    )
    means = {each["steels"]: each["mean_strength_n_mm2"] for each in found["variants"]}
    assert (means["all_sn400"], means["all_h_sa700"]) == pytest.approx((235 / 2, 700 / 2))


def test_rows_of_the_users_own_are_checked_under_both_waves_in_japanese():
    keys = steel_frame(BRB, storeys=1) | {"criteria": [{"name": "継続使用", "drift": "1/9000"}]}
    printed = study(keys, *RECORD, "--lang", "ja")
    assert printed.count("継続使用: 層間変形角  1/9000") == 2
    assert "柱の曲げ" in Path("zanzon-plots/steel-design-joints.svg").read_text("utf-8")


def test_a_collapse_and_columns_that_sn400_cannot_carry_are_told():
    keys = steel_frame(BRB, storeys=1, weight=15_000, collapse_drift=0.03)
    printed = study(keys, *RECORD, "--scale", "1.2")
    assert "There is no frame all of SN400: column 2 of storey 1" in " ".join(printed.split())
    assert "collapses" in printed
    assert "All SN400" not in printed


@pytest.mark.parametrize(
    ("keys", "arguments", "message"),
    [
        (example("office6"), [], "given.json: section 'C1' is not of steel"),
        (steel_frame(MAXWELL), [], "direction x has no buckling-restrained braces"),
        (storey_model(storey_spring()), [], "direction x has no frames"),
        (steel_frame(BRB), ["--direction", "y"], "direction y has no frames"),
        (steel_frame(BRB), ["--amount", "20"], "--amount: 20 is out of range"),
        (steel_frame(BRB), ["--margin", "nan"], "--margin: nan is out of range"),
        (steel_frame(BRB), ["--phase-only"], "there is no record"),
        (steel_frame(BRB), ["--write", "./given.json"], "the file exists"),
        (steel_frame(BRB), ["--write", "nowhere/new.yaml"], "cannot be written here"),
        (steel_frame(BRB), ["--write", "."], "cannot be written here"),
    ],
)
def test_what_it_cannot_take_is_refused_before_any_work(keys, arguments, message):
    with pytest.raises(InputError, match=message):
        study(keys, *arguments)
    assert not Path("zanzon-plots").exists()
