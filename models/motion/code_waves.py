"""Simulated waves of the code's very rare earthquake at a site."""

import io
from functools import lru_cache, partial
from pathlib import Path

import numpy as np

from models.arrays import Floats
from models.building import loads
from models.building.schema import Site
from models.motion.simulated import simulated_wave
from models.sources import cached_bytes, digest

DT_S = 0.01
DURATION_S = 60.0
_DECIMALS = 5  # of m/s2, which drops what depends on the threads of the matrix library


def code_wave(site: Site, seed: int, duration_s: float = DURATION_S) -> Floats:
    """Acceleration in m/s2, `DT_S` apart, whose spectrum is Z Gs S0."""
    return site.zone_factor * _of_soil(site.soil_class, seed, duration_s)


@lru_cache(256)
def _of_soil(soil_class: int, seed: int, duration_s: float) -> Floats:
    def fit() -> bytes:
        spectrum = partial(loads.design_spectrum, soil_class=soil_class, zone_factor=1.0)
        stream = io.BytesIO()
        np.save(stream, simulated_wave(spectrum, seed, duration_s, DT_S).round(_DECIMALS))
        return stream.getvalue()

    name = f"{soil_class}-{seed}-{duration_s:g}-{_code()}.npy"
    return cached_bytes("waves", name, fit, _loaded)


def _loaded(data: bytes) -> Floats:
    return np.lib.format.read_array(io.BytesIO(data))


@lru_cache(1)
def _code() -> str:
    makers = ("code_waves.py", "simulated.py", "spectrum.py", "signals.py")
    return digest(Path(loads.__file__), *map(Path(__file__).with_name, makers))
