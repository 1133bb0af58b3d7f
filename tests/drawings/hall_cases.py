"""Gymnasia and houses, really shaken."""

from functools import cache

from precompute.building import precompute
from tests.assessment.shocks import motion
from tests.buildings import load
from tests.halls_and_houses import cases
from workers.assessment import assess


def shaken(keys, scale):
    building = load(keys)
    return building, assess(building, precompute(building), motion(scale)).result


def fitting(name, horizontal, vertical):
    return {"name": name, "horizontal_m_s2": horizontal, "vertical_m_s2": vertical}


@cache
def broken_braces():
    """In x. The ceiling is exceeded everywhere, and the lights nowhere."""
    return shaken(
        cases.gymnasium(fittings=[fitting("ceiling", 1, 1), fitting("lights", 49, 49)]), 0.7
    )


@cache
def tired_house():
    """Its energy governs."""
    return shaken(cases.house(), 0.6)
