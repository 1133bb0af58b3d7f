"""Starting and stopping the whole service: database, workers, ingest and HTTP server."""

import socket
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

import uvicorn

from service.api.app import create_app
from service.api.context import Context
from service.api.listener import url_of
from service.process import catch_stop_signals, wait_for_interrupt
from service.settings import Settings
from service.workforce import alerting, ingest_of_server, workers_of_server
from workers.first_use import load_ahead
from workers.ingest.watchdog import watching
from workers.jobs.sweeper import sweeping
from workers.open_files import allow_many_files
from workers.store.database import Database, open_database

_STOP_GRACE_S = 5


@dataclass(frozen=True)
class Server:
    url: str
    database: Database
    _thread: threading.Thread

    def wait_for_interrupt(self) -> None:
        """Return on Ctrl-C or SIGTERM."""
        wait_for_interrupt(self._thread)


@contextmanager
def running(settings: Settings, listener: socket.socket) -> Iterator[Server]:
    """Serve in the background. Requests may be sent at once: the listener holds them."""
    catch_stop_signals()
    allow_many_files()
    with (
        open_database(settings.database) as database,
        alerting(settings, database),
        workers_of_server(settings) as workers,
        watching(database, workers.wake),
        sweeping(database, settings.retention),
        ingest_of_server(settings, database, workers),
        _serving_http(Context(settings, database, workers), listener) as thread,
    ):
        yield Server(url_of(listener), database, thread)


@contextmanager
def _serving_http(context: Context, listener: socket.socket) -> Iterator[threading.Thread]:
    load_ahead()
    config = uvicorn.Config(
        create_app(context), log_config=None, timeout_graceful_shutdown=_STOP_GRACE_S
    )
    server = uvicorn.Server(config)
    thread = threading.Thread(
        target=server.run, args=[[listener.dup()]], name="HTTP server", daemon=True
    )
    thread.start()
    try:
        yield thread
    finally:
        context.stopping.set()
        server.should_exit = True
        thread.join()
