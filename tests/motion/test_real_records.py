"""The agencies' own files, against the answers that come with them."""

import json
from datetime import datetime

import pytest
from pytest import approx

from models.errors import InputError
from models.motion.measures import measure
from models.motion.reading import read_contents, read_record
from models.motion.record import ReadOptions, SourceFile
from models.motion.shaking import UnassessableError

FORMATS = (
    *("knet", "kiknet", "jma_csv", "peer_at2", "csmip_v1", "csmip_v2", "csmip_v3", "cosmos", "smc"),
    *("esm", "afad_asc", "afad_txt", "geonet", "cwb", "mseed", "sac", "evt", "win", "text"),
)
# These say how the components are used, and cast no doubt on them.
REMARKS = {
    *("one_horizontal", "no_horizontal", "surface_sensor_used", "choose_channels"),
    *("assumed_vertical", "unknown_azimuth"),
}
DOUBTS = {
    "afad-asc-kahramanmaras2023-3129": {"peak_mismatch"},  # filtered again under AFAD's header
}


@pytest.fixture(scope="module")
def entries(records):
    return json.loads((records / "expected.json").read_text(encoding="utf-8"))


def given(records, entry):
    """The files under names that tell nothing, and the options that they need."""

    def load(name, as_name):
        return SourceFile(as_name, (records / name).read_bytes())

    needs = entry.get("needs", {})
    inventory = load(entry["inventory"], "inventory") if "inventory" in entry else None
    files = [load(name, f"file{n}") for n, name in enumerate(entry["files"], 1)]
    return files, ReadOptions(inventory, needs.get("units"), needs.get("dt"))


def check_component(found, answer, entry):
    if answer["dt"] is None:  # digitised film, which is resampled
        assert found.peak_m_s2 == approx(answer["peak_demeaned_m_s2"], rel=0.01)
        assert found.dt_s == answer["dt_median"]
        assert found.duration_s == approx(answer["duration_s"], abs=found.dt_s)
    else:
        assert found.peak_m_s2 == approx(answer["peak_demeaned_m_s2"], rel=1e-5)
        assert (found.dt_s, len(found.acceleration)) == (answer["dt"], answer["npts"])
    assert answer["vertical"] in (found.orientation.vertical, None)
    if entry["format"] != "text":  # those files do not state the directions that the answers know
        assert found.orientation.azimuth_deg == answer["azimuth"]
    if "start_utc" in answer:
        late = found.start - datetime.fromisoformat(answer["start_utc"])
        assert 0 <= late.total_seconds() < 0.001


def test_every_entry_is_in_a_format_that_is_tested(entries):
    assert {each["format"] for each in entries} == set(FORMATS)


@pytest.mark.parametrize("name", FORMATS)
def test_records_are_read_or_refused_as_their_answers_say(records, entries, name):
    for entry in (each for each in entries if each["format"] == name):
        if entry["expect"] != "read":
            with pytest.raises(InputError) as refusal:
                read_record(*given(records, entry))
            for word in entry["expect"].removeprefix("refuse: ").split():
                assert word in str(refusal.value.cause), entry["id"]
            continue
        record = read_contents(*given(records, entry))
        assert record.format == name
        doubts = {each.code for each in record.warnings} - REMARKS
        assert doubts == DOUBTS.get(entry["id"], set()), entry["id"]
        components = record.every_floor or record.components
        for found, answer in zip(components, entry["components"], strict=True):
            check_component(found, answer, entry)


def test_published_intensities_are_reproduced(records, entries):
    published = [each for each in entries if "jma_intensity" in each]
    found = [measure(read_record(*given(records, each))).jma_intensity for each in published]
    assert found
    assert found == [each["jma_intensity"] for each in published]


def test_records_that_need_flags_are_refused_without_them(records, entries):
    needy = [each for each in entries if "needs" in each]
    assert needy
    for entry in needy:
        with pytest.raises(InputError, match="--units"):
            read_record(given(records, entry)[0])


def test_tsukidate_is_assessed_without_its_short_vertical(records):
    paths = sorted(records.glob("knet/MYG0041103111446.*"))
    *horizontals, vertical = (SourceFile(path.name, path.read_bytes()) for path in paths)
    record = read_record([*horizontals, vertical])
    assert [each.name for each in record.components] == ["EW", "NS"]
    assert "channel_left_out" in [each.code for each in record.warnings]
    with pytest.raises(UnassessableError, match="29768 for 30000"):
        read_record([vertical])
