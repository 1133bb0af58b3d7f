"""The damage map says what the result says, legibly, for buildings of any shape."""

import re
from itertools import pairwise

import numpy as np
import pytest

from models.language import Phrase, speaking
from models.notice import Notice
from service.drawings.damage_map import draw_damage_map
from tests.drawings.cases import BUILDINGS, LONG_NAME, MARKUP, result_for
from tests.drawings.picture import (
    SVG,
    Picture,
    contrast,
    half_width,
    key_of_hinge,
    luminance,
    shape_of,
)
from workers.result import Timing

NUMERALS = [None, "I", "II", "III", "IV", "V"]


def picture_of(name, *, changes=None, **response):
    building = BUILDINGS[name]
    return Picture(building, result_for(building, **response).model_copy(update=changes))


@pytest.fixture(scope="module", params=BUILDINGS)
def picture(request):
    return picture_of(request.param)


@pytest.fixture(scope="module")
def office():
    return picture_of("office6")


def test_every_hinge_is_marked_once_with_its_level_and_numeral(picture):
    assert len(picture.having("data-level")) == len(picture.hinges)
    for hinge in picture.hinges:
        marker = picture.marker(hinge)
        assert marker.get("data-level") == str(hinge.level)
        assert marker.findtext(f"{SVG}text") == NUMERALS[hinge.level]
        assert f"storey {hinge.storey} in frame {hinge.frame}" in marker.findtext(f"{SVG}title")


def test_a_marker_stands_at_its_own_end_of_its_own_member(picture):
    at = {key: picture.origins[marker] for key, marker in picture.markers.items()}
    for (frame, member, storey, index, end), (x, y) in at.items():
        if end == "bottom":
            top_x, top_y = at[frame, member, storey, index, "top"]
            assert top_x == x and top_y < y
        if end == "left":
            right_x, right_y = at[frame, member, storey, index, "right"]
            assert right_y == y and right_x > x
            if column := at.get((frame, "column", storey, index, "top")):
                assert 0 < x - column[0] == column[1] - y


def test_marks_neither_overlap_nor_leave_the_page(picture):
    crosses = picture.having("data-mark")
    centres = np.array([picture.origins[mark] for mark in [*picture.markers.values(), *crosses]])
    halves = np.array([*map(half_width, picture.markers.values()), *[6] * len(crosses)])
    gaps = np.abs(centres[:, None] - centres).max(axis=2) - (halves[:, None] + halves)
    np.fill_diagonal(gaps, np.inf)
    page = [float(picture.root.get(side)) for side in ("width", "height")]
    assert gaps.min() >= 1
    assert (centres > halves[:, None]).all() and (centres + halves[:, None] < page).all()


def test_shear_members_are_square_and_each_failed_one_has_a_cross_at_its_middle(picture):
    for hinge in picture.hinges:
        assert (shape_of(picture.marker(hinge)).tag == f"{SVG}rect") == hinge.shear
    failed = {}
    for hinge in picture.hinges:
        if hinge.shear_failure:
            ends = failed.setdefault(key_of_hinge(hinge)[:-1], [])
            ends.append(picture.origins[picture.marker(hinge)])
    crosses = [picture.origins[cross] for cross in picture.having("data-mark")]
    assert sorted(crosses) == sorted(tuple(np.mean(ends, axis=0)) for ends in failed.values())


def test_a_storeys_drift_is_level_with_its_columns(picture):
    for row in picture.having("data-direction"):
        for bars in row.findall(".//*[@data-drift-of]"):
            storey = bars.get("data-drift-of")
            ends = row.findall(f".//*[@data-member='column'][@data-storey='{storey}']")
            middle = np.mean([picture.origins[end][1] for end in ends])
            assert picture.origins[bars][1] == pytest.approx(middle)


@pytest.mark.parametrize("peak_drift", [0, 1e-6, 0.004, 0.02, 0.037, 0.11, 0.5])
def test_bars_and_the_drift_limit_can_be_read_against_the_ticks(peak_drift):
    picture = picture_of("portal", peak_drift=peak_drift)
    centred = [text for text in picture.texts if text.get("text-anchor") == "middle"]
    ticks = [text for text in centred if re.fullmatch(r"0|[\d.]+ %", text.text)]
    places = [float(tick.get("x")) for tick in ticks]
    drifts = [float(tick.text.rstrip("%")) / 100 for tick in ticks]
    (storey,), (limit,) = picture.having("data-drift-of"), picture.having("stroke-dasharray")
    ends = [float(bar.get("x")) + float(bar.get("width")) for bar in storey.iter(f"{SVG}rect")]
    read = np.interp([*ends, float(limit.get("x1"))], places, drifts)
    assert read == pytest.approx([peak_drift, peak_drift / 5, 0.02], abs=1e-4)
    assert 3 <= len(ticks) <= 6
    assert "drift limit 1/50" in picture.lines


def test_each_level_is_clearly_darker_than_the_last(office):
    fills = {hinge.level: shape_of(office.marker(hinge)).get("fill") for hinge in office.hinges}
    for lighter, darker in pairwise(fills[level] for level in range(1, 6)):
        assert luminance(lighter) > luminance(darker)
        assert contrast(lighter, darker) > 1.4


def test_numerals_have_the_contrast_that_wcag_asks_of_small_text(office):
    damaged = [office.marker(hinge) for hinge in office.hinges if hinge.level]
    pairs = {(shape_of(m).get("fill"), m.find(f"{SVG}text").get("fill")) for m in damaged}
    assert len(pairs) == 5
    assert min(contrast(*pair) for pair in pairs) >= 4.5


def test_the_header_gives_the_verdict_its_reasons_the_warnings_and_the_shaking(office):
    assert {
        "Six-storey office",
        "R = 0.72",
        "Moderate",
        "High",
        "Some members have failed in shear.",
        "The sensor may have clipped.",
        "JMA intensity 6 upper (6.4), PGA 8.18 m/s², PGV 0.91 m/s",
    } <= set(office.lines)


def test_a_reason_that_is_also_a_warning_is_said_once(office):
    (reason,) = office.result.reasons
    lines = picture_of("portal", changes={"warnings": [reason]}).lines
    assert lines.count(reason.message) == 1
    assert "Warnings" not in lines


def test_each_direction_gives_its_r_and_which_way_it_runs(office):
    assert {
        "Direction x: R = 0.72 (governs)",
        "Left to right is west to east (azimuth 90°)",
        "Direction y: R = 0.86",
        "Left to right is south to north (azimuth 0°)",
    } <= set(office.lines)


def test_an_unknown_intensity_is_left_out(office):
    motion = office.result.motion.model_copy(update={"jma_intensity": None, "jma_class": None})
    assert "PGA 8.18 m/s², PGV 0.91 m/s" in picture_of("portal", changes={"motion": motion}).lines


def test_r_just_short_of_a_grade_does_not_read_as_that_grade():
    assert {"R = 0.79", "Moderate"} <= set(picture_of("portal", r=0.7999).lines)


def test_only_the_direction_that_collapsed_says_so():
    lines = picture_of("rc5-e", r=0, peak_drift=0.1, collapsed=True).lines
    (said,) = [number for number, line in enumerate(lines) if "collapsed" in line]
    assert said < lines.index("Direction y: R = 0.50")


def test_the_legend_gives_each_levels_cracks_and_eta(office):
    row = office.lines.index("Clear cracks, 0.2 to 1 mm")
    assert office.lines[row - 1 : row + 3] == ["II", office.lines[row], "0.75", "0.60"]


def test_even_an_intact_building_is_an_estimate_and_never_called_safe():
    source = picture_of("portal", r=1, peak_drift=0).source
    assert "no substitute for an inspection" in source
    assert "safe" not in source.lower()


def test_in_japanese_only_the_words_of_the_result_itself_are_left_in_english():
    with speaking("ja"):
        picture = picture_of("portal", collapsed=True, changes={"reasons": [], "warnings": []})
    assert {"調査優先度", "中破", "限界変形角 1/50"} <= set(picture.lines)
    words = " ".join(picture.root.itertext()).replace(picture.building.name, "")
    assert re.findall("[a-z]{3,}", words) == []


def test_a_what_if_is_not_called_a_drill():
    warnings = [Notice.of(code, Phrase("Practice.")) for code in ("drill", "scenario")]
    picture = picture_of("portal", changes={"warnings": warnings})
    assert picture.lines[0].startswith("WHAT-IF")
    assert "DRILL" not in picture.source


def test_a_drill_is_marked_at_the_top_and_at_the_foot(office):
    drill = Notice.of("drill", Phrase("Practice."))
    lines = picture_of("portal", changes={"warnings": [drill]}).lines
    assert lines[0].startswith("DRILL") and lines[-1].startswith("DRILL")
    assert "DRILL" not in office.source


def test_markup_in_names_stays_text():
    picture = picture_of("markup")
    assert MARKUP in picture.lines
    assert {key[0] for key in picture.markers} == {picture.building.frames[0].name}
    assert "<script" not in picture.source


def test_characters_that_xml_cannot_hold_do_not_break_the_document():
    warning = Notice(code="odd", message="file a\x1fb\x00c\udc80d", message_ja="異常")
    assert "file a b c d" in picture_of("portal", changes={"warnings": [warning]}).lines


def test_a_long_name_is_wrapped_whole_and_long_frame_names_stay_distinct():
    picture = picture_of("long names")
    title = [text for text in picture.texts if text.get("font-size") == "24"]
    assert "".join(text.text for text in title).replace(" ", "") == LONG_NAME.replace(" ", "")
    assert 24 * len(title[0].text) < float(picture.root.get("width"))  # each is one em wide
    assert len({line for line in picture.lines if line.startswith("Frame")}) == 3


def test_many_frames_wrap_into_even_rows_each_beside_the_drift_profile():
    picture = picture_of("a dozen frames")
    rows = picture.having("data-direction")
    assert len(rows) > 1
    assert len({len(row.findall(".//*[@data-level]")) for row in rows}) == 1
    assert picture.lines.count("drift limit 1/50") == len(rows)


def test_the_map_needs_no_script_style_sheet_or_other_file(office):
    elements = list(office.root.iter())
    plain = {"svg", "title", "g", "rect", "circle", "line", "path", "polygon", "text"}
    assert {element.tag.removeprefix(SVG) for element in elements} <= plain
    assert not re.search(r"style|href|url\(| id=| on\w+=", office.source)
    assert office.root.find(f"{SVG}rect").get("fill") == "#ffffff"


def test_the_same_estimate_gives_the_same_bytes_however_long_it_took(office):
    slower = office.result.model_copy(update={"timing": Timing(response_s=9.9)})
    assert draw_damage_map(office.building, slower) == office.source
