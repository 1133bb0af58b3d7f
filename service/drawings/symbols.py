"""The marks for damage, the same in an elevation and in the legend. Each is centred on (0, 0)."""

from xml.etree.ElementTree import Element

from models.damage.residual import NUMERALS
from service.drawings import svg
from service.drawings.gauge import FULL, Gauge
from service.drawings.lettering import SERIF, Font, write
from service.drawings.palette import INK, LEVELS, MUTED, PAPER, STRUCTURE
from service.drawings.svg import Point

MARKER_RADIUS = FULL.marker
UNDAMAGED_RADIUS = 2.5
FATIGUED_RADIUS = 4
NUMERAL_SIZE = 11


def draw_marker(
    parent: Element, level: int, *, shear: bool, steel: bool = False, gauge: Gauge = FULL
) -> None:
    """Round for a member that yields in bending, square for one that fails in shear first.

    Level I of steel is a dot: nearly every end may have it, and there is nothing to see.
    """
    swatch = LEVELS[level]
    dot = UNDAMAGED_RADIUS if not level else FATIGUED_RADIUS if steel and level == 1 else None
    radius = (dot or MARKER_RADIUS) * gauge.marker / MARKER_RADIUS
    if shear:
        shape = svg.add(parent, "rect", x=-radius, y=-radius, width=2 * radius, height=2 * radius)
    else:
        shape = svg.add(parent, "circle", r=radius)
    faint, firm, weight = (STRUCTURE, MUTED, 0.5) if gauge.is_compact else (MUTED, INK, 0.8)
    svg.assign(shape, fill=swatch.fill, stroke=faint if level <= 1 else firm, stroke_width=weight)
    if not dot and not gauge.is_compact:
        # Without serifs, II and III are only stripes.
        svg.assign(parent, font_family=SERIF)
        font = Font(NUMERAL_SIZE, swatch.lettering, bold=True)
        write(parent, Point(0, 0), NUMERALS[level], font, "middle")


def draw_shear_failure(parent: Element, gauge: Gauge = FULL) -> None:
    """A cross, like the cracks themselves, on a halo that parts it from the member."""
    arm = gauge.cross
    cross = f"M{-arm} {-arm}L{arm} {arm}M{-arm} {arm}L{arm} {-arm}"
    for colour, width in ((PAPER, 6), (INK, 2.6)):
        svg.add(parent, "path", d=cross, stroke=colour, stroke_width=width * gauge.line)
