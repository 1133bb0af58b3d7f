"""The reports of a gymnasium and of a house."""

import pytest

from models.wording import format_r
from tests.drawings.hall_cases import broken_braces, tired_house
from tests.report.reading import printed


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
    assert "Spent energy sets R" in report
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
