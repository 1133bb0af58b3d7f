"""CSMIP, COSMOS, SMC, GeoNet, ESM, AFAD and Taiwan CWB."""

from datetime import UTC, datetime, timedelta

import numpy as np
import pytest
from pytest import approx

from models.errors import InputError
from models.motion.reading import read_contents
from tests.motion import agency_files as files
from tests.motion.agency_files import FILM, FILM_TIMES, cosmos, csmip_v1, csmip_v2, dyna, smc
from tests.motion.samples import EAST, NORTH, TIMES, UP, G, codes, directions, peaks, read, source

START = datetime(2024, 1, 1, 8, 10, 5, 500_000, tzinfo=UTC)
FIRST_SAMPLE = "DATE_TIME_FIRST_SAMPLE_YYYYMMDD_HHMMSS"
AFAD_DATES = {"EVENT_DATE_YYYYMMDD": "2024/01/01", FIRST_SAMPLE: "2024/01/01 08:10:05.5000000"}
THREE_COMPONENTS = {
    "csmip_v1": [csmip_v1()],
    "csmip_v2": [csmip_v2()],
    "cosmos": [
        cosmos(integers={54: 360})
        + cosmos(100 * EAST, integers={54: 90})
        + cosmos(100 * UP, integers={54: 400})
    ],
    "esm": [dyna(), dyna(EAST, STREAM="HGE"), dyna(UP, STREAM="HNZ")],
    "afad_asc": [
        "AAD_Filtered_TADAS_FILE\n" + dyna(series, STREAM=stream, **AFAD_DATES)
        for stream, series in (("HNN", NORTH), ("HNE", EAST), ("HNU", UP))
    ],
}


def contents(*texts):
    return read_contents([source(text, f"file{n}") for n, text in enumerate(texts, 1)])


def names(record):
    return [component.name for component in record.every_floor or record.components]


@pytest.mark.parametrize("name", THREE_COMPONENTS)
def test_three_components_come_back_sample_for_sample(name):
    record = read(*THREE_COMPONENTS[name])
    assert (record.format, record.start, codes(record)) == (name, START, [])
    assert directions(record) == ["0°", "90°", "vertical"]
    for component, series in zip(record.components, (NORTH, EAST, UP), strict=True):
        assert component.dt_s == 0.01
        assert component.acceleration == approx(series, abs=1e-5)


def test_old_csmip_v2_has_capitals_no_format_and_local_time():
    text = csmip_v2(unit=".  (UNITS: CM/SEC/SEC)").upper().replace("2024", "1940")
    text = text.replace(
        "START TIME:  1/01/24, 08:10: 5.5 UTC", "TRIGGER TIME: 05/18/40, 20:37:00 PST"
    )
    record = read(text)
    assert peaks(record) == approx([3, 2, 1])
    assert record.start == datetime(1940, 5, 19, 4, 37, tzinfo=UTC)


@pytest.mark.parametrize(
    "text",
    [
        files.csmip_film(),
        smc(files.pairs(FILM_TIMES, 100 * FILM), rate_hz=None) + " 1.0000E+0" * 8,
        cosmos(files.pairs(FILM_TIMES, FILM / G), units="sec & g(03)", reals={64: 3 / G}),
    ],
    ids=["csmip", "smc", "cosmos"],
)
def test_film_is_resampled_at_even_times(text):
    record = read(text)
    (component,) = record.components
    times = component.dt_s * np.arange(len(component.acceleration))
    assert (component.dt_s, codes(record)) == (0.005, ["one_horizontal"])
    assert component.acceleration[:-1] == approx(3 * np.sin(2 * np.pi * times[:-1]), abs=2e-3)


def test_film_whose_time_goes_back_is_refused():
    with pytest.raises(InputError, match="time jumps"):
        read(files.csmip_film(np.where(FILM_TIMES > 2, FILM_TIMES - 1, FILM_TIMES)))


def test_channels_of_a_building_are_named_by_number_direction_and_place():
    labels = ("360 Deg (Sta Chn: 11)  Location: Basement", "Tran  Location: Roof: West  Wall")
    record = contents(csmip_v2(zip(labels, (NORTH, EAST), strict=True)))
    assert names(record) == ["11 0° Basement", "2 Tran Roof: West Wall"]
    assert names(contents(cosmos(channel="7: 90 Deg (Rcrdr Chan  1) Location:Basement"))) == [
        "7 90° Basement"
    ]


@pytest.mark.parametrize(
    ("floor", "place"),
    [(0, "basement"), (1, "ground floor"), (12, "12th floor"), (42, "42nd floor")],
)
def test_smc_floor_is_in_the_name(floor, place):
    assert names(contents(smc(integers={9: 5, 19: 1, 25: floor}))) == [f"5 0° {place}"]


def test_csmip_azimuth_from_the_structures_north_is_turned_once():
    relative = contents(csmip_v1([(" 90 Deg", NORTH)], {27: 90, 32: 38}))
    true = contents(csmip_v1([("128 Deg", NORTH)], {27: 90, 32: 38}))
    assert directions(relative) == directions(true) == ["128°"]
    assert "azimuth_from_reference" in codes(relative)


@pytest.mark.parametrize(
    ("integers", "label", "direction"),
    [
        ({54: 228}, "90 deg", "228°"),
        ({21: 350, 55: 90}, "90 deg", "80°"),
        ({55: 90}, "90 deg", "unknown"),
        ({55: 401}, "Other", "vertical"),
        ({}, "45 deg", "45°"),
        ({54: 700}, "H1", "unknown"),
    ],
)
def test_cosmos_azimuth_is_true_or_counted_from_the_structure(integers, label, direction):
    assert directions(contents(cosmos(integers=integers, channel=f"1: {label}"))) == [direction]


def test_cosmos_channel_code_settles_a_direction_that_the_header_leaves_open():
    text = cosmos(integers={54: 0}, channel="?:Other", comment="<SCNL>TST.BNZ.AK.--")
    assert directions(contents(text)) == ["vertical"]


@pytest.mark.parametrize(
    ("units", "size"),
    [("g.  (02)", G), ("in/sec2(07)", 0.0254), ("gal(10)", 0.01), ("mg(11)", G / 1e3)],
)
def test_cosmos_units_go_by_their_code(units, size):
    assert peaks(read(cosmos(NORTH / size, units=units))) == approx([3], rel=1e-4)


def test_cosmos_counts_are_scaled_by_recorder_gain_and_sensor():
    """2 µV a count, a gain of 4 and 1.25 V/g make 2,500,000 counts a g."""
    counts = np.round(NORTH / G * 2.5e6) - 999
    record = read(cosmos(counts, units=" counts(50)", reals={22: 2, 47: 4, 42: 1.25}))
    assert (peaks(record), codes(record)) == (approx([3], rel=1e-5), ["one_horizontal"])


@pytest.mark.parametrize(
    "write",
    [
        lambda lost: cosmos(np.where(lost, -999, 100 * NORTH), reals={64: 300}),
        lambda lost: cosmos(
            np.where(lost, -999, NORTH / G * 1e5 + 2e5), units="counts(50)", reals={22: 10, 42: 1}
        ),
        lambda lost: smc(np.where(lost, 7777, 100 * NORTH)).replace(" 7.7770E+3", "1.7000E+38"),
    ],
    ids=["cosmos", "counts", "smc"],
)
def test_samples_marked_as_missing_are_a_gap_and_no_pulse(write):
    record = read(write((TIMES > 1.97) & (TIMES < 2.03)))
    assert peaks(record) == approx([3], rel=0.01)
    assert "gap_in_shaking" in codes(record)


def test_velocity_beside_acceleration_is_passed_over():
    velocity = cosmos(UP, units="cm/sec(05)", kind="Velocity data")
    assert peaks(read(cosmos() + velocity)) == approx([3])
    record = read(dyna(), dyna(EAST, STREAM="HNE"), dyna(DATA_TYPE="VELOCITY", UNITS="cm/s"))
    assert (peaks(record), codes(record)) == (approx([3, 2]), ["channel_left_out"])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Response and Fourier amplitude spectra (78 periods)\n" + csmip_v2(), "response spectra"),
        (cosmos(kind="Response spectra"), "response spectra"),
        (cosmos(units="cm(06)", kind="Displacement data"), "displacement"),
        (cosmos(units="psi(60)"), "psi, not acceleration"),
        (cosmos(units="g (04)"), "two units"),
        (cosmos(units="counts(50)"), "sensitivity"),
        (cosmos(units="counts(50)", integers={52: 1202}, reals={22: 1, 42: 1}), "velocity sensor"),
        (smc(title="3 VELOCITY"), "velocity"),
        (smc(title="5 RESPONSE SPECTRA"), "response spectra"),
        (smc(title="0 UNKNOWN"), "does not say that this is acceleration"),
        (dyna(DATA_TYPE="ACCELERATION RESPONSE SPECTRUM"), "response spectra"),
        (dyna(DATA_TYPE="", UNITS="cm"), "displacement"),
        (dyna(UNITS="counts"), "not a known unit"),
        (files.cwb().replace("gal.", "cm/s."), "velocity"),
    ],
    ids=lambda value: value[:20],
)
def test_other_quantities_are_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


def test_smc_is_read_by_width_and_by_its_integer_header():
    record = read(smc(integers={14: 315}), smc(300 * UP, integers={9: 2, 13: 0, 14: -32768}))
    assert (record.format, record.start, codes(record)) == ("smc", START, ["one_horizontal"])
    assert directions(record) == ["315°", "vertical"]
    assert record.components[0].acceleration == approx(NORTH, abs=1e-4)


@pytest.mark.parametrize(
    "text", [smc(integers={18: 1}), cosmos(integers={76: 2})], ids=["smc", "v2"]
)
def test_the_agencys_own_problem_flag_is_passed_on(text):
    assert "flagged_by_agency" in codes(read(text))


@pytest.mark.parametrize(("corrected", "padding_s"), [(False, 0), (True, 0.5)])
def test_geonet_has_bearings_and_begins_with_its_padding(corrected, padding_s):
    record = read(files.geonet(corrected))
    assert (record.format, codes(record)) == ("geonet", [])
    assert directions(record) == ["332°", "242°", "vertical"]
    assert record.components[0].acceleration == approx(4 * NORTH, abs=1e-4)
    assert record.start == START - timedelta(seconds=padding_s)


@pytest.mark.parametrize(
    ("written", "start"), [("01/01/2024 08:10:05.5", START), ("", None), ("99999999_999999", None)]
)
def test_dyna_start_may_have_the_day_first_or_be_unknown(written, start):
    assert read(dyna(**{FIRST_SAMPLE: written})).start == start


def test_dyna_streams_with_numbers_have_no_azimuth_and_deep_ones_are_boreholes():
    record = read(
        dyna(STREAM="HN2", SENSOR_DEPTH_M=98), dyna(EAST, STREAM="HN3", SENSOR_DEPTH_M=98)
    )
    assert codes(record) == ["borehole_sensor", "unknown_azimuth"]


def test_afad_txt_has_the_day_first():
    record = read(files.afad_txt())
    assert (record.format, record.start, codes(record)) == ("afad_txt", START.replace(month=2), [])
    assert (directions(record), peaks(record)) == (["0°", "90°", "vertical"], approx([3, 2, 1]))


@pytest.mark.parametrize("start", ["(GMT+08): 2024/01/01-16:10:05.5", ": 2024/01/01-08:10:05.500"])
def test_cwb_has_the_vertical_first_and_names_its_time_zone(start):
    record = read(files.cwb(start))
    assert (record.format, record.start, codes(record)) == ("cwb", START, [])
    assert (directions(record), peaks(record)) == (["vertical", "0°", "90°"], approx([1, 3, 2]))


def test_cwb_component_with_a_minus_sign_points_the_other_way():
    assert directions(read(files.cwb(sequence="U(+); N(-); E(+)")))[1] == "180°"
