"""Where an option's figures look better than the building is."""

from collections.abc import Callable, Iterator, Sequence

from models.language import Phrase, and_others
from models.notice import Notice
from precompute.studies.retrofit.result import Case

# Our own: the share of a time history's figure that is too low, and an acceleration that matters
LOW, SLIGHT_M_S2 = 0.7, 1.0
MOST_NAMED = 30


def lower_storey_governs(case: Case) -> bool:
    return case.seismic_index.value < case.seismic_index.upper_is


def passes_its_limit(case: Case) -> bool:
    return not case.time_history or case.time_history.drift > case.limit_drift


def _is_overstated(case: Case) -> bool:
    return case.at_limit.is_th < case.seismic_index.required <= case.seismic_index.value


def _is_underpredicted(case: Case) -> bool:
    linear, history = case.linearised, case.time_history
    return bool(linear and history and linear.drift < LOW * history.drift)


def _roof_is_underpredicted(case: Case) -> bool:
    if not (case.linearised and case.time_history):
        return False
    linear = case.linearised.roof.model_dump()
    return any(
        linear[key] < min(LOW * peak, peak - SLIGHT_M_S2) for key, peak in case.time_history.roof
    )


_CAUTIONS: dict[str, tuple[Callable[[Case], bool], Phrase]] = {
    "index_in_doubt": (
        lambda case: case.seismic_index.is_in_doubt,
        Phrase(
            "Is reaches what is required by the paper's equations, but not as its Table 4(b) is "
            "worked, without the frame's own loop: {options}."
        ),
    ),
    "index_overstated": (
        _is_overstated,
        Phrase("Is reaches what is required, but Is from time history does not: {options}."),
    ),
    "limit_passed": (
        passes_its_limit,
        Phrase(
            "The hall is estimated to pass the drift that Is counts on. Its joints may break "
            "there, which the time history leaves out: {options}."
        ),
    ),
    "lower_storey_yields": (
        lambda case: bool(case.time_history and (case.time_history.lower_ductility or 0) > 1),
        Phrase("A storey under the hall is estimated to yield, and so to shield it: {options}."),
    ),
    "drift_underpredicted": (
        _is_underpredicted,
        Phrase("The linearisation's drift is more than 30 % below the time history's: {options}."),
    ),
    "roof_underpredicted": (
        _roof_is_underpredicted,
        Phrase(
            "The linearisation's roof acceleration is more than 30 % below the time history's: "
            "{options}."
        ),
    ),
    "not_settled": (
        lambda case: not case.linearised,
        Phrase("The linearisation does not settle, and gives no figures: {options}."),
    ),
}


def cautions(cases: Sequence[Case]) -> Iterator[Notice]:
    for code, (applies, phrase) in _CAUTIONS.items():
        if names := [case.option for case in cases if applies(case)]:
            yield Notice.of(code, phrase.given(options=and_others(names, MOST_NAMED)))
