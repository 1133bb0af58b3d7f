"""`zanzon example`: building files to try, and to start one's own from."""

from typing import Annotated

import typer


def example(
    name: Annotated[
        str | None, typer.Argument(metavar="NAME", help="Leave it out to list the examples.")
    ] = None,
) -> None:
    """Print an example building file, or list them."""
    from service import examples

    if name is not None:
        typer.echo(examples.read(name), nl=False)
        return
    names = examples.names()
    width = max(map(len, names))
    for each in names:
        typer.echo(f"{each:{width}}  {examples.describe(each)}")
