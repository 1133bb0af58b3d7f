"""Reading the bodies of requests.

FastAPI reads a declared body before it runs any dependency, and so before the token is checked.
These are dependencies instead, which run after the check, and they describe themselves to OpenAPI.
"""

import json
from collections.abc import Collection
from http import HTTPStatus
from typing import Annotated, Any, TypeVar

from fastapi import Depends, HTTPException, Request
from pydantic import (
    BaseModel,
    Field,
    PlainValidator,
    ValidationError,
    WithJsonSchema,
)
from starlette.datastructures import UploadFile
from starlette.types import Message

from models.building.reading import MAX_BUILDING_BYTES
from models.errors import InputError
from models.language import Phrase, Words, with_commas
from models.motion.record import ReadOptions, SourceFile
from models.text import decode
from service.api.context import Service
from service.api.faults import complaint
from service.api.parameters import Id, Time
from workers.store.records import Upload

Model = TypeVar("Model", bound=BaseModel)

BINARY = {"type": "string", "format": "binary"}


def _require_file(value: object) -> SourceFile:
    if not isinstance(value, SourceFile):
        raise ValueError(Phrase("expected a file (with curl, put @ before its path)"))
    return value


File = Annotated[SourceFile, PlainValidator(_require_file), WithJsonSchema(BINARY)]


# An unknown field is refused, lest a misspelt `drill` pass for a real earthquake.
class RecordForm(BaseModel, extra="forbid", allow_inf_nan=False):
    files: list[File] = Field(description="The files of one record")
    roof: list[File] = Field([], description="Those of the same shaking on the roof")
    inventory: File | None = Field(None, description="The StationXML that goes with miniSEED")
    units: Id | None = Field(None, description="Of a file that states none")
    dt: float | None = Field(None, description="The time step of a file that states none, in s")
    azimuth: list[float] = Field([], description="Of each horizontal, clockwise from north")
    channel: list[Id] = Field([], description="Those to use, where the files hold several sensors")
    start: Time | None = Field(None, description="The time of the first sample")
    drill: bool = Field(False, description="Assess it, but leave the building's state alone")


async def _small_body(request: Request) -> bytes:
    return await limited(request, MAX_BUILDING_BYTES).body()


SmallBody = Annotated[bytes, Depends(_small_body)]


def json_body(model: type[BaseModel]) -> Any:
    """A dependency that reads the body as this model. No body reads as no fields."""

    def read(body: SmallBody) -> BaseModel:
        return validated(model, parsed_json(body) if body.strip() else {})

    return Depends(read)


def parsed_json(body: bytes) -> Any:
    try:
        return json.loads(decode(body))
    except (ValueError, RecursionError) as error:
        raise InputError(Phrase("the body is not valid JSON ({error})", error=error)) from error


async def _record_upload(request: Request, service: Service) -> Upload:
    if request.query_params:
        cause = Phrase("this route takes no query")
        remedy = Phrase("Send the options as form fields")
        raise InputError(cause, remedy=remedy)
    request = limited(request, service.settings.max_upload_mb * 10**6)
    repeated = "files", "roof", "azimuth", "channel"
    form = validated(RecordForm, await form_fields(request, repeated))
    azimuths_deg = tuple(form.azimuth) or None
    options = ReadOptions(form.inventory, form.units, form.dt, azimuths_deg, tuple(form.channel))
    return Upload(
        form.files, options, form.start, form.drill, roof=[f for f in form.roof if f.name or f.data]
    )


def limited(request: Request, limit: int) -> Request:
    """The request, refused as soon as its body is known to be longer than `limit` bytes."""
    received = 0

    def check(size: int) -> None:
        if size > limit:
            detail = Phrase("The body is larger than the limit of {limit:,} bytes.", limit=limit)
            raise HTTPException(HTTPStatus.REQUEST_ENTITY_TOO_LARGE, detail)

    async def receive() -> Message:
        nonlocal received
        message = await request.receive()
        received += len(message.get("body", b""))
        check(received)
        return message

    check(int(request.headers.get("content-length", 0)))
    return Request(request.scope, receive)


async def form_fields(request: Request, repeated: Collection[str]) -> dict[str, object]:
    """The parts by name. One left empty counts as absent, as in a browser's form."""
    fields: dict[str, object] = {}
    async with request.form() as parts:
        for name in parts:
            values = [await _content(part) for part in parts.getlist(name) if part != ""]
            if len(values) > 1 and name not in repeated:
                raise InputError(Phrase("this field is given more than once"), place=name[:40])
            if values:
                fields[name] = values if name in repeated else values[0]
    return fields


async def _content(part: UploadFile | str) -> SourceFile | str:
    if isinstance(part, str):
        return part
    name = "".join(filter(str.isprintable, part.filename or ""))[-255:]
    return SourceFile(name, await part.read())


def validated(model: type[Model], fields: object, place: Words = "") -> Model:
    try:
        return model.model_validate(fields)
    except ValidationError as error:
        fault = error.errors()[0]
        names = [place, *(repr(step).strip("'")[:40] for step in fault["loc"][:1])]
        misnamed = fault["type"] in ("missing", "extra_forbidden")
        raise InputError(
            complaint(fault),
            place=with_commas(filter(None, names)),
            remedy=Phrase("The fields are {names}", names=", ".join(model.model_fields))
            if misnamed
            else "",
        ) from error


def described(schemas: dict[str, dict[str, Any]]) -> dict[str, Any]:
    """A body's description for OpenAPI, from its schemas by media type."""
    content = {media_type: {"schema": schema} for media_type, schema in schemas.items()}
    return {"requestBody": {"required": True, "content": content}}


BUILDING_FILE_OPENAPI = described({"application/yaml": BINARY})

RecordUpload = Annotated[Upload, Depends(_record_upload)]
RECORD_UPLOAD_OPENAPI = described({"multipart/form-data": RecordForm.model_json_schema()})
