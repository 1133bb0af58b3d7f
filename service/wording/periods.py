"""The check of the periods, as the terminal, the building's page and the report all word it."""

from models.language import Phrase, say
from models.motion.roof.measurement import Periods
from workers.result import CheckedPeriod, PeriodVerdict, Result

TITLE = Phrase("The model against the building")
EXPLANATION = Phrase(
    "The period is the time of one sway, measured from the roof's and the base's records. Damage "
    "lengthens it. A dash means that the records cannot tell."
)
VERDICTS: dict[PeriodVerdict, Phrase] = {
    "consistent": Phrase("Within the expected range"),
    "shorter": Phrase("Much shorter than the model's"),
    "longer": Phrase("Much longer than the model's"),
    "lengthened": Phrase("Longer than damage explains"),
    "unknown": Phrase("Could not be measured"),
}


def period_rows(result: Result) -> list[list[str]]:
    """A table with a column for each direction, headings first. Empty without a roof record."""
    if not result.period_check:
        return []
    columns = [_cells(each) for each in result.period_check.values()]
    headings = [say("Direction {direction}", direction=name) for name in result.period_check]
    rows = [[label, *(cells[label] for cells in columns)] for label in columns[0]]
    return [[say("First period"), *headings], *rows]


def measured_cells(periods: Periods) -> dict[str, str]:
    return {
        say("Measured before the strong part"): _seconds(periods.before_s),
        say("Measured over the whole record"): _seconds(periods.whole_s),
        say("Measured after the strong part"): _seconds(periods.after_s),
    }


def _cells(check: CheckedPeriod) -> dict[str, str]:
    return measured_cells(check) | {
        say("Model, intact"): _seconds(check.model_s),
        say("Model with estimated damage, before"): _seconds(check.model_before_s),
        say("Model with estimated damage, after"): _seconds(check.model_after_s),
        say("Comparison"): str(VERDICTS[check.verdict]),
    }


def _seconds(period_s: float | None) -> str:
    return "-" if period_s is None else f"{period_s:.2f} s"
