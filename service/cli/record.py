"""`zanzon record`."""

from service.cli.groups import grouped
from service.cli.output import AsJson, document
from service.cli.record_options import Files, RecordFlags, Roof, read_files, roof_reader


@grouped
def record(
    files: Files,
    roof: Roof = None,
    as_json: AsJson = False,
    *,
    reading: RecordFlags,
) -> None:
    """Show what a record holds, and with the roof's the building's first period."""
    from models.motion.reading import read_contents
    from models.motion.summary import summarise
    from service.cli.summaries.record import record_summary

    options = reading.options()
    contents = read_contents(read_files(files), options)
    summary = summarise(contents, roof_reader(contents, roof, options))
    print(document(summary) if as_json else record_summary(summary))
