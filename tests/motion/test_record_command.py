import json
import os
import re
import subprocess
import sys

import pytest
from pytest import approx

from models.errors import InputError
from service.cli.main import main
from service.cli.record_options import read_file
from tests.motion.samples import EAST, NORTH, UP, at2, columns, jma_csv


@pytest.fixture
def zanzon_record(tmp_path, monkeypatch, capsys):
    def run(content, *flags, **variables):
        path = tmp_path / "record.txt"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        monkeypatch.setattr(sys, "argv", ["zanzon", "record", str(path), *flags])
        for name, value in variables.items():
            monkeypatch.setenv(name, value)
        with pytest.raises(SystemExit) as ended:
            main()
        return subprocess.CompletedProcess(sys.argv, ended.value.code, *capsys.readouterr())

    return run


def test_json_holds_the_keys_of_the_contract(zanzon_record):
    document = json.loads(zanzon_record(jma_csv(), "--json").stdout)
    assert (document["format"], document["warnings"]) == ("jma_csv", [])
    assert document["jma_intensity"] == round(document["jma_intensity"], 1)
    expected = {
        **{"name": "EW", "azimuth_deg": 90, "vertical": False, "dt_s": 0.01, "samples": 400},
        **{"start": "2023-12-31T23:10:10Z", "pga_m_s2": approx(2)},
    }
    assert {key: document["components"][1][key] for key in expected} == expected


def test_every_flag_is_also_a_variable(zanzon_record):
    variables = {"ZANZON_UNITS": "gal", "ZANZON_DT": "0.02", "ZANZON_AZIMUTH": "30 120"}
    done = zanzon_record(columns("", 100 * NORTH, 100 * EAST), ZANZON_JSON="1", **variables)
    components = json.loads(done.stdout)["components"]
    found = [(each["azimuth_deg"], each["dt_s"], each["pga_m_s2"]) for each in components]
    assert found == [(30, 0.02, approx(3)), (120, 0.02, approx(2))]


def test_table_is_printed_on_a_terminal_without_japanese(tmp_path, pytestconfig):
    path = tmp_path / "record.txt"
    path.write_text(columns("南北 (m/s2)", NORTH), encoding="utf-8")
    program = "from service.cli.main import main; main()"
    printed = subprocess.check_output(
        [sys.executable, "-c", program, "record", path, "--dt", "0.01"],
        env=os.environ | {"PYTHONIOENCODING": "ascii"},
        cwd=pytestconfig.rootpath,
        text=True,
    )
    assert "PGA 3 m/s2" in printed
    assert re.search(r"SI value 0\.\d+ m/s, long-period class \d", printed)
    assert "Warning: ?? is the only horizontal" in printed


def test_a_lone_vertical_is_listed(zanzon_record):
    document = json.loads(zanzon_record(at2(UP, "UP"), "--json").stdout)
    assert [notice["code"] for notice in document["warnings"]] == ["no_horizontal"]


def test_refusal_is_one_line_and_status_2(zanzon_record):
    done = zanzon_record(columns("", NORTH), "--json")
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (2, "", 1)
    assert "record.txt: the file does not state its units" in done.stderr


@pytest.mark.parametrize(("name", "cause"), [("missing", "cannot be read"), (".", "folder")])
def test_a_path_that_is_no_file_is_refused(tmp_path, name, cause):
    with pytest.raises(InputError, match=cause):
        read_file(tmp_path / name)


@pytest.mark.parametrize(
    ("module", "heavy"),
    [
        ("service.cli.record", {"numpy", "scipy", "pydantic"}),
        ("models.motion.reading, models.motion.processing", {"obspy", "scipy.signal"}),
    ],
)
def test_heavy_libraries_wait_until_they_are_needed(pytestconfig, module, heavy):
    command = [sys.executable, "-c", f"import sys, {module}; print(*sys.modules)"]
    loaded = subprocess.check_output(command, cwd=pytestconfig.rootpath, text=True).split()
    assert not heavy.intersection(loaded)


def test_channels_are_chosen_by_flag(zanzon_record):
    done = zanzon_record(jma_csv(), "--json", "--channel", "ew", "--channel", "3")
    assert [each["name"] for each in json.loads(done.stdout)["components"]] == ["EW", "UD"]
