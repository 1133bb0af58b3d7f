import json

import pytest

from models.errors import InputError
from models.motion.channels import chosen
from models.motion.orientation import VERTICAL, towards
from models.motion.reading import read_contents
from models.motion.record import Component, ReadOptions, Record
from models.motion.summary import summarise
from tests.motion.binary_samples import sac
from tests.motion.samples import EAST, NORTH, UP, G, codes, knet, read, source

BUILDING = (
    "11 0° Roof",
    "12 90° Roof",
    "1 0° Basement: Center",
    "2 90° Basement: Center",
    "3 vertical Basement: Center",
    "4 0° Level 2",
    "5 0° Sub-basement",
    "6 0° 地下1階",
)


def record_of(*names):
    def way(name):
        return VERTICAL if "vertical" in name else towards(90 * ("90°" in name))

    components = (Component(name, n * NORTH, 0.01, way(name)) for n, name in enumerate(names, 1))
    return Record("csmip", tuple(components))


def names(record):
    return [each.name for each in record.sensor]


@pytest.mark.parametrize(
    ("choices", "numbers"),
    [
        (["1", "2"], [1, 2]),
        (["１，２, 03"], [1, 2, 3]),
        (["BASEMENT"], [1, 2, 3]),
        (["90° basement", "sub-basement"], [2, 5]),
        (["level 2"], [4]),
        (["地下"], [6]),
    ],
)
def test_channels_are_chosen_by_their_own_numbers_or_by_words(choices, numbers):
    assert [
        int(each.split()[0]) for each in names(chosen(record_of(*BUILDING), choices))
    ] == numbers


@pytest.mark.parametrize("choice", ["7", "90", "attic", "[", "borehole"])
def test_a_choice_that_matches_nothing_is_refused_with_the_list(choice):
    with pytest.raises(InputError, match=r"no channel matches.*Roof.*Basement"):
        chosen(record_of(*BUILDING[:4]), [choice])


@pytest.mark.parametrize(
    "place", ["Roof", "3rd Floor", "Fifth floor", "Level 12", "7F", "屋上", "5階"]
)
def test_an_upper_floor_is_never_taken_for_the_base_unasked(place):
    record = record_of("1 0° Basement", f"2 90° {place}")
    assert names(chosen(record, [])) == ["1 0° Basement"]
    assert not chosen(record_of("1 0° Mezzanine", f"2 90° {place}"), []).sensor
    assert codes(chosen(record, ["1,2"])) == ["above_the_base"]


@pytest.mark.parametrize("place", ["1st Floor", "Ground floor: North level", "B2F", "地下2階", ""])
def test_a_sensor_at_the_base_needs_no_choice(place):
    record = record_of(f"1 0° {place}", f"2 90° {place}")
    assert chosen(record, []) is record


def building_files():
    series = {"HNN": NORTH, "HNE": EAST, "HNZ": UP}
    return [
        sac(floor / 12 * each / G, code, khole=f"{floor:02d}")
        for floor in range(1, 13)
        for code, each in series.items()
    ]


def test_a_buildings_36_files_are_listed_but_not_assessed_without_a_choice():
    files = building_files()
    contents = read_contents([source(each, "file") for each in files], ReadOptions(units="g"))
    summary = summarise(contents)
    assert [each.used for each in summary.components] == [False] * 36
    assert (summary.pga_m_s2, codes(contents)) == (None, ["choose_channels"])
    with pytest.raises(InputError, match=r"36: XX\.TST\.12\.HNZ.*--channel"):
        read(*files, units="g")


@pytest.mark.parametrize(
    "choices", [("10",), ("10.HN?",), ("10.HN",), ("28", "29", "XX.TST.10.HNZ")]
)
def test_seed_channels_are_chosen_by_location_code_or_place_in_the_list(choices):
    record = read(*building_files(), units="g", channels=choices)
    assert names(record) == ["XX.TST.10.HNN", "XX.TST.10.HNE", "XX.TST.10.HNZ"]


def test_a_choice_of_more_than_one_sensor_is_refused():
    with pytest.raises(InputError, match="12 horizontal"):
        read(*building_files(), units="g", channels=("HNE",))


@pytest.mark.parametrize(("choices", "depth"), [((), 2), (("surface",), 2), (("borehole",), 1)])
def test_kiknet_uses_the_surface_unless_told_otherwise(choices, depth):
    files = [knet(each, code) for code, each in zip("1245", (NORTH, EAST) * 2, strict=True)]
    assert names(read(*files, channels=choices)) == [f"NS{depth}", f"EW{depth}"]


def test_the_ground_floor_of_a_real_building_is_chosen(records):
    entries = json.loads((records / "expected.json").read_text(encoding="utf-8"))
    (entry,) = (each for each in entries if "575market" in each["id"])
    files = [(records / name).read_bytes() for name in entry["files"]]
    for record in (read(*files), read(*files, channels=("ground",))):
        assert names(record) == ["11 315° ground floor"]
        assert [each.name for each in record.roof] == ["3 135° 42nd floor"]
