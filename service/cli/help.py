"""What `--help` shows."""

from collections.abc import Iterator
from typing import Any

from typer.core import TyperGroup, TyperOption


class Commands(TyperGroup):
    """Typer would show `--json <bool>`, as if a flag took a value."""

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        for option in _options(self, ctx):
            if option.is_flag:
                option.metavar = ""
        return super().parse_args(ctx, args)


def _options(command: Any, context: Any) -> Iterator[TyperOption]:
    yield from (each for each in command.get_params(context) if isinstance(each, TyperOption))
    for each in getattr(command, "commands", {}).values():
        yield from _options(each, context)
