"""The report says what the result says, on paper, for buildings of any shape."""

import re
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime

import numpy as np
import pytest
from pypdfium2.raw import FPDF_PAGEOBJ_IMAGE, FPDF_PAGEOBJ_PATH, FPDF_PAGEOBJ_TEXT

from models.language import Phrase, speaking
from models.notice import Notice
from service.report import maps
from service.report.document import write_report
from service.report.subject import Entry, Subject
from tests.drawings.cases import BUILDINGS, LONG_NAME, MARKUP, frame, invented, result_for
from tests.report.reading import Printout, printed, squeezed

NOTO = datetime(2024, 1, 1, 7, 10, tzinfo=UTC)
HALL, PORTAL = BUILDINGS["rc5-e"], BUILDINGS["portal"]
POINTS_PER_MM = 72 / 25.4


def hinges_of(result):
    return [hinge for each in result.directions.values() for hinge in each.hinges]


def levelled(building, level_of, **response):
    """A result with no shear, in which each hinge has the level that `level_of` gives it."""
    result = result_for(building, **response)
    for hinge in hinges_of(result):
        hinge.level, hinge.shear, hinge.shear_failure = level_of(hinge), False, False
    return result


def grid(storeys, spans, frames=1):
    members = ["S"] * storeys
    each = (frame(f"Y{n}", [5] * spans, members, members) for n in range(1, frames + 1))
    return invented(*each, heights=[3.5] * storeys)


def numerals_on_maps(report):
    """Those of the markers, which alone are set in the serif font and this small."""
    found = Counter()
    for page in report.document:
        text = page.get_textpage()
        for each in page.get_objects([FPDF_PAGEOBJ_TEXT], textpage=text):
            _, bottom, _, top = each.get_bounds()
            if "STIX" in each.get_font().get_base_name() and top - bottom < 3.6:
                assert top - bottom > POINTS_PER_MM
                found[each.extract().strip()] += 1
    return found


@pytest.fixture(scope="module")
def estimate():
    result = levelled(HALL, lambda hinge: 3 if hinge.storey == 2 else 1)
    result.processing, result.r_before = ["mean removed", "resampled to 0.005 s"], 0.919
    result.processing_ja = ["平均値を除去"]
    result.building_hash, result.record_hash = "ab" * 32, "cd" * 32
    return result


@pytest.fixture(scope="module")
def hall(estimate):
    return printed(HALL, estimate, time=NOTO)


def test_an_ordinary_building_takes_two_numbered_a4_pages(hall):
    sizes = np.array([page.get_size() for page in hall.document]) / POINTS_PER_MM
    assert sizes.round().tolist() == [[210, 297]] * 2
    assert [re.findall(r"Page \d of \d", page) for page in hall.pages] == [
        ["Page 1 of 2"],
        ["Page 2 of 2"],
    ]


@pytest.mark.parametrize(
    "words",
    [
        "2024-01-01 16:10 JST",
        "High R = 0.72 Moderate",
        "Have a structural engineer inspect it before people go back in.",
        "Some members have failed in shear.",
        "Direction x: R = 0.72 · Direction y: R = 0.86 · R was 0.91 before.",
        "JMA intensity 6 upper (6.4)",
        "drift limit 1/50",
        "1/41",
    ],
)
def test_the_first_page_gives_the_verdict_and_the_drifts(hall, words):
    captions = "Inspection priority|Estimated residual capacity|Estimated damage grade"
    assert squeezed(words) in squeezed(re.sub(captions, "", hall.pages[0]))


def test_the_small_print_gives_warnings_processing_limits_and_hashes(hall):
    for words in ("may have clipped", "mean removed → resampled", "no walls", "ab" * 32, "cd" * 32):
        assert words in hall
    assert "safe" not in hall.text.lower()


def test_the_maps_are_vectors_with_a_numeral_for_every_damaged_hinge(hall, estimate):
    assert not list(hall.document[0].get_objects([FPDF_PAGEOBJ_IMAGE]))
    levels = Counter(hinge.level for hinge in hinges_of(estimate))
    assert numerals_on_maps(hall) == {"I": levels[1], "III": levels[3]}


def test_a_marker_is_painted_in_the_colour_of_its_level():
    def orange(level):
        result = levelled(PORTAL, lambda hinge: level, r=0.5)
        pixels = printed(PORTAL, result).document[0].render(2, rev_byteorder=True).to_numpy()
        return (pixels[: len(pixels) // 2, :, :3] == (0xEC, 0x7C, 0x2B)).all(axis=2).sum()

    assert orange(3) > orange(2) + 6 * 30


def test_the_checklist_gives_the_worst_hinges_and_counts_the_rest(estimate):
    result = estimate.model_copy(deep=True)
    worst = next(h for h in hinges_of(result) if (h.member, h.storey, h.index) == ("beam", 4, 2))
    worst.level, worst.ductility, worst.contribution = 5, 6.25, 0.031
    report, levels = printed(HALL, result), Counter(h.level for h in hinges_of(result))
    assert "1 Left end of beam 2 of storey 4 in frame Y1 V 6.25 3.1 % Buckled bars" in report
    assert len(re.findall(r"end of column \d of storey 2", report.text)) == 9
    assert f"Other damaged places: {levels.total() - 10} " in report
    assert f"(by level, III: {levels[3] - 9}, I: {levels[1]})" in report
    assert "Inspector" in report and "Date inspected" in report
    paths = (each.get_bounds() for each in report.document[1].get_objects([FPDF_PAGEOBJ_PATH]))
    boxes = [left for left, low, right, high in paths if left > 490 and right - left < 12]
    assert len(boxes) == (10 + 2) * 6


def test_the_checklist_grows_for_shear_failures_and_counts_those_it_cannot_hold():
    result = levelled(HALL, lambda hinge: 2)
    for hinge in hinges_of(result)[-30:]:
        hinge.shear = hinge.shear_failure = True
    report = printed(HALL, result)
    assert report.text.count("look for diagonal cracks") == 24
    assert "have failed in shear: 6." in report


def test_japanese_is_searchable_and_the_document_names_its_title_and_language(estimate):
    report = printed(HALL, estimate, "ja", NOTO)
    for words in ("調査優先度", "中破", "震度6強", "構面 2階の柱", "平均値を除去", "2 / 2 ページ"):
        assert words in report
    assert "安全" not in report and "\ufffd" not in report
    assert report.document.get_metadata_value("Title") == f"被害推定報告書：{HALL.name}"
    assert b"/Lang (ja)" in report.data
    assert report.data.count(b"/BaseFont") == report.data.count(b"/FontFile2") > 0


def test_a_drill_and_a_provisional_result_are_marked_on_every_page(hall):
    result = result_for(PORTAL).model_copy(update={"provisional": True, "r_is_upper_bound": True})
    result.warnings.append(Notice.of("drill", Phrase("Practice.")))
    report = printed(PORTAL, result)
    assert len(report.pages) > 1
    assert all("DRILL" in page and "Provisional" in page for page in report.pages)
    assert "R ≤ 0.72" in report and "R = " not in report.text
    assert "DRILL" not in hall and "Provisional" not in hall


def test_a_missing_earlier_record_is_said_above_the_verdict():
    result = result_for(PORTAL)
    result.warnings.append(Notice.of("earlier_record_missing", Phrase("One is missing.")))
    first = printed(PORTAL, result).pages[0]
    assert first.index("One is missing.") < first.index("Inspection priority")


def test_a_repair_has_no_shaking_and_nothing_to_inspect():
    result = levelled(PORTAL, lambda hinge: 0, r=1, peak_drift=0)
    result.motion = result.record_hash = None
    report = printed(PORTAL, result, time=NOTO, entry=Entry("a1", 3, "repair", "New beams", []))
    for words in ("after a repair", "New beams", "No damage is estimated", "a1, version 3"):
        assert words in report
    assert "PGA" not in report and "(record)" not in report


def test_a_collapse_and_a_missing_date_are_said():
    report = printed(PORTAL, result_for(PORTAL, r=0, peak_drift=0.1, collapsed=True))
    assert "The model collapsed" in report and "The record has no date" in report


def test_the_time_is_that_of_the_site():
    site = PORTAL.site.model_copy(update={"time_zone": "America/Los_Angeles"})
    assert "2023-12-31 23:10 PST" in printed(PORTAL.model_copy(update={"site": site}), time=NOTO)


def test_markup_in_names_stays_text():
    report = printed(BUILDINGS["markup"])
    assert all(MARKUP in page for page in report.pages)
    assert f'in frame "{MARKUP}" &amp;' in report


def test_characters_that_cannot_be_printed_are_marked_and_named():
    report = printed(invented(frame(), name="𠮷田 Ağrı 한 か\u3099"))
    assert "\ufffd田 Ağrı \ufffd が" in report
    assert "lack: U+20BB7 U+D55C" in report


@pytest.mark.parametrize("language", ["en", "ja"])
def test_long_names_are_printed_whole_and_within_the_margins(language):
    report = printed(BUILDINGS["long names"], language=language)
    assert LONG_NAME in report
    for page in report.document:
        bounds = np.array([each.get_bounds() for each in page.get_objects([FPDF_PAGEOBJ_TEXT])])
        assert bounds[:, :2].min() > 9 * POINTS_PER_MM
        assert (page.get_size() - bounds[:, 2:]).min() > 9 * POINTS_PER_MM


@pytest.mark.parametrize(("storeys", "spans"), [(30, 1), (2, 20)])
def test_a_frame_too_large_for_a_page_is_cut_into_parts_that_lose_no_hinge(storeys, spans):
    building = grid(storeys, spans)
    result = levelled(building, lambda hinge: 2)
    report = printed(building, result)
    parts = report.text.count("drift limit 1/50")
    assert parts > 1 and f"Frame Y1: part {parts} of {parts}" in report
    assert numerals_on_maps(report) == {"II": len(hinges_of(result))}


def test_past_the_limit_of_pages_the_least_damaged_frames_are_left_out(monkeypatch):
    monkeypatch.setattr(maps, "MOST_PAGES", 1)
    building = grid(4, 7, frames=6)
    report = printed(building, levelled(building, lambda hinge: int(hinge.frame in {"Y2", "Y6"})))
    shown = re.findall(r"Frame (Y\d)", report.text)
    assert {"Y2", "Y6"} < set(shown)
    assert f"left out for lack of room: {6 - len(shown)}." in report


def test_reports_made_at_once_keep_their_own_language_and_glyphs():
    def write(language):
        with speaking(language):
            return write_report(Subject(PORTAL, result_for(PORTAL), None, "UTC"))

    def top_of(data):
        return Printout(data).document[0].render(0.7).to_numpy()[:250].tobytes()

    alone = [top_of(write(language)) for language in ("en", "ja")]
    with ThreadPoolExecutor(4) as pool:
        together = list(pool.map(write, ["en", "ja"] * 2))
    assert [top_of(each) for each in together] == alone * 2
    assert alone[0] != alone[1]
