"""Options that several commands take together, which Typer has no way to declare once."""

import inspect
from collections.abc import Callable, Iterator
from functools import wraps
from typing import Any

Command = Callable[..., None]


def grouped(command: Command) -> Command:
    """A keyword-only parameter that is a NamedTuple becomes an option for each of its fields."""
    parameters = inspect.signature(command).parameters.values()
    groups = {each.name: each.annotation for each in parameters if each.kind is each.KEYWORD_ONLY}

    def flattened() -> Iterator[inspect.Parameter]:
        yield from (each for each in parameters if each.name not in groups)
        for group in groups.values():
            yield from inspect.signature(group).parameters.values()

    @wraps(command)
    def run(**values: Any) -> None:
        given = {name: group(*map(values.pop, group._fields)) for name, group in groups.items()}
        command(**values, **given)

    run.__dict__["__signature__"] = inspect.Signature(list(flattened()))
    run.__annotations__ = {each.name: each.annotation for each in flattened()}
    return run
