"""A real PostgreSQL and a real Redis, on loopback, that a test may stop."""

import os
import shutil
import signal
import socket
import subprocess
import time
import uuid
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

import psycopg
import redis

PASSWORD = "s3cret-of-the-tests"
AS_NOBODY = {"user": 65534, "group": 65534, "extra_groups": []}


def postgresql_programs():
    """The folder of `initdb`, which Debian keeps off the path, or None."""
    found = shutil.which("initdb") or max(
        Path("/usr/lib/postgresql").glob("*/bin/initdb"), default=None
    )
    return found and Path(found).resolve().parent


def redis_program():
    """The path of a Redis server, or None."""
    return shutil.which("redis-server") or shutil.which("valkey-server")


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def unprivileged():
    """Options of `subprocess` for a program that must not run as root."""
    return AS_NOBODY if os.geteuid() == 0 else {}


class Server:
    """It keeps its port when it is started again."""

    stop_signal = signal.SIGKILL

    def __init__(self):
        self.port = free_port()
        self.process = None

    def start(self):
        self.process = self._spawn()
        deadline = time.monotonic() + 60
        while not self._answers():
            assert self.process.poll() is None, "the server has exited"
            assert time.monotonic() < deadline, "the server does not answer"
            time.sleep(0.05)

    def stop(self):
        if self.process:
            self.process.send_signal(self.stop_signal)
            self.process.wait()

    @contextmanager
    def running(self):
        try:
            self.start()
            yield self
        finally:
            self.stop()

    @contextmanager
    def stopped(self):
        self.stop()
        try:
            yield
        finally:
            self.start()


class PostgreSQL(Server):
    stop_signal = signal.SIGQUIT  # no checkpoint: the next start recovers as from a crash

    def __init__(self, folder, syncs=False):
        """Only the server is ever stopped here, never the machine, so a test need not sync."""
        super().__init__()
        self._fsync = f"fsync={'on' if syncs else 'off'}"
        self._programs, self._data = postgresql_programs(), folder / "data"
        self._options = {"cwd": folder, **unprivileged()}
        (folder / "password").write_text(PASSWORD)
        for path in (folder, folder / "password"):
            os.chown(path, self._options.get("user", -1), -1)
        # A language's collation, as most servers have, sorts text unlike SQLite.
        options = "--username=zanzon --pwfile=password --auth=scram-sha-256 --no-sync"
        options += " --encoding=UTF8 --locale=C --locale-provider=icu --icu-locale=en"
        command = [self._programs / "initdb", self._data, *options.split()]
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL, **self._options)

    def new_database(self, like="template1"):
        """The URL of an empty database, or of a copy of the one at another URL."""
        name = f"test_{uuid.uuid4().hex}"
        with psycopg.connect(self._url("postgres"), autocommit=True) as connection:
            connection.execute(f"CREATE DATABASE {name} TEMPLATE {like.rpartition('/')[2]}")
        return self._url(name)

    def _url(self, name):
        return f"postgresql://zanzon:{PASSWORD}@127.0.0.1:{self.port}/{name}"

    def _spawn(self):
        command = [self._programs / "postgres", "-D", self._data, "-p", str(self.port)]
        command += ["-h", "127.0.0.1", "-k", "", "-c", self._fsync, "-c", "timezone=Asia/Tokyo"]
        return subprocess.Popen(command, stderr=subprocess.DEVNULL, **self._options)

    def _answers(self):
        try:
            psycopg.connect(self._url("postgres")).close()
        except psycopg.OperationalError:
            return False
        return True


class Redis(Server):
    """It saves nothing, so it always starts empty."""

    @property
    def url(self):
        return f"redis://:{PASSWORD}@127.0.0.1:{self.port}/0"

    def _spawn(self):
        assert redis_program(), "install redis-server"
        command = [redis_program(), "--bind", "127.0.0.1", "--port", str(self.port)]
        command += ["--save", "", "--requirepass", PASSWORD]
        return subprocess.Popen(command, stdout=subprocess.DEVNULL)

    def _answers(self):
        try:
            with redis.Redis.from_url(self.url) as client:
                return client.ping()
        except redis.ConnectionError:
            return False


@contextmanager
def running_postgresql(syncs=False):
    # Not under pytest's folder, which only its owner may enter.
    with (
        TemporaryDirectory(prefix="zanzon-postgresql-") as folder,
        PostgreSQL(Path(folder), syncs).running() as server,
    ):
        yield server
