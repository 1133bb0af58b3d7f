"""What the parent of every fork has done already. None of it may start a thread."""

import gc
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
    "workers.jobs.broker",
):
    import_module(module)
load_ahead()
load_typefaces()
warm_up()
gc.freeze()
gc.enable()
