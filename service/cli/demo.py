"""`zanzon demo`."""

import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Annotated

import typer

from models.errors import AnalysisError
from models.wording import format_r
from service.auth.roles import Role
from service.cli.output import table
from service.cli.serve import Host, Port

if TYPE_CHECKING:
    from service.api.schemas import BuildingState
    from service.api.server import Server
    from service.demo.show import Show

NoServe = Annotated[
    bool, typer.Option("--no-serve", envvar="ZANZON_NO_SERVE", help="Print R and exit.")
]
# ZANZON_DATA is not read: it names real buildings, which a simulated earthquake must not reach.
DemoData = Annotated[
    Path | None,
    typer.Option(
        metavar="DIR",
        readable=False,
        help="The folder of the database.",
        show_default="a temporary folder",
    ),
]

# Nor may it reach the cluster, the mail server or the site that the environment names.
_ON_ITS_OWN = dict.fromkeys(["database_url", "broker_url", "smtp_url", "public_url"]) | {
    "ingest": True
}


def demo(
    no_serve: NoServe = False, data: DemoData = None, host: Host = None, port: Port = None
) -> None:
    """Stream a simulated earthquake to example buildings, and watch it on the dashboard."""
    typer.echo("Starting the service. The first run compiles the solver: allow a minute.")
    from service.auth.sign_in import link
    from service.auth.tokens import create_token
    from service.demo.show import show_at

    # The streams outlast the service, which would otherwise warn that its sensors are gone.
    with ExitStack() as streams, _service(data, host, port, second_opinions=not no_serve) as server:
        token = create_token(server.database, Role.ADMIN, "Demo")
        with show_at(server.url, token, streams) as show:
            show.put_buildings()
            if no_serve:
                _play_at_once(show)
                return
            with suppress(KeyboardInterrupt):
                typer.echo(f"\nOpen this link to sign in:\n\n  {link(server.url, token)}\n")
                _play_live(show, server)


def _play_at_once(show: "Show") -> None:
    from service.demo import earthquake

    typer.echo("Streaming a simulated main shock and an aftershock to the example buildings.")
    show.await_precomputes()
    show.stream(earthquake.at_once())
    states = show.final_ranking()
    typer.echo(f"\n{_table(states)}")
    if lost := next((state for state in states if state.r is None), None):
        raise AnalysisError(f"{lost.id}: {lost.error or lost.status}")


def _play_live(show: "Show", server: "Server") -> None:
    from service.demo import earthquake

    typer.echo("Preparing the buildings and connecting their sensors.")
    show.await_precomputes()
    main_shock_s = show.stream(earthquake.in_real_time())
    aftershock_s = main_shock_s + earthquake.AFTERSHOCK_AT_S
    typer.echo(
        f"All is quiet. A simulated main shock comes in {_until(main_shock_s):.0f} s, "
        f"and an aftershock in {_until(aftershock_s):.0f} s.\n"
        f"The last results follow in about {_until(main_shock_s + earthquake.END_S):.0f} s."
    )
    time.sleep(_until(main_shock_s))
    typer.echo("The main shock: provisional results first, and final ones when it has ended.")
    time.sleep(_until(aftershock_s))
    typer.echo("The aftershock, further east: each building starts from the damage so far.")
    typer.echo(f"\n{_table(show.final_ranking())}\n")
    typer.echo(f"The sensors stay live, and {server.url} serves until Ctrl-C.")
    if show.awaits_opinions():
        typer.echo("Second opinions are being worked out, and may raise a priority.")
        typer.echo(f"\n{_table(show.revised_ranking())}")
    server.wait_for_interrupt()


def _until(time_s: float) -> float:
    return max(time_s - time.time(), 0)


@contextmanager
def _service(
    data: Path | None, host: str | None, port: int | None, *, second_opinions: bool
) -> Iterator["Server"]:
    from service.api.listener import listen
    from service.api.server import running
    from service.demo.folder import check_room, clear_stage, remove_sensors
    from service.logs import start_logging
    from service.settings import read_settings
    from workers.store.database import open_database

    with TemporaryDirectory(prefix="zanzon-demo-", ignore_cleanup_errors=True) as temporary:
        settings = read_settings(data=data or temporary, host=host, port=port)
        wanted = {"second_opinion": second_opinions and settings.second_opinion}
        settings = settings.model_copy(update=_ON_ITS_OWN | wanted)
        start_logging(settings, quiet=True)
        any_port = "port" not in settings.model_fields_set
        with (
            listen(settings.host, settings.port, or_any_port=any_port) as listener,
            open_database(settings.data) as database,
        ):
            check_room(database)
            clear_stage(database)
            with running(settings, listener) as server:
                yield server
            remove_sensors(database)


def _table(states: "list[BuildingState]") -> str:
    from service.wording.advice import MEANING_OF_R

    rows = [_cells(state) for state in states]
    columns = [name for name in rows[0] if any(row[name] for row in rows)]
    lines = table([columns, *([row[name] for name in columns] for row in rows)])
    return "\n".join([*lines, "", str(MEANING_OF_R)])


def _cells(state: "BuildingState") -> dict[str, str]:
    from service.wording.second_opinion import format_range
    from workers.consequences import MAY_FALL

    r = "unknown" if state.r is None else "≤ " * state.r_is_upper_bound + format_r(state.r)
    return {
        "Building": state.id,
        "R": r,
        "Second opinion": format_range(state, upper_bound=state.r_is_upper_bound) or "",
        "Grade": state.grade or state.status,
        "Priority": str(state.priority),
        "Ceiling": "may fall" if state.fittings in MAY_FALL else "",
        "Name": state.name,
    }
