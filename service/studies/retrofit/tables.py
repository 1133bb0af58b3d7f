"""The tables of `zanzon study retrofit`: the options side by side."""

from collections.abc import Iterator, Sequence

from models.building.schema import Braces, Brb
from models.language import say, sentences
from models.wording import format_drift, format_index, format_up
from precompute.studies.retrofit.cautions import lower_storey_governs, passes_its_limit
from precompute.studies.retrofit.result import Case, Retrofit, Roof
from service.studies.retrofit.paper_tables import paper_tables
from service.studies.retrofit.terms import setting, sides
from service.studies.tables import Table

NONE = "-"


def retrofit_tables(study: Retrofit) -> Iterator[Table]:
    for name, cases in sides(study).items():
        yield _indices(name, cases, setting(study))
        yield _roof(name, cases)
    yield from paper_tables(study)


def _indices(name: str, cases: Sequence[Case], shaking: str) -> Table:
    headings = [
        *("#", say("Option"), say("Added"), "h_eq", "D_h", "Is", "Is_TH"),
        *(say("Drift: linearised"), say("Time history"), say("Is counts on")),
    ]
    rows = [
        [
            str(number),
            case.option,
            _added(case),
            f"{case.seismic_index.h_eq:.2f}",
            f"{case.seismic_index.d_h:.2f}",
            "†" * lower_storey_governs(case) + format_index(case.seismic_index.upper_is),
            format_index(case.at_limit.is_th),
            format_drift(case.linearised.drift) if case.linearised else NONE,
            _drift(case),
            format_drift(case.limit_drift),
        ]
        for number, case in enumerate(cases, 1)
    ]
    index = cases[0].seismic_index
    notes = [
        shaking,
        say(
            "Is (Eq. 19) and Is_TH (Eq. 32) are the hall's; {required:g} is required. An option "
            "takes the place of the hall's braces, and joins any dampers that it has.",
            required=index.required,
        ),
    ]
    notes.append(say("The last column is the drift that Is counts on, not the drift limit."))
    if index.lower_is and any(map(lower_storey_governs, cases)):
        lower = format_index(index.lower_is)
        notes.append(say("† A lower storey governs: the building's Is is {lower}.", lower=lower))
    if any(map(passes_its_limit, cases)):
        notes.append(say("* Past the drift that Is counts on."))
    title = say("Seismic index and drift in {direction}", direction=name)
    return Table(title, headings, rows, str(sentences(*notes)), labels=3)


def _added(case: Case) -> str:
    match device := case.device:
        case None:
            return NONE
        case Braces() | Brb():
            strength = device.yield_kn or 0
            return f"{strength:.0f} kN, {1000 * strength / (device.stiffness_kn_m or 1):.1f} mm"
        case _:
            return f"{device.damping_kn_s_m:.0f} kN s/m"


def _drift(case: Case) -> str:
    if not case.time_history:
        return say("Collapse")
    return "*" * passes_its_limit(case) + format_drift(case.time_history.drift)


def _roof(name: str, cases: Sequence[Case]) -> Table:
    as_is, braces = cases[0], [case for case in cases if case.kind == "braces"][:1]
    references = {say("Over as it is"): as_is} | {say("Over braces"): each for each in braces}
    headings = ["#", say("Option"), say("Linearised"), say("Eq. 34"), say("Time history")]
    rows = [
        [
            str(number),
            case.option,
            _accelerations(case.linearised.roof) if case.linearised else NONE,
            _accelerations(case.by_eq_34),
            _accelerations(case.time_history.roof) if case.time_history else say("Collapse"),
            *(_ratios(case, each) for each in references.values()),
        ]
        for number, case in enumerate(cases, 1)
    ]
    key = say(
        "Estimated, in m/s2: horizontal at the crown / vertical. The ratios are of the time "
        "histories. Eq. 34 is for the required Is, whatever the earthquake. Every column takes "
        "the roof's amplification from Eqs. 3 to 8, which give no vertical motion on a very "
        "flexible hall. Vertical ground motion is left out."
    )
    note = "\n\n".join([key, *filter(None, [_findings(cases, [as_is, *braces])])])
    title = say("Roof acceleration in {direction}", direction=name)
    return Table(title, [*headings, *references], rows, note, labels=2)


def _accelerations(roof: Roof) -> str:
    return f"{format_up(roof.horizontal_m_s2, 1)} / {format_up(roof.vertical_m_s2, 1):>4}"


def _peaks(case: Case) -> tuple[float, ...]:
    """None of a collapse."""
    history = case.time_history
    return (history.roof.horizontal_m_s2, history.roof.vertical_m_s2) if history else ()


def _ratios(case: Case, reference: Case) -> str:
    pairs = zip(_peaks(case), _peaks(reference), strict=False)
    ratios = (f"{own / other:.2f}" if other else NONE for own, other in pairs)
    return " / ".join(f"{each:>4}" for each in ratios) or NONE


def _findings(cases: Sequence[Case], references: Sequence[Case]) -> str:
    """How many of the dampers lower the roof's accelerations, against each reference."""
    dampers = [_peaks(case) for case in cases if case.kind in {"yielding", "viscous"}]
    found = []
    for reference in filter(_peaks, references if dampers else []):
        horizontal, vertical = (
            sum(round(each[axis] - other, 1) < 0 for each in dampers if each)
            for axis, other in enumerate(_peaks(reference))
        )
        found.append(
            say(
                "Against {reference}, {horizontal} of {count} options with dampers lower the "
                "horizontal acceleration, and {vertical} the vertical.",
                reference=reference.option,
                horizontal=horizontal,
                vertical=vertical,
                count=len(dampers),
            )
        )
    return str(sentences(*found))
