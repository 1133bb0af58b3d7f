"""The sizes of what an elevation is drawn with: in full, or compact for a large building."""

from typing import NamedTuple


class Gauge(NamedTuple):
    """In pixels."""

    marker: float  # radius
    cross: float  # half the width
    clearance: float  # between a member's markers and its cross
    line: float  # the weight of lines, over that in full
    padding: float  # on either side of a frame
    storey_axis: float  # its width
    scales: tuple[float, float]  # the least and the most per metre

    @property
    def is_compact(self) -> bool:
        """Its markers are too small for numerals, so each storey's worst level is given."""
        return self is COMPACT

    @property
    def hinge_offset(self) -> float:
        """From a joint to its markers: far enough that square ones clear each other's corners."""
        return 2 * self.marker + 1.5

    @property
    def shortest_member(self) -> float:
        """Shorter ones are stretched to this, which holds two markers and a cross between them."""
        return 2 * (self.hinge_offset + self.marker + self.cross + self.clearance)


FULL = Gauge(marker=8.5, cross=5, clearance=2, line=1, padding=30, storey_axis=44, scales=(19, 36))
COMPACT = Gauge(3.75, 2.25, clearance=0, line=0.45, padding=14, storey_axis=80, scales=(7, 7))
