"""`zanzon study predict`."""

from pathlib import Path
from typing import Annotated

import typer

from models.errors import InputError
from models.language import speaking
from service.cli.building_options import BuildingFile, load_building, load_solver
from service.cli.groups import grouped
from service.cli.record_options import (
    RecordFlags,
)
from service.cli.study.options import (
    SCALES,
    Along,
    ElasticFrame,
    Files,
    Scale,
    require_within,
)
from service.cli.study.output import OutputFlags

MOST_OTHERS = 14

Level = Annotated[
    int | None,
    typer.Option(
        "--level",
        envvar="ZANZON_LEVEL",
        min=1,
        max=3,
        help="Of the code waves, on bedrock: 1 rare, 2 very rare (the default), 3 is 1.5 times 2.",
    ),
]
Compare = Annotated[
    list[Path] | None,
    typer.Option(
        "--compare",
        envvar="ZANZON_COMPARE",
        metavar="BUILDING",
        readable=False,
        help="Another building file, in place of the thesis's layouts. Repeat it.",
    ),
]


@grouped
def predict(
    building: BuildingFile,
    files: Files = None,
    level: Level = None,
    scale: Scale = 1.0,
    direction: Along = None,
    compare: Compare = None,
    elastic_frame: ElasticFrame = False,
    *,
    showing: OutputFlags,
    reading: RecordFlags,
) -> None:
    """Predict drift, shear and perception time for layouts of dampers, as in Soeta (2024).

    Each prediction stands beside a time history of the storey model.
    """
    paths = [building, *(compare or [])]
    require_within(SCALES, scale, "--scale")
    if files and level:
        raise InputError("a record has no level", place="--level", remedy="Use --scale")
    if len(paths) > 1 + MOST_OTHERS:
        remedy = f"Give up to {MOST_OTHERS}"
        raise InputError("there are too many buildings", place="--compare", remedy=remedy)

    from precompute.studies.prediction import study
    from service.studies.prediction.plots import prediction_plots
    from service.studies.prediction.tables import prediction_tables

    own, *others = buildings = [load_building(path) for path in paths]
    direction = direction or own.directions[0]
    for index, (each, path) in enumerate(zip(buildings, paths, strict=True)):
        study.check_fit(each, direction, str(path))
        if each.id in (earlier.id for earlier in buildings[:index]):
            cause, remedy = (
                f"another file is also '{each.id}'",
                "Give each its own, to name its row",
            )
            raise InputError(cause, file=str(path), place="id", remedy=remedy)
    given = study.Input(reading.load_any(files) or level or 2, scale, elastic_frame)
    output = showing.prepare("predict")
    load_solver()
    found = study.predict(own, direction, given, others)
    with speaking(showing.lang):
        output.deliver(found, prediction_tables(found), prediction_plots(found))
