"""One-storey buildings whose second opinions take a fraction of a second."""

import json
from functools import cache

from models.motion.reading import read_record
from models.motion.record import ReadOptions, SourceFile
from precompute.building import precompute
from precompute.cache import cached
from tests.buildings import explicit, frame, load
from tests.service.harness import shaking
from workers.assessment import assess, base_motion
from workers.opinion.ensemble import Ensemble
from workers.opinion.revision import with_second_opinion

WORSE = 0.3  # a scale of the record at which the beam ends are close to a worse level
CERTAIN = dict.fromkeys(("strength", "stiffness", "mass", "damping", "sensor_gain"), 0)


def keys(**uncertainty):
    portal = frame(explicit(128_000, 365), explicit(45_200, 135), weight=900)
    return portal | {"uncertainty": {"variants": 8, "waves": 5} | uncertainty}


def source(building, **uncertainty):
    return json.dumps(keys(**uncertainty) | {"id": building}).encode()


@cache
def record(scale):
    return read_record([SourceFile("a.csv", shaking(scale))], ReadOptions())


def shaken(data, scale, **options):
    """The first result, and the ensemble after the same record."""
    building = load(data)
    precomputed = precompute(building)
    motion = base_motion(building, precomputed, record(scale))
    ensemble = Ensemble.intact(building, precomputed).after_motion(motion, **options)
    return assess(building, precomputed, record(scale)).result, ensemble


def verified(data, scale):
    return with_second_opinion(*shaken(data, scale), cached)
