"""What the parent of every fork has done already. None of it may start a thread."""

import gc
import os
from importlib import import_module

from models.frame.warm_up import warm_up
from service.drawings.typefaces import load_typefaces
from workers.first_use import load_ahead

gc.disable()
for module in (
    "service.alerts.chat",
    "service.alerts.mail",
    "service.api.server",
    "service.cli.main",
    "service.logs",
    "tests.processes.forks",
    "workers.ingest.listener.network",
    "workers.jobs.broker",
):
    import_module(module)
load_ahead()
load_typefaces()
warm_up()
# A worker that gave way to other tests would keep its own test waiting for as long as they run.
os.nice = lambda increment: os.getpriority(os.PRIO_PROCESS, 0)
gc.freeze()
gc.enable()
