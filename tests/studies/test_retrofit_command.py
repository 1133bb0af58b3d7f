"""`zanzon study retrofit`, with its file handed on to `zanzon precompute`."""

import json
import math
from pathlib import Path
from xml.etree import ElementTree

import pytest
import yaml
from typer.testing import CliRunner

from models.errors import InputError
from service import examples
from service.cli.main import app

RECORD = "shock.txt", "--units", "m/s2", "--dt", "0.01"


def turned_and_taller():
    """The ridge along y, over two storeys of which one is weak, with an oil damper fitted."""
    keys = yaml.safe_load(examples.read("gymnasium"))
    x, y = keys["storey_model"].values()
    weak = {"model": "bilinear", "stiffness_kn_m": 900000, "yield_kn": 3000}
    keys["storeys"].insert(1, {"height_m": 3.5, "weight_kn": 2500})
    keys["storey_model"] = {"x": [y[0], weak, y[1] | {"dampers": "oil"}], "y": [x[0], weak, x[1]]}
    oil = {"damping_kn_s_m": 500, "stiffness_kn_m": 90000, "relief_kn": 80, "relief_ratio": 0.05}
    keys["gymnasium"]["along"] = "y"
    return keys | {"id": "own", "dampers": {"oil": {"kind": "oil", **oil}}}


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("own.yaml").write_text(json.dumps(turned_and_taller()))
    Path("paper.yaml").write_bytes(examples.read("gymnasium"))
    Path("house.yaml").write_bytes(examples.read("steel-house"))
    wave = (2 * math.sin(n / 9) * math.sin(math.pi * n / 400) ** 2 * (n < 400) for n in range(1200))
    Path("shock.txt").write_text("\n".join(f"{each:.5f}" for each in wave))


def zanzon(*arguments, **variables):
    done = CliRunner().invoke(app, arguments, env=variables, catch_exceptions=False)
    assert done.exit_code == 0, done.output
    return done.stdout


def retrofit(*arguments, **variables):
    return zanzon("study", "retrofit", *arguments, **variables)


def test_without_a_building_the_papers_tables_stand_beside_ours():
    printed = retrofit("--option", "x-yielding-10-750", "--waves", "1")
    assert "0.225 / 0.23" in printed
    assert "*0.787 / 0.65" in printed
    assert "Table 5 of Takeuchi" in printed
    assert "but not as its Table 4(b) is worked" in printed
    assert len([ElementTree.parse(each) for each in Path("zanzon-plots").glob("*.svg")]) == 3


def test_another_gymnasium_has_no_papers_columns_and_is_told_of_its_lower_storey():
    printed = retrofit("own.yaml", *RECORD, "--lang", "ja", ZANZON_OPTION="y-braces-5000-250")
    assert "y方向（桁行）" in printed
    assert "† 下層で決まり" in printed
    assert "竹内" not in printed


def test_written_building_has_the_indices_that_the_study_found():
    options = "--option", "x-viscous-0.1, y-yielding-20-750"
    found = json.loads(retrofit("own.yaml", *RECORD, *options, "--write", "new.yaml", "--json"))
    written = json.loads(zanzon("precompute", "new.yaml", "--json"))
    assert written["building"] == "own-retrofit"
    assert "Retrofit plan: " in Path("new.yaml").read_text()
    for direction, side in found["directions"].items():
        as_is, option = (case["seismic_index"] for case in side["cases"])
        assert written["seismic_index"][direction] == option
        assert option["upper_is"] > as_is["upper_is"]


def test_collapse_has_no_figures():
    with Path("paper.yaml").open("a") as file:
        file.write("analysis: {collapse_drift: 0.02}")
    options = "--option", "x-viscous-0.04", "--scale", "10"
    found = json.loads(retrofit("paper.yaml", *RECORD, *options, "--json"))
    assert found["directions"]["x"]["cases"][1]["time_history"] is None
    assert "Collapse" in retrofit("paper.yaml", *RECORD, *options)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("house.yaml", "house.yaml: this is no gymnasium"),
        ("--option yielding-20-750", "is no option"),
        ("--option x-yielding-20", "is no option"),
        ("--option x-viscous-20", "h_eq is out of range"),
        ("--option x-yielding-20-0.002", "yield drift 1/N is out of range"),
        ("--option x-as-is --direction y", "is not in direction y"),
        ("--write new.yaml", "which options to fit"),
        ("--write new.yaml --option x-viscous-0.1,x-viscous-0.2", "which options to fit"),
        ("--write own.yaml --option x-viscous-0.1", "the file exists"),
        ("own.yaml --write own.yaml --force --option x-viscous-0.1", "reads this file"),
    ],
)
def test_bad_input_is_refused_before_the_work(arguments, message):
    with pytest.raises(InputError, match=message):
        retrofit(*arguments.split())
    assert not Path("zanzon-plots").exists()
