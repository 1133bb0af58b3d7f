"""What the parent of every fork has done already. None of it may start a thread."""

import gc
from importlib import import_module

from sqlalchemy.orm import configure_mappers

from models.frame.warm_up import warm_up
from service.drawings.typefaces import load_typefaces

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
configure_mappers()
load_typefaces()
warm_up()
gc.freeze()
gc.enable()
