"""`zanzon init`: a commented building file from a few answers."""

from pathlib import Path
from typing import Annotated, Any

import typer

from models.errors import InputError
from models.language import Language, speaking

Answer = str | None  # read as if typed, so that a flag and a prompt take the same


def _flag(name: str, metavar: str, text: str) -> Any:
    return typer.Option(name, metavar=metavar, help=text, rich_help_panel="Answers")


def init(
    context: typer.Context,
    file: Annotated[
        Path | None,
        typer.Argument(metavar="FILE", readable=False, help="By default ID.yaml."),
    ] = None,
    id: Annotated[Answer, _flag("--id", "ID", "The API's name for the building.")] = None,
    name: Annotated[Answer, _flag("--name", "TEXT", "Its name for people.")] = None,
    storeys: Annotated[Answer, _flag("--storeys", "N", "Above the ground.")] = None,
    heights: Annotated[Answer, _flag("--heights", "M,...", "Bottom up; the last repeats.")] = None,
    spans_x: Annotated[Answer, _flag("--spans-x", "M,...", "Each span along x.")] = None,
    spans_y: Annotated[Answer, _flag("--spans-y", "M,...", "Each span along y.")] = None,
    x_azimuth: Annotated[Answer, _flag("--x-azimuth", "DEG", "Of +x, from north.")] = None,
    soil_class: Annotated[Answer, _flag("--soil-class", "1|2|3", "Hard to soft.")] = None,
    zone_factor: Annotated[Answer, _flag("--zone-factor", "Z", "Of the Japanese code.")] = None,
    coordinates: Annotated[Answer, _flag("--coordinates", "LAT,LON", "For the map.")] = None,
    time_zone: Annotated[Answer, _flag("--time-zone", "ZONE", "Like Asia/Tokyo.")] = None,
    floor_weight: Annotated[Answer, _flag("--floor-weight", "KN/M2", "Of each floor.")] = None,
    concrete: Annotated[Answer, _flag("--concrete", "GRADE", "Like Fc24.")] = None,
    column_size: Annotated[Answer, _flag("--column-size", "MMxMM", "Along x and y.")] = None,
    beam_size: Annotated[Answer, _flag("--beam-size", "MMxMM", "Width and depth.")] = None,
    defaults: Annotated[
        bool,
        typer.Option("--defaults", help="Ask nothing: take the default where no flag is given."),
    ] = False,
    force: Annotated[bool, typer.Option("--force", help="Replace the file if it exists.")] = False,
    lang: Annotated[
        Language, typer.Option("--lang", envvar="ZANZON_LANG", help="Of questions and comments.")
    ] = "en",
) -> None:
    """Write a first building file from a few answers. Its sections are guesses, to be replaced."""
    from service.starter.command import start_building
    from service.starter.interview import Interview
    from service.starter.questions import QUESTIONS

    flags = {question.key: context.params[question.key] for question in QUESTIONS}
    with speaking(lang):
        try:
            start_building(Interview(flags, asking=not defaults), file, force=force)
        except InputError as error:
            raise InputError(str(error)) from error  # worded while the language holds
