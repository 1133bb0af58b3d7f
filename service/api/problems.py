"""Every error, as a problem document (RFC 9457) whose detail is in the language asked for."""

import logging
from collections.abc import Mapping
from http import HTTPStatus
from typing import Any

from fastapi import FastAPI, Request
from fastapi.exceptions import RequestValidationError
from fastapi.responses import JSONResponse
from pydantic import BaseModel
from sqlalchemy.exc import DataError
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect

from models.errors import InputError
from models.language import Phrase, in_language, sentences
from service.api.faults import complaint
from service.api.languages import language_of
from workers.store.database import NotFoundError, PrunedError, UnavailableError

MEDIA_TYPE = "application/problem+json"

log = logging.getLogger(__name__)


class Problem(BaseModel):
    type: str = "about:blank"
    title: str
    status: int
    detail: str


RESPONSES: dict[int | str, dict[str, Any]] = {
    "default": {
        "description": "A problem document",
        "content": {MEDIA_TYPE: {"schema": Problem.model_json_schema()}},
    }
}


def answer_errors_with_problems(app: FastAPI) -> None:
    app.exception_handler(HTTPException)(_http_error)
    app.exception_handler(InputError)(_refused_input)
    app.exception_handler(RequestValidationError)(_invalid_parameters)
    app.exception_handler(NotFoundError)(_not_found)
    app.exception_handler(PrunedError)(_gone)
    app.exception_handler(ClientDisconnect)(_cut_short)
    app.exception_handler(DataError)(_unstorable)
    app.exception_handler(UnavailableError)(_database_down)
    app.exception_handler(OSError)(_disk_failed)
    app.exception_handler(Exception)(_unexpected)


def _problem(
    request: Request, status: int, detail: object, headers: Mapping[str, str] | None = None
) -> JSONResponse:
    text = in_language(language_of(request), detail)
    problem = Problem(title=HTTPStatus(status).phrase, status=status, detail=text)
    headers = {"Vary": "Accept-Language", **(headers or {})}
    return JSONResponse(problem.model_dump(), status, headers, MEDIA_TYPE)


def _http_error(request: Request, error: HTTPException) -> JSONResponse:
    return _problem(request, error.status_code, error.detail, error.headers)


def _refused_input(request: Request, error: InputError) -> JSONResponse:
    return _problem(request, HTTPStatus.UNPROCESSABLE_ENTITY, error)


def _invalid_parameters(request: Request, error: RequestValidationError) -> JSONResponse:
    faults = (InputError(complaint(fault), place=str(fault["loc"][1])) for fault in error.errors())
    return _problem(request, HTTPStatus.UNPROCESSABLE_ENTITY, sentences(*faults))


def _not_found(request: Request, error: NotFoundError) -> JSONResponse:
    return _problem(request, HTTPStatus.NOT_FOUND, error)


def _gone(request: Request, error: PrunedError) -> JSONResponse:
    return _problem(request, HTTPStatus.GONE, error)


def _cut_short(request: Request, error: ClientDisconnect) -> JSONResponse:
    detail = Phrase("The connection closed before the body was complete.")
    return _problem(request, HTTPStatus.BAD_REQUEST, detail)


def _unstorable(request: Request, error: DataError) -> JSONResponse:
    detail = Phrase(
        "The database cannot hold a value of this request, such as text with a NUL character."
    )
    return _problem(request, HTTPStatus.UNPROCESSABLE_ENTITY, detail)


def _database_down(request: Request, error: UnavailableError) -> JSONResponse:
    log.error("The database is not available: %s", error)
    return _try_again(request, Phrase("The database is not available, or its disk is full."))


def _disk_failed(request: Request, error: OSError) -> JSONResponse:
    """A large upload passes through a temporary file."""
    log.error("A request could not use the disk", exc_info=error)
    return _try_again(request, Phrase("The service's disk is full, or cannot be written."))


def _try_again(request: Request, cause: Phrase) -> JSONResponse:
    detail = sentences(cause, Phrase("Try again."))
    return _problem(request, HTTPStatus.SERVICE_UNAVAILABLE, detail, {"Retry-After": "5"})


def _unexpected(request: Request, error: Exception) -> JSONResponse:
    detail = Phrase("The cause is in the service's log.")
    return _problem(request, HTTPStatus.INTERNAL_SERVER_ERROR, detail)
