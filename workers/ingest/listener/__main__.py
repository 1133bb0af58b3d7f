"""The listener's process. It is given its folder, and ends when its standard input does."""

import asyncio
import logging
import os
import signal
import sys
import threading
from logging.handlers import QueueHandler
from pathlib import Path
from typing import IO

from workers.ingest.listener.messages import Message, Outbox, received
from workers.ingest.listener.network import Network
from workers.open_files import allow_many_files


class _ToParent(QueueHandler):
    def __init__(self, outbox: Outbox) -> None:
        logging.Handler.__init__(self)
        self._outbox = outbox

    def enqueue(self, record: logging.LogRecord) -> None:
        self._outbox.put_nowait(record)


async def _listen(folder: Path, pipe: IO[bytes], outbox: Outbox) -> None:
    inbox: asyncio.Queue[Message | None] = asyncio.Queue()
    loop = asyncio.get_running_loop()

    def read() -> None:
        for message in received(pipe):
            loop.call_soon_threadsafe(inbox.put_nowait, message)
        loop.call_soon_threadsafe(inbox.put_nowait, None)

    threading.Thread(target=read, daemon=True).start()
    await Network(folder, outbox.put_nowait).run(inbox)


def main() -> None:
    allow_many_files()
    for stop in (signal.SIGINT, signal.SIGTERM):  # the parent gets them too, and ends us in order
        signal.signal(stop, signal.SIG_IGN)
    outbox = Outbox(os.fdopen(os.dup(1), "wb"))
    os.dup2(2, 1)  # so that nothing printed can get among the messages
    logging.basicConfig(handlers=[_ToParent(outbox)], format="%(message)s")
    logging.getLogger("workers").setLevel(logging.INFO)
    with asyncio.Runner(loop_factory=asyncio.SelectorEventLoop) as runner:
        runner.run(_listen(Path(sys.argv[1]), os.fdopen(os.dup(0), "rb"), outbox))


if __name__ == "__main__":
    main()
