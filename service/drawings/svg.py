"""SVG elements, in pixels with y downward.

They take presentation attributes only: a strict content security policy drops style sheets, and
so do many mail programs and PDF converters.
"""

import re
from functools import lru_cache
from typing import NamedTuple
from xml.etree.ElementTree import Element, SubElement, tostring

NAMESPACE = "http://www.w3.org/2000/svg"

Value = str | float

# XML has no way to write these, not even escaped.
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


class Point(NamedTuple):
    x: float
    y: float


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float


def assign(element: Element, **attributes: Value) -> None:
    """Set attributes. `stroke_width` stands for `stroke-width`."""
    for name, value in attributes.items():
        element.set(name.replace("_", "-"), value if isinstance(value, str) else _number(value))


def add(parent: Element, tag: str, **attributes: Value) -> Element:
    element = SubElement(parent, tag)
    assign(element, **attributes)
    return element


def group(parent: Element, origin: Point, **attributes: Value) -> Element:
    """A group whose contents are measured from `origin`."""
    shift = f"translate({_number(origin.x)} {_number(origin.y)})"
    return add(parent, "g", transform=shift, **attributes)


def view(parent: Element, drawing: Element, window: Box, at: Point, scale: float) -> None:
    """Show what lies in this window of a drawing, with its top left corner `at`."""
    width, height = window.right - window.left, window.bottom - window.top
    box = " ".join(map(_number, (window.left, window.top, width, height)))
    size = {"width": scale * width, "height": scale * height}
    add(parent, "svg", x=at.x, y=at.y, viewBox=box, **size).append(drawing)


def line(parent: Element, start: Point, end: Point, **attributes: Value) -> None:
    add(parent, "line", x1=start.x, y1=start.y, x2=end.x, y2=end.y, **attributes)


def title(parent: Element, words: str) -> None:
    """What a pointer or a screen reader reveals of `parent`."""
    add(parent, "title").text = words


def serialise(root: Element) -> str:
    return _NOT_XML.sub(" ", tostring(root, encoding="unicode")) + "\n"


@lru_cache(4096)  # a tower has thousands of marks, on a grid
def _number(value: float) -> str:
    return f"{value:z.2f}".rstrip("0").rstrip(".")
