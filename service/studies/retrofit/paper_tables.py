"""Tables 4 and 5 of Takeuchi et al. (2010), row by row beside our values."""

from collections.abc import Iterator, Sequence

from models.language import say, sentences
from models.wording import format_index
from precompute.studies.retrofit.paper import TOLERANCE
from precompute.studies.retrofit.result import Case, Retrofit
from service.studies.retrofit.terms import beside_the_paper
from service.studies.tables import Table

Rows = Sequence[tuple[Case, dict[str, float]]]


def paper_tables(study: Retrofit) -> Iterator[Table]:
    if rows := beside_the_paper(study):
        yield _table_4(rows)
        if missed := [(case, printed) for case, printed in rows if _misses(case, printed)]:
            yield _misses_explained(missed)
        yield _table_5(rows, study)


def _misses(case: Case, printed: dict[str, float]) -> bool:
    return abs(case.seismic_index.upper_is - printed["upper_is"]) > TOLERANCE


def _table_4(rows: Rows) -> Table:
    def cells(case: Case, printed: dict[str, float]) -> list[str]:
        ours = case.seismic_index.model_dump()
        return [
            case.option,
            *(f"{ours[key]:.2f} / {printed[key]:.2f}" for key in ("h_eq", "d_h", "d_h_by_code")),
            "*" * _misses(case, printed) + _indices(ours["upper_is"], printed["upper_is"]),
            _indices(ours["is_by_code"], printed["is_by_code"]),
            f"{100 * case.by_eq_34.edge_m_s2:.0f} / {printed['a_eq_cm_s2']:4.0f}",
        ]

    note = say(
        "Ours / the paper's. The values in brackets are by Eq. 31. Is is within {tolerance} in "
        "{count} of {rows} rows; * marks the others. The paper does not give the amplitude at "
        "which Eq. 34 takes the damping of a yielding damper, so A_eq differs in those rows.",
        tolerance=TOLERANCE,
        count=sum(not _misses(*row) for row in rows),
        rows=len(rows),
    )
    headings = [say("Option"), "h_eq", "D_h", "(D_h)", "Is", "(Is)", "A_eq (cm/s2)"]
    title = say("Table 4 of Takeuchi et al. (2010)")
    return Table(title, headings, [cells(*row) for row in rows], note)


def _misses_explained(missed: Rows) -> Table:
    rows = [
        [
            case.option,
            format_index(case.seismic_index.upper_is),
            format_index(case.seismic_index.is_by_dampers_alone),
            f"{printed['upper_is']:.2f}",
        ]
        for case, printed in missed
    ]
    headings = [say("Option"), say("By its equations"), say("Dampers' loop alone"), say("Printed")]
    note = say(
        "In these rows the printed D_h does not follow from the printed h_eq by Eqs. 18 and 33. "
        "It does follow if the frame's own loop is left out of h_eq. We keep to the equations."
    )
    return Table(say("Where Is differs from Table 4"), headings, rows, note)


def _table_5(rows: Rows, study: Retrofit) -> Table:
    cells = [
        [
            case.option,
            f"{study.scale * case.at_limit.scale:.1f} / {printed['limit_scale']:.1f}",
            _indices(case.at_limit.is_th, printed["is_th"]),
            f"{min(case.at_limit.is_th_by_wave):.2f}-{max(case.at_limit.is_th_by_wave):.2f}",
            f"{case.at_limit.is_th / case.seismic_index.upper_is:.2f} / "
            f"{printed['is_th'] / printed['upper_is']:.2f}",
        ]
        for case, printed in rows
    ]
    note = sentences(
        say(
            "Ours / the paper's, which come from a frame in three dimensions and from other "
            "waves. λ scales the earthquake to the hall's limit."
        ),
        say(
            "Our bare frame is still elastic at that limit, and absorbs nothing. Our braces follow "
            "another rule."
        ),
    )
    headings = [say("Option"), "λ", "Is_TH", say("By wave"), "Is_TH / Is"]
    return Table(say("Table 5 of Takeuchi et al. (2010)"), headings, cells, str(note))


def _indices(ours: float, printed: float) -> str:
    return f"{format_index(ours)} / {printed:.2f}"
