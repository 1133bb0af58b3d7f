"""Text as people really save it."""

import codecs
import unicodedata

from models import code_pages

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DASHES = str.maketrans(dict.fromkeys("\u2010\u2011\u2012\u2013\u2014\u2015\u2212", "-"))


def decode(data: bytes) -> str:
    """The file's text with LF line ends: Unicode, Shift_JIS or Windows Latin, or else a guess."""
    text = _unicode(data) or code_pages.recognised(data) or code_pages.guessed(data)
    return text.lstrip("\ufeff").rstrip("\x1a\0").replace("\r\n", "\n").replace("\r", "\n")


def is_guessed(data: bytes) -> bool:
    """Whether only the ASCII of what `decode` gives can be trusted."""
    return not (data.isascii() or _unicode(data) or code_pages.recognised(data))


def plain(text: str) -> str:
    """Full-width letters, digits and spaces, and every kind of dash, as their ASCII twins."""
    return text if text.isascii() else unicodedata.normalize("NFKC", text).translate(_DASHES)


def _unicode(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding, errors="replace")
    head = data[:400]
    for zeros, others, encoding in (
        (head[1::2], head[::2], "utf-16-le"),
        (head[::2], head[1::2], "utf-16-be"),
    ):
        if 2 * zeros.count(0) > len(zeros) and 10 * others.count(0) < len(others):
            return data.decode(encoding, errors="replace")
    utf8 = data.decode(errors="replace")
    strays = utf8.count("\ufffd")
    # Legacy text seldom forms valid sequences by chance, so this is UTF-8, perhaps with a bad byte.
    if 4 * strays <= len(utf8) - len(utf8.encode("ascii", errors="ignore")):
        return utf8
    return None
