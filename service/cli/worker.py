"""`zanzon worker`."""

from models.errors import InputError
from service.cli.serve import BrokerUrl, DatabaseUrl


def worker(database_url: DatabaseUrl = None, broker_url: BrokerUrl = None) -> None:
    """Run the jobs of a service on PostgreSQL and Redis, on any machine that reaches both."""
    from service.settings import read_settings

    settings = read_settings(database_url=database_url, broker_url=broker_url)
    if settings.broker_url is None:
        remedy = "Give both, or run `zanzon serve` alone: it has workers of its own"
        raise InputError("a worker needs --database-url and --broker-url", remedy=remedy)

    from service.logs import start_logging
    from service.process import catch_stop_signals, give_way, leave, wait_for_interrupt
    from service.workforce import working
    from workers.store.database import describe, open_database

    start_logging(settings)
    catch_stop_signals()
    give_way()
    with (
        open_database(settings.database) as database,
        working(settings, database, settings.broker_url.get_secret_value()) as consumer,
    ):
        print(f"Working for {describe(settings.database)}", flush=True)
        wait_for_interrupt(consumer)
    leave()
