import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from models.building.members import members_of
from models.building.steel import profile_of
from models.building.steel_notation import Shape, parse_grade, parse_shape
from models.errors import InputError
from precompute.building import precompute
from tests.buildings import frame, load, steel, steel_frame


def cantilever(section, weight=1):
    building = load(frame(section, None, spans=(), weight=weight))
    return members_of(building, "x")[0].properties, profile_of(building.sections["C"])


def strength(section, weight=1):
    return cantilever(section, weight)[0].ends[0].sides[0].yield_force


@pytest.mark.parametrize(
    "text",
    ["H-600x200x12x19", "H600×200×12×19", "Ｈ－６００×２００×１２×１９", "h-600 * 200 * 12 * 19",
     "BH-600X200X12X19", "WH-600x200x12x19", "Hー600x200x12x19"],
)  # fmt: skip
def test_an_h_reads_as_people_write_it(text):
    assert parse_shape(text) == Shape("H", 600, 200, 12, 19)


@pytest.mark.parametrize(
    "text", ["□-500x500x19", "□500×500×19×19", "口-500x500x19", "ロ-500x500x19", "BOX-500x500x19"]
)
def test_a_box_reads_as_people_write_it(text):
    assert parse_shape(text) == Shape("box", 500, 500, 19, 19)


@pytest.mark.parametrize(
    ("text", "cause"),
    [("H-600x200x12", "expected a section like"), ("600x200", "expected a section like"),
     ("H-0.6x0.2x0.012x0.019", "outside 50 to 3000 mm"), ("H-600x200x12x300", "do not fit")],
)  # fmt: skip
def test_a_wrong_section_is_refused_with_its_key(text, cause):
    with pytest.raises(InputError, match=rf"sections.C.size: .*{cause}"):
        cantilever(steel("column", text))


@settings(max_examples=200, derandomize=True, deadline=None)
@given(st.text("H□BOXx-.0159 ", max_size=24) | st.from_regex(r"[H□]-\d{2,3}(x[1-9]\d{0,2}){2,3}"))
def test_a_section_is_refused_or_reads_back_from_its_own_name(text):
    try:
        shape = parse_shape(text)
    except ValueError:
        return
    assert parse_shape(str(shape)) == shape


@pytest.mark.parametrize(
    ("text", "grade"),
    [("SN490B", "SN490"), ("ｓｎ４００", "SN400"), ("HSA700B", "H-SA700"), ("SM490YA", "SM490")],
)
def test_a_grade_may_have_its_class_letter(text, grade):
    assert parse_grade(text) == grade


def test_an_h_has_the_area_inertia_and_plastic_modulus_of_its_plates():
    """I = (200 x 600^3 - 188 x 562^3)/12, and Zp = 200 x 19 x 581 + 12 x 562^2/4."""
    properties, profile = cantilever(steel("column", "H-600x200x12x19"))
    assert (profile.area, profile.plastic_modulus()) == pytest.approx((14_344, 3_155_332))
    assert properties.ei == pytest.approx(205e6 * 819_098_861e-12)
    assert properties.ga == pytest.approx(79 * 12 * 562)


def test_an_h_about_its_weak_axis_has_the_inertia_of_its_flanges_and_web():
    _, profile = cantilever(steel("column", "H-600x200x12x19", axis="weak"))
    assert profile.inertia == pytest.approx((2 * 19 * 200**3 + 562 * 12**3) / 12)


def test_a_cold_formed_box_has_the_catalogue_values_of_its_rounded_section():
    """BCR295 400 x 400 x 19: 277.1 cm2, 65,400 cm4 and 3,910 cm3."""
    _, profile = cantilever(steel("column", "□-400x400x19", "BCR295"))
    found = profile.area / 1e2, profile.inertia / 1e4, profile.plastic_modulus() / 1e3
    assert found == pytest.approx((277.1, 65_400, 3910), rel=0.005)


@pytest.mark.parametrize(
    ("size", "grade", "stress"),
    [(19, "SN400", 235), (19, "SN490", 325), (50, "SN490", 295), (50, "H-SA700", 700)],
)
def test_the_plastic_moment_is_zp_times_the_design_strength(size, grade, stress):
    modulus = (500**3 - (500 - 2 * size) ** 3) / 4
    found = strength(steel("column", f"□-500x500x{size}", grade))
    assert found == pytest.approx(stress * modulus / 1e6, rel=1e-6)


@pytest.mark.parametrize("ratio", [0.2, 0.4, 0.7, 0.9])
def test_axial_force_lowers_a_box_as_the_plastic_design_formula_does(ratio):
    """For thin walls Mpc/Mp is 1 - 4n^2/3 up to n = 1/2, and 4 (1 - n)/3 beyond."""
    section = steel("column", "□-1000x1000x5")
    squash = 325 * (1000**2 - 990**2) / 1000
    expected = 1 - 4 * ratio**2 / 3 if ratio < 0.5 else 4 * (1 - ratio) / 3
    assert strength(section, ratio * squash) / strength(section) == pytest.approx(
        expected, rel=0.005
    )


def test_a_column_that_yields_under_gravity_is_refused():
    with pytest.raises(InputError, match="carries 20,000 kN, and yields under 11,881 kN"):
        cantilever(steel("column", "□-500x500x19"), 20_000)


def warnings(keys):
    return {each.code for each in precompute(load(keys), "invariable-drift").warnings}


def test_thin_plates_are_warned_of():
    keys = steel_frame(storeys=1)
    assert "slender_section" not in warnings(keys)
    keys["sections"]["C"]["size"] = "□-400x400x9"
    assert "slender_section" in warnings(keys)


def test_an_h_column_that_is_strong_both_ways_is_warned_of():
    keys = steel_frame(storeys=1)
    keys["frames"].append(keys["frames"][0] | {"name": "X1", "direction": "y"})
    assert "oblong_column" not in warnings(keys)
    keys["sections"]["C"]["size"] = "H-400x400x13x21"
    assert "oblong_column" in warnings(keys)
