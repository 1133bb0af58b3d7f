"""The buildings of a region, and what one earthquake does to each."""

import random
from datetime import UTC, datetime
from functools import cache
from typing import NamedTuple

import numpy as np
import yaml

from models.building.schema import Site
from models.motion.code_waves import DT_S, code_wave
from service import examples

KINDS = [name for name in examples.names() if name != "tower30"]
DURATION_S = 120
START = datetime(2024, 1, 1, tzinfo=UTC)
# Of the code's very rare earthquake. The shaking is spread evenly in its logarithm.
WEAKEST, STRONGEST = 0.03, 1.2
STRENGTHS = {"weak": 0.1, "moderate": 0.35, "strong": STRONGEST}  # where each third ends
_WAVES = 6
_VERTICAL = 0.5


class Plot(NamedTuple):
    """One building, and the shaking that it gets."""

    number: int
    kind: str
    scale: float

    @property
    def id(self):
        return f"b{self.number}"

    @property
    def strength(self):
        return next(name for name, most in STRENGTHS.items() if self.scale <= most)

    def building_file(self):
        """The example under an id, a name and a place of its own, and so with its own hash."""
        chance = random.Random(self.number)
        place = {"latitude": chance.gauss(35.7, 0.1), "longitude": chance.gauss(139.6, 0.1)}
        example = _example(self.kind)
        own = {"id": self.id, "name": f"{self.kind} {self.number}", "site": example["site"] | place}
        return yaml.dump(example | own, Dumper=yaml.CSafeDumper, sort_keys=False).encode()

    def record_file(self):
        """A CSV of three components at 100 Hz, each a blend of its own of the fitted waves."""
        blends = np.linalg.qr(np.random.default_rng(self.number).normal(size=(_WAVES, 3)))[0]
        ground = self.scale * _waves() @ blends * [1, 1, _VERTICAL]
        table = np.column_stack([DT_S * np.arange(len(ground)), ground])
        rows = "%.2f,%.5f,%.5f,%.5f\n" * len(table) % tuple(table.ravel().tolist())
        return f"time (s),NS (m/s2),EW (m/s2),UD (m/s2)\n{rows}".encode()


def region(count):
    """Every kind meets every strength. The order is that of the uploads."""
    chance, rounds = random.Random(0), -(-count // len(KINDS))
    plots = []
    for number in range(count):
        step, kind = divmod(number, len(KINDS))
        scale = WEAKEST * (STRONGEST / WEAKEST) ** ((step + chance.random()) / rounds)
        plots.append(Plot(number, KINDS[kind], scale))
    return chance.sample(plots, count)


@cache
def _example(kind):
    return yaml.safe_load(examples.read(kind))


@cache
def _waves():
    site = Site(soil_class=2, zone_factor=1)
    return np.column_stack([code_wave(site, seed, DURATION_S) for seed in range(1, _WAVES + 1)])
