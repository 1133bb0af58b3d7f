"""Sections 6 and 7 of Miura and Maeda 2018 together, as `zanzon study validate --json` has them."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from importlib.metadata import version
from statistics import fmean
from typing import Literal, Self

from pydantic import BaseModel, Field

from precompute.result import Method
from precompute.studies.damage_ways import OneMassStudy
from precompute.studies.miura_maeda import WAYS, Way
from precompute.studies.prototypes import METHODS, FrameCase, FrameStudy

ALL = "all"


class Agreement(BaseModel):
    """An error is an estimate less R_dyn, so that a positive one is optimistic."""

    cases: int
    optimistic: int
    optimistic_share: float
    mean_error: float
    mean_absolute_error: float
    highest_error: float

    @classmethod
    def of(cls, estimates_and_r_dyn: Iterable[tuple[float, float]]) -> Self:
        errors = [round(estimate - r_dyn, 10) for estimate, r_dyn in estimates_and_r_dyn]
        optimistic = sum(error > 0 for error in errors)
        return cls(
            cases=len(errors),
            optimistic=optimistic,
            optimistic_share=optimistic / len(errors),
            mean_error=fmean(errors),
            mean_absolute_error=fmean(map(abs, errors)),
            highest_error=max(errors),
        )


class Validation(BaseModel):
    format: Literal[1] = 1
    program_version: str
    waves: int
    one_mass: list[OneMassStudy] = Field(description="Section 6")
    eta_agreement: dict[Way, Agreement]
    frames: list[FrameStudy] = Field(description="Section 7")
    r_agreement: dict[str, dict[Method, Agreement]] = Field(
        description="By frame, by family (E, B, T) and for all, wherever a case was compared"
    )

    @classmethod
    def of(cls, waves: int, one_mass: list[OneMassStudy], frames: list[FrameStudy]) -> Self:
        return cls(
            program_version=version("zanzon"),
            waves=waves,
            one_mass=one_mass,
            eta_agreement=_eta_agreement(one_mass),
            frames=frames,
            r_agreement=_r_agreement(frames),
        )


def _eta_agreement(models: Sequence[OneMassStudy]) -> dict[Way, Agreement]:
    cases = [case for model in models for case in model.cases]
    return {
        way: Agreement.of((case.eta, case.r_dyn) for case in cases if case.way == way)
        for way in WAYS
        if cases
    }


def _r_agreement(frames: Sequence[FrameStudy]) -> dict[str, dict[Method, Agreement]]:
    """A collapsed or undamaged frame agrees by definition, and would only dilute the shares."""
    groups: dict[str, list[FrameCase]] = defaultdict(list)
    for name, frame in [
        *((each.frame, each) for each in frames),
        *((each.family, each) for each in frames),
        *((ALL, each) for each in frames),
    ]:
        groups[name] += frame.compared
    return {
        name: {m: Agreement.of((case.r[m], case.r_dyn) for case in cases) for m in METHODS}
        for name, cases in groups.items()
        if cases
    }
