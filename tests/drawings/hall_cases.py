"""A gymnasium and a house, really shaken."""

from precompute.building import precompute
from tests.assessment.shocks import motion
from tests.buildings import load
from workers.assessment import assess


def shaken(keys, scale):
    building = load(keys)
    return building, assess(building, precompute(building), motion(scale)).result


def fitting(name, horizontal, vertical):
    return {"name": name, "horizontal_m_s2": horizontal, "vertical_m_s2": vertical}
