"""Where a case lies outside what the thesis's methods assume (sections 4.2 and 5.6)."""

from collections.abc import Callable, Iterator, Sequence

import numpy as np

from models.language import Phrase, Words, with_commas
from models.notice import Notice
from precompute.studies.prediction.earthquake import FLAT_FROM_S, Earthquake
from precompute.studies.prediction.perception import is_fitted
from precompute.studies.prediction.result import BARE, FRAMES, OWN, Case
from precompute.studies.prediction.subjects import Subject

# The accuracy that the thesis claims, in sections 4.4 and 5.5
PEAK_TOLERANCE, PERCEPTION_TOLERANCE = 0.15, 0.10
FLAT_ENOUGH = 1.5  # our own limit on the spectrum at the second period, over that at the first


def name_of(case: Case) -> Words:
    if case.layout == BARE:
        return Phrase("No dampers")
    if case.layout == FRAMES:
        return Phrase("{building} (frames)", building=case.building)
    return case.building if case.layout == OWN else case.layout


def leaves_elastic_range(case: Case) -> bool:
    """By the prediction or by the time history."""
    return case.peak_drift.time_history is None or any(
        max(each.drift.predicted, each.drift.time_history or 0) > each.elastic_drift
        for each in case.storeys
    )


_CAUTIONS: dict[str, tuple[Callable[[Case], bool], Phrase]] = {
    "collapse": (
        lambda case: case.peak_drift.time_history is None,
        Phrase("The time history ends in a collapse, which the prediction cannot show: {cases}."),
    ),
    "frame_not_elastic": (
        leaves_elastic_range,
        Phrase(
            "The frame itself is estimated to crack or yield, which the prediction leaves out: "
            "{cases}."
        ),
    ),
    "drift_underpredicted": (
        lambda case: (case.peak_drift.error or 0) < -PEAK_TOLERANCE,
        Phrase("The predicted peak drift is more than 15 % below the time history's: {cases}."),
    ),
    "short_period": (
        lambda case: case.equivalent.period_s < FLAT_FROM_S,
        Phrase("The period is under 0.64 s, and the method is meant for longer ones: {cases}."),
    ),
    "c_h_extrapolated": (
        lambda case: not is_fitted(case.elastic.damping, case.perception.period_s),
        Phrase("C_h is used beyond its range of 1.6 to 6 s and 1 to 10 % damping: {cases}."),
    ),
    "perception_mispredicted": (
        lambda case: abs(case.perception.time_s.error or 0) > PERCEPTION_TOLERANCE,
        Phrase("The perception time by C_h is more than 10 % off the time history's: {cases}."),
    ),
}


def cautions(
    subjects: Sequence[Subject], cases: Sequence[Case], earthquake: Earthquake
) -> Iterator[Notice]:
    for code, (applies, phrase) in _CAUTIONS.items():
        if names := [name_of(case) for case in cases if applies(case)]:
            listed = Phrase("all layouts") if 1 < len(names) == len(cases) else with_commas(names)
            yield Notice.of(code, phrase.given(cases=listed))
    if (ratio := max(each.second_mode_ratio(earthquake) for each in subjects)) > FLAT_ENOUGH:
        yield Notice.of(
            "higher_modes",
            Phrase(
                "The record's velocity spectrum is up to {ratio:.1f} times as high at the second "
                "period as at the first. The prediction has no higher modes, so it is likely to "
                "be too low.",
                ratio=ratio,
            ),
        )
    if any(np.isfinite(each.system.dashpots.relief_velocity).any() for each in subjects):
        yield Notice.of(
            "oil_linearised",
            Phrase(
                "An oil damper is taken as the linear one that absorbs as much at the predicted "
                "drift. The thesis has only linear ones."
            ),
        )
    if any(each.is_reduced for each in subjects):
        yield Notice.of(
            "frames_reduced",
            Phrase(
                "The time histories are of storey models, unless marked (frames). Once it yields, "
                "a storey model can gather far more drift in one storey than its frames do."
            ),
        )
