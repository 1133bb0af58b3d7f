"""Sentences and paragraphs, fitted to a terminal."""

import textwrap
from collections.abc import Iterable, Sequence

from models.notice import Notice

WIDTH = 88


def filled(*sentences: str) -> list[str]:
    return [textwrap.fill(each, WIDTH, subsequent_indent="  ") for each in sentences]


def listed(lead: str, notices: Iterable[Notice]) -> list[str]:
    return [
        textwrap.fill(each.message, WIDTH, initial_indent=lead, subsequent_indent=" " * len(lead))
        for each in notices
    ]


def paragraphs(*paragraphs: Sequence[str]) -> str:
    return "\n\n".join("\n".join(lines) for lines in paragraphs if lines)
