"""A whole service in either mode, as processes that can be killed and started again."""

from contextlib import ExitStack, contextmanager, suppress

import httpx
from sqlalchemy import func, select

from service.auth.roles import Role
from service.auth.tokens import create_token
from tests.cluster.servers import free_port
from tests.service.harness import PATIENCE_S, Service, eventually, launch
from workers.store.database import open_database
from workers.store.tables import JobRow


class Program:
    """A `zanzon` command. All its runs write to one log."""

    def __init__(self, log, *arguments, **variables):
        self.log = log
        self._arguments, self._variables = arguments, variables
        self.process = None

    def start(self):
        with self.log.open("a") as log:
            self.process = launch(*self._arguments, stdout=log, stderr=log, **self._variables)

    def stop(self):
        self.process.kill()
        self.process.wait()

    @contextmanager
    def running(self):
        self.start()
        try:
            yield self
        finally:
            self.stop()

    def terminate(self):
        """The exit status after SIGTERM."""
        self.process.terminate()
        return self.process.wait(PATIENCE_S)


class Installation:
    def __init__(self, database, server, workers, api, variables):
        self.variables = variables
        self.database, self.server, self.workers, self.api = database, server, workers, api

    def readiness(self):
        with suppress(httpx.TransportError):
            return self.api.client.get("/readyz").status_code
        assert self.server.process.poll() is None, self.server.log.read_text()
        return None

    def wait_until_ready(self):
        eventually(lambda: self.readiness() == 200)

    def count(self, table, **matching):
        with self.database.reading() as session:
            return session.scalar(select(func.count()).select_from(table).filter_by(**matching))

    def jobs_running(self):
        return self.count(JobRow, status="running")


@contextmanager
def installed(folder, database_url=None, broker_url=None, workers=0, **variables):
    """Embedded in `folder`, or a cluster whose processes share nothing but the two URLs."""
    if database_url:
        variables |= {"ZANZON_DATABASE_URL": database_url, "ZANZON_BROKER_URL": broker_url}
    data, port = folder / "data", free_port()
    server = Program(folder / "server.log", "serve", "--data", data, "--port", port, **variables)
    crew = [Program(folder / f"worker{n}.log", "worker", **variables) for n in range(workers)]
    with ExitStack() as stack:
        for program in (server, *crew):
            stack.enter_context(program.running())
        database = stack.enter_context(open_database(database_url or data))
        client = httpx.Client(base_url=f"http://127.0.0.1:{port}", trust_env=False, timeout=60)
        tokens = {Role.ADMIN: create_token(database, Role.ADMIN)}
        api = Service(None, stack.enter_context(client), tokens)
        installation = Installation(database, server, crew, api, variables)
        installation.wait_until_ready()
        yield installation
