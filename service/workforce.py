"""Who runs the jobs: the one place where the embedded and the cluster mode differ."""

import threading
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from datetime import timedelta
from typing import Protocol

from service.alerts.post import Postman
from service.alerts.targets import check_mail_server
from service.embedded import EmbeddedWorkers, crew_for
from service.settings import Settings
from workers.alerts.sender import Sender
from workers.ingest.supervisor import Ingest
from workers.store.alerts.timed import Patience
from workers.store.database import Database, refusing_if_unusable


class Workers(Protocol):
    def wake(self) -> None:
        """Announce that a job may be ready to start. It neither waits nor fails."""


class _Polling:
    def wake(self) -> None:
        """Without a broker, another process's workers find a job when they next look."""


def workers_of_server(settings: Settings) -> AbstractContextManager[Workers]:
    return workers_elsewhere(settings) if settings.broker_url else EmbeddedWorkers(settings)


def workers_elsewhere(settings: Settings) -> AbstractContextManager[Workers]:
    if settings.broker_url is None:
        return nullcontext(_Polling())
    from workers.jobs.broker import Announcer  # an embedded service need not load Celery

    return Announcer(settings.broker_url.get_secret_value())


@contextmanager
def working(settings: Settings, database: Database, broker_url: str) -> Iterator[threading.Thread]:
    """Be a worker of a cluster. The thread is the one that listens to the broker."""
    from workers.jobs.broker import consuming

    with (
        alerting(settings, database),
        crew_for(settings, database) as crew,
        consuming(broker_url, crew) as consumer,
    ):
        yield consumer


def ingest_of_server(
    settings: Settings, database: Database, workers: Workers
) -> AbstractContextManager[object]:
    is_embedded = settings.ingest and settings.broker_url is None
    return ingesting(settings, database, workers) if is_embedded else nullcontext()


def ingesting(settings: Settings, database: Database, workers: Workers) -> Ingest:
    with refusing_if_unusable(settings.data):
        return Ingest(database, settings.data / "ingest", workers.wake)


def alerting(settings: Settings, database: Database) -> Sender:
    """Servers and workers all send, so that alerts leave while any of them lives."""
    check_mail_server(settings)
    postman = Postman(settings, database)
    threading.Thread(target=postman.warm_up, daemon=True).start()
    patience = Patience(
        result=timedelta(seconds=settings.overdue_s),
        sensor=timedelta(seconds=settings.sensor_grace_s),
        acknowledgement=timedelta(seconds=settings.remind_s),
        time_zone=settings.time_zone,
    )
    digest_every = timedelta(seconds=settings.digest_s)
    return Sender(database, postman, patience, digest_every, timedelta(seconds=settings.lease_s))
