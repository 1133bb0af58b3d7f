"""The code's very rare earthquake in two directions, for drills, what-ifs and intensity curves."""

import gzip

import numpy as np

from models.arrays import Floats
from models.building.schema import Site
from models.motion.code_waves import DT_S, DURATION_S, code_wave
from models.motion.record import ReadOptions, SourceFile
from models.motion.units import GAL

FILE_OPTIONS = ReadOptions(dt_s=DT_S)


def code_earthquake(site: Site, seed: int, duration_s: float = DURATION_S) -> Floats:
    """Rows for x and y in m/s2: the waves of this seed and of the next, each at full strength."""
    return np.array([code_wave(site, each, duration_s) for each in (seed, seed + 1)])


def as_file(earthquake: Floats, name: str) -> SourceFile:
    """To be read with `FILE_OPTIONS`, like any record. It is small, since many copies are kept."""
    rows = "".join(f"{x:.1f},{y:.1f}\n" for x, y in earthquake.T / GAL)
    return SourceFile(f"{name}.csv.gz", gzip.compress(f"x (gal),y (gal)\n{rows}".encode(), mtime=0))
