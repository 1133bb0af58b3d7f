"""A study's plots as a picture that stands alone: a title, panels and their common key."""

from collections.abc import Sequence
from typing import NamedTuple
from xml.etree.ElementTree import Element, fromstring

from service.charts.plot import WIDTH, Chart, Key
from service.drawings import svg
from service.drawings.lettering import BODY, HEADING, LABEL, SMALL, width_of, write
from service.drawings.sheet import Sheet
from service.drawings.svg import Point

GAP = 24
KEY_HEIGHT, KEY_INDENT = 22, 28


class Panel(NamedTuple):
    heading: str
    chart: Chart  # its summary is written below the heading


def figure(title: str, caption: str, rows: Sequence[Sequence[Panel]]) -> str:
    """SVG, in the language that is spoken now."""
    sheet = Sheet(title, max(map(len, rows)) * (WIDTH + GAP) - GAP)
    sheet.paragraph(title, HEADING)
    sheet.paragraph(caption, BODY)
    sheet.skip(GAP / 3)
    keys = {key.meaning: key for row in rows for panel in row for key in panel.chart.keys}
    _list_keys(sheet, list(keys.values()))
    for row in rows:
        sheet.skip(GAP)
        block = sheet.block(0)
        corners = (Point(column * (WIDTH + GAP), 0) for column in range(len(row)))
        sheet.skip(max(map(_draw_panel, (svg.group(block, each) for each in corners), row)))
    return sheet.finish()


def _draw_panel(parent: Element, panel: Panel) -> float:
    """Gives its height."""
    write(parent, Point(0, LABEL.line_height / 2), panel.heading, LABEL)
    write(parent, Point(0, LABEL.line_height + SMALL.line_height / 2), panel.chart.summary, SMALL)
    top = LABEL.line_height + SMALL.line_height + GAP / 4
    return top + _embed(parent, panel.chart.svg, Point(0, top))


def _list_keys(sheet: Sheet, keys: Sequence[Key]) -> None:
    line, left = sheet.block(KEY_HEIGHT), 0.0
    for key in keys:
        width = KEY_INDENT + width_of(key.meaning, SMALL)
        if left and left + width > sheet.width:
            line, left = sheet.block(KEY_HEIGHT), 0.0
        height = _embed(line, key.svg, Point(left, 0))
        write(line, Point(left + KEY_INDENT, height / 2), key.meaning, SMALL)
        left += width + GAP / 2


def _embed(parent: Element, drawing: str, corner: Point) -> float:
    """At its own size. Gives its height."""
    root = fromstring(drawing.replace(f'xmlns="{svg.NAMESPACE}"', "", 1))
    svg.group(parent, corner).extend(root)
    return float(root.attrib["viewBox"].split()[-1])
