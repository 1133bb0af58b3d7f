"""The routes, put together."""

from importlib.metadata import version

from fastapi import FastAPI

from service.api import (
    administration,
    alerts,
    assessments,
    buildings,
    cap,
    drills,
    events,
    history,
    metrics,
    operation,
    portfolio,
    problems,
    scenarios,
    sensors,
    stream,
    subscriptions,
)
from service.api.context import Context
from service.api.feed import Feed
from service.auth.rates import RateLimit
from service.dashboard.site import add_dashboard
from service.intake import Intake


def create_app(context: Context) -> FastAPI:
    app = FastAPI(
        title="Zanzon",
        summary="Residual seismic capacity of buildings, from the records at their bases",
        version=version("zanzon"),
        # FastAPI's own route asks for no token, and its pages load scripts from the internet.
        openapi_url=None,
        # A sensor that follows no redirects could take one for success.
        redirect_slashes=False,
        responses=problems.RESPONSES,
    )
    app.state.context = context
    app.state.rates = RateLimit(context.settings.rate_limit)
    app.state.feed = Feed(context.database)
    app.state.intake = Intake(context.settings)
    problems.answer_errors_with_problems(app)
    add_dashboard(app)  # routes are tried in order, and open pages ask most often
    for routes in (
        portfolio,
        buildings,
        sensors,
        history,
        assessments,
        events,
        drills,
        scenarios,
        stream,
        alerts,
        cap,
        subscriptions,
        administration,
        operation,
        metrics,
    ):
        app.include_router(routes.router)
    return app
