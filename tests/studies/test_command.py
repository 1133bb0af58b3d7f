"""`zanzon study validate`, run as a user runs it."""

import json
from functools import partial
from xml.etree import ElementTree

import pytest

from tests.service.harness import zanzon

QUICK = "--frames", "rc3-e", "--scales", "0.8,0.4", "--waves", "1"


@pytest.fixture
def validate(tmp_path):
    return partial(zanzon, "study", "validate", cwd=tmp_path)


def test_a_part_gives_one_document_its_progress_and_four_plots(validate, tmp_path):
    done = validate(*QUICK, "--json")
    study = json.loads(done.stdout)
    (frame,), (model,) = study["frames"], study["one_mass"]
    assert (frame["frame"], frame["paper_drift_cv"], model["storeys"]) == ("rc3-e", 0.05, 3)
    assert [case["scale"] for case in frame["cases"]] == [0.4, 0.8]
    assert study["r_agreement"]["all"]["invariable-drift"]["cases"] == 2
    assert "rc3-e (2 of 2)" in done.stderr
    plots = sorted((tmp_path / "zanzon-plots").iterdir())
    assert [ElementTree.parse(each).getroot().tag[-3:] for each in plots] == ["svg"] * 4


def test_variables_choose_a_section_a_folder_and_japanese(validate, tmp_path):
    done = validate(*QUICK, ZANZON_SECTION="7", ZANZON_OUT="a/b", ZANZON_LANG="ja")
    assert "同一層間変形法" in done.stdout
    assert "6章" not in done.stdout
    assert "危険側" in (tmp_path / "a/b/validate-frames.svg").read_text("utf-8")
    assert not (tmp_path / "a/b/validate-one-mass.svg").exists()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--frames", "rc3-e,office6"], "--frames: the paper has no frame 'office6'"),
        (["--frames", ""], "--frames: the paper has no frame ''"),
        (["--scales", "0.4", "--scales", "nan"], "--scales: 'nan' is not a scale"),
        (["--scales", "0"], "'0' is not a scale"),
        (["--scales", "3.5"], "'3.5' is not a scale"),
        (["--scales", ",".join(str(n / 100) for n in range(1, 52))], "51 scales are too many"),
        (["--waves", "0"], "--waves"),
        (["--section", "5"], "--section"),
        (["--json", "--markdown"], "Give one"),
        (["--out", "file"], "file: the plots cannot be written"),
        (["--out", "file/plots"], "the plots cannot be written"),
        (["--out", "taken"], "the plots cannot be written"),
    ],
)
def test_bad_values_are_refused_before_any_work(validate, tmp_path, arguments, message):
    (tmp_path / "file").touch()
    (tmp_path / "taken/validate-frames.svg").mkdir(parents=True)
    done = validate(*arguments, PYTHONPROFILEIMPORTTIME="1")
    assert (done.returncode, done.stdout) == (2, "")
    assert message in done.stderr
    assert "numba" not in done.stderr
    assert not (tmp_path / "zanzon-plots").exists()
