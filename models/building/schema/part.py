"""What every mapping in the building file has in common."""

import difflib
import re
import unicodedata
from collections.abc import Iterable
from typing import Annotated, Any

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, model_validator

from models.language import Phrase, Words

MAX_STOREYS = 100

KeyPath = tuple[str | int, ...]


class KeyFaultError(ValueError):
    """A fault at `path`, below the part of the file that is being checked."""

    def __init__(self, path: KeyPath, cause: Words, remedy: Words = "") -> None:
        super().__init__(cause)
        self.cause = cause
        self.path = path
        self.remedy = remedy


def suggestion(wrong: str, known: Iterable[str]) -> Phrase:
    """A remedy for a misspelt name: the nearest known one, or else the first of them."""
    names = {name.lower(): name for name in known}
    nearest = difflib.get_close_matches(wrong.lower()[:100], names, n=1)
    if nearest:
        return Phrase("Did you mean '{name}'?", name=names[nearest[0]])
    return Phrase("Use one of: {names}", names=", ".join(list(names.values())[:20]))


def _printable(text: str) -> str:
    line = " ".join(text.splitlines()).replace("\t", " ")
    if any(
        unicodedata.category(letter) in {"Cc", "Cs"} or letter in "\ufffe\uffff" for letter in line
    ):
        raise ValueError(Phrase("a name cannot hold control characters"))
    return line


def whole_number(value: object) -> object:
    whole = re.fullmatch(r"([0-9]{1,9})(\.0*)?", str(value))
    return int(whole[1]) if whole else value


Name = Annotated[str, Field(min_length=1, max_length=200), AfterValidator(_printable)]
Positive = Annotated[float, Field(gt=0, le=1e15)]
PostYieldRatio = Annotated[float, Field(ge=0, le=0.5)]


class Part(BaseModel):
    """A mapping in the file."""

    model_config = ConfigDict(frozen=True, allow_inf_nan=False)

    @model_validator(mode="before")
    @classmethod
    def _refuse_unknown_keys(cls, data: Any) -> Any:
        for key in data if isinstance(data, dict) else ():
            if key.isdecimal():
                remedy = Phrase("Write numbers without commas: 1296.5")
                raise KeyFaultError((key,), Phrase("a number stands where a key should"), remedy)
            if key not in cls.model_fields:
                cause = Phrase("unknown key")
                raise KeyFaultError((key,), cause, suggestion(key, cls.model_fields))
        return data


def missing(key: str, remedy: Words) -> KeyFaultError:
    return KeyFaultError((key,), Phrase("this key is missing"), remedy)
