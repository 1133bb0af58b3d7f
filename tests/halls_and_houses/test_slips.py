"""The slips that people make in the keys of a gymnasium or a house."""

import pytest

from models.building.reading import read_building
from models.errors import InputError
from service import examples

HALL, HOUSE = "gymnasium", "steel-house"


def changed(name, old, new):
    text = examples.read(name).decode()
    assert old in text
    return read_building(text.replace(old, new).encode(), name)


@pytest.mark.parametrize(
    ("name", "old", "new", "message"),
    [
        (HOUSE, "model: wall", "model: Wall", r"x\[1\].model: .* Did you mean 'wall'"),
        (HOUSE, "7200,", "7.2,", r"x\[1\]: the strength over the stiffness"),
        (HOUSE, "7200,", "7200000,", r"x\[1\]: the strength over the stiffness is 0.0137 mm"),
        (HOUSE, "stiffness_kn_m: 2600, strength_kn: 35.1", "panels: {plywood: 910}", "at most 900"),
        (HOUSE, "format: 1", "format: 1\nhouse: true", "house: expected keys and values"),
        (HOUSE, "format: 1", "format: 1\ndamping: 0.04", "damping: expected keys and values"),
        (HOUSE, "format: 1", "format: 1\nhouse: {capacity_m_s: 125}", "at most 5"),
        (HALL, "48000", "480", "braces: the strength over the stiffness"),
        (HALL, "yield_mm: 47", "yield_mm: 470", "yield_mm: is far from .* 66.3 mm"),
        (HALL, "yield_mm: 47", "yield_mm: 4.7", "yield_mm: is far from"),
        (HALL, "2814", "287", r"y\[2\].index_weight_kn: is less than"),
        (HALL, "damping:", "# damping:", "damping: this key is missing"),
    ],
)
def test_a_slip_is_refused_where_it_stands(name, old, new, message):
    with pytest.raises(InputError, match=message):
        changed(name, old, new)


@pytest.mark.parametrize(
    ("old", "new"),
    [("model: wall", "model: ｗａｌｌ"), ("format: 1", "format: 1\nhouse:\ndamping:\nanalysis:")],
)
def test_full_width_letters_and_empty_keys_leave_a_house_its_defaults(old, new):
    assert changed(HOUSE, old, new) == read_building(examples.read(HOUSE), HOUSE)
