"""All that programs can rely on, as one fact a line.

A line names a thing by its path, so a class may be renamed. One that ends in DEMAND asks something
of the program: to give an input, to keep it within a limit, or to expect a null.
"""

import json
import math
import re
from enum import EnumType
from typing import Literal, get_args, get_origin

import anyio
import typer
from prometheus_client.parser import text_string_to_metric_families

from models.building.notation import BAR_AREAS_MM2, STEEL_GRADES
from models.building.schema import Building
from models.motion import units
from models.motion.summary import RecordSummary
from precompute.intensity import IntensityCurve
from precompute.result import Precomputed
from precompute.studies.damping.result import DampingComparison
from precompute.studies.prediction.result import Prediction
from precompute.studies.reduction.result import Reduction
from precompute.studies.retrofit.result import Retrofit
from precompute.studies.validation import Validation
from service import examples
from service.alerts import webhook
from service.alerts.letter import Letter
from service.api.exports import COLUMNS
from service.api.schemas import AssessmentSummary, BuildingState
from service.cli.main import app
from service.cli.summaries.outlook import Outlook
from service.settings import Settings
from service.studies.steel_design.result import SteelDesign
from tests.release import names
from workers.alerts.alert import Alert
from workers.result import Result

DEMAND = " !"
_LIMIT = re.compile(rf"(.* needs an? \w+ of at (least|most)) (\S+){DEMAND}")
_LIMITS = {
    **dict.fromkeys(["minimum", "exclusiveMinimum", "ge", "gt"], "a value of at least"),
    **dict.fromkeys(["maximum", "exclusiveMaximum", "le", "lt"], "a value of at most"),
    **dict.fromkeys(["minLength", "minItems"], "a length of at least"),
    **dict.fromkeys(["maxLength", "maxItems"], "a length of at most"),
}
_EXCLUSIVE = {
    "exclusiveMinimum": math.inf,
    "gt": math.inf,
    "exclusiveMaximum": -math.inf,
    "lt": -math.inf,
}

# Each is described once, and named wherever else it stands.
DOCUMENTS = {
    "result": Result,
    "alert": Alert,
    "building": BuildingState,
    "entry": AssessmentSummary,
    "precompute": Precomputed,
    "precompute-dynamic": Outlook,
    "intensity-curve": IntensityCurve,
    "record": RecordSummary,
    "study-validation": Validation,
    "study-damping": DampingComparison,
    "study-prediction": Prediction,
    "study-reduction": Reduction,
    "study-retrofit": Retrofit,
    "study-steel-design": SteelDesign,
}
_NAMES = {model.__name__: name for name, model in DOCUMENTS.items()}


def offered(client):
    """`client` is an admin's, of a store with a sensor and an alert."""
    lines = {
        *_command("zanzon", typer.main.get_command(app)),
        *_settings(),
        *_routes(client.get("/openapi.json").json()),
        *_metrics(client.get("/metrics").text),
        *_webhook(Alert(**client.get("/v1/alerts").json()["items"][0])),
        *_keys("geojson", client.get("/v1/buildings?format=geojson").json()),
        *_keys("healthz", client.get("/healthz").json()),
        *_stream(client.app.state.feed),
        *_words(),
        *_schema("building-file", Building.model_json_schema(), {}, is_input=True),
        *(f"portfolio-csv {number} is {name}" for number, name in enumerate(COLUMNS, 1)),
    }
    for name, model in DOCUMENTS.items():
        lines |= set(_schema(name, model.model_json_schema(mode="serialization"), {}))
    return sorted(lines)


def broken(released, now):
    """What was taken away, and what is newly asked for in a place that was there."""
    released, now = set(released), set(now)
    lost = [f"lost: {line}" for line in released - now if not line.endswith(DEMAND)]
    new = (line for line in now - released if line.endswith(DEMAND))
    new = (line for line in new if not _is_looser(line, released))
    places = {line.partition(": ")[0].partition(" is a ")[0] for line in released}
    asked = [f"new: {line}" for line in new if line.rpartition(" needs ")[0] in places]
    return sorted(lost + asked)


def _is_looser(line, released):
    if not (limit := _LIMIT.fullmatch(line)):
        return False
    what, side, value = limit.groups()
    earlier = (float(each.split()[-2]) for each in released if each.startswith(what))
    return any((float(value) < each) == (side == "least") for each in earlier)


def _limits(place, schema):
    for key in _LIMITS.keys() & schema.keys():
        value = float(schema[key])
        yield _needs(place, f"{_LIMITS[key]} {math.nextafter(value, _EXCLUSIVE.get(key, value))}")


def _needs(place, what):
    return f"{place} needs {what}{DEMAND}"


def _command(path, command):
    yield path
    for name, each in getattr(command, "commands", {}).items():
        yield from _command(f"{path} {name}", each)
    arguments = [each for each in command.params if each.param_type_name == "argument"]
    for each in command.params:
        flags = [*each.opts, *each.secondary_opts]
        names = [f"argument {arguments.index(each) + 1}"] if each in arguments else flags
        place = f"{path} {names[0]}"
        yield from (f"{path} {name}" for name in names)
        choices = _choices(each.type_descriptor.annotation)
        yield from (f"{place} takes {choice}" for choice in choices)
        if each.required:
            yield _needs(path, names[0])
        if each.envvar:
            yield f"{place} is also {each.envvar}"
        if each.multiple or each.nargs == -1:
            yield f"{place} repeats"
        if isinstance(each.default, str | int | float):
            yield f"{place} defaults to {each.default}"


def _choices(annotation):
    if isinstance(annotation, EnumType):
        return [each.value for each in annotation]
    if get_origin(annotation) is Literal:
        return get_args(annotation)
    return [choice for part in get_args(annotation) for choice in _choices(part)]


def _settings():
    yield "settings"
    described = Settings.model_json_schema()["properties"]
    for name, field in Settings.model_fields.items():
        variable = f"ZANZON_{name.upper()}"
        yield f"settings {variable}"
        for branch in described[name].get("anyOf", [described[name]]):
            yield from _limits(f"settings {variable}", branch)
        if field.is_required():
            yield _needs("settings", variable)
        elif not field.default_factory:
            yield f"settings {variable} defaults to {json.dumps(field.default)}"


def _words():
    for module in names.modules():
        yield from (f"warning {code}" for code in names.codes(module))
        yield from (f"variable {name}" for name in names.variables(module))
    yield from (f"example {name}" for name in examples.names())
    yield from (f"unit {name} is {size:g} m/s2" for name, size in units._ACCELERATIONS.items())
    yield from (f"bar D{size}" for size in BAR_AREAS_MM2)
    yield from (f"bar steel {grade}" for grade in STEEL_GRADES)


def _keys(place, document):
    """Of an answer that has no schema."""
    yield place
    if isinstance(document, dict):
        for key, part in document.items():
            yield from _keys(f"{place}.{key}", part)
    elif isinstance(document, list):
        for part in document:
            yield from _keys(f"{place}[]", part)


def _stream(feed):
    events = anyio.run(feed.after, 0, None).events.decode()
    for name, data in re.findall(r"event: (.*)\ndata: (.*)", events):
        yield from (f"stream {name}.{key}" for key in json.loads(data))


def _routes(description):
    known = description["components"]["schemas"]
    for path, methods in description["paths"].items():
        for method, route in methods.items():
            place = f"{method.upper()} {path}"
            yield place
            for each in route.get("parameters", []):
                name = f"{each['in']}:{each['name']}"
                yield from _schema(f"{place} {name}", each["schema"], known, is_input=True)
                if each["required"]:
                    yield _needs(place, name)
            if route.get("requestBody", {}).get("required"):
                yield _needs(place, "a body")
            for media, body in route.get("requestBody", {}).get("content", {}).items():
                yield from _schema(f"{place} {media}", body["schema"], known, is_input=True)
            for status, answer in route["responses"].items():
                yield f"{place} {status}"
                at = "problem" if status == "default" else f"{place} {status}"
                for media, body in answer.get("content", {}).items():
                    yield from _schema(f"{at} {media}", body.get("schema", {}), known)


def _schema(place, schema, known, *, is_input=False):
    known = known | schema.get("$defs", {})

    def below(step, part):
        return _schema(place + step, part, known, is_input=is_input)

    if schema.get("type") == "null" and not is_input:
        yield _needs(place, "a check for null")
    elif "type" in schema:
        yield f"{place}: {schema['type']}"
    if is_input:
        yield from _limits(place, schema)
        if "default" in schema and not isinstance(schema["default"], dict | list):
            yield f"{place} defaults to {json.dumps(schema['default'])}"
    if not schema:
        yield place
    if name := schema.get("$ref", "").rpartition("/")[2]:
        title = known[name].get("title")
        yield from [f"{place} is a {_NAMES[title]}"] if title in _NAMES else below("", known[name])
    for branch in (*schema.get("anyOf", ()), *schema.get("oneOf", ())):
        yield from below(_tag(branch, known), branch)
    for value in schema.get("enum", [schema["const"]] if "const" in schema else []):
        yield f"{place} may be {json.dumps(value)}"
    for key, part in schema.get("properties", {}).items():
        yield from below(f".{key}", part)
    if is_input:
        yield from (_needs(place, key) for key in schema.get("required", ()))
    for step, key in (("[]", "items"), (".*", "additionalProperties")):
        if isinstance(schema.get(key), dict):
            yield from below(step, schema[key])
    # An input's tuples are what its notation, such as 12-D25, is parsed into.
    for number, part in enumerate(() if is_input else schema.get("prefixItems", ())):
        yield from below(f"[{number}]", part)


def _tag(branch, known):
    """Tells apart the kinds of mapping that one place may hold."""
    keys = known.get(branch.get("$ref", "").rpartition("/")[2], branch)
    fixed = (keys["properties"][key] for key in keys.get("required", ()))
    return "".join(f"({each['const']})" for each in fixed if "const" in each)


def _metrics(text):
    for family in text_string_to_metric_families(text):
        yield f"metric {family.name} is a {family.type}"
        for sample in family.samples:
            yield from (f"metric {sample.name} has the label {label}" for label in sample.labels)


def _webhook(alert):
    event = json.loads(webhook.payload(Letter([alert], Settings())))
    yield from (f"webhook.{key}" for key in event)
    yield from (f"webhook.data.{key}" for key in event["data"])
    yield from (f"webhook.data.alerts[].{key}" for key in event["data"]["alerts"][0])
