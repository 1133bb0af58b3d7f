"""The damage map as a PNG, since mail programs do not show SVG.

An alert waits for it. A general SVG renderer shapes each of the map's hundreds of numerals anew,
and takes several times as long.
"""

import math
from functools import lru_cache
from io import BytesIO
from pathlib import Path

from PIL import Image, ImageDraw, ImageFont

from models.building.schema import Building
from service.drawings.damage_map import damage_map_page
from service.drawings.lettering import ANCHORS
from service.drawings.palette import PAPER
from service.drawings.shapes import Shape, numbers_in, shapes_of
from service.drawings.svg import Point
from service.drawings.typefaces import runs
from workers.result import Result

MOST_PIXELS = 4_000_000
LONGEST_SIDE = 4000  # pixels
OVERSAMPLING = 2  # Pillow smooths the edges of text alone


def damage_map_png(building: Building, result: Result) -> bytes:
    """In the language that is spoken now. A large map is shrunk to the limits above."""
    root = damage_map_page(building, result)
    width, height = float(root.attrib["width"]), float(root.attrib["height"])
    zoom = min(1, math.sqrt(MOST_PIXELS / (width * height)), LONGEST_SIDE / max(width, height))
    size = OVERSAMPLING * round(zoom * width), OVERSAMPLING * round(zoom * height)
    image = Image.new("RGB", size, PAPER)
    painter = _Painter(image, OVERSAMPLING * zoom)
    for part in root:
        for shape in shapes_of(part, Point(0, 0)):
            painter.paint(shape)
    file = BytesIO()
    image.reduce(OVERSAMPLING).save(file, "png", compress_level=2)
    return file.getvalue()


class _Painter:
    def __init__(self, image: Image.Image, scale: float) -> None:
        self._draw, self._scale = ImageDraw.Draw(image), scale

    def paint(self, shape: Shape) -> None:
        element = shape.element
        fill, stroke = element.get("fill"), element.get("stroke")
        stroke_width = float(element.get("stroke-width", 1)) if stroke else 0
        pen, rim = math.ceil(self._scale * stroke_width - 0.25), stroke_width / 2
        match element.tag:
            case "line":
                for dash in _dashes(shape):
                    self._draw.line(self._at(shape, *dash), stroke, pen)
            case "path":
                for segment in shape.segments():
                    self._draw.line(self._at(shape, *segment), stroke, pen)
            case "circle":
                x, y, radius = shape.numbers("cx", "cy", "r")
                reach = radius + rim
                box = self._at(shape, x - reach, y - reach, x + reach, y + reach)
                self._draw.ellipse(box, fill, stroke, pen)
            case "rect":
                x, y, width, height, radius = shape.numbers("x", "y", "width", "height", "rx")
                box = self._at(shape, x - rim, y - rim, x + width + rim, y + height + rim)
                self._draw.rounded_rectangle(box, self._scale * radius, fill, stroke, pen)
            case "polygon":
                corners = self._at(shape, *shape.corners())
                self._draw.polygon(corners, fill)
                # A polygon's own outline costs a mask the size of the whole image.
                self._draw.line([*corners, *corners[:2]], stroke, pen)
            case "text":
                self._write(shape)
            case other:
                raise ValueError(f"<{other}> cannot be painted")

    def _write(self, shape: Shape) -> None:
        element = shape.element
        x, y, size = shape.numbers("x", "y", "font-size")
        line = runs(
            element.text or "", bold=element.get("font-weight") == "bold", serif=shape.serif
        )
        stamps = [_stamp(run.text, run.font, max(self._scale * size, 1)) for run in line]
        left, baseline = self._at(shape, x, y)
        left -= ANCHORS[element.get("text-anchor", "start")] * sum(each[2] for each in stamps)
        for mask, corner, advance in stamps:
            place = round(left + corner.x), round(baseline + corner.y)
            self._draw.bitmap(place, mask, element.attrib["fill"])
            left += advance

    def _at(self, shape: Shape, *coordinates: float) -> list[float]:
        """Pairs of x and y, in the image's pixels."""
        return [self._scale * (each + shape.origin[i % 2]) for i, each in enumerate(coordinates)]


def _dashes(line: Shape) -> list[list[float]]:
    x1, y1, x2, y2 = line.numbers("x1", "y1", "x2", "y2")
    length = math.hypot(x2 - x1, y2 - y1)
    if not (length and (pattern := numbers_in(line.element.get("stroke-dasharray", "")))):
        return [[x1, y1, x2, y2]]
    starts = (number * sum(pattern) for number in range(math.ceil(length / sum(pattern))))
    shares = ((start / length, min((start + pattern[0]) / length, 1)) for start in starts)
    return [[z for s in pair for z in (x1 + s * (x2 - x1), y1 + s * (y2 - y1))] for pair in shares]


@lru_cache(512)
def _stamp(text: str, path: Path, size: float) -> tuple[Image.Image, Point, float]:
    """The text's mask, its corner from the start of the baseline, and its advance."""
    font = ImageFont.truetype(path, size, layout_engine=ImageFont.Layout.BASIC)
    left, top, right, bottom = font.getbbox(text, anchor="ls")
    mask = Image.new("L", (math.ceil(right - left), math.ceil(bottom - top)))
    ImageDraw.Draw(mask).text((-left, -top), text, 255, font, "ls")
    return mask, Point(left, top), font.getlength(text)
