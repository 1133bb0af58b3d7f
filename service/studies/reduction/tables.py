"""The tables of `zanzon study reduce`, in the language that is spoken now."""

import math
from collections.abc import Iterator

from models.building.schema import Direction
from models.language import say, sentences
from models.wording import format_drift, format_r, format_up
from precompute.studies.reduction.result import (
    Behaviour,
    Quantity,
    ReducedDirection,
    Reduction,
    StoreyValues,
)
from service.studies.reduction.terms import (
    QUANTITY_NAMES,
    SUBJECT_NAMES,
    UNITS,
    means,
    motion_name,
    quantities,
    shaking,
)
from service.studies.tables import Table

NONE = "-"
DECIMALS: dict[Quantity, int] = {"peak_drift": 3, "peak_shear_kn": 0, "damper_energy_knm": 1}


def reduction_tables(found: Reduction) -> Iterator[Table]:
    for direction, part in found.directions.items():
        yield _characteristics(direction, part)
        yield _periods(direction, part)
        if quantities(part):
            yield _by_storey(direction, part, shaking(found, part))
            yield _agreement(direction, part)
        if part.boundary_storeys and "damper_energy_knm" in quantities(part):
            yield _boundary(direction, part)
        if any(not (found.elastic_frame and run.stands) for run in part.runs):
            yield _capacity(direction, part)


def _characteristics(direction: Direction, part: ReducedDirection) -> Table:
    has_dampers = any(each.dampers for each in part.storeys)
    holding = ["alpha_N", "alpha_pN", "K_dR", "K_dpR", "K_bs"] if has_dampers else []
    headings = [
        say("Storey"),
        say("Rule"),
        "K_f",
        *holding,
        "Q_y",
        "Q_u",
        say("Yields"),
        say("Hinge"),
    ]
    rows = [
        [
            str(each.storey),
            say("{rule}, shear", rule=each.model) if each.fails_in_shear else each.model,
            _stiffness(each.k_f_kn_m),
            *(_holding(each) if has_dampers else []),
            f"{'*' * each.is_extrapolated}{each.yield_kn:,.0f}",
            f"{each.mechanism_kn:,.0f}",
            format_drift(each.yield_drift),
            format_drift(each.first_hinge_drift),
        ]
        for each in reversed(part.storeys)
    ]
    notes = [
        say(
            "Stiffnesses are horizontal, in kN/mm. Q_y is the shear in kN at which the storey "
            "yields, and Q_u that of its mechanism. The drift at which it yields is followed by "
            "that of its first hinge in the frame, with any braces in place."
        )
    ]
    if any(each.is_extrapolated for each in part.storeys):
        notes.append(say("* The storey does not yield in the pushover: its strength is projected."))
    title = say("Frame characteristic values in {direction}", direction=direction)
    return Table(title, headings, rows, str(sentences(*notes)), labels=2)


def _holding(storey: StoreyValues) -> list[str]:
    if not (held := storey.dampers):
        return [NONE] * 5
    return [
        f"{held.alpha_n:.3f}",
        NONE if held.alpha_pn is None else f"{held.alpha_pn:.3f}",
        *map(_stiffness, (held.k_dr_kn_m, held.k_dpr_kn_m, held.k_bs_kn_m)),
    ]


def _stiffness(kn_m: float | None) -> str:
    if kn_m is None:
        return NONE
    return say("rigid") if math.isinf(kn_m) else f"{kn_m / 1000:,.1f}"


def _periods(direction: Direction, part: ReducedDirection) -> Table:
    modes = range(1, len(part.periods_s["frame"]) + 1)
    rows = [
        [str(SUBJECT_NAMES[subject]), *(f"{period:.3f}" for period in periods)]
        for subject, periods in part.periods_s.items()
    ]
    note = ""
    if "n_and_r" not in part.periods_s and any(each.dampers for each in part.storeys):
        note = say("With dampers of one kind, states pN and pR change nothing.")
    title = say("Periods in {direction} (s)", direction=direction)
    return Table(title, ["", *(f"T{mode}" for mode in modes)], rows, note)


def _by_storey(direction: Direction, part: ReducedDirection, note: str) -> Table:
    symbols = {"peak_drift": say("Drift"), "peak_shear_kn": "Q", "damper_energy_knm": "W_d"}
    marks = {"reduced": say("reduced"), "n_and_r": "N, R"}
    headings, columns = [say("Storey")], [[str(each.storey) for each in part.storeys]]
    for quantity in quantities(part):
        for subject, values in means(part, quantity).items():
            headings.append(marks.get(subject) or f"{symbols[quantity]} ({UNITS[quantity][0]})")
            columns.append([f"{value:,.{DECIMALS[quantity]}f}" for value in values])
    key = say(
        "Each of the frame's figures is followed by the storey model's. Q is the storey shear, "
        "W_d the dampers' energy, and N, R the model without pN and pR."
    )
    title = say("Response by storey in {direction}", direction=direction)
    return Table(title, headings, list(zip(*columns, strict=True))[::-1], str(sentences(note, key)))


def _agreement(direction: Direction, part: ReducedDirection) -> Table:
    rows = [
        [
            str(QUANTITY_NAMES[quantity]),
            str(SUBJECT_NAMES[subject]),
            f"{math.floor(100 * each.share_within_15_percent + 1e-9)}%",
            f"{each.mean_absolute_error:.0%}",
            f"{each.least_error:+.0%}",
            f"{each.largest_error:+.0%}",
        ]
        for quantity in quantities(part)
        for subject, agreements in part.agreement.items()
        for each in [agreements[quantity]]
    ]
    headings = [
        "",
        "",
        say("Within 15%"),
        say("Mean error"),
        say("Lowest error"),
        say("Highest error"),
    ]
    note = say(
        "Over every storey and motion. For an elastic frame (--elastic-frame), Soeta (2024) finds "
        "drift and energy mostly within 15%, but for the drift under JMA Kobe."
    )
    title = say("Errors against the frame in {direction}", direction=direction)
    return Table(title, headings, rows, note, labels=2)


def _boundary(direction: Direction, part: ReducedDirection) -> Table:
    def energies(storey: int, frame: Behaviour, *others: Behaviour) -> Iterator[str]:
        exact = frame.damper_energy_knm[storey - 1]
        yield f"{exact:,.1f}"
        for energy in (each.damper_energy_knm[storey - 1] for each in others):
            yield f"{energy:,.1f} ({energy / exact - 1:+.0%})" if exact else f"{energy:,.1f}"

    rows = [
        [str(storey), motion_name(run), *energies(storey, *run.models.values())]
        for storey in reversed(part.boundary_storeys)
        for run in part.runs
        if run.stands
    ]
    headings = [say("Storey"), "", *(str(SUBJECT_NAMES[each]) for each in part.periods_s)]
    title = say(
        "Estimated damper energy at the boundary storeys in {direction} (kN m)", direction=direction
    )
    return Table(title, headings, rows, labels=2)


def _capacity(direction: Direction, part: ReducedDirection) -> Table:
    rows = [
        [
            motion_name(run),
            str(SUBJECT_NAMES[subject]),
            NONE if each.r is None else f"{'≤ ' * run.r_is_upper_bound}{format_r(each.r)}",
            say("collapses") if each.collapsed else format_drift(max(each.peak_drift)),
            NONE if each.collapsed or not each.ductility else format_up(max(each.ductility)),
        ]
        for run in part.runs
        for subject, each in run.models.items()
    ]
    notes = [
        say(
            "A frame's R is a weighted mean over its hinges. A storey model's is that of its worst "
            "storey, and so is mostly lower."
        )
    ]
    if not all(run.stands for run in part.runs):
        notes.append(say("A motion under which a model collapses is in no other table."))
    headings = ["", "", "R", say("Largest drift"), say("Largest ductility")]
    title = say("Estimated R in {direction}", direction=direction)
    return Table(title, headings, rows, str(sentences(*notes)), labels=2)
