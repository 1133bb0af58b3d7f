"""The tables of `zanzon study damping`, in the language that is spoken now."""

from collections import Counter
from collections.abc import Iterable, Iterator

from models.language import say, sentences, with_commas
from models.wording import format_drift, format_r, format_up
from precompute.studies.damping.result import Behaviour, Case, ComparedDirection, DampingComparison
from service.studies.damping.terms import (
    KIND_NAMES,
    POSITION_NAMES,
    distinct_directions,
    motion_name,
    percent,
    subject,
)
from service.studies.tables import Table

NONE = "-"


def damping_tables(found: DampingComparison) -> Iterator[Table]:
    for directions, part in distinct_directions(found).items():
        where = subject(found, directions)
        yield _storeys(found, part, where)
        yield _energies(found, part, where)
        yield _largest(found, part, where)
    yield _motions(found)


def _storeys(found: DampingComparison, part: ComparedDirection, where: str) -> Table:
    def rows(case: Case) -> Iterator[list[str]]:
        for index in reversed(range(len(case.models["initial"].peak_drift))):
            drifts = (_storey_drift(each, index) for each in case.models.values())
            verdict = case.storey_positions and POSITION_NAMES[case.storey_positions[index]]
            yield [str(index + 1), *drifts, str(verdict or NONE)]

    has_collapse = any(case.storey_positions is None for case in part.cases)
    return Table(
        say("{subject}: estimated peak drift by storey", subject=where),
        [say("Motion"), "h", say("Storey"), *_drift_headings()],
        [row for case in part.cases for row in _labelled(found, case, rows(case))],
        say("A drift in brackets was cut short by the collapse of another storey.") * has_collapse,
    )


def _storey_drift(run: Behaviour, index: int) -> str:
    drift = run.peak_drift[index]
    if not run.collapsed:
        return format_drift(drift)
    return say("Collapse") if drift == max(run.peak_drift) else f"({format_drift(drift)})"


def _energies(found: DampingComparison, part: ComparedDirection, where: str) -> Table:
    def rows(case: Case) -> Iterator[list[str]]:
        bound = "≤" * found.motions[case.motion - 1].r_is_upper_bound
        for kind, run in case.models.items():
            yield [
                f"{KIND_NAMES[kind]}{' *' * run.collapsed}",
                format_up(100 * run.input_velocity_m_s, 0),
                format_up(100 * run.damage_velocity_m_s, 0),
                NONE if run.damage_share is None else f"{run.damage_share:.2f}",
                *(bound + format_r(r) for r in (run.r_energy, run.r_drift, run.r) if r is not None),
                format_up(100 * run.energy_error),
            ]

    of_a_house = [say("R, energy"), say("R, drift")] if part.capacity_m_s else []
    notes = [
        say(
            "V_E and V_D are velocities in cm/s, on 0.8 of the mass: of the input energy E, and of "
            "E_D, which is E less what damping and any dampers take (Eq. 3). The error is that of "
            "the energy balance."
        )
    ]
    if part.capacity_m_s:
        notes.append(
            say(
                "The house is taken to absorb {capacity:g} cm/s, and R is the lower of its two "
                "estimates.",
                capacity=100 * part.capacity_m_s,
            )
        )
    if any(run.collapsed for case in part.cases for run in case.models.values()):
        notes.append(say("A * marks a collapse, and the energies until then."))
    figures = ["V_E", "V_D", "E_D/E", *of_a_house, "R", say("Error (%)")]
    return Table(
        say("{subject}: estimated energy and R", subject=where),
        [say("Motion"), "h", say("Damping model"), *figures],
        [row for case in part.cases for row in _labelled(found, case, rows(case))],
        str(sentences(*notes)),
        labels=3,
    )


def _largest(found: DampingComparison, part: ComparedDirection, where: str) -> Table:
    rows = [
        [
            motion_name(found, case.motion),
            percent(case),
            *(
                say("Collapse") if each.collapsed else format_drift(max(each.peak_drift))
                for each in case.models.values()
            ),
            str(POSITION_NAMES[case.position]),
        ]
        for case in part.cases
    ]
    counts = Counter(case.position for case in part.cases)
    tally = with_commas(f"{name} {counts[each]}" for each, name in POSITION_NAMES.items())
    note = say(
        "Peak secant against the other two: {tally}. Tied means within 1 % of either, or that it "
        "collapses along with either. A storey collapses at {drift}.",
        tally=tally,
        drift=format_drift(found.collapse_drift),
    )
    title = say("{subject}: estimated largest drift of any storey", subject=where)
    return Table(title, [say("Motion"), "h", *_drift_headings()], rows, note)


def _motions(found: DampingComparison) -> Table:
    rows = [
        [motion_name(found, number), f"{each.scale:.4g}", f"{100 * each.pgv_m_s:.1f}"]
        for number, each in enumerate(found.motions, 1)
    ]
    warnings = (say("Warning: {message}", message=each.text) for each in found.warnings)
    headings = [say("Motion"), say("Scale"), "PGV (cm/s)"]
    return Table(say("Ground motions"), headings, rows, "\n\n".join(warnings))


def _drift_headings() -> list[str]:
    return [*map(str, KIND_NAMES.values()), say("Peak secant is")]


def _labelled(
    found: DampingComparison, case: Case, rows: Iterable[list[str]]
) -> Iterator[list[str]]:
    """Only the first of a case's rows names it."""
    labels = [motion_name(found, case.motion), percent(case)]
    for row in rows:
        yield [*labels, *row]
        labels = ["", ""]
