import json
import re

import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

from models.building.reading import MAX_BUILDING_BYTES, read_building
from models.errors import InputError
from service import examples
from tests.buildings import example, frame, load, rc_beam, rc_column

NAME = "東棟（Ａ） <b>=1+1"
TEXT = examples.read("rc3-t").decode().replace("RC prototype 3-T", NAME)
CLEAN = read_building(TEXT.encode(), "clean.yaml")


def refusal(text):
    with pytest.raises(InputError) as caught:
        read_building(text.encode(), "hall.yaml")
    return str(caught.value)


@pytest.mark.parametrize(
    "data",
    [
        TEXT.encode("cp932"),
        TEXT.encode("utf-8-sig"),
        TEXT.encode("utf-16"),
        TEXT.replace("\n", "\r\n").encode(),
        TEXT.replace("650x650", "６５０×６５０").replace("20-D25", "２０−Ｄ２５").encode(),
        f"```yaml\n{TEXT}```\n".replace("\n", "\r\n").encode(),
        TEXT.replace("1296", "1.296e3").replace("Fc21", "FC 21").encode(),
        json.dumps(yaml.safe_load(TEXT), indent="\t").encode(),
        TEXT.replace("- {height_m", "- &s {height_m", 1)
        .replace("- {height_m: 3.5, weight_kn: 1296}", "- {<<: *s}")
        .encode(),
    ],
    ids=[
        "shift_jis",
        "bom",
        "utf16",
        "crlf",
        "full_width",
        "fenced",
        "spelling",
        "json",
        "anchors",
    ],
)
def test_a_file_as_people_save_it_reads_like_a_clean_one(data):
    building = read_building(data, "saved.yaml")
    assert building == CLEAN
    assert building.name == NAME


@pytest.mark.parametrize(
    ("name", "code_page"),
    [
        *((name, "cp932") for name in ("本館", "北", "A棟", "x軸", "ｻﾝﾌﾟﾙﾋﾞﾙ", "髙﨑ビル")),
        *((name, "cp1252") for name in ("École", "Bâtiment B", "St Mary’s", "Estação", "Größe")),
    ],
)
def test_a_name_in_shift_jis_or_windows_latin_is_read_as_written(name, code_page):
    assert read_building(TEXT.replace(NAME, name).encode(code_page), "hall.yaml").name == name


@pytest.mark.parametrize(
    ("name", "code_page"),
    [
        ("Школа № 5", "cp1251"),
        ("ШКОЛА", "cp1251"),
        ("教学楼", "gbk"),
        ("行政大樓", "cp950"),
        ("본관", "cp949"),
        ("本館", "euc_jp"),
    ],
)
def test_another_code_page_is_refused_in_a_name_and_passed_over_in_a_comment(name, code_page):
    text = TEXT.replace(NAME, name)
    line = text.split("\n").index(f"name: {name}") + 1
    with pytest.raises(InputError, match=rf"hall.yaml, line {line}: .* Save the file as UTF-8"):
        read_building(text.encode(code_page), "hall.yaml")
    commented = TEXT.replace(NAME, f"Hall  # {name}").encode(code_page)
    assert read_building(commented, "hall.yaml").name == "Hall"


def test_a_stray_byte_in_a_name_in_utf_8_is_refused():
    data = TEXT.replace(NAME, "東棟と西棟 Zoë").encode().replace("ë".encode(), b"\xeb")
    with pytest.raises(InputError, match="Save the file as UTF-8"):
        read_building(data, "hall.yaml")


def test_full_width_punctuation_reads_too():
    text = TEXT.replace("height_m: 3.5, ", "height_m：3.5，　")
    assert read_building(text.encode(), "typed.yaml").storeys == CLEAN.storeys


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (
            "weight_kn",
            "wieght_kn",
            "line 11, storeys[1].wieght_kn: unknown key. Did you mean 'weight_kn'?",
        ),
        ("x_azimuth_deg: 90\n", "", "x_azimuth_deg: this key is missing"),
        ("height_m: 3.5", "height_m: 3500", "storeys[1].height_m: expected at most 30, not '3500'"),
        ("weight_kn: 1296", "weight_kn: .nan", "storeys[1].weight_kn: expected a number"),
        ("weight_kn: 1296", "weight_kn: 1,296", "Write numbers without commas"),
        ("ratio: 0.05", "ratio: 5", "damping.ratio: expected at most 0.3"),
        ("kind: tangent", "kind: rayleigh", "damping.kind: expected 'tangent'"),
        ("format: 1", "format: 2", "format: expected 1"),
        ("id: rc3-t", "id: ../x", "id: expected up to 64 letters"),
        (
            "kind: rc_beam",
            "kind: rc_baem",
            "sections.G1.kind: 'rc_baem' is not known. Did you mean 'rc_beam'?",
        ),
        ("6-D25", "6-D24", "line 17, sections.G1.bars: there is no bar D24"),
        ("bars: 6-D25", "top_bars: 6-D25", "sections.G1.bottom_bars: this key is missing"),
        ("400x600", "0.4x0.6", "sections.G1.size: '0.4x0.6' is outside 100 to 5000 mm"),
        ("Fc21", "Fc210", "sections.C1.concrete"),
        ("[C1, C2, C2]", "[C1, C2]", "frames[1].columns: has 2 entries for 3 storeys"),
        (
            "[C1, C2, C2]",
            "[C1, C22, C2]",
            "frames[1].columns[2]: there is no section 'C22'. Did you mean 'C2'?",
        ),
        ("[C1, C2, C2]", "[C1, [C2, C2], C2]", "3 spans take 4 columns"),
        ("[C1, C2, C2]", "[C1, G1, C2]", "'G1' is of the kind rc_beam, not a column"),
        ("[C1, C2, C2]", "[C1, {a: 1}, C2]", "frames[1].columns[2]: expected"),
        ("[C1, C2, C2]", "[C1, null, C2]", "storey 2 has no column in direction x"),
        ("name: X1", "name: Y1", "frames[2].name: two frames are named 'Y1'"),
        (
            "weight_kn: 1296",
            "weight_kn: 1296000",
            "sections.C1: column 1 of storey 1 in frame Y1 is crushed",
        ),
        ("  C2: {", "  C1: {", "line 16: 'C1' is given again"),
        ("storeys:", "storeys", "not valid YAML"),
        (NAME, '"a\\x1bb"', "name: a name cannot hold control characters"),
    ],
)
def test_a_mistake_is_refused_with_its_key_and_cause(old, new, message):
    found = refusal(TEXT.replace(old, new, 1))
    assert found.startswith("hall.yaml")
    assert message in found


def test_a_column_with_nothing_under_it_is_refused():
    keys = frame(rc_column(), rc_beam(), spans=(6, 6), storeys=2)
    keys["frames"][0]["columns"][0] = ["C", "C", None]
    keys["frames"][0]["beams"][0] = ["G", None]
    with pytest.raises(InputError, match="nothing holds up column line 3 at the top of storey 1"):
        load(keys)


def test_input_past_a_limit_is_refused():
    aliases = "a0: &a0 [x, x]\n" + "".join(
        f"a{i + 1}: &a{i + 1} [*a{i}, *a{i}]\n" for i in range(60)
    )
    assert "limit" in refusal(aliases)
    assert "hall.yaml, line 1" in refusal("[" * 100_000)
    assert "limit" in refusal("#" * (MAX_BUILDING_BYTES + 1))
    huge = frame(rc_column(), rc_beam(), spans=[6] * 50, storeys=100)
    assert "limit of 10,000 members" in refusal(json.dumps(huge))


def test_the_fingerprint_follows_the_content_and_not_the_layout():
    keys = example("rc3-t")
    assert load(keys).fingerprint() == read_building(examples.read("rc3-t"), "a").fingerprint()
    before = load(keys).fingerprint()
    keys["sections"]["G1"]["bars"] = "5-D25"
    assert load(keys).fingerprint() != before


WORDS = re.findall(r"[\w.+@-]+|\s+|.", TEXT)
STRAYS = ["", "null", "[]", "{}", "-1", "0", "1e999", "*a", "&a ", "[", "\0", "<<", "? ", "²", "C1"]


@settings(max_examples=400)
@given(st.integers(0, len(WORDS) - 1), st.sampled_from(STRAYS) | st.text(max_size=3), st.booleans())
def test_a_damaged_file_gives_a_building_or_a_refusal(position, stray, cut):
    text = "".join([*WORDS[:position], stray, *([] if cut else WORDS[position + 1 :])])
    try:
        building = read_building(text.encode(), "hall.yaml")
    except InputError as error:
        assert str(error).startswith("hall.yaml")
    else:
        assert len(building.storeys) == 3
