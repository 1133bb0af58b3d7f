"""Real receivers on loopback, which can go down and come back on the same port."""

import json
import socket
import threading
import time
from contextlib import suppress
from dataclasses import dataclass, field
from email import message_from_bytes, policy
from functools import cached_property
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from aiosmtpd.controller import Controller

HOST = "127.0.0.1"


@dataclass
class Mail:
    recipients: list[str]
    raw: bytes
    arrived: float = field(default_factory=time.time)

    @cached_property
    def message(self):
        return message_from_bytes(self.raw, policy=policy.default)

    @property
    def subject(self):
        return str(self.message["Subject"])

    @property
    def text(self):
        return self.message.get_body(["plain"]).get_content().replace("\r\n", "\n")

    @property
    def html(self):
        return self.message.get_body(["html"]).get_content()

    @property
    def images(self):
        parts = self.message.walk()
        return [part.get_content() for part in parts if part.get_content_maintype() == "image"]


@dataclass
class Request:
    path: str
    headers: dict[str, str]  # with names in lower case
    body: bytes
    arrived: float = field(default_factory=time.time)

    @property
    def json(self):
        return json.loads(self.body)


class Receiver:
    """Up within a `with` block. While it is down, connections to its port are refused."""

    def __init__(self):
        with socket.create_server((HOST, 0)) as free:
            self.port = free.getsockname()[1]
        self.received = []
        self._news = threading.Condition()
        self._server = None

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *_):
        self.stop()

    def start(self):
        self._server = self._server or self._open()

    def stop(self):
        if self._server:
            self._close(self._server)
        self._server = None

    def wait_for(self, count=1, timeout=30):
        """All that has arrived, once that is at least so many."""
        with self._news:
            arrived = self._news.wait_for(lambda: len(self.received) >= count, timeout)
            assert arrived, f"{len(self.received)} of {count} arrived"
            return list(self.received)

    def keep(self, item):
        with self._news:
            self.received.append(item)
            self._news.notify_all()


class MailReceiver(Receiver):
    """`refusals` maps an address to the answer that it gets. `options` go to aiosmtpd."""

    def __init__(self, **options):
        super().__init__()
        self.refusals = {}
        self._options = options

    @property
    def server_url(self):
        """For ZANZON_SMTP_URL."""
        return f"mailto://{HOST}:{self.port}?from=zanzon@example.org"

    @property
    def url(self):
        return f"{self.server_url}&to=manager@example.org"

    async def handle_RCPT(self, server, session, envelope, address, options):  # noqa: N802
        if address in self.refusals:
            return self.refusals[address]
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):  # noqa: N802
        self.keep(Mail(envelope.rcpt_tos, envelope.content))
        return "250 OK"

    def _open(self):
        controller = Controller(
            self, HOST, self.port, server_hostname="receiver", ready_timeout=30, **self._options
        )
        controller.start()
        return controller

    def _close(self, controller):
        controller.stop()


class HttpReceiver(Receiver):
    """Answers with `status`, `headers` and `body`, or else lets `answer(stream)` write it all."""

    def __init__(self, tls=None):
        super().__init__()
        self.status, self.headers, self.body, self.answer = 200, {}, b"ok", None
        self._tls = tls

    @property
    def url(self):
        return f"{'https' if self._tls else 'http'}://{HOST}:{self.port}/hook"

    def _open(self):
        server = ThreadingHTTPServer((HOST, self.port), _Handler)
        server.receiver = self
        if self._tls:
            server.socket = self._tls.wrap_socket(server.socket, server_side=True)
        threading.Thread(target=server.serve_forever, args=[0.02], daemon=True).start()
        return server

    def _close(self, server):
        server.shutdown()
        server.server_close()


class _Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        receiver = self.server.receiver
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        headers = {name.lower(): value for name, value in self.headers.items()}
        status, answer = receiver.status, receiver.answer  # before a waiting test can change them
        receiver.keep(Request(self.path, headers, body))
        with suppress(OSError):  # The sender may hang up
            if answer:
                answer(self.wfile)
                return
            self.send_response(status)
            for name, value in {**receiver.headers, "Content-Length": len(receiver.body)}.items():
                self.send_header(name, value)
            self.end_headers()
            self.wfile.write(receiver.body)

    def do_GET(self):
        self.do_POST()

    def log_message(self, *_):
        pass
