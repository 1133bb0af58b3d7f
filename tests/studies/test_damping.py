"""`zanzon study damping`, against closed forms and the findings of Takeuchi and Marukawa (2007)."""

import json
import math
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from pytest import approx
from scipy.constants import g
from typer.testing import CliRunner

from models.errors import InputError
from precompute.studies.damping.study import position
from service.cli.main import app
from tests.buildings import example, steel_frame
from tests.halls_and_houses.cases import gymnasium, house

DT = 0.01
TIMES = np.arange(0, 12, DT)
# A swell of velocity whose peak, at 6 s, is 1 m/s.
VELOCITY = np.sin(np.pi * TIMES / 12) ** 2 * np.cos(2 * np.pi * (TIMES - 6) / 0.75)
SWELL = np.gradient(VELOCITY, DT)
MASS, OMEGA = 100, 2 * math.pi / 0.5
KINDS = ["initial", "peak_secant", "tangent"]


def one_mass(**more):
    spring = {"model": "bilinear", "stiffness_kn_m": MASS * OMEGA**2, "yield_kn": 1500} | more
    return house() | {
        "damping": {"kind": "mass", "ratio": 0.05},
        "storeys": [{"height_m": 4, "weight_kn": MASS * g}],
        "storey_model": {"x": [spring]},
    }


def save(name, x, y, unit=" (m/s2)"):
    header = f"time (s),x{unit},y{unit}"
    np.savetxt(name, np.column_stack([TIMES, x, y]), delimiter=",", header=header, comments="")


@pytest.fixture
def zanzon(tmp_path, monkeypatch):
    """Buildings are given by their keys."""
    monkeypatch.chdir(tmp_path)
    save("swell.csv", 0.2 * SWELL, 0.1 * SWELL)

    def named(argument):
        if not isinstance(argument, dict):
            return str(argument)
        Path("building.json").write_text(json.dumps(argument))
        return "building.json"

    def run(*arguments, **variables):
        words = list(map(named, arguments))
        return CliRunner().invoke(app, words, env=variables, catch_exceptions=False).stdout

    return run


@pytest.fixture
def damping(zanzon):
    return lambda *arguments: json.loads(zanzon("study", "damping", *arguments, "--json"))


def runs(found):
    cases = (case for part in found["directions"].values() for case in part["cases"])
    return [run for case in cases for run in case["models"].values()]


def test_an_elastic_mass_takes_the_energy_and_the_drift_of_its_transfer_function(damping):
    """With u = -a / (w0^2 - w^2 + 2 i h w0 w), the input is -m times the integral of a u'."""
    ground = np.pad(0.2 * SWELL, (0, 8000))
    w = 2 * np.pi * np.fft.rfftfreq(len(ground), DT)
    cases = damping(one_mass(), "swell.csv", "--ratios", "0.1,0.02")["directions"]["x"]["cases"]
    assert [case["ratio"] for case in cases] == [0.02, 0.1]
    for case in cases:
        sway = -np.fft.rfft(ground) / (OMEGA**2 - w**2 + 2j * case["ratio"] * OMEGA * w)
        per_mass = -ground @ np.fft.irfft(1j * w * sway) * DT
        assert (case["position"], list(case["models"])) == ("tied", KINDS)
        for run in case["models"].values():
            assert run["peak_drift"] == approx([np.abs(np.fft.irfft(sway)).max() / 4], rel=0.01)
            assert run["input_velocity_m_s"] == approx(math.sqrt(2 * per_mass / 0.8), rel=0.01)
            assert run["damage_share"] == approx(0, abs=0.002)
            assert (run["r"], run["r_energy"]) == (1, None)


def test_without_damping_all_that_a_yielding_mass_is_given_damages_it(damping):
    for run in runs(damping(one_mass(yield_kn=60), "swell.csv", "--ratios", "0")):
        assert run["damage_share"] == approx(1, abs=0.005)


def test_what_a_viscous_damper_takes_does_no_damage(damping):
    damper = {"kind": "maxwell", "stiffness_kn_m": 1e5, "damping_kn_s_m": 500}
    building = one_mass(dampers=["D"]) | {"dampers": {"D": damper}}
    for run in runs(damping(building, "swell.csv")):
        assert run["damage_share"] == approx(0, abs=0.005)


def test_both_horizontals_take_the_factor_that_brings_the_stronger_to_the_velocity(damping):
    (motion,) = damping(one_mass(), "swell.csv", "--pgv", "50")["motions"]
    assert (motion["scale"], motion["pgv_m_s"]) == approx((0.5 / 0.2, 0.5), rel=0.005)


@pytest.mark.parametrize(
    ("building", "kind"),
    [(example("steel-house"), "peak_secant"), (gymnasium(), "initial"), (steel_frame(), None)],
    ids=["house", "gymnasium", "frame"],
)
def test_the_buildings_own_model_gives_what_assess_gives(zanzon, damping, building, kind):
    found = damping(building, "swell.csv", "--scale", "0.6")
    assessed = json.loads(zanzon("assess", building, "swell.csv", "--scale", "0.6", "--json"))
    for direction, own in assessed["directions"].items():
        (case,) = found["directions"][direction]["cases"]
        run = case["models"][kind or building["damping"]["kind"]]
        assert run["peak_drift"] == approx([each["peak_drift"] for each in own["storeys"]])
        assert run["r"] == own["r"]
        if energy := (assessed["energy_damage"] or {}).get(direction):
            assert run["damage_velocity_m_s"] == approx(energy["damage_velocity_m_s"], rel=0.01)
            assert (run["r_energy"], run["r_drift"]) == (energy["r_energy"], energy["r_drift"])


@pytest.mark.parametrize(
    ("drifts", "expected"),
    [
        ((1, 2, 3), "between"),
        ((3, 2, 1), "between"),
        ((1, 2, math.inf), "between"),
        ((1, 3, 2), "above"),
        ((1, math.inf, 2), "above"),
        ((2, 1, math.inf), "below"),
        ((1, 2, 2.01), "tied"),
        ((1, math.inf, math.inf), "tied"),
        ((0, 0, 0), "tied"),
    ],
)
def test_peak_secant_is_placed_against_the_other_two(drifts, expected):
    assert position(*drifts) == expected


def test_a_collapse_is_not_shown_as_a_drift(zanzon):
    printed = zanzon("study", "damping", house(), "swell.csv", "--pgv", "200", "--markdown")
    assert "| swell.csv | 2 % | Collapse | Collapse | Collapse | tied |" in printed
    assert "| (1/" in printed


def test_the_example_house_meets_code_waves_at_the_papers_velocity(damping):
    found = damping("--direction", "y")
    assert (found["building"], list(found["directions"])) == ("steel-house", ["y"])
    assert [each["pgv_m_s"] for each in found["motions"]] == approx([0.5] * 3)


def test_among_several_records_units_are_for_those_that_state_none(damping):
    save("bare.csv", 20 * SWELL, 10 * SWELL, unit="")
    found = damping(one_mass(), "swell.csv", "--record", "bare.csv", "--units", "gal")
    assert [each["pgv_m_s"] for each in found["motions"]] == approx([0.2, 0.2], rel=0.005)


def test_a_clipped_record_makes_r_an_upper_bound(zanzon):
    save("clipped.csv", np.clip(0.5 * SWELL, -2, 2), 0.1 * SWELL)
    assert "≤" in zanzon("study", "damping", house(), "clipped.csv")


def test_tables_and_plots_speak_japanese(zanzon):
    assert "最大点剛性型" in zanzon("study", "damping", "--record", "swell.csv", ZANZON_LANG="ja")
    plots = sorted(Path("zanzon-plots").iterdir())
    assert len(plots) == 4
    for plot in plots:
        assert "瞬間剛性型" in "".join(ElementTree.parse(plot).getroot().itertext())


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--pgv", "0.5"], "from 5 to 300 cm/s"),
        (["--pgv", "nan"], "out of range"),
        (["--pgv", "50", "--scale", "1"], "Give one"),
        (["--ratios", "2,4,6"], "'2' is not a ratio"),
        (["--ratios", "0,0.01,0.02,0.03,0.04,0.05"], "6 ratios are too many"),
        (["--record", "swell.csv"] * 21, "too many records"),
        (["swell.csv"], "use --record FILE"),
        ([house(), "--direction", "y"], "nothing in y"),
        ([house(), "swell.csv", "--units", "gal"], "--units says gal"),
        ([house(), "faint.csv", "--pgv", "50"], "multiplied by more than 100"),
    ],
)
def test_slips_are_refused(damping, arguments, message):
    save("faint.csv", SWELL / 500, SWELL / 1000)
    with pytest.raises(InputError, match=message):
        damping(*arguments)


@pytest.mark.parametrize("building", [house(), gymnasium()], ids=["house", "gymnasium"])
@pytest.mark.parametrize(
    ("study", "message"),
    [("predict", "which slip"), ("reduce", "storey model already"), ("steel-design", "no frames")],
)
def test_studies_of_other_systems_refuse_it(zanzon, building, study, message):
    with pytest.raises(InputError, match=message):
        zanzon("study", study, building)


def test_the_house_under_three_records_at_50_cm_s_bears_out_the_paper(damping, records):
    """Section 3.3, and conclusion 4. docs/studies/damping.md has the findings that it does not."""
    files = "peer_at2/RSN6_IMPVALL.I_I-ELC180.AT2", "text/HACHNS.dat"
    files += ("peer_at2/RSN1106_KOBE_KJM000.AT2",)
    given = [word for file in files for word in ("--record", records / file)]
    options = "--units", "gal", "--pgv", "50", "--ratios", "0.02,0.04,0.06", "--direction", "x"
    found = damping(*given, *options)
    cases = found["directions"]["x"]["cases"]
    drifts = np.array([max(run["peak_drift"]) for run in runs(found)]).reshape(3, 3, 3)
    inputs = np.array([run["input_velocity_m_s"] for run in runs(found)]).reshape(3, 9)
    assert max(run["energy_error"] for run in runs(found)) < 0.01
    assert sum(case["position"] == "between" for case in cases) > len(cases) / 2
    assert np.all(drifts[..., 1] > drifts[..., 0])  # peak secant, and initial
    assert np.all(drifts[2] > drifts[:2])  # Kobe, and the others
    assert inputs == approx(np.tile(inputs.mean(axis=1, keepdims=True), 9), rel=0.1)
