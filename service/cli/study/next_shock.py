"""`zanzon study next-shock`."""

from pathlib import Path
from typing import Annotated

import typer

from models.errors import InputError
from service.cli.building_options import BuildingFile, load_building, precompute_with_progress
from service.cli.groups import grouped
from service.cli.output import AsJson, document
from service.cli.record_options import (
    RecordFlags,
)
from service.cli.study.options import require_within

Past = Annotated[
    list[Path] | None,
    typer.Argument(
        metavar="FILE",
        readable=False,
        help="The record of what the building has been through.",
    ),
]
CodeWave = Annotated[
    bool,
    typer.Option(
        "--code-wave",
        envvar="ZANZON_CODE_WAVE",
        help="The next shock is the code's very rare earthquake, and not the record again.",
    ),
]
Scale = Annotated[
    float, typer.Option("--scale", envvar="ZANZON_SCALE", help="Multiply the next shock by this.")
]


@grouped
def next_shock(
    building: BuildingFile,
    files: Past = None,
    code_wave: CodeWave = False,
    scale: Scale = 1.0,
    as_json: AsJson = False,
    *,
    reading: RecordFlags,
) -> None:
    """Estimate what another shock would do to a building that a record has damaged."""
    from models.motion.code_earthquake import FILE_OPTIONS
    from models.motion.reading import read_record
    from models.wording import state_r
    from service.cli.summaries.assessment import assessment_summary
    from workers import scenario
    from workers.assessment import assess

    require_within((scenario.LEAST_SCALE, scenario.MOST_SCALE), scale, "--scale")
    model = load_building(building)
    past = reading.load_any(files)
    if code_wave:
        shock = read_record([scenario.code_wave_file(model)], FILE_OPTIONS)
        what = scenario.what_if(scenario.CODE_WAVE, scale)
    elif past:
        shock, what = past, scenario.what_if(scenario.SAME_RECORD, scale)
    else:
        raise InputError("there is no record to repeat", remedy="Give its files, or --code-wave")

    precomputed = precompute_with_progress(model, "detailed")
    first = assess(model, precomputed, past) if past else None
    result = assess(model, precomputed, shock, first and first.conditions, scale=scale).result
    if first:  # the doubts about a record are doubts about the state that it left
        doubts = first.result.other_warnings
        result.warnings += [each for each in doubts if each not in result.warnings]
    if as_json:
        print(document(result.model_copy(update={"warnings": [what, *result.warnings]})))
    else:
        before = state_r(result.r_before, upper_bound=bool(first and first.result.r_is_upper_bound))
        print(f"{what.message}\nBefore it, estimated {before}.\n")
        print(assessment_summary(model, result))
