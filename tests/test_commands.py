"""`zanzon assess` and `zanzon precompute`, run as a user runs them."""

import json
from functools import partial
from xml.etree import ElementTree

import pytest

from models.wording import format_r
from service import examples
from tests import reference
from tests.buildings import explicit, frame
from tests.report.reading import Printout
from tests.service import harness

MOTION = reference.FOLDER / "motion.csv"


@pytest.fixture
def zanzon(tmp_path):
    (tmp_path / "hall.yaml").write_bytes(examples.read("rc5-e"))
    return partial(harness.zanzon, cwd=tmp_path)


def test_kobe_gives_a_summary_and_a_map(zanzon, records, tmp_path):
    files = sorted(records.glob("peer_at2/RSN1106_KOBE_KJM0*.AT2"))
    done = zanzon("assess", "hall.yaml", *files, "--map", "kobe.svg")
    assert done.returncode == 0, done.stderr
    assert "PGA 8.18 m/s2" in done.stdout
    assert "Inspection priority: urgent" in done.stdout
    assert len(done.stdout.splitlines()) <= 24  # one screen of a terminal
    assert ElementTree.parse(tmp_path / "kobe.svg").getroot().tag.endswith("svg")


def test_a_scale_left_in_the_environment_is_not_applied_in_silence(zanzon):
    assert "multiplied by 0.1" in zanzon("assess", "hall.yaml", MOTION, ZANZON_SCALE="0.1").stdout
    assert "multiplied" not in zanzon("assess", "hall.yaml", MOTION).stdout


def test_the_report_and_the_map_are_in_the_language_asked_for(zanzon, tmp_path):
    outputs = "--report", "hall.pdf", "--map", "hall.svg", "--lang", "ja"
    result = json.loads(
        zanzon("assess", "hall.yaml", MOTION, "--json", *outputs, fresh=True).stdout
    )
    report = Printout((tmp_path / "hall.pdf").read_bytes())
    assert f"推定残存耐震性能 R = {format_r(result['r'])}" in report
    assert result["reasons"][0]["message_ja"] in report
    assert "調査優先度" in (tmp_path / "hall.svg").read_text("utf-8")


def test_refused_input_leaves_the_outputs_as_they_were(zanzon, tmp_path):
    (tmp_path / "old.svg").write_text("old")
    done = zanzon("assess", "absent.yaml", MOTION, "--map", "old.svg", "--report", "new.pdf")
    assert done.returncode == 2
    assert (tmp_path / "old.svg").read_text() == "old"
    assert not (tmp_path / "new.pdf").exists()


def test_the_result_has_the_keys_that_programs_rely_on(zanzon):
    result = json.loads(zanzon("assess", "hall.yaml", MOTION, "--json").stdout)
    direction = result["directions"]["y"]
    assert (result["format"], result["building"], result["verification"]) == (1, "rc5-e", None)
    assert {"r", "grade", "priority", "governing_direction", "warnings"} <= set(result)
    assert {"pga_m_s2", "pgv_m_s", "jma_intensity"} <= set(result["motion"])
    assert result["timing"]["response_s"] > 0
    storey = {"storey", "peak_drift", "residual_drift", "peak_acceleration_m_s2"}
    assert storey <= set(direction["storeys"][0])
    place = {"frame", "member", "storey", "index", "end"}
    assert place | {"ductility", "level", "eta", "contribution"} <= set(direction["hinges"][0])


def test_precompute_prints_json_and_takes_its_method_from_the_environment(zanzon):
    done = zanzon("precompute", "hall.yaml", "--json", ZANZON_METHOD="invariable-drift")
    result = json.loads(done.stdout)
    assert (result["building"], result["method"]) == ("rc5-e", "invariable-drift")
    keys = {"base_shear_kn", "drift", "drift_cv", "sa_m_s2", "sd_m", "damping", "alpha"}
    assert keys <= set(result["directions"]["x"]["safety_limit"])


def test_precompute_prints_a_summary(zanzon):
    assert "Capacity index alpha" in zanzon("precompute", "hall.yaml").stdout


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["absent.yaml", MOTION], "absent.yaml: the file cannot be read"),
        ([MOTION, "hall.yaml"], "motion.csv: not a building file"),
        (["hall.yaml", MOTION, "--scale", "nan"], "--scale"),
        (["hall.yaml", MOTION, "--map", "hall.yaml"], "ends in .svg"),
        (["hall.yaml", MOTION, "--map", "absent/map.svg"], "cannot be written"),
        (["hall.yaml", MOTION, "--report", "hall.yaml"], "ends in .pdf"),
        (["absent.yaml", MOTION, "--report", "absent/report.pdf"], "cannot be written"),
    ],
)
def test_refused_input_gets_one_message_and_status_two(zanzon, arguments, message):
    done = zanzon("assess", *arguments)
    assert done.returncode == 2
    assert message in done.stderr
    assert "Traceback" not in done.stderr


def test_a_failed_analysis_prints_no_r(zanzon, tmp_path):
    topples = frame(explicit(1e5, 10, 0), explicit(1e5, 10, 0), weight=5000, p_delta=True)
    (tmp_path / "weak.json").write_text(json.dumps(topples))
    done = zanzon("assess", "weak.json", MOTION, "--json")
    assert (done.returncode, done.stdout) == (1, "")
    assert "gravity topples the building" in done.stderr


def test_help_imports_no_numerical_library(zanzon):
    imports = zanzon("--help", PYTHONPROFILEIMPORTTIME="1").stderr
    assert "typer" in imports
    assert not any(name in imports for name in ("numpy", "numba", "scipy", "obspy"))
