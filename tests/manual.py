"""The pages of the manual, by their path from the root."""

import re
from pathlib import Path

ROOT = Path(__file__).parents[1].resolve()


def read(page):
    return (ROOT / page).read_text("utf-8")


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", read(page), re.DOTALL)
