"""`zanzon assess`."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import typer

from models.errors import InputError
from models.language import Language, speaking
from service.cli.building_options import (
    BuildingFile,
    Method,
    load_building,
    precompute_with_progress,
)
from service.cli.groups import grouped
from service.cli.output import AsJson, document
from service.cli.record_options import (
    Files,
    RecordFlags,
    Roof,
    load_record,
    roof_reader,
)

MAX_SCALE = 100

Scale = Annotated[
    float, typer.Option("--scale", envvar="ZANZON_SCALE", help="Multiply the record by this.")
]
Raw = Annotated[
    bool, typer.Option("--raw", envvar="ZANZON_RAW", help="Skip baseline correction and filtering.")
]
Verify = Annotated[
    bool,
    typer.Option("--verify", envvar="ZANZON_VERIFY", help="Add the second opinion and a range."),
]
Map = Annotated[
    Path | None,
    typer.Option("--map", envvar="ZANZON_MAP", metavar="OUT.svg", help="Write the damage map."),
]
Report = Annotated[
    Path | None,
    typer.Option("--report", envvar="ZANZON_REPORT", metavar="OUT.pdf", help="Write the report."),
]
Lang = Annotated[
    Language, typer.Option("--lang", envvar="ZANZON_LANG", help="Of the map and the report.")
]


@grouped
def assess(
    building: BuildingFile,
    files: Files,
    roof: Roof = None,
    scale: Scale = 1.0,
    raw: Raw = False,
    verify: Verify = False,
    method: Method = "detailed",
    map_path: Map = None,
    report_path: Report = None,
    lang: Lang = "en",
    as_json: AsJson = False,
    *,
    reading: RecordFlags,
) -> None:
    """Estimate a building's damage and residual capacity R from the record at its base."""
    if not 0 < scale <= MAX_SCALE:
        remedy = f"Give a factor above 0, up to {MAX_SCALE}"
        raise InputError(f"{scale:g} is out of range", place="--scale", remedy=remedy)
    if map_path:
        _check_output(map_path, "--map", ".svg")
    if report_path:
        from service.settings import read_settings

        _check_output(report_path, "--report", ".pdf")
        default_zone = read_settings().time_zone
    model = load_building(building)
    options = reading.options()
    record = load_record(files, options)

    from service.cli.summaries.assessment import assessment_summary
    from service.drawings.damage_map import draw_damage_map
    from workers import assessment

    precomputed = precompute_with_progress(model, method)
    intact = assessment.intact(model, precomputed)
    outcome = assessment.assess(model, precomputed, record, intact, raw=raw, scale=scale)
    if read_roof := roof_reader(record, roof, options):
        from workers.period_check import Shock, check_periods

        check_periods(Shock(model, precomputed, record, intact, outcome), read_roof, {})
    result = outcome.result
    if verify:
        from service.cli.opinion import verified

        result = verified(result, model, precomputed, record.scaled(scale), raw=raw)
    # Neither a closed pipe nor a full disk should cost the other output.
    try:
        if map_path:
            with speaking(lang), _writing(map_path, "--map"):
                map_path.write_bytes(draw_damage_map(model, result).encode())
        if report_path:
            from service.report.document import write_report
            from service.report.subject import Subject

            subject = Subject(model, result, record.start, default_zone)
            with speaking(lang), _writing(report_path, "--report"):
                report_path.write_bytes(write_report(subject))
    finally:
        print(document(result) if as_json else assessment_summary(model, result, scale))
    if verify and result.verification is None:
        raise typer.Exit(1)


def _check_output(path: Path, flag: str, suffix: str) -> None:
    """Refuse a path now, rather than after the analysis, and leave it as it was."""
    if path.suffix.lower() != suffix:
        # Also what keeps `--map record.*` from overwriting a record.
        cause = f"{flag} writes {suffix.removeprefix('.').upper()}"
        raise InputError(cause, file=str(path), remedy=f"Give it a name that ends in {suffix}")
    with _writing(path, flag):
        existed = path.is_symlink() or path.exists()
        path.open("ab").close()
        if not existed:
            path.unlink()


@contextmanager
def _writing(path: Path, flag: str) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        cause = f"the file cannot be written ({error.strerror})"
        raise InputError(cause, file=str(path), remedy=f"Give {flag} another path") from None
