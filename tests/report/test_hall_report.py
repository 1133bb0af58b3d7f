"""The reports of a gymnasium and of a house."""

import pytest

from models.wording import format_r
from precompute.building import precompute
from tests.assessment.shocks import motion
from tests.buildings import load
from tests.drawings.hall_cases import broken_braces, tired_house
from tests.halls_and_houses.cases import gymnasium
from tests.halls_and_houses.test_seismic_index import YIELDING
from tests.report.reading import printed
from workers.assessment import assess, assess_visit
from workers.visits import Visit, VisitedHinge


def test_a_gymnasium_has_its_index_its_roof_and_its_own_checklist():
    report = printed(*broken_braces())
    for words in (
        "Direction x: Is = 0.225 when intact, and now R × Is = 0.000 (0.7 required).",
        "Roof plan",
        "y: across the ridge",
        "roof,roof,2,1,whole",
        "May fall: ceiling (100% of the roof)",
        "x,brace,2,1,whole",
        "Broken braces or joints",
        "It sets R in x",
        "Their rupture is not followed",
        "no vertical ground motion",
        "Zanzon's own extension",
        "Furniture",
    ):
        assert words in report
    assert "Ceilings and cladding are not assessed" not in report


def test_an_index_from_part_of_the_shaking_is_an_upper_bound():
    building, result = broken_braces()
    report = printed(building, result.model_copy(update={"r_is_upper_bound": True}))
    assert "R × Is ≤ 1.087 (0.7 required). Met at best." in report
    assert "R × Is =" not in report


def test_a_house_has_both_estimates_and_no_limit_that_is_false_of_it():
    building, result = tired_house()
    report = printed(building, result)
    assert f"of 1.25 m/s. R is {format_r(result.r)} from energy and 0.75 from drift." in report
    assert "Spent energy sets R in x" in report
    assert "screws along the edges" in report
    assert "keeps its strength at any ductility" not in report
    assert "Roof plan" not in report


@pytest.mark.parametrize(
    ("case", "words"), [(broken_braces, "屋根伏図"), (tired_house, "エネルギーで決まります")]
)
def test_both_are_printed_in_japanese(case, words):
    report = printed(*case(), "ja")
    assert words in report
    assert "\ufffd" not in report


def inspected(keys, *rows):
    building = load(keys)
    precomputed = precompute(building)
    _, shaken = assess(building, precomputed, motion(0.02))
    columns = "frame", "member", "storey", "level"
    seen = [VisitedHinge(**dict(zip(columns, r, strict=True)), index=1, end="whole") for r in rows]
    visit = Visit(kind="inspection", hinges=seen)
    return building, assess_visit(building, precomputed, visit, shaken).result


def test_what_an_inspection_has_cleared_is_not_printed_as_zero():
    report = printed(*inspected(gymnasium(), ("y", "storey", 2, 0), ("roof", "roof", 2, 0)))
    assert report.text.count("– lapsed") == 1
    assert "No shaking counts since" in report
    assert "0.0 m/s²" not in report
    assert "Not exceeded" not in report
    assert "usual checks, of ceilings too" in report


def test_an_index_without_its_broken_dampers_says_so():
    keys = gymnasium(y={"dampers": "D"}, damper=YIELDING)
    broken, sound = (printed(*inspected(keys, ("y", "damper", 2, level))) for level in (4, 0))
    assert "In y, R × Is uses the Is without the broken dampers, 1.087." in broken
    assert "without the broken dampers" not in sound
