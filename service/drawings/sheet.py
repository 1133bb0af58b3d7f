"""Drawings that are filled from the top down."""

from xml.etree.ElementTree import Element

from service.drawings import svg
from service.drawings.lettering import SANS, Font, write_paragraph
from service.drawings.palette import PAPER, RULE
from service.drawings.svg import Point

MARGIN = 32
RULE_SPACING = 14


class Strip:
    """A drawing of a given width. Its height is whatever the contents take."""

    def __init__(self, width: float) -> None:
        self.width = width
        self.height: float = 0
        self.root = Element("g")

    def block(self, height: float, **attributes: svg.Value) -> Element:
        """The next band of the drawing, measured from its top left corner."""
        block = svg.group(self.root, Point(0, round(self.height)), **attributes)
        self.skip(height)
        return block

    def skip(self, height: float) -> None:
        self.height += height

    def paragraph(self, words: str, font: Font, indent: float = 0) -> None:
        corner, room = Point(indent, 0), self.width - indent
        self.skip(write_paragraph(self.block(0), corner, words, font, room))

    def rule(self) -> None:
        block = self.block(2 * RULE_SPACING)
        svg.line(block, Point(0, RULE_SPACING), Point(self.width, RULE_SPACING), stroke=RULE)


class Sheet(Strip):
    """A strip on a white page. `width` is that between the margins."""

    def __init__(self, title: str, width: float, margin: float = MARGIN) -> None:
        super().__init__(width)
        self._title, self._margin = title, margin

    def finish(self) -> str:
        return svg.serialise(self.page())

    def page(self) -> Element:
        width, height = (round(each + 2 * self._margin) for each in (self.width, self.height))
        page = Element("svg", {"xmlns": svg.NAMESPACE, "font-family": SANS})
        svg.assign(page, width=width, height=height, viewBox=f"0 0 {width} {height}")
        svg.title(page, self._title)
        svg.add(page, "rect", fill=PAPER, width=width, height=height)
        svg.group(page, Point(self._margin, self._margin)).extend(self.root)
        return page
