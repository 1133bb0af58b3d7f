"""Steel beams and columns from their sections and grades."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from models.arrays import Floats
from models.building.properties import Properties, Steel
from models.building.rc import KN, METRE, SLAB_STIFFENING
from models.building.schema import (
    Analysis,
    KeyFaultError,
    OfSteel,
    SteelBeam,
    SteelColumn,
    SteelSection,
)
from models.building.steel_notation import Shape, design_strength
from models.hysteresis.rainflow import Life
from models.hysteresis.skeleton import bilinear
from models.language import Phrase

YOUNGS_MODULUS, SHEAR_MODULUS = 205_000, 79_000  # N/mm2
# A beam end breaks after N cycles of a ductility of C N^(-1/3). The values of C are unconfirmed.
FATIGUE_CONSTANTS = {"scalloped": 4.0, "non_scalloped": 5.6, "high_performance": 8.0}
FATIGUE_EXPONENT = 1 / 3
CORNER_RADII = {"BCR": 2.5, "BCP": 3.5, "STKR": 2.0}  # outside, in thicknesses, of a formed tube
STOCKY_UP_TO = {"H": 15.5, "box": 48.0}  # width over thickness, at F = 235
STRIPS = 200  # to a rounded section


@dataclass(frozen=True)
class Profile:
    """Half a section as strips, from its axis outward, in mm."""

    edges: Floats
    widths: Floats
    shear_area: float

    def moment(self, order: int, within: float = np.inf) -> float:
        """The integral of |y|^order over the whole section, or over that part near its axis."""
        powers = np.minimum(self.edges, within) ** (order + 1)
        return float(2 * self.widths @ np.diff(powers) / (order + 1))

    @cached_property
    def area(self) -> float:
        return self.moment(0)

    @cached_property
    def inertia(self) -> float:
        return self.moment(2)

    def plastic_modulus(self, axial_ratio: float = 0.0) -> float:
        """Zp of what is left once the middle carries this share of the squash load."""
        if not axial_ratio:
            return self.moment(1)
        areas = np.append(0, np.cumsum(2 * self.widths * np.diff(self.edges)))
        return self.moment(1) - self.moment(
            1, np.interp(axial_ratio * self.area, areas, self.edges)
        )


def steel_properties(
    section: SteelSection, length: float, axial_force: float, analysis: Analysis
) -> Properties:
    """Properties for a clear length in m and a compression in kN."""
    profile, strength = profile_of(section), yield_strength(section)
    squash_load = profile.area * strength / KN
    if axial_force >= squash_load:
        cause = Phrase(
            "carries {force:,.0f} kN, and yields under {limit:,.0f} kN",
            force=axial_force,
            limit=squash_load,
        )
        raise KeyFaultError(("size",), cause, Phrase("Check the weights and the section"))
    slab = SLAB_STIFFENING[section.slab] if isinstance(section, SteelBeam) else 1
    ei = YOUNGS_MODULUS * profile.inertia * slab / (KN * METRE**2)
    moment = strength * profile.plastic_modulus(axial_force / squash_load) / (KN * METRE)
    end = bilinear(6 * ei / length, moment, analysis.post_yield_ratio)
    ea, ga = YOUNGS_MODULUS * profile.area / KN, SHEAR_MODULUS * profile.shear_area / KN
    return Properties(ei, ea, (end, end), None, ga, steel_of(section, analysis))


def steel_of(keys: OfSteel, analysis: Analysis) -> Steel:
    constant = keys.fatigue_constant or FATIGUE_CONSTANTS[keys.joint]
    return Steel(keys.grade, Life(constant, FATIGUE_EXPONENT, analysis.fatigue_threshold))


def yield_strength(section: SteelSection) -> float:
    return section.yield_n_mm2 or design_strength(section.grade, section.size)


def is_slender(section: SteelSection) -> bool:
    """Whether a flange, or a wall of a box, is of rank FD."""
    form, depth, width, web, flange = section.size
    ratio = width / 2 / flange if form == "H" else max(width / flange, depth / web)
    return bool(ratio > STOCKY_UP_TO[form] * (235 / yield_strength(section)) ** 0.5)


def depth_in_plane(section: SteelSection) -> float:
    return section.size.width if _is_turned(section) else section.size.depth


def profile_of(section: SteelSection) -> Profile:
    radius = next((r for name, r in CORNER_RADII.items() if section.grade.startswith(name)), 0)
    return _profile(section.size, _is_turned(section), radius)


def _is_turned(section: SteelSection) -> bool:
    return isinstance(section, SteelColumn) and section.axis == "weak"


@lru_cache(1024)
def _profile(shape: Shape, is_turned: bool, corner_radius: float) -> Profile:
    """Plates alone: the fillets of a rolled H would add a few per cent."""
    form, depth, width, web, flange = shape
    if form == "H" and is_turned:
        edges, widths = np.array([0, web, width]) / 2, np.array([depth, 2 * flange])
        return Profile(edges, widths, 2 * width * flange / 1.2)
    if is_turned:
        depth, width, web, flange = width, depth, flange, web
    webs, clear = web * (1 if form == "H" else 2), depth - 2 * flange
    edges, widths = np.array([0, clear, depth]) / 2, np.array([webs, width])
    if form == "box" and corner_radius:
        edges = np.union1d(edges, np.linspace(0, depth / 2, STRIPS))
        middles = (edges[1:] + edges[:-1]) / 2
        radius = min(corner_radius * flange, width / 2, depth / 2)
        hollow = _width_at(middles, clear, width - webs, max(radius - flange, 0))
        widths = _width_at(middles, depth, width, radius) - hollow
    return Profile(edges, widths, webs * clear)


def _width_at(y: Floats, depth: float, width: float, radius: float) -> Floats:
    """Of a rectangle with rounded corners."""
    into_corner = np.clip(y - (depth / 2 - radius), 0, radius)
    lost = 2 * (radius - np.sqrt(radius**2 - into_corner**2))
    return np.where(y < depth / 2, width - lost, 0)
