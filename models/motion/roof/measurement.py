"""What the measurement of a first period gives."""

from typing import NamedTuple

from pydantic import BaseModel, Field

from models.language import Phrase, Words, with_and
from models.notice import Notice


class Periods(BaseModel):
    """The first period in s. Each is null where the records cannot tell it."""

    whole_s: float | None = Field(None, description="Measured over the whole record")
    before_s: float | None = Field(None, description="Measured before the strong part")
    after_s: float | None = Field(None, description="Measured after the strong part")


class Measurement(NamedTuple):
    periods: Periods
    doubt: Phrase | None = None  # why there is none at all


def doubts(measurements: dict[str, Measurement]) -> list[Notice]:
    """A warning for each cause, from the measurements by the names of their directions."""
    causes: dict[Phrase, list[Words]] = {}
    for name, each in measurements.items():
        if each.doubt:
            causes.setdefault(each.doubt, []).append(name)
    message = Phrase("The building's period along {directions} could not be measured: {cause}.")
    return [
        Notice.of("period_unknown", message.given(directions=with_and(names), cause=cause))
        for cause, names in causes.items()
    ]


def unusable(cause: object) -> Notice:
    message = Phrase("The roof's record cannot be used, so no period is measured. {cause}")
    return Notice.of("roof_unusable", message.given(cause=cause))
