"""Text that is not Unicode, whose code page shows only in whether it makes sense.

Almost any bytes decode as Shift_JIS or as Windows Latin, Russian, Chinese and Korean included.
"""

import re

_SAMPLE = 20_000  # characters, from the first that is not ASCII
_FOREIGN = re.compile(r"[^\0-\x7f]")

_KANA = "\uff61-\uff9f"  # half-width: single bytes, of which the other Asian pages are full
_WIDE = re.compile(rf"[^\0-\x7f{_KANA}]")
_AMID_LATIN = re.compile(r"[a-z][^\0-\x7f]|[^\0-\x7f][a-z]")
_VOICED = re.compile("[ｳｶ-ﾄﾊ-ﾎ]ﾞ|[ﾊ-ﾎ]ﾟ")
_MISSPELT = re.compile("(?<![ｳｶ-ﾄﾊ-ﾎ])ﾞ|(?<![ﾊ-ﾎ])ﾟ|(?<![ｷｼﾁﾃﾆﾋﾌﾐﾘﾞﾟ])[ｬｭｮ]|[｡ｦ]")

_ACCENTED = "À-ÖØ-öø-ÿœšž"
_SIGNS = "\xa0¡£§©ª«®°±²³´µ·º»¼½¾¿×€…•™\u2013\u2014\u2018\u2019“”„"
_NOT_WESTERN = re.compile(
    rf"""[^\0-\x7f{_ACCENTED}{_SIGNS}]
    | [^\0-\x7f]{{4}}
    | (?<![A-Za-z{_ACCENTED}]) [{_ACCENTED}]{{2,}} (?![A-Za-z{_ACCENTED}])  # a word of accents
    | [£§©ª®°±²³µº»¼½¾×] [{_ACCENTED}] | [{_ACCENTED}] [¡£§©ª«°±µº¼½¾¿×]""",
    re.VERBOSE,
)


def recognised(data: bytes) -> str | None:
    """The text, if it reads as Japanese in Shift_JIS or as Western European in Windows Latin."""
    japanese, western = _decoded(data, "cp932"), _decoded(data, "cp1252")
    if japanese and not _is_japanese(_sample(japanese)):
        japanese = None
    if not western or _NOT_WESTERN.search(_sample(western)):
        return japanese
    # An accent or an apostrophe makes a kanji with the letter after it, in the middle of a word.
    return japanese if japanese and not _AMID_LATIN.search(_sample(japanese)) else western


def guessed(data: bytes) -> str:
    return _decoded(data, "cp932") or data.decode("cp1252", errors="replace")


def _decoded(data: bytes, code_page: str) -> str | None:
    try:
        return data.decode(code_page)
    except UnicodeDecodeError:
        return None


def _sample(text: str) -> str:
    first = _FOREIGN.search(text)
    return text[max(first.start() - 1, 0) :][:_SAMPLE] if first else ""


def _is_japanese(text: str) -> bool:
    """Kana and everyday kanji begin with a byte below 0xA0, which other pages hardly use."""
    leads = [each.encode("cp932")[0] for each in _WIDE.findall(text)]
    if not leads:
        return bool(_VOICED.search(text)) and not _MISSPELT.search(text)
    return 3 * sum(lead < 0xA0 for lead in leads) >= len(leads)
