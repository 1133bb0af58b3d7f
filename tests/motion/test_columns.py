import re
from datetime import UTC, datetime, timedelta

import numpy as np
import pytest
from pytest import approx

from models.errors import InputError
from tests.motion.samples import (
    EAST,
    NORTH,
    TIMES,
    UP,
    G,
    codes,
    columns,
    directions,
    peaks,
    read,
)

HEADER = "time (s),NS (gal),EW (gal),UD (gal)"
IN_GAL = (TIMES, 100 * NORTH, 100 * EAST, 100 * UP)
CSV = columns(HEADER, *IN_GAL)
FULL_WIDTH = {code: code + 0xFEE0 for code in range(0x21, 0x7F)}

SAVED_AS = {
    "BOM and CRLF": CSV.replace("\n", "\r\n").encode("utf-8-sig"),
    "UTF-16 with tabs": CSV.replace(",", "\t").encode("utf-16"),
    "semicolons": CSV.replace(",", ";").replace(".", ","),
    "blanks": CSV.replace(",", "   "),
    "blanks and decimal commas": CSV.replace(",", " ").replace(".", ","),
    "quoted decimal commas": re.sub(r"(-?\d+)\.(\d+)", r'"\1,\2"', CSV),
    "full width": CSV.translate(FULL_WIDTH),
    "Shift_JIS": columns("時間(秒),南北成分(gal),東西成分(gal),上下動(gal)", *IN_GAL).encode(
        "cp932"
    ),
    "title": f"Town hall, 1 January\n\n{CSV}\n\n",
    "commented header": f"# Town hall\n# {CSV}# end\n",
    "row of units": columns("t,N,E,Z\ns,cm/s2,cm/s2,cm/s2", *IN_GAL),
    "dashes for units": CSV.replace("\n", "\ns,-,-,-\n", 1),
    "note of units": columns("# units: gal\nt,N-S,E-W,U-D", *IN_GAL),
    "one unit at the end": columns("t,NS,EW,UD [cm/s²]", *IN_GAL),
    "snake case": columns("time_s,acc_ns_cm_s2,acc_ew_gal,acc_z_gal", *IN_GAL),
    "milliseconds": columns(HEADER.replace("(s)", "(ms)"), 1000 * TIMES, *IN_GAL[1:]),
    "time last": columns("NS (gal),EW (gal),UD (gal),t", *IN_GAL[1:], TIMES),
    "row numbers": columns(f",{HEADER}", np.arange(400), *IN_GAL),
    "note of rate": columns("Sampling rate: 100 Hz\nNS (gal),EW (gal),UD (gal)", *IN_GAL[1:]),
    "empty columns": "".join(f",{line},\n" for line in CSV.splitlines()),
}


@pytest.mark.parametrize("form", SAVED_AS)
def test_columns_read_the_same_however_they_are_saved(form):
    record = read(SAVED_AS[form])
    assert directions(record) == ["0°", "90°", "vertical"]
    assert codes(record) == []
    for component, series in zip(record.components, (NORTH, EAST, UP), strict=True):
        assert component.dt_s == 0.01
        assert component.acceleration == approx(series, abs=1e-9)


@pytest.mark.parametrize(
    ("unit", "size"),
    [("g", G), ("mg", G / 1e3), ("Gal", 0.01), ("m/s^2", 1), ("mm/s/s", 1e-3), ("in/sec2", 0.0254)],
)
def test_units_mean_the_same_in_a_header_and_in_a_flag(unit, size):
    assert peaks(read(columns(f"t,acc ({unit})", TIMES, NORTH / size))) == approx([3])
    assert peaks(read(columns("", TIMES, NORTH / size), units=unit)) == approx([3])


def test_one_column_with_decimal_commas_is_not_two():
    text = columns("", NORTH).replace(".", ",")
    assert peaks(read(text, units="m/s2", dt_s=0.01)) == approx([3])


def test_files_of_one_component_make_one_record():
    record = read(columns("t,EW (m/s2)", TIMES, EAST), columns("t,NS (g)", TIMES, NORTH / G))
    assert (directions(record), peaks(record)) == (["90°", "0°"], approx([2, 3]))


def test_three_bare_columns_are_read_with_their_assumptions_stated():
    record = read(columns("", TIMES, NORTH, EAST, UP), units="m/s2")
    assert directions(record) == ["unknown", "unknown", "vertical"]
    assert codes(record) == ["assumed_vertical", "unknown_azimuth"]


@pytest.mark.parametrize(
    "text",
    [
        columns("t,acc (m/s2),vel (m/s),disp (m)", TIMES, NORTH, EAST, UP),
        columns("t,acc (m/s2)", TIMES, NORTH).replace("\n", ",town hall\n"),
    ],
    ids=["velocity", "notes"],
)
def test_columns_of_other_things_are_left_out_with_a_warning(text):
    record = read(text)
    assert (peaks(record), codes(record)) == (approx([3]), ["channels_unused", "one_horizontal"])


def test_an_empty_row_is_reported_where_no_times_show_whether_a_sample_is_lost():
    text = columns("", NORTH[:100]) + "\n" + columns("", NORTH[101:])
    assert "rows_skipped" in codes(read(text, units="m/s2", dt_s=0.01))


def test_rows_that_the_times_show_to_be_missing_are_bridged_in_their_place():
    kept = np.delete(np.arange(400), [200, 201, 202])
    record = read(columns("", TIMES[kept], NORTH[kept]), units="m/s2")
    assert record.components[0].acceleration[kept] == approx(NORTH[kept], abs=1e-9)
    assert "gap_in_shaking" in codes(record)


def test_zeros_that_a_logger_wrote_far_from_its_offset_are_a_gap_and_no_pulse():
    logged = np.where((TIMES > 2) & (TIMES < 2.2), 0, 0.8 + NORTH / 100)
    record = read(columns("", TIMES, logged), units="m/s2")
    assert peaks(record) == approx([0.03], rel=0.05)
    assert "gap_bridged" in codes(record)


def test_filler_before_one_column_is_left_out_and_the_columns_stay_in_step():
    logged = np.where(TIMES < 0.045, 0, 0.8 + NORTH / 100)
    record = read(columns("NS,EW", logged, EAST / 100), units="m/s2", dt_s=0.01)
    north = record.components[0].acceleration
    assert north[5:] == approx(logged[5:], abs=1e-9)
    assert north[:5] == approx(0.8, abs=0.003)
    assert "filler_left_out" in codes(record)


@pytest.mark.parametrize("line", [2, 101])
@pytest.mark.parametrize(
    "row",
    [
        "{t},NaN,1,1",
        "{t},1e999,1,1",
        "{t},,1,1",
        "{t},1",
        "{t},1,1,1,1",
        "{t},#REF!,1x,1",
        "x,1.5,1.5,1",
    ],
)
def test_a_damaged_row_is_refused_by_its_line(line, row):
    lines = CSV.splitlines()
    lines[line - 1] = row.format(t=TIMES[line - 2])
    with pytest.raises(InputError, match=f"file1, line {line}:"):
        read("\n".join(lines))


@pytest.mark.parametrize(
    ("times", "cause"),
    [
        (TIMES + 0.005 * (TIMES >= 2), "line 201: the time step is uneven"),
        (np.where(TIMES > 2, 2 * TIMES - 2, TIMES), "uneven"),
        (np.where(TIMES > 2, TIMES - 1, TIMES), "line 202: .* backward"),
        (TIMES[::-1], "backward"),
        (TIMES * (1 + TIMES / 40), "uneven"),
    ],
)
def test_faulty_times_are_refused_and_never_taken_for_shaking(times, cause):
    with pytest.raises(InputError, match=cause):
        read(columns("", times, NORTH), units="m/s2", dt_s=0.01)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (columns("t,NS (cm/s)", TIMES, NORTH), "velocity"),
        (columns("t,変位", TIMES, NORTH), "displacement"),
        (columns("t,NS (counts)", TIMES, NORTH), "'counts' is not a known unit"),
        (columns("t,NS (0.1gal)", TIMES, NORTH), "not a known unit"),
        (columns("UD,NS,EW", TIMES, UP, NORTH, EAST), "not one for each column"),
        ("0.01;1,234\n0.02;999.5\n0.03;1\n", "comma"),
        ("1,25\n2,75\n-1,5\n", "decimal comma"),
        ("Dear Sir,\nthe record follows.\n", "format is unknown"),
        (b"PK\x03\x04" + bytes(100), "zip"),
    ],
    ids=lambda value: value[:12],
)
def test_flags_do_not_make_other_things_acceleration(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text, units="gal", dt_s=0.01)


def stamped(form, rows=range(400)):
    first = datetime(2023, 12, 31, 23, 59, 58, tzinfo=UTC)
    lines = (f"{first + timedelta(seconds=TIMES[n]):{form}},{NORTH[n]:.5f}" for n in rows)
    return "\n".join(["time,NS (m/s2)", *lines])


@pytest.mark.parametrize(
    ("form", "start"),
    [
        ("%Y-%m-%dT%H:%M:%S.%f+09:00", datetime(2023, 12, 31, 14, 59, 58, tzinfo=UTC)),
        ("%Y/%m/%d %H:%M:%S.%f", None),
        ("%d.%m.%Y,%H:%M:%S.%f", None),
    ],
)
def test_clock_times_give_the_step_and_show_missing_rows(form, start):
    text = stamped(form, [*range(150), *range(155, 400)])
    record = read(text.replace("time,", "date,time," if "," in form else "time,"))
    (component,) = record.components
    assert (component.dt_s, len(component.acceleration), record.start) == (0.01, 400, start)
    assert "gap_in_shaking" in codes(record)


def test_clock_times_in_whole_seconds_leave_the_step_to_the_flag():
    assert "channels_unused" in codes(read(stamped("%H:%M:%S"), dt_s=0.01))


def test_seed_names_give_the_directions():
    text = columns("XX.A..HNZ,XX.A..HNN,XX.A..HNE", UP, NORTH, EAST)
    assert directions(read(text, units="m/s2", dt_s=0.01)) == ["vertical", "0°", "90°"]


@pytest.mark.parametrize("heading", ["# Acceleration in cm/s2\nNS", "NS_cmps2"])
def test_units_in_a_title_or_a_name_are_held_against_the_flag(heading):
    with pytest.raises(InputError, match="but --units says"):
        read(columns(heading, NORTH), units="m/s2", dt_s=0.01)


def test_the_base_is_chosen_among_the_columns_of_a_whole_building():
    text = columns("roof NS,roof EW,base NS,base EW", 2 * NORTH, 2 * EAST, NORTH, EAST)
    with pytest.raises(InputError, match=r"3: hall NS.*--channel"):
        read(text.replace("base", "hall"), units="m/s2", dt_s=0.01)
    assert peaks(read(text, units="m/s2", dt_s=0.01)) == approx([3, 2])
    assert peaks(read(text, units="m/s2", dt_s=0.01, channels=("base",))) == approx([3, 2])


def test_too_long_a_file_is_refused_before_its_rows_are_read():
    text = columns("", NORTH) * 300 + "0.x\n"
    with pytest.raises(InputError, match="beyond the limit"):
        read(text, units="m/s2", dt_s=0.1)


def test_a_row_of_totals_under_clock_times_is_no_sample():
    with pytest.raises(InputError, match="line 402: 'Total' is not a time"):
        read(stamped("%H:%M:%S.%f") + "\nTotal,1.5", dt_s=0.01)
