"""`zanzon study reduce`, with its file handed on to the commands that take it."""

import json
import math
from pathlib import Path
from xml.etree import ElementTree

import pytest
from typer.testing import CliRunner

from models.building.reading import read_building
from models.errors import InputError
from service.cli.main import app
from tests.buildings import BRB, OIL, load, steel_frame, storey_model, storey_spring
from tests.studies.reduced import reduced

RECORD = "shock.txt", "--units", "m/s2", "--dt", "0.01"
WRITTEN = Path("test-reduced.yaml")


def mixed():
    keys = steel_frame(BRB, storeys=2) | {"name": "本館: #1", "criteria": [{"name": "no"}]}
    keys["dampers"] |= {"油: {1} #": OIL}
    keys["frames"][0]["braces"] = [["D", None], ["油: {1} #", None]]
    return keys


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("frame.yaml").write_text(json.dumps(mixed()))
    wave = (3 * math.sin(n / 9) * math.sin(math.pi * n / 600) ** 2 * (n < 600) for n in range(1200))
    Path("shock.txt").write_text("\n".join(f"{each:.5f}" for each in wave))


def zanzon(*arguments, **variables):
    done = CliRunner().invoke(app, arguments, env=variables, catch_exceptions=False)
    assert done.exit_code == 0, done.output
    return done.stdout


def plots():
    drawn = sorted(Path("zanzon-plots").iterdir())
    assert all(ElementTree.parse(each).getroot().tag.endswith("svg") for each in drawn)
    return [each.name for each in drawn]


def test_assess_takes_the_file_and_finds_the_r_that_the_comparison_gave():
    part = json.loads(zanzon("study", "reduce", "frame.yaml", *RECORD, "--json"))["directions"]["x"]
    (run,) = part["runs"]
    for subject, file in (("frame", "frame.yaml"), ("reduced", str(WRITTEN))):
        result = json.loads(zanzon("assess", file, *RECORD, "--json"))
        assert run["models"][subject]["r"] == pytest.approx(result["r"])
        assert result["r"] < 1
    assert list(run["models"]) == ["frame", "reduced", "n_and_r"]
    assert part["storeys"][0]["dampers"]["k_bs_kn_m"] is None  # a chevron on the ground
    assert plots() == ["reduce-x-response.svg", "reduce-x-values.svg"]


@pytest.mark.parametrize(("language", "word"), [("en", "storey model"), ("ja", "質点系モデル")])
def test_the_commented_file_reads_back_as_the_reduced_building(language, word):
    printed = zanzon("study", "reduce", "frame.yaml", "--skip-comparison", ZANZON_LANG=language)
    assert read_building(WRITTEN.read_bytes(), "") == reduced(load(mixed()))
    assert word in WRITTEN.read_text("utf-8").splitlines()[0]
    assert "alpha_pN" in printed
    assert "W_d" not in printed
    assert plots() == ["reduce-x-values.svg"]


def test_an_elastic_frame_is_compared_at_the_boundary_and_given_no_r():
    printed = zanzon("study", "reduce", "frame.yaml", "--elastic-frame", "--waves", "1")
    assert "boundary storeys in x" in printed
    assert "Without pN and pR" in printed
    assert "Estimated R" not in printed


def test_a_collapse_is_named_and_kept_out_of_the_errors():
    printed = zanzon("study", "reduce", "frame.yaml", "--waves", "1", "--scale", "10")
    assert "collapses" in printed
    assert "Errors against" not in printed


def test_a_file_that_was_edited_is_replaced_only_by_force():
    command = "study", "reduce", "frame.yaml", "--skip-comparison"
    zanzon(*command)
    original = WRITTEN.read_text("utf-8")
    WRITTEN.write_text(f"# A remark\n{original}", "utf-8")
    zanzon(*command)
    assert "A remark" in WRITTEN.read_text("utf-8")
    WRITTEN.write_text(original.replace("id: test-reduced", "id: mine"), "utf-8")
    with pytest.raises(InputError, match="exists and differs"):
        zanzon(*command)
    zanzon(*command, "--force")
    assert WRITTEN.read_text("utf-8") == original


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["storeys.yaml"], "a storey model already"),
        (["frame.yaml", "--direction", "y"], "no frames in y"),
        (["frame.yaml", "--scale", "nan"], "out of range"),
        (["frame.yaml", *RECORD, "--skip-comparison"], "only for the comparison"),
        (["frame.yaml", "--force", "--write", "frame.yaml"], "the frame's own file"),
        (["frame.yaml", "--force", "--write", "shock.txt"], "ends in .yaml"),
        (["frame.yaml", "--write", "missing/out.yaml"], "cannot be written"),
    ],
)
def test_bad_input_is_refused_and_nothing_is_written(arguments, message):
    Path("storeys.yaml").write_text(json.dumps(storey_model(storey_spring())))
    with pytest.raises(InputError, match=message):
        zanzon("study", "reduce", *arguments)
    assert {each.name for each in Path().iterdir()} == {"frame.yaml", "shock.txt", "storeys.yaml"}
