"""The reduced building as a commented file, in the language that is spoken now."""

import sys
import textwrap
from collections.abc import Iterator
from typing import Any

import yaml
from rich.cells import cell_len

from models.building.schema import Building
from models.language import say
from precompute.studies.reduction.result import Reduction, StoreyValues

WIDTH = 96


def reduced_file(building: Building, found: Reduction) -> str:
    keys = building.model_dump(mode="json", exclude_unset=True)
    storeys, dampers = keys.pop("storeys"), keys.pop("dampers", {})
    springs = {d: each for d, each in keys.pop("storey_model").items() if each}
    origin = say(
        "A storey model of {building}, made by `zanzon study reduce` after Soeta (2024, chapter "
        "3). Its R is that of its worst storey. Make it again whenever the frame's file changes.",
        building=found.building,
    )
    lines = [*_comment(origin)]
    for notice in found.warnings:
        lines += ["#", *_comment(notice.text)]
    lines += [_dumped(keys, flow=None), "", *_comment(say("Bottom up, as in the frame's file."))]
    lines += ["storeys:", *(f"  - {_dumped(each)}" for each in storeys)]
    if dampers:
        lines += ["", *_comment(_of_dampers()), "dampers:"]
        lines += (f"  {_dumped({name: _kind_first(each)})[1:-1]}" for name, each in dampers.items())
    lines += ["", *_comment(_of_springs()), "storey_model:"]
    for direction, rows in springs.items():
        part = found.directions.get(direction)
        lines.append(f"  {direction}:")
        for index, row in enumerate(rows):
            lines += [f"    # {_of_storey(part.storeys[index])}"] if part else []
            lines.append(f"    - {_dumped(_kind_first(row))}")
    return "\n".join([*lines, ""])


def _of_dampers() -> str:
    return say(
        "The frame's own dampers, named by direction, storey and device. Each keeps the properties "
        "of one brace along its axis, so its ductility and stroke are the real ones. "
        "effective_ratio is alpha times the cosine of its slope, and support_kn_m is K_bs as one "
        "brace feels it."
    )


def _of_springs() -> str:
    return say(
        "The bare frame, bottom up. A storey cracks and yields with the first of its hinges in a "
        "pushover, and then hardens to the strength of its mechanism."
    )


def _of_storey(storey: StoreyValues) -> str:
    if storey.is_extrapolated:
        return say("Storey {number}: projected, as it does not yield there", number=storey.storey)
    return say("Storey {number}", number=storey.storey)


def _comment(text: str) -> Iterator[str]:
    letters = WIDTH * len(text) // cell_len(text)  # a Japanese one takes two cells
    return (f"# {line}" for line in textwrap.wrap(text, letters, break_on_hyphens=False))


def _kind_first(keys: dict[str, Any]) -> dict[str, Any]:
    return {key: keys[key] for key in ("kind", "model") if key in keys} | keys


def _dumped(value: object, *, flow: bool | None = True) -> str:
    return yaml.safe_dump(
        value, default_flow_style=flow, sort_keys=False, allow_unicode=True, width=sys.maxsize
    ).strip()
