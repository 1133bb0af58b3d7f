"""The entry point: the list of commands, and what their errors become."""

import gc
import io
import os
import sys
from importlib.metadata import version
from typing import Annotated

import typer

from models.errors import AnalysisError, InputError
from service.cli.assess import assess
from service.cli.backup import backup, restore
from service.cli.demo import demo
from service.cli.example import example
from service.cli.help import Commands
from service.cli.ingest import ingest
from service.cli.init import init
from service.cli.precompute import precompute
from service.cli.record import record
from service.cli.replay import replay
from service.cli.serve import serve
from service.cli.study import study
from service.cli.token import token
from service.cli.worker import worker

app = typer.Typer(
    name="zanzon",
    cls=Commands,
    help="Estimate a building's residual seismic capacity from the record at its base.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)
app.command()(demo)
app.command()(assess)
app.command()(precompute)
app.command()(record)
app.command()(example)
app.command()(init)
app.command()(serve)
app.command()(ingest)
app.command()(replay)
app.command()(backup)
app.command()(restore)
app.command()(worker)
app.add_typer(token, name="token")
app.add_typer(study, name="study")


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"zanzon {version('zanzon')}")
        raise typer.Exit


@app.callback()
def _options(
    _: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Print the version and exit.")
    ] = False,
) -> None:
    """Those that come before any command."""


def main() -> None:
    """Run a command. The exit status is 0 when done, 2 for refused input and 1 for a failure."""
    gc.set_threshold(50_000)  # at Python's 700, collecting takes a quarter of the start-up
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # its threads spin on the solver's cores
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # a name must not cost the result
    try:
        app()
    except InputError as error:
        print(f"zanzon: {error}", file=sys.stderr)
        sys.exit(2)
    except AnalysisError as error:
        print(f"zanzon: the analysis failed, so there is no result: {error}", file=sys.stderr)
        sys.exit(1)
