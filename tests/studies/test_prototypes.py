"""Section 7 of Miura and Maeda 2018, on the smallest frame."""

from collections import Counter
from pathlib import Path

import numpy as np
import pytest

from models.motion.code_waves import DT_S, code_wave
from models.motion.reading import read_record
from models.motion.record import ReadOptions, SourceFile
from models.pace import Pace
from precompute.building import precompute
from precompute.dynamic import trial_of
from precompute.studies.bench import Bench
from precompute.studies.prototypes import DAMAGING_SEED, study_frame
from precompute.studies.validation import Agreement, Validation
from service.studies.validation.plots import validation_plots
from service.studies.validation.tables import validation_tables
from tests.buildings import example, load
from workers.assessment import assess

DOCS = Path(__file__).parents[2] / "docs/studies"
FRAME = load(example("rc3-e"))
UNFELT, CRACKING, CRACKING_TOO, YIELDING, RUINOUS = SCALES = 0.01, 0.15, 0.1501, 0.6, 3


@pytest.fixture(scope="module")
def study():
    return study_frame(FRAME, SCALES, 2, Bench(pace=Pace(threads=3)))


@pytest.fixture(scope="module")
def cases(study):
    return {case.scale: case for case in study.cases}


def assessed(method):
    ground = YIELDING * code_wave(FRAME.site, DAMAGING_SEED)
    text = "x,y\n" + "\n".join(f"{each!r},0" for each in ground.tolist())
    record = read_record(
        [SourceFile("wave.csv", text.encode())], ReadOptions(units="m/s2", dt_s=DT_S)
    )
    return assess(FRAME, precompute(FRAME, method), record, raw=True).result


@pytest.mark.parametrize("method", ["detailed", "invariable-drift"])
def test_r_is_what_an_assessment_of_the_same_wave_gives(cases, method):
    assert 0.2 < cases[YIELDING].r[method] == assessed(method).r < 0.8


def test_the_ratios_are_those_of_the_second_opinion(study, cases):
    hinges, trial = assessed("detailed").directions["x"].hinges, trial_of(FRAME, "x")
    eta, in_shear = np.array([h.eta for h in hinges]), np.array([h.shear for h in hinges])
    ratios = trial._replace(waves=trial.waves[:2]).ratios(study.a1, eta, in_shear)
    assert cases[YIELDING].ratios == ratios
    assert cases[YIELDING].r_dyn == pytest.approx(np.mean(ratios), abs=1e-4)


def test_a_collapsed_or_undamaged_frame_is_shown_but_not_counted(study, cases):
    ruined, unfelt = cases[RUINOUS], cases[UNFELT]
    assert (ruined.collapsed, ruined.r_dyn, set(ruined.r.values())) == (True, 0, {0})
    assert (unfelt.collapsed, unfelt.r_dyn, set(unfelt.r.values())) == (False, 1, {1})
    whole = Validation.of(2, [], [study])
    assert {name: each["detailed"].cases for name, each in whole.r_agreement.items()} == {
        "rc3-e": 3,
        "E": 3,
        "all": 3,
    }
    assert "collapse" in list(validation_tables(whole))[1].rows[-1]


def test_a_study_with_no_case_to_compare_still_gives_its_frames(study, cases):
    whole = Validation.of(2, [], [study.model_copy(update={"cases": [cases[RUINOUS]]})])
    assert (whole.r_agreement, list(validation_plots(whole))) == ({}, ["drifts"])
    assert len(list(validation_tables(whole))) == 2


def test_one_thread_gives_the_same_numbers_and_equal_damage_is_searched_once(study):
    searches = Counter()
    bench = Bench(pace=Pace(threads=1), progress=lambda name, done, total: searches.update([total]))
    assert study_frame(FRAME, SCALES, 2, bench) == study
    assert list(searches) == [2 * 2]  # patterns, and waves


def test_only_an_estimate_above_r_dyn_is_optimistic():
    agreement = Agreement.of([(0.9, 0.8), (0.5, 0.9), (0.95, 0.95), (0.2, 0.3)])
    assert agreement.model_dump() == pytest.approx(
        {
            "cases": 4,
            "optimistic": 1,
            "optimistic_share": 0.25,
            "mean_error": -0.1,
            "mean_absolute_error": 0.15,
            "highest_error": 0.1,
        }
    )


def test_the_docs_hold_the_tables_of_a_full_run_that_this_code_still_gives(study, cases):
    """If this fails, run the study again as docs/studies/validation.md says."""
    full = Validation.model_validate_json((DOCS / "validation/validate.json").read_bytes())
    page = (DOCS / "validation/tables.md").read_text("utf-8")
    assert [table.title for table in validation_tables(full) if table.markdown() not in page] == []
    assert [len(frame.cases) for frame in full.frames] == [12] * 12
    (then,) = (case for case in full.frames[0].cases if case.scale == YIELDING)
    assert cases[YIELDING].r == pytest.approx(then.r, abs=0.005)
    assert cases[YIELDING].ratios == pytest.approx(then.ratios[:2], abs=0.02)
    assert study.a1 == pytest.approx(full.frames[0].a1[:2], abs=0.02)
