"""The tables of `zanzon study validate`, which docs/studies/validation.md holds."""

from collections.abc import Iterable, Iterator, Sequence
from statistics import fmean

from models.language import say
from models.wording import format_drift, format_r
from precompute.result import Method
from precompute.studies.damage_ways import OneMassStudy
from precompute.studies.miura_maeda import ETAS
from precompute.studies.one_mass import DRIFT_LIMIT
from precompute.studies.prototypes import METHODS, FrameCase, FrameStudy
from precompute.studies.validation import Agreement, Validation
from service.studies.tables import Table
from service.studies.validation.terms import GROUP_NAMES, METHOD_NAMES, WAY_NAMES

NONE = "-"


def validation_tables(study: Validation) -> Iterator[Table]:
    """In each section the cases come first, so that the summaries stay on a terminal's screen."""
    if study.one_mass:
        yield _one_mass_cases(study.one_mass, study.waves)
        yield _ways(study)
    if study.frames:
        yield _frames(study.frames)
        yield _frame_cases(study.frames, study.waves)
    if study.r_agreement:
        yield from (_method(study, method) for method in METHODS)


def _one_mass_cases(models: Sequence[OneMassStudy], waves: int) -> Table:
    def by_eta(cells: Iterable[tuple[float, str]]) -> list[str]:
        found = dict(cells)
        return [found.get(eta, NONE) for eta in ETAS]

    cases = models[0].cases
    limits = ((c.eta, f"{100 * c.ultimate_drift:.2f}") for c in cases if c.ultimate_drift)
    slips = ((c.eta, f"{c.slip_exponent:.2f}") for c in cases if c.slip_exponent)
    settings = {"deformation": (say("Limit (%)"), limits), "damping": (say("Lambda"), slips)}
    rows = []
    for letter, way in zip("abc", WAY_NAMES, strict=True):
        lines = [settings[way]] if way in settings else []
        for model in models:
            found = ((c.eta, format_r(c.r_dyn)) for c in model.cases if c.way == way)
            lines.append((say("{count} storeys", count=model.storeys), found))
        rows += _headed(f"({letter})", [[name, *by_eta(cells)] for name, cells in lines])
    return Table(
        say("Section 6: R_dyn of the one-mass models, by eta"),
        [say("Way"), "eta", *(f"{eta:.2f}" for eta in ETAS)],
        rows,
        say("Waves to each R_dyn: {waves}. Slip cannot take eta below 0.58.", waves=waves),
        labels=2,
    )


def _ways(study: Validation) -> Table:
    return Table(
        say("Section 6: eta against R_dyn"),
        [say("Way"), *_agreement_headings()],
        [[str(WAY_NAMES[w]), *_agreement_cells(each)] for w, each in study.eta_agreement.items()],
        say("An error is eta less R_dyn; a positive one is optimistic."),
    )


def _frames(frames: Sequence[FrameStudy]) -> Table:
    def figures(frame: FrameStudy) -> tuple[float, ...]:
        return frame.period_s, fmean(frame.a1), frame.drift_cv, frame.paper_drift_cv

    return Table(
        say("Section 7: the intact frames"),
        [say("Frame"), say("Period (s)"), say("Mean A1"), say("Drift CV"), say("Paper's Table 2")],
        [[frame.frame, *(f"{each:.2f}" for each in figures(frame))] for frame in frames],
    )


def _frame_cases(frames: Sequence[FrameStudy], waves: int) -> Table:
    def r(case: FrameCase, method: Method) -> str:
        return "*" * (case.r[method] > case.r_dyn) + format_r(case.r[method])

    def r_dyn(case: FrameCase) -> str:
        if case.collapsed:
            return say("collapse")
        return "!" * (case.peak_drift > DRIFT_LIMIT) + format_r(case.r_dyn)

    rows = []
    for frame in frames:
        lines = [[str(METHOD_NAMES[m]), *(r(case, m) for case in frame.cases)] for m in METHODS]
        rows += _headed(frame.frame, [*lines, ["R_dyn", *map(r_dyn, frame.cases)]])
    return Table(
        say("Section 7: estimated R and R_dyn, by the scale of the damaging wave"),
        [say("Frame"), say("Scale"), *(str(case.scale) for case in frames[0].cases)],
        rows,
        say(
            "Waves to each R_dyn: {waves}. An R marked * is optimistic. At ! the damaging wave "
            "itself took the frame past the drift limit of {limit}.",
            waves=waves,
            limit=format_drift(DRIFT_LIMIT),
        ),
        labels=2,
    )


def _method(study: Validation, method: Method) -> Table:
    return Table(
        say("Section 7: R against R_dyn. {method}", method=METHOD_NAMES[method]),
        [say("Frame"), *_agreement_headings()],
        [
            [str(GROUP_NAMES.get(name, name)), *_agreement_cells(each[method])]
            for name, each in study.r_agreement.items()
        ],
        say(
            "An error is R less R_dyn; a positive one is optimistic. "
            "Collapsed and undamaged cases are not counted."
        ),
    )


def _agreement_headings() -> list[str]:
    return [
        say("Optimistic"),
        say("Share"),
        say("Mean error"),
        say("Mean absolute"),
        say("Highest"),
    ]


def _agreement_cells(agreement: Agreement) -> list[str]:
    return [
        f"{agreement.optimistic}/{agreement.cases}",
        f"{100 * agreement.optimistic_share:.0f} %",
        f"{agreement.mean_error:+.2f}",
        f"{agreement.mean_absolute_error:.2f}",
        f"{agreement.highest_error:+.3f}",
    ]


def _headed(label: str, rows: Sequence[Sequence[str]]) -> list[list[str]]:
    """The label stands on the first row alone."""
    return [["" if number else label, *row] for number, row in enumerate(rows)]
