"""What the measured periods say of the model, and of damage that R misses."""

import json

import pytest

from models.damage.condition import Sighting
from models.damage.residual import typical_ductility
from models.damage.softening import softened_period_s
from models.motion.reading import read_record
from models.motion.record import SourceFile
from service.cli.summaries.assessment import assessment_summary
from tests.report.reading import printed
from tests.roof.cases import BUILDING, codes, files, model_period, motions, precomputed, table
from tests.service.harness import portal, zanzon
from workers.assessment import assess, intact
from workers.period_check import Shock, check_periods


def checked(base, roof, prior=None, earlier=None):
    prior = prior or intact(BUILDING, precomputed())
    record = read_record([SourceFile("base.csv", base)])
    outcome = assess(BUILDING, precomputed(), record, prior)
    shock = Shock(BUILDING, precomputed(), record, prior, outcome)
    check_periods(shock, lambda: read_record([SourceFile("roof.csv", roof)]), earlier or {})
    return outcome.result


def damaged(level):
    condition = intact(BUILDING, precomputed())["x"]
    everywhere = dict.fromkeys(range(len(condition.level)), Sighting(level, True))
    return {"x": condition.after_visit(everywhere, condition.shear)}


@pytest.mark.parametrize(
    ("periods", "verdict", "warning", "priority"),
    [
        ((1, 1), "consistent", None, "low"),
        ((0.8, 0.9), "consistent", None, "low"),
        ((0.6, 0.6), "shorter", "period_differs", "low"),
        ((1.5, 1.5), "longer", "period_differs", "low"),
        ((0.8, 1.1), "lengthened", "period_lengthened", "high"),
    ],
)
def test_an_undamaged_model_is_judged_by_the_roof(periods, verdict, warning, priority):
    result = checked(*files(*periods))
    assert (result.period_check["x"].verdict, result.priority, result.r) == (verdict, priority, 1)
    assert [c for c in codes(result.warnings) if "period" in c] == [warning] * bool(warning)
    assert codes(result.reasons)[0] == (warning if priority == "high" else "grade")


def test_lengthening_that_the_estimated_damage_explains_is_no_warning():
    result = checked(*files(1, 1.35, peak=12))
    check = result.period_check["x"]
    assert result.r < 0.95
    assert (check.after_s / check.before_s, check.verdict) == (
        pytest.approx(1.35, rel=0.03),
        "consistent",
    )


def test_old_damage_does_not_excuse_new_lengthening():
    prior = damaged(3)
    was = softened_period_s(prior["x"]) / model_period()
    assert checked(*files(was, 1.4 * was), prior).period_check["x"].verdict == "lengthened"
    assert checked(*files(1, was), prior).period_check["x"].verdict == "consistent"


def test_lengthening_since_the_last_record_counts_too():
    earlier = checked(*files(0.8)).period_check
    assert checked(*files(1.1), earlier=earlier).period_check["x"].verdict == "lengthened"


def test_damage_never_softens_a_frame_more_than_its_springs():
    """A bilinear spring's secant is (1 + p (mu - 1)) / mu of its initial stiffness."""
    mu = typical_ductility(4)
    of_springs = (mu / (1 + 0.02 * (mu - 1))) ** 0.5
    assert softened_period_s(damaged(0)["x"]) == pytest.approx(model_period())
    assert 0.8 * of_springs < softened_period_s(damaged(4)["x"]) / model_period() < of_springs


@pytest.mark.parametrize("roof", [b"", b"\xff\x00junk", table(x=0 * motions()[1])])
def test_a_faulty_roof_record_is_only_a_warning(roof):
    result = checked(files()[0], roof)
    assert (result.r, result.priority, result.period_check["x"].verdict) == (1, "low", "unknown")
    assert {"roof_unusable", "period_unknown"} & set(codes(result.warnings))


def test_the_summary_and_the_report_show_the_periods():
    result = checked(*files(0.8, 1.1))
    after = f"{result.period_check['x'].after_s:.2f} s"
    assert f"Measured after the strong part       {after}" in assessment_summary(BUILDING, result)
    assert "推定損傷を超える伸び" in printed(BUILDING, result, "ja").text


def test_the_commands_take_the_roof_apart_or_in_the_same_file(tmp_path):
    base, roof = motions(1.5)
    contents = {
        "hall.yaml": portal("hall"),
        "base.csv": table(x=base),
        "roof.csv": table(x=roof),
        "both.csv": table(base_x=base, roof_x=roof),
    }
    for name, data in contents.items():
        (tmp_path / name).write_bytes(data)
    apart = zanzon("assess", "hall.yaml", "base.csv", "--roof", "roof.csv", "--json", cwd=tmp_path)
    together = zanzon("record", "both.csv", "--json", cwd=tmp_path)
    found = json.loads(apart.stdout)["period_check"]["x"], json.loads(together.stdout)["periods"][0]
    assert [each["whole_s"] for each in found] == pytest.approx(
        [1.5 * model_period()] * 2, rel=0.02
    )
