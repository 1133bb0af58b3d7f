"""`zanzon precompute`."""

from typing import Annotated

import typer

from service.cli.building_options import (
    BuildingFile,
    Method,
    load_building,
    precompute_with_progress,
)
from service.cli.output import AsJson, document

Dynamic = Annotated[
    bool,
    typer.Option(
        "--dynamic",
        envvar="ZANZON_DYNAMIC",
        help="Add R against JMA intensity, and A1. It takes hundreds of time histories.",
    ),
]


def precompute(
    building: BuildingFile,
    method: Method = "detailed",
    dynamic: Dynamic = False,
    as_json: AsJson = False,
) -> None:
    """Work out a building's periods, capacity and hinge weights."""
    from service.cli.summaries.precompute import precompute_summary

    model = load_building(building)
    result = precompute_with_progress(model, method)
    more = "Add --dynamic to see from which JMA intensity damage is estimated."
    if dynamic:
        from service.cli.summaries.outlook import outlook_of, outlook_summary

        result = outlook_of(model, result)
        more = outlook_summary(result)
    print(document(result) if as_json else f"{precompute_summary(model, result)}\n\n{more}")
