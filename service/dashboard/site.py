"""The pages, put together."""

import logging

from fastapi import FastAPI
from fastapi.staticfiles import StaticFiles

from service.dashboard import (
    admin,
    entrance,
    errors,
    portfolio,
    pulse,
)
from service.dashboard.building import files, state
from service.dashboard.guard import Guard


def add_dashboard(app: FastAPI) -> None:
    """After the API's error handlers, which it builds on."""
    for routes in (
        pulse,
        portfolio,
        entrance,
        admin,
        state,
        files,
    ):
        app.include_router(routes.router, include_in_schema=False)
    app.mount("/static", StaticFiles(packages=[("service.dashboard", "static")]))
    app.add_middleware(Guard)
    logging.getLogger("uvicorn.access").addFilter(pulse.is_worth_logging)
    errors.answer_errors_with_pages(app)
