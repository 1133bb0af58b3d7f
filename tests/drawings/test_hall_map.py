"""The roof plan, and the sticks of a gymnasium and of a house."""

import math
from io import BytesIO
from xml.etree.ElementTree import fromstring

import numpy as np
import pytest
from PIL import Image

from models.language import speaking
from service.charts.frames import damage_map, weight_map
from service.charts.performance import contents_chart
from service.cli.summaries.assessment import assessment_summary
from service.drawings.layout import drawn_frames
from service.drawings.raster import damage_map_png
from service.drawings.roof_plan import draw_roof_plan
from service.drawings.shapes import numbers_in
from tests.drawings.hall_cases import broken_braces, fitting, shaken, tired_house
from tests.drawings.picture import SVG, Picture, key_of_hinge, key_of_marker
from tests.halls_and_houses.cases import gymnasium


def with_peaks(result, **peaks):
    """By direction: at the edge, at the crown, and vertical."""
    result = result.model_copy(deep=True)
    for name, each in result.roof.directions.items():
        each.edge_m_s2, each.crown_m_s2, each.vertical_m_s2 = peaks.get(name, (0, 0, 0))
    return result


def zone(picture, name):
    """Its polygons and its hatching, as shares of the plan from the top left corner."""
    cell = next(each for each in picture.having("data-fitting") if each.get("data-fitting") == name)
    plan = cell.find(f".//{SVG}rect")
    size = [float(plan.get(side)) for side in ("width", "height")]
    drawn = cell.find(".//*[@data-mark='zone']")
    polygons = [numbers_in(each.get("points")) for each in drawn.iter(f"{SVG}polygon")]
    hatch = [numbers_in(each.get("d")) for each in drawn.iter(f"{SVG}path")][:1]
    return [[np.reshape(each, (-1, 2)) / size for each in kind] for kind in (polygons, hatch)]


def area(polygons):
    return sum(
        abs(x @ np.roll(y, 1) - y @ np.roll(x, 1)) / 2 for x, y in map(np.transpose, polygons)
    )


def test_a_zone_covers_all_of_the_roof_or_none_of_it():
    picture = Picture(*broken_braces())
    assert area(zone(picture, "ceiling")[0]) == pytest.approx(1)
    assert zone(picture, "lights") == [[], []]
    assert {"Exceeded in 100% of the roof", "Not exceeded, by estimate"} <= set(picture.lines)


@pytest.mark.parametrize(("ridge", "across"), [("x", 1), ("y", 0)])
def test_a_zone_follows_the_ridge_and_is_hatched(ridge, across):
    """By Eq. 11, 2 + 4 cos(pi y/L) is above 4 within a third of the span from the ridge."""
    building, result = shaken(gymnasium(along=ridge, fittings=[fitting("net", 4, 49)]), 0.1)
    picture = Picture(building, with_peaks(result, **{ridge: (2, 6, 0)}))
    polygons, hatch = zone(picture, "net")
    assert area(polygons) == pytest.approx(2 / 3, abs=0.005)
    for points in (np.vstack(polygons), *hatch):
        assert np.ptp(points[:, 1 - across]) == pytest.approx(1, abs=0.02)
        reach = points[:, across].min(), points[:, across].max()
        assert reach == pytest.approx((1 / 6, 5 / 6), abs=0.02)
    assert {f"{ridge}: 42 m", "Estimated peak: 6.0 m/s²"} <= set(picture.lines)


def test_a_ring_leaves_its_middle_out():
    building, result = shaken(gymnasium(fittings=[fitting("net", 49, 1)]), 0.1)
    picture = Picture(building, with_peaks(result, x=(0, 0, 2), y=(0, 0, 2)))
    a, b = np.pi * (np.random.default_rng(1).random((2, 100_000)) - 0.5)
    share = np.mean(2 * np.hypot(np.sin(2 * a) * np.cos(b), np.cos(a) * np.sin(2 * b)) > 1)
    assert area(zone(picture, "net")[0]) == pytest.approx(share, abs=0.01)


@pytest.mark.parametrize(("azimuth", "north"), [(90, (0, -1)), (0, (1, 0)), (180, (-1, 0))])
def test_the_arrow_points_north(azimuth, north):
    building, result = broken_braces()
    root = fromstring(
        draw_roof_plan(building.model_copy(update={"x_azimuth_deg": azimuth}), result)
    )
    x, y, *_ = numbers_in(root.find(f".//*[@data-mark='north']/{SVG}polygon").get("points"))
    assert (x / math.hypot(x, y), y / math.hypot(x, y)) == pytest.approx(north)


def test_the_plan_alone_says_what_was_found_and_what_is_missing():
    building, result = broken_braces()
    result = with_peaks(result).model_copy(update={"r_is_upper_bound": True, "provisional": True})
    result.roof.found_damaged = True
    source = draw_roof_plan(building, result)
    for words in ("reported loose or fallen", "Some shaking is missing", "Provisional"):
        assert words in source
    assert draw_roof_plan(*tired_house()) is None


@pytest.mark.parametrize("ridge", "xy")
def test_six_odd_names_on_a_thin_plan_stay_text_and_within_the_page(ridge):
    names = ["<script>&{0}", "天井" * 15, *(f"{'W' * 30}{n}" for n in range(4))]
    fittings = [fitting(name, 0.1, 0.1) for name in names]
    keys = gymnasium(along=ridge, length_m=300, span_m=9, fittings=fittings)
    building, result = shaken(keys, 0.1)
    with speaking("ja"):
        picture = Picture(building, result)
        image = Image.open(BytesIO(damage_map_png(building, result)))
    cells = picture.having("data-fitting")
    assert len({cell.find(f"{SVG}text").text for cell in cells}) == len(names)
    assert "<script" not in picture.source
    assert "図は短辺を実際より広く描いています。" in "".join(picture.lines)
    assert np.asarray(image)[:, -28:].min() == 255


def test_braces_have_a_marker_and_words_of_their_own():
    picture = Picture(*broken_braces())
    _, frame, braces = picture.result.directions["x"].hinges
    assert [picture.marker(each).get("data-level") for each in (frame, braces)] == ["0", "5"]
    bodies = picture.having("data-body")
    assert [each.get("data-body") for each in bodies] == [
        "spring",
        "hall",
        "brace",
        "spring",
        "hall",
    ]
    assert picture.origins[picture.marker(braces)] == picture.origins[bodies[2]]
    row = [text.text for text in picture.having("data-eta-of")[1].iter(f"{SVG}text")]
    assert row == ["Steel frame", "1.00", "Braces", "0.00", "governs"]
    assert "Broken braces or joints" in picture.lines


@pytest.mark.parametrize("draw", [damage_map, weight_map])
def test_braces_can_be_chosen_apart_from_their_hall(draw):
    building, result = broken_braces()
    hinges = result.directions["x"].hinges
    marks = fromstring(draw(building, drawn_frames(building)[0], hinges)).findall(".//*[@id]")
    named = {key_of_marker(mark): mark.get("data-name") for mark in marks}
    assert named == {key_of_hinge(hinge): hinge.name for hinge in hinges}
    assert len({mark.get("id") for mark in marks}) == 3


def test_a_house_has_walls_and_says_that_energy_governs():
    picture = Picture(*tired_house())
    text = " ".join(picture.lines)
    assert [each.get("data-body") for each in picture.having("data-body")] == ["wall"] * 3
    assert text.count("Energy sets R") == text.count("Energy governs.") == 1
    assert "screw" in text
    assert not any(word in text for word in ("concrete", "shear", "Hairline"))


def test_no_furniture_stands_on_the_roof_of_a_gymnasium():
    assert "roof" not in str(contents_chart(broken_braces()[1])).lower()
    assert "Roof" in str(contents_chart(tired_house()[1]))


def test_the_japanese_for_energy_is_not_broken_on_the_map():
    with speaking("ja"):
        assert {"エネルギー", "で決定"} <= set(Picture(*tired_house()).lines)


def test_a_map_that_is_a_lower_bound_clears_no_fitting():
    building, result = broken_braces()
    result = result.model_copy(deep=True)
    result.roof.is_lower_bound = True
    for words in (draw_roof_plan(building, result), assessment_summary(building, result)):
        assert "not ruled out" in words.lower()
        assert "not exceeded" not in words.lower()
