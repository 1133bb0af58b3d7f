"""Lines break where a reader expects, and fit in the widest likely font."""

import pytest
from PIL import ImageFont

from service.drawings.fonts import DEJAVU_SANS, DEJAVU_SANS_BOLD
from service.drawings.lettering import BODY, LABEL, wrap
from service.wording.advice import CAVEAT

JAPANESE = "記録（幅0.2 mm未満）は、「センサー」の上限で切れています。Y1構面（左端）。ショック。"


def test_no_japanese_line_starts_with_a_closing_mark_or_ends_with_an_opening_one():
    for room in range(60, 400, 7):
        lines = wrap(JAPANESE, BODY, room)
        assert "".join(lines).replace(" ", "") == JAPANESE.replace(" ", "")
        assert [line for line in lines if line[0] in "。、）」ーッョ" or line[-1] in "（「"] == []


@pytest.mark.parametrize(("font", "file"), [(BODY, DEJAVU_SANS), (LABEL, DEJAVU_SANS_BOLD)])
@pytest.mark.parametrize("words", [str(CAVEAT), "MYG0041103111446.EW: 3920/6182761 <= 50 % ", "W"])
def test_lines_fit_in_dejavu_sans(font, file, words):
    measured = ImageFont.truetype(file, 100 * font.size)
    widest = max(measured.getlength(line) / 100 for line in wrap(words * 60, font, 700))
    assert 600 < widest <= 700
