"""The little of SVG that our drawings use, painted as vectors and text into a PDF.

Text goes straight to the canvas, so nothing in it is ever read as markup.
"""

import threading
from collections.abc import Sequence
from functools import cache
from io import BytesIO
from typing import Final
from weakref import WeakKeyDictionary
from xml.etree.ElementTree import Element

from reportlab.lib.colors import HexColor
from reportlab.lib.pagesizes import A4
from reportlab.pdfgen.canvas import Canvas

from models.language import spoken
from service.drawings.fonts import DEJAVU_SANS
from service.drawings.lettering import ANCHORS
from service.drawings.shapes import Shape, numbers_in, shapes_of
from service.drawings.svg import Box, Point
from service.drawings.typefaces import runs, typeface
from service.report.page import MARGIN, PAGE_WIDTH

THICKENING = 0.03  # em
SMALLEST_THICKENED = 16  # pixels; below it, the strokes of a kanji run together
FILL: Final = 0  # text rendering modes
FILL_AND_STROKE: Final = 2
SQUARE_CAP = 2

# reportlab cuts its subsets from a font through one file position, which all documents share.
_subsetting = threading.Lock()
_colour = cache(HexColor)
# A large frame is seen through many windows, and is read once.
_viewed: WeakKeyDictionary[Element, list[Shape]] = WeakKeyDictionary()


def paint_pdf(pages: Sequence[Element], title: str) -> bytes:
    """Each page is a drawing of what lies between the margins."""
    file = BytesIO()
    font = typeface(DEJAVU_SANS).fontName  # or else Helvetica is named, and not embedded
    canvas = Canvas(
        file,
        A4,
        initialFontName=font,  # type: ignore[arg-type]  # the stubs take it for a number
        lang=spoken(),
    )
    canvas.setTitle(title)
    canvas.setAuthor("Zanzon")
    canvas.setCreator("Zanzon")
    canvas.setSubject("")
    canvas.setViewerPreference("DisplayDocTitle", "true")
    width, height = A4
    for page in pages:
        canvas.transform(width / PAGE_WIDTH, 0, 0, -width / PAGE_WIDTH, 0, height)
        for shape in shapes_of(page, Point(MARGIN, MARGIN)):
            _paint(canvas, shape)
        canvas.showPage()
    with _subsetting:
        canvas.save()
    return file.getvalue()


def _paint(canvas: Canvas, shape: Shape) -> None:
    element = shape.element
    canvas.saveState()
    canvas.translate(*shape.origin)
    if (fill := element.get("fill")) and fill != "none":
        canvas.setFillColor(_colour(fill))
    if stroke := element.get("stroke"):
        canvas.setStrokeColor(_colour(stroke))
        canvas.setLineWidth(float(element.get("stroke-width", 1)))
    if element.get("stroke-linecap") == "square":
        canvas.setLineCap(SQUARE_CAP)
    if dashes := element.get("stroke-dasharray"):
        canvas.setDash(numbers_in(dashes))
    paints = {"stroke": int(bool(stroke)), "fill": int(bool(fill))}
    match element.tag:
        case "line":
            canvas.line(*shape.numbers("x1", "y1", "x2", "y2"))
        case "circle":
            x, y, radius = shape.numbers("cx", "cy", "r")
            canvas.circle(x, y, radius, **paints)
        case "rect":
            x, y, width, height, radius = shape.numbers("x", "y", "width", "height", "rx")
            canvas.roundRect(x, y, width, height, radius, **paints)
        case "path":
            canvas.lines(list(shape.segments()))
        case "polygon":
            corners = shape.corners()
            first, *others = zip(corners[::2], corners[1::2], strict=True)
            outline = canvas.beginPath()
            outline.moveTo(*first)
            for corner in others:
                outline.lineTo(*corner)
            outline.close()
            canvas.drawPath(outline, **paints)
        case "text":
            _paint_text(canvas, shape)
        case "svg":
            _paint_view(canvas, shape)
        case other:
            raise ValueError(f"<{other}> cannot be painted")
    canvas.restoreState()


def _paint_text(canvas: Canvas, shape: Shape) -> None:
    element = shape.element
    x, y, size = shape.numbers("x", "y", "font-size")
    line = runs(element.text or "", bold=element.get("font-weight") == "bold", serif=shape.serif)
    width = sum(typeface(run.font).stringWidth(run.text, size) for run in line)
    canvas.setStrokeColor(_colour(element.attrib["fill"]))
    canvas.setLineWidth(THICKENING * size)
    text = canvas.beginText()
    text.setTextTransform(1, 0, 0, -1, x - width * ANCHORS[element.get("text-anchor", "start")], y)
    for run in line:
        text.setFont(typeface(run.font).fontName, size)
        thickened = run.lacks_bold and size >= SMALLEST_THICKENED
        text.setTextRenderMode(FILL_AND_STROKE if thickened else FILL)
        text.textOut(run.text)
    canvas.drawText(text)


def _paint_view(canvas: Canvas, view: Shape) -> None:
    """Unlike SVG, this never cuts text: a line is painted whole in the window that it stands in."""
    x, y, shown_width = view.numbers("x", "y", "width")
    left, top, width, height = numbers_in(view.element.attrib["viewBox"])
    canvas.transform(shown_width / width, 0, 0, shown_width / width, x, y)
    canvas.translate(-left, -top)
    window = Box(left, top, left + width, top + height)
    (drawing,) = view.element
    if drawing not in _viewed:
        _viewed[drawing] = list(shapes_of(drawing, Point(0, 0)))
    # What is merely clipped away would still swell the file, and be found by a search.
    shapes = [each for each in _viewed[drawing] if each.reaches(window)]
    canvas.saveState()
    outline = canvas.beginPath()
    outline.rect(left, top, width, height)
    canvas.clipPath(outline, stroke=0)
    for shape in shapes:
        if shape.element.tag != "text":
            _paint(canvas, shape)
    canvas.restoreState()
    for shape in shapes:
        if shape.element.tag == "text":
            _paint(canvas, shape)
