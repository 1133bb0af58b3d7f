"""Text files that were cut, corrupted or saved in another way."""

import random
import re

import numpy as np
import pytest
from pytest import approx

from models.errors import InputError
from models.motion import limits
from models.motion.formats import recognise
from models.motion.record import ReadOptions
from models.motion.shaking import UnassessableError
from tests.motion import agency_files as files
from tests.motion.samples import (
    EAST,
    NORTH,
    TIMES,
    UP,
    at2,
    codes,
    columns,
    jma_csv,
    knet,
    peaks,
    read,
    source,
    wrapped,
)

# These state their length and their peak.
SELF_CHECKING = {
    "knet": knet(),
    "csmip_v1": files.csmip_v1(),
    "csmip_film": files.csmip_film(),
    "csmip_v2": files.csmip_v2(),
    "cosmos": files.cosmos(),
    "smc": files.smc(),
    "geonet": files.geonet(),
    "dyna": files.dyna(),
    "afad_txt": files.afad_txt(),
    "cwb": files.cwb(),
    "wrapped": "NS DT=0.01 N=400 MAX=300 gal\n" + wrapped(100 * NORTH, "{:7.2f}", 10),
}
OTHERS = {
    "at2": at2(),
    "jma_csv": jma_csv(),
    "columns": columns("t,NS (m/s2),EW (m/s2)", TIMES, NORTH, EAST),
}
FILES = {name: source(text, name).data for name, text in (SELF_CHECKING | OTHERS).items()}


def parse(data):
    """The reader's own result, before any check of quality."""
    file = source(data, "file")
    return recognise(file).read([file], ReadOptions())


def corrupted(data, chance):
    at = int(len(data) * chance.random() ** 2)  # more often in the header
    lines = data.splitlines(keepends=True)
    line = chance.randrange(len(lines))
    junk = chance.choice(
        [*b"0 1 9 - . E e99 * nan 99999999999".split(), b" ", b"\n", b"\0", b"\xff"]
    )
    return chance.choice(
        [
            data[:at],
            data[: chance.randrange(len(data))],
            data[:at] + junk + data[at + len(junk) :],
            data[:at] + junk + data[at:],
            data[:at] + data[at + chance.choice([1, 7, 300]) :],
            b"".join(lines[:line] + lines[line + 1 :]),
            b"".join(lines[: line + 1] + lines[line:]),
        ]
    )


def sizes(record):
    return [(each.peak_m_s2, each.duration_s) for each in record.components]


@pytest.mark.parametrize("name", FILES)
def test_any_corruption_gives_a_refusal_a_warning_or_the_right_size(name):
    """Only a stated peak can show a wrong scale, and only a stated length a wrong duration."""
    chance, right = random.Random(name), sizes(parse(FILES[name]))
    states_duration = name not in (*OTHERS, "smc", "afad_txt", "wrapped", "knet")
    for _ in range(40):
        try:
            record = parse(corrupted(FILES[name], chance))
        except InputError as refusal:
            assert refusal.file == "file"
            continue
        for peak, duration_s in sizes(record) * (name in SELF_CHECKING and not record.warnings):
            assert any(peak == approx(each, rel=0.02) for each, _ in right)
            assert not states_duration or duration_s == approx(right[0][1], rel=0.06)


@pytest.mark.parametrize("name", FILES)
def test_file_reads_the_same_however_it_was_saved(name):
    data = FILES[name]
    text = data.decode("cp932" if name == "jma_csv" else "latin-1").replace("\r", "")
    for saved in (
        text.replace("\n", "\r\n").encode("utf-8-sig"),
        text.replace("\n", "\r\r\n").encode(),
        text.encode("utf-16"),
        f"Town hall, 1 January\n\n{text.rstrip(chr(26))}\n\n".encode(),
        re.sub(" +\n", "\n", text).rstrip().encode(),
    ):
        assert parse(saved).fingerprint() == parse(data).fingerprint()


@pytest.mark.parametrize("name", [name for name in FILES if name != "columns"])
def test_strong_shaking_in_a_file_that_was_cut_is_kept_as_news(name):
    lines = FILES[name].splitlines(keepends=True)
    several_blocks = name in ("csmip_v1", "csmip_v2", "geonet")
    kept = 60 if several_blocks else len(lines) - 10
    with pytest.raises(UnassessableError) as refusal:
        read(b"".join(lines[:kept]) + lines[kept][:5])
    assert refusal.value.shaking.peak_m_s2 > 2


def test_strong_shaking_after_a_damaged_row_is_seen():
    text = columns("t,NS (m/s2)", TIMES, NORTH * (TIMES >= 2)).replace("0.030000000,", "0.03,?")
    with pytest.raises(UnassessableError, match="line 5") as refusal:
        read(text)
    assert refusal.value.shaking.peak_m_s2 == approx(3)


def test_a_lost_decimal_point_is_damage_and_not_a_matter_of_units():
    with pytest.raises(UnassessableError, match="sample 26 of HNN") as refusal:
        read(files.dyna().replace("\n300.000000", "\n300000000", 1))
    assert refusal.value.shaking.peak_m_s2 == approx(3, rel=0.01)


def test_weak_shaking_or_a_wrong_flag_is_a_plain_refusal():
    for text, units in ((knet(NORTH / 100)[:-400], None), (knet(), "g")):
        with pytest.raises(InputError) as refusal:
            read(text, units=units)
        assert not isinstance(refusal.value, UnassessableError)


def test_strong_shaking_beside_a_file_that_lost_its_header_is_seen():
    with pytest.raises(UnassessableError, match="file2"):
        read(knet(), knet(EAST, "E-W")[:200])


def test_faulty_vertical_is_left_out_only_beside_two_sound_horizontals():
    short = knet(UP, "U-D")[:-365]
    record = read(knet(), knet(EAST, "E-W"), short)
    assert (peaks(record), codes(record)) == (approx([3, 2]), ["channel_left_out"])
    assert "file3: fewer samples" in record.warnings[0].message
    for others in ([], [knet()]):
        with pytest.raises(InputError, match="fewer samples"):
            read(*others, short)


def test_faulty_horizontal_is_never_left_out():
    with pytest.raises(UnassessableError, match="file2: fewer samples"):
        read(knet(), knet(EAST, "E-W")[:-365], knet(UP, "U-D"))


def test_faulty_channel_of_a_building_matters_only_if_it_is_chosen():
    places = ("360 Deg  Location: Basement", "90 Deg  Location: Basement", "90 Deg  Location: Roof")
    text = files.csmip_v1(zip(places, (NORTH, EAST, UP), strict=True))[:-500]
    for choice in ((), ("basement",)):
        record = read(text, channels=choice)
        assert (peaks(record), codes(record)) == (approx([3, 2], rel=1e-5), ["channel_left_out"])
    with pytest.raises(UnassessableError, match="fewer samples"):
        read(text, channels=("1,3",))


def test_a_faulty_file_never_shifts_the_numbers_that_the_user_chose_by():
    given = (knet(UP, "3")[:-365], knet(NORTH, "4"), knet(EAST, "5"), knet(UP, "6"))
    with pytest.raises(InputError, match="file1: fewer samples"):
        read(*given, channels=("2,3",))


def test_time_step_that_contradicts_the_stated_duration_is_reported():
    assert "duration_mismatch" in codes(read(files.dyna(SAMPLING_INTERVAL_S=0.02)))


@pytest.mark.parametrize(
    "text",
    [
        files.dyna(NDATA=limits.MAX_SAMPLES + 1),
        files.csmip_v1([("Up", np.ones(2))] * 201),
        "Corrected accelerogram Chan 1:\n" * 5000,
    ],
    ids=["samples", "channels", "headers"],
)
def test_files_past_a_limit_are_refused(text):
    with pytest.raises(InputError, match="limit"):
        read(text)
