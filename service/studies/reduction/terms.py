"""The words that the tables and the plots share."""

from models.language import Phrase, say, sentences
from precompute.studies.reduction.result import Quantity, ReducedDirection, Reduction, Run, Subject

SUBJECT_NAMES: dict[Subject, Phrase] = {
    "frame": Phrase("Frame model"),
    "reduced": Phrase("Reduced model"),
    "n_and_r": Phrase("Without pN and pR"),
}
QUANTITY_NAMES: dict[Quantity, Phrase] = {
    "peak_drift": Phrase("Peak storey drift"),
    "peak_shear_kn": Phrase("Peak storey shear"),
    "damper_energy_knm": Phrase("Energy taken by the dampers"),
}
UNITS: dict[Quantity, tuple[str, float]] = {
    "peak_drift": ("%", 100),
    "peak_shear_kn": ("kN", 1),
    "damper_energy_knm": ("kN m", 1),
}


def motion_name(run: Run) -> str:
    return say("Code wave {number}", number=run.wave) if run.wave else say("The record")


def shaking(found: Reduction, part: ReducedDirection) -> str:
    """What the figures by storey are of."""
    if part.runs[0].wave is None:
        motion = say("Estimated under the record, times {scale:g}.", scale=found.scale)
    else:
        motion = say(
            "Estimated under the site's code waves, times {scale:g}: the mean of {count}.",
            scale=found.scale,
            count=sum(run.stands for run in part.runs),
        )
    elastic = say("Beams, columns and storey springs are kept elastic.")
    return str(sentences(motion, elastic)) if found.elastic_frame else motion


def means(part: ReducedDirection, quantity: Quantity) -> dict[Subject, list[float]]:
    """By storey, in the unit that is shown, over the runs in which nothing collapses."""
    runs, (_, factor) = [run for run in part.runs if run.stands], UNITS[quantity]
    return {
        subject: [
            factor * sum(values) / len(runs)
            for values in zip(*(getattr(r.models[subject], quantity) for r in runs), strict=True)
        ]
        for subject in part.periods_s
    }


def quantities(part: ReducedDirection) -> list[Quantity]:
    """Those that were compared: none after a collapse, and no energy where no damper takes any."""
    return list(part.agreement.get("reduced", ()))
