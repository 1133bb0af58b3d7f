"""The damage map of steel, of dampers, of a storey model and of a tower."""

import re
from io import BytesIO

import pytest
from PIL import Image

from models.language import speaking
from service.drawings.raster import damage_map_png
from tests.drawings.picture import SVG, Picture, half_width, key_of_hinge, key_of_marker
from tests.drawings.steel_cases import SHAPES, condemn, mixed, tower


@pytest.fixture(scope="module")
def of_tower():
    return Picture(*tower())


def mark_of(picture, damper):
    (mark,) = (m for m in picture.having("data-state") if key_of_marker(m) == key_of_hinge(damper))
    return mark


def joint(picture, floor, line):
    """Above or below the markers of its column, and level with those of the floor's beams."""
    x, _ = picture.origins[picture.markers["Y1", "column", "1", str(line), "top"]]
    roof, middle = (picture.origins[picture.markers["Y1", "beam", s, "1", "left"]][1] for s in "21")
    return x, middle + (1 - floor) * (middle - roof)


def stroke_ends(picture, mark):
    x, y = picture.origins[mark]
    paths = "".join(path.get("d") for path in mark.iter(f"{SVG}path"))
    return {(x + float(a), y + float(b)) for a, b in re.findall(r"[ML](\S+) ([-\d.]+)", paths)}


def test_a_damper_reaches_the_joints_that_its_shape_names():
    picture = Picture(*mixed())
    for damper in picture.result.directions["x"].dampers:
        left, bottom = joint(picture, damper.storey - 1, damper.index)
        right, top = joint(picture, damper.storey, damper.index + 1)
        expected = {
            "rising": {(left, bottom), (right, top)},
            "falling": {(left, top), (right, bottom)},
            "chevron": {(left, bottom), (right, bottom), ((left + right) / 2, top)},
            "v": {(left, top), (right, top), ((left + right) / 2, bottom)},
        }
        ends = stroke_ends(picture, mark_of(picture, damper))
        assert {end for end in ends if end[1] in {top, bottom}} == expected[SHAPES[damper.index]]


def test_dampers_to_replace_and_broken_ones_have_badges_that_the_png_shows_too():
    building, result = mixed()
    kept, worn, broken = result.directions["x"].dampers[1:4]
    condemn(worn, "ductility")
    condemn(broken, "fatigue", lost=True)
    picture, image = (
        Picture(building, result),
        Image.open(BytesIO(damage_map_png(building, result))),
    )
    marks = [mark_of(picture, each) for each in (kept, worn, broken)]
    assert [mark.find(f"{SVG}polygon") is not None for mark in marks] == [False, True, True]
    beside = [(round(x) + 6, round(y)) for x, y in map(picture.origins.get, marks[1:])]
    assert list(map(image.getpixel, beside)) == [(0xEC, 0x7C, 0x2B), (0xB3, 0x20, 0x2C)]
    assert "To be replaced (past its ductility limit)" in marks[1].findtext(f"{SVG}title")
    assert "Taken as broken (past its fatigue limit)" in marks[2].findtext(f"{SVG}title")


def test_tooltips_give_the_wear_and_never_round_it_down():
    building, result = mixed()
    frame = result.directions["x"]
    end, brace, dashpot = frame.hinges[0], frame.dampers[0], frame.dampers[4]
    for part in (end, brace):
        part.ductility, part.cumulative_plastic_ratio, part.fatigue_damage = 2.001, 7.01, 0.0301
    end.eta, brace.energy_knm, dashpot.stroke_m = 0.9699, 1234.4, 0.10001
    picture = Picture(building, result)
    wear = "ductility 2.01, cumulative plastic ratio 7.1, fatigue D 0.031"
    assert f"{wear}, η 0.96" in picture.marker(end).findtext(f"{SVG}title")
    assert f"{wear}, energy 1,234 kN·m" in mark_of(picture, brace).findtext(f"{SVG}title")
    assert "stroke 100.1 / 100 mm" in mark_of(picture, dashpot).findtext(f"{SVG}title")


def test_mere_fatigue_is_a_dot_and_yielding_a_marker():
    building, result = mixed()
    ends = result.directions["x"].hinges[:3]
    for level, end in enumerate(ends):
        end.level = level
    markers = list(map(Picture(building, result).marker, ends))
    intact, tired, yielded = map(half_width, markers)
    assert intact < tired < yielded / 2
    assert [marker.findtext(f"{SVG}text") for marker in markers] == [None, None, "II"]


def test_a_storey_model_gives_each_eta_beside_its_drift_and_marks_the_lowest():
    picture = Picture(*mixed())
    direction = picture.result.directions["y"]
    (row,) = (
        each for each in picture.having("data-direction") if each.get("data-direction") == "y"
    )
    etas, drifts = (row.findall(f".//*[@data-{key}-of]") for key in ("eta", "drift"))
    strong, weak = direction.hinges
    assert weak.eta == direction.r < strong.eta
    for storey, eta, drift in zip(direction.hinges, etas, drifts, strict=True):
        assert len({picture.origins[each][1] for each in (picture.marker(storey), eta, drift)}) == 1
        whole, kept = (float(bar.get("width")) for bar in eta.findall(f"{SVG}rect")[-2:])
        assert kept / whole == pytest.approx(storey.eta, abs=0.001)
        assert ("governs" in eta.itertext()) == (storey is weak)
    beside = picture.origins[mark_of(picture, direction.dampers[0])]
    assert beside[1] == picture.origins[picture.marker(weak)][1]


def test_no_storey_of_an_intact_building_governs():
    building, result = mixed()
    for storey in result.directions["y"].hinges:
        storey.level, storey.eta = 0, 1
    assert "governs" not in Picture(building, result).lines


def test_the_legend_explains_only_what_the_building_has(of_tower):
    both, steel = (" ".join(each.lines) for each in (Picture(*mixed()), of_tower))
    assert "The storey has yielded" in both and "Clear cracks" not in both
    assert "welds may have cracked" in steel and "A damper to be replaced" in steel
    assert not re.search("cracks|η shear|storey model", steel)


def test_in_japanese_no_english_is_left():
    building, result = mixed()
    with speaking("ja"):
        picture = Picture(building, result.model_copy(update={"warnings": []}))
    assert {"質点系モデル", "支配層"} <= set(picture.lines)
    assert "y方向 2階：損傷度" in picture.source
    assert re.findall("[a-z]{3,}", " ".join(picture.root.itertext()).replace("Test", "")) == []


def test_a_tower_fits_a_mail_unshrunk_with_every_part_and_each_storeys_worst_level(of_tower):
    picture = of_tower
    assert float(picture.root.get("width")) * float(picture.root.get("height")) < 4e6
    assert len(picture.markers) == len(picture.hinges) > 5000
    states = [mark.get("data-state") for mark in picture.having("data-state")]
    assert (len(states), states.count("replace")) == (8 * 30, 8 * 5)
    numerals = [
        (m.get("data-worst-of"), m.findtext(f"{SVG}text")) for m in picture.having("data-worst-of")
    ]
    assert [each for each in numerals if each[1]] == [("17", "IV")]
    assert len(numerals) == 2 * 30
