"""A one-storey frame, and the files of its base and roof."""

from functools import cache

from models.building.reading import read_building
from precompute.building import precompute
from tests.roof.swaying import earthquake, noisy, shear_modes, softening_roof_of
from tests.service.harness import portal

DT = 0.01
BUILDING = read_building(portal("hall"), "hall")


@cache
def precomputed():
    return precompute(BUILDING, "detailed")


def model_period():
    return precomputed().directions["x"].periods_s[0]


@cache
def motions(before=1, after=None, peak=0.5, seed=0):
    """Base and roof, with the periods as multiples of the model's."""
    ground = earthquake(seed, peak, before=10, after=20)
    periods = (model_period() * each for each in (before, after or before))
    roof = softening_roof_of(ground, DT, *periods, shear_modes(1), damping=0.05)
    return noisy(ground, 1e-4), noisy(roof, 1e-4, 2)


def table(**columns):
    """A text record. In a heading, an underscore stands for a blank."""
    header = ",".join(["time (s)", *(f"{name.replace('_', ' ')} (m/s2)" for name in columns)])
    rows = enumerate(zip(*columns.values(), strict=True))
    lines = (f"{n * DT:.2f},{','.join(f'{value:.6f}' for value in row)}" for n, row in rows)
    return "\n".join([header, *lines, ""]).encode()


def files(*periods, **shaking):
    return [table(x=each) for each in motions(*periods, **shaking)]


def codes(notices):
    return [each.code for each in notices]
