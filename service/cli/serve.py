"""`zanzon serve`, and the options by which any command finds the service."""

from pathlib import Path
from typing import Annotated

import typer

Data = Annotated[
    Path | None,
    typer.Option(
        metavar="DIR",
        readable=False,
        help="The folder of the database (ZANZON_DATA).",
        show_default="your user data folder",
    ),
]
DatabaseUrl = Annotated[
    str | None,
    typer.Option(
        metavar="URL", help="PostgreSQL, in place of the data folder (ZANZON_DATABASE_URL)."
    ),
]
BrokerUrl = Annotated[
    str | None,
    typer.Option(metavar="URL", help="The Redis that wakes the workers (ZANZON_BROKER_URL)."),
]
Host = Annotated[
    str | None,
    typer.Option(help="The address to listen on (ZANZON_HOST).", show_default="127.0.0.1"),
]
Port = Annotated[
    int | None,
    typer.Option(help="The port to listen on, 0 for any (ZANZON_PORT).", show_default="8000"),
]
RetentionDays = Annotated[
    int | None,
    typer.Option(
        metavar="DAYS",
        help="Prune small events and drills at this age (ZANZON_RETENTION_DAYS).",
        show_default="never",
    ),
]


def serve(
    data: Data = None,
    host: Host = None,
    port: Port = None,
    database_url: DatabaseUrl = None,
    broker_url: BrokerUrl = None,
    retention_days: RetentionDays = None,
) -> None:
    """Run the service: the HTTP API and, unless there is a broker, its workers."""
    from service.api.listener import listen
    from service.child import start_ahead
    from service.settings import read_settings

    settings = read_settings(
        data=data,
        host=host,
        port=port,
        database_url=database_url,
        broker_url=broker_url,
        retention_days=retention_days,
    )
    with listen(settings.host, settings.port) as listener:
        if not settings.broker_url:
            start_ahead("service.embedded", "run_jobs")
        # This import takes seconds, which a port in use need not wait for.
        from service.api.server import running
        from service.logs import start_logging
        from service.process import leave
        from workers.store.database import describe

        start_logging(settings)
        with running(settings, listener) as server:
            print(f"Serving {describe(settings.database)} at {server.url}", flush=True)
            server.wait_for_interrupt()
    leave()
