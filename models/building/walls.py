"""The bearing walls of a steel-framed house as one spring (Takeuchi and Marukawa 2007).

The paper's own rule is in a figure that we lack. Its k_ac is read as the slope after yielding,
which gives the loads of its bare wall in Table 2, and its d_ac as the force on a second cycle.
"""

from typing import NamedTuple

from scipy.constants import g

from models.building.properties import Gauge
from models.building.schema import Building, Direction, Panels, WallStorey
from models.hysteresis.skeleton import Pinch, Skeleton, pinched, takeda

MRAD = 1e-3
STRONGEST_AT = 1 / 50  # the drift to which the bare wall was tested; no more strength is counted
EFFECTIVE_MASS = 0.8  # of the whole, to which equivalent velocities refer (section 3.3)
SLIP_RATIO, SLACK_SHARE = 0.15, 0.5  # Zanzon's own


class Board(NamedTuple):
    """One face, 910 mm wide."""

    yield_kn: float
    yield_mrad: float
    hardening: float  # k_ac
    retention: float  # d_ac

    @property
    def stiffness(self) -> float:
        """In kN per unit of drift."""
        return self.yield_kn / (self.yield_mrad * MRAD)


class Specimen(NamedTuple):
    """A tested wall, with its finishes."""

    panels: Panels
    stiffness_kn_mrad: float
    ultimate_kn: float
    ultimate_mrad: float

    @property
    def yield_drift(self) -> float:
        """Of the elastic and perfectly plastic wall to which Table 2 refers its ductility."""
        return self.ultimate_kn / self.stiffness_kn_mrad * MRAD


# fmt: off
TABLE_4 = {"plywood":           Board(6.26, 3.99, 0.2, 0.80),
           "gypsum":            Board(2.50, 1.56, 0.1, 0.85),
           "cement":            Board(6.02, 1.60, 0.1, 0.90),
           "reinforced_gypsum": Board(2.62, 1.33, 0.1, 0.95)}
TABLE_2 = {"plywood": Specimen(Panels(plywood=2, gypsum=2),           4.89, 43.12, 33.33),
           "cement":  Specimen(Panels(cement=2, reinforced_gypsum=2), 6.58, 52.14, 27.01)}
# fmt: on


def wall_spring(keys: WallStorey, height: float) -> tuple[Skeleton, Gauge]:
    """Storey values stretch the curve of the tested wall that has their sheathing."""
    is_brittle = keys.sheathing == "cement" or (keys.panels and keys.panels.cement)
    specimen = TABLE_2["cement" if is_brittle else "plywood"]
    counts = (keys.panels or specimen.panels).model_dump()
    boards = [(count, TABLE_4[name]) for name, count in counts.items()]
    # Each board is bilinear. Their sum is drawn from its first line and its last.
    initial = sum(n * board.stiffness for n, board in boards)
    second = sum(n * board.stiffness * board.hardening for n, board in boards)
    intercept = sum(n * board.yield_kn * (1 - board.hardening) for n, board in boards)
    corner, strongest = intercept / (1 - second / initial), intercept + second * STRONGEST_AT
    yields = [(n * board.yield_kn, board.retention) for n, board in boards]
    retention = sum(force * kept for force, kept in yields) / sum(force for force, _ in yields)

    stiffness, strength = keys.stiffness_kn_m or initial / height, keys.strength_kn or strongest
    side = strength * corner / strongest, strength, strongest / STRONGEST_AT / initial
    skeleton = pinched(takeda(stiffness, side, side, 0), Pinch(SLIP_RATIO, SLACK_SHARE, retention))
    ultimate = specimen.ultimate_mrad * MRAD / specimen.yield_drift
    at_yield = skeleton.sides[0].yield_deformation / (specimen.yield_drift * height)
    return skeleton, Gauge("wall", ultimate, at_yield)


def energy_capacity(building: Building, direction: Direction) -> float | None:
    """What a house can absorb, in kN m. It is of mixed construction if any storey has no walls."""
    if not building.house:
        return None
    is_pure = all(isinstance(each, WallStorey) for each in building.storey_springs_in(direction))
    velocity = building.house.capacity_m_s if is_pure else building.house.mixed_capacity_m_s
    mass = sum(storey.weight_kn for storey in building.storeys) / g
    return float(EFFECTIVE_MASS * mass * velocity**2 / 2)
