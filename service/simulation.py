"""The simulated earthquake of drills and of the demo."""

from models.arrays import Floats
from models.building.schema import Site
from models.motion.code_earthquake import code_earthquake

DURATION_S = 30  # short, since every building of a drill keeps a copy
ORDINARY_GROUND = Site(soil_class=2, zone_factor=1.0)


def very_rare_earthquake() -> Floats:
    return code_earthquake(ORDINARY_GROUND, 1, DURATION_S)
