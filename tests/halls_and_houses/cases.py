"""The two examples, changed as a user would change them."""

from tests.buildings import example

HEAVY_STEEL = {"model": "steel", "stiffness_kn_m": 5800, "yield_kn": 249.1}  # of Table 3's 1S2SH


def gymnasium(*, x=None, y=None, damper=None, **more):
    """`x` and `y` change the hall, and the rest is for the key `gymnasium`."""
    keys = example("gymnasium")
    keys["storey_model"]["x"][1] |= x or {}
    keys["storey_model"]["y"][1] |= y or {}
    keys["gymnasium"] |= more
    return keys | ({"dampers": {"D": damper}} if damper else {})


def fittings(horizontal, vertical=49):
    return [{"name": "panels", "horizontal_m_s2": horizontal, "vertical_m_s2": vertical}]


def house(*storeys, **more):
    """In x alone. The storeys that are given replace the lowest ones."""
    keys = example("steel-house")
    keys["storey_model"] = {"x": [*storeys, *keys["storey_model"]["x"][len(storeys) :]]}
    return keys | more
