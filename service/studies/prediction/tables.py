"""The tables of `zanzon study predict`."""

from collections.abc import Callable, Iterator, Sequence

from models.language import say, sentences
from models.wording import format_drift, format_up
from precompute.studies.prediction.cautions import PEAK_TOLERANCE, leaves_elastic_range, name_of
from precompute.studies.prediction.result import Case, Compared, OneMass, Prediction
from service.studies.prediction.terms import percent, setting
from service.studies.tables import Table

NONE, NOT_ELASTIC = "-", " *"
EVERY = 4  # of the points against deformation, which the plot and the JSON have in full


def prediction_tables(study: Prediction) -> Iterator[Table]:
    """The details come first, so that the comparison stays on a terminal's screen."""
    yield _storeys(study)
    yield _deformation(study)
    if any(each.two_mass for each in study.cases):
        yield _two_mass(study.layouts)
    yield _one_mass(study)
    yield _perception(study)
    yield _peaks(study)


def _storeys(study: Prediction) -> Table:
    rows = [
        [
            str(each.storey),
            *_compared(each.drift, format_drift),
            *_compared(each.shear_kn, "{:,.0f}".format),
            format_up(each.brace_ductility, 1) if each.brace_ductility else NONE,
        ]
        for each in reversed(study.as_built.storeys)
    ]
    headings = [*_beside(say("Drift")), *_beside(say("Shear (kN)")), say("Brace ductility")]
    title = say(
        "Storeys of {building}: prediction and time history", building=name_of(study.as_built)
    )
    return Table(title, [say("Storey"), *headings], rows, setting(study), labels=0)


def _deformation(study: Prediction) -> Table:
    rows = [
        [
            f"{each.base_shear_coefficient:.3g}" + ("" if each.frame_is_elastic else NOT_ELASTIC),
            f"{100 * each.displacement_m:.3g}",
            format_drift(each.peak_drift),
            *_dynamics(each),
        ]
        for each in study.deformation[EVERY - 1 :: EVERY]
    ]
    return Table(
        say("Period and damping against deformation (section 6.5)"),
        ["C_b", "S_d (cm)", say("Drift"), *_dynamics_headings()],
        rows,
        str(sentences(say("Up to twice the predicted base shear."), _footnote())),
    )


def _two_mass(cases: Sequence[Case]) -> Table:
    rows = [
        [
            _name(case),
            *(f"{part.stiffness_kn_m / 1000:,.1f}" for part in (model.lower, model.upper)),
            *(percent(part.damping) for part in (model.lower, model.upper)),
            *(f"{each.period_s:.2f}" for each in (model, case.equivalent)),
            *(percent(each.damping) for each in (model, case.equivalent)),
        ]
        for case in cases
        if (model := case.two_mass)
    ]
    whole = say("Whole")
    parts = "K_l", "K_u", "h_l (%)", "h_u (%)"
    return Table(
        say("Two masses: below and above the boundary (section 6.4)"),
        [say("Layout"), *parts, "T_eq (s)", whole, "h_eq (%)", whole],
        rows,
        say("K is in kN/mm. Beside Eqs. 6-10 and 6-11 are the values of the whole storey model."),
    )


def _one_mass(study: Prediction) -> Table:
    def ratios(case: Case) -> list[str]:
        return [f"{each:.2f}" for each in (case.d_h, case.r_d, case.r_a, case.r_tp)]

    return Table(
        say("The equivalent mass, and its response over the bare frame's (section 6.2)"),
        [say("Layout"), *_dynamics_headings(), "D_h", "R_d", "R_a", "R_tP"],
        [[_name(each), *_dynamics(each.equivalent), *ratios(each)] for each in study.layouts],
        say(
            "R_d is of displacement, R_a of acceleration and shear, and R_tP of perception time. "
            "HD15 has braces up to storey 15 and viscous dampers above, and VD15 the reverse. "
            "A damper that changes kind is sized by the design shear, from the building's own."
        ),
    )


def _perception(study: Prediction) -> Table:
    rows = [
        [
            _name(case),
            f"{found.period_s:.2f}",
            percent(case.elastic.damping),
            f"{found.spectrum_s:.0f}",
            f"{found.c_h:.3f}",
            *_compared(found.time_s, "{:.0f}".format),
            f"{found.one_mass_time_s:.0f}",
        ]
        for case in study.cases
        for found in [case.perception]
    ]
    elastic = "T_e (s)", "h_e (%)", "S_tP (s)", "C_h"
    return Table(
        say("Perception time on the top floor (chapter 5)"),
        [say("Layout"), *elastic, *_beside("t_P (s)"), say("One mass")],
        rows,
        say(
            "How long the floor sways faster than {threshold:g} cm/s, lulls included. "
            "t_P is S_tP times C_h. "
            "The last column shakes one mass at T_e and h_e, and needs no C_h.",
            threshold=100 * study.threshold_m_s,
        ),
    )


def _peaks(study: Prediction) -> Table:
    def close(case: Case) -> str:
        errors = [each.drift.error for each in case.storeys if each.drift.error is not None]
        count = sum(abs(each) <= PEAK_TOLERANCE for each in errors)
        return f"{count}/{len(errors)}" if errors else NONE

    rows = [
        [
            _name(each),
            *_compared(each.peak_drift, format_drift),
            close(each),
            *_compared(each.storeys[0].shear_kn, "{:,.0f}".format),
        ]
        for each in study.cases
    ]
    counted = say("The fraction counts the storeys whose drift is predicted within 15 %.")
    notes = sentences(setting(study), counted, _footnote()), *(w.text for w in study.warnings)
    return Table(
        say("Peak drift and base shear: prediction and time history (chapter 4)"),
        [say("Layout"), *_beside(say("Drift")), "±15 %", *_beside(say("Shear (kN)"))],
        rows,
        "\n\n".join(map(str, notes)),
    )


def _name(case: Case) -> str:
    return f"{name_of(case)}{NOT_ELASTIC if leaves_elastic_range(case) else ''}"


def _footnote() -> str:
    return say("A * marks a frame that cracks or yields.")


def _beside(predicted: str) -> list[str]:
    return [predicted, say("Time history"), say("Error")]


def _compared(figure: Compared, worded: Callable[[float], str]) -> list[str]:
    history = say("Collapse") if figure.time_history is None else worded(figure.time_history)
    error = NONE if figure.error is None else f"{figure.error:+.0%}"
    return [worded(figure.predicted), history, error]


def _dynamics_headings() -> list[str]:
    return ["T_eq (s)", "h_eq (%)", "h_HD (%)", "h_VD (%)"]


def _dynamics(mass: OneMass) -> list[str]:
    dampings = mass.damping, mass.brace_damping, mass.viscous_damping
    return [f"{mass.period_s:.2f}", *map(percent, dampings)]
