"""Our counterparts of Figs. 16, 17, 19 and 20 of Miura and Maeda 2018."""

import math
from collections.abc import Iterable, Sequence
from itertools import groupby

from models.language import say
from models.wording import format_drift
from precompute.result import Method
from precompute.studies.miura_maeda import DUCTILITY, Way, loop_area_ratio
from precompute.studies.one_mass import DRIFT_LIMIT
from precompute.studies.prototypes import METHODS, FrameStudy
from precompute.studies.validation import Agreement, Validation
from service.charts.plot import LIMIT, REFERENCE, Axis, Pen, Plot
from service.drawings.palette import ALARM, LEVELS, MUTED, RESIDUAL_DRIFT
from service.studies.figures import Panel, figure
from service.studies.validation.terms import GROUP_NAMES, METHOD_NAMES, WAY_NAMES

SQUARE = 330  # the height of a plot whose axes are about as long as each other
_PENS = (
    Pen(RESIDUAL_DRIFT, 1.2, shape="ring"),
    Pen(LEVELS[3].fill, 1.2, shape="diamond"),
    Pen(MUTED, 1.2, shape="cross"),
    Pen(ALARM, 1.2, shape="down"),
)
PEN_OF_STOREYS = dict(zip((3, 5, 7, 10), _PENS, strict=True))
PEN_OF_FAMILY = dict(zip("EBT", _PENS, strict=False))


def validation_plots(study: Validation) -> dict[str, str]:
    """SVG, by a name for its file."""
    plots: dict[str, str] = {}
    if study.one_mass:
        plots |= {"slip": _slip(study), "one-mass": _one_mass(study)}
    if study.frames:
        plots["drifts"] = _drifts(study.frames)
    if study.r_agreement:
        plots["frames"] = _frames(study)
    return plots


def _slip(study: Validation) -> str:
    plot = Plot(_fifths(say("Slip exponent, lambda")), _fifths(say("Loop area over that without")))
    curve = ((step / 50, loop_area_ratio(step / 50)) for step in range(51))
    plot.series(curve, Pen(), say("Eq. 19"))
    used = ((c.slip_exponent, c.eta) for c in study.one_mass[0].cases if c.slip_exponent)
    plot.series(used, _PENS[0]._replace(width=0), say("Cases of way (c)"))
    heading = say("Takeda-slip at a ductility of {ductility}", ductility=DUCTILITY)
    chart = plot.finish(say("The least ratio is {ratio:.2f}.", ratio=loop_area_ratio(1)))
    return figure(say("What slip takes from a loop"), _after(16), [[Panel(heading, chart)]])


def _one_mass(study: Validation) -> str:
    highest = max(case.r_dyn for model in study.one_mass for case in model.cases)

    def panel(way: Way) -> Panel:
        plot = _against_r_dyn("eta", highest)
        for model in study.one_mass:
            points = ((case.eta, case.r_dyn) for case in model.cases if case.way == way)
            plot.series(points, PEN_OF_STOREYS[model.storeys], _storeys(model.storeys))
        return Panel(str(WAY_NAMES[way]), plot.finish(_summary(study.eta_agreement[way])))

    title = say("One-mass models, damaged in three ways")
    return figure(title, _after(17), [list(map(panel, WAY_NAMES))])


def _drifts(frames: Sequence[FrameStudy]) -> str:
    def panel(storeys: int, alike: Iterable[FrameStudy]) -> Panel:
        ticks = {float(storey): str(storey) for storey in range(1, storeys + 1)}
        across = Axis.holding(say("Storey drift (%)"), 100 * DRIFT_LIMIT)
        plot, variations = Plot(across, Axis(say("Storey"), 0.5, storeys + 0.5, ticks)), []
        limit = say("Drift limit, {drift}", drift=format_drift(DRIFT_LIMIT))
        plot.upright(100 * DRIFT_LIMIT, LIMIT, limit)
        for frame in alike:
            points = ((100 * drift, storey) for storey, drift in enumerate(frame.drift, 1))
            plot.series(points, PEN_OF_FAMILY[frame.family], str(GROUP_NAMES[frame.family]))
            variations.append(f"{frame.family} {frame.drift_cv:.2f}")
        summary = say("Drift CV: {values}", values=", ".join(variations))
        return Panel(_storeys(storeys), plot.finish(summary))

    panels = [panel(*each) for each in groupby(frames, lambda frame: len(frame.drift))]
    rows = [panels[first : first + 2] for first in range(0, len(panels), 2)]
    return figure(say("Drifts at the end of the pushover"), _after(19), rows)


def _frames(study: Validation) -> str:
    highest = max(case.r_dyn for frame in study.frames for case in frame.compared)

    def panel(family: str, method: Method) -> Panel:
        plot = _against_r_dyn(say("Estimated R"), highest)
        for frame in study.frames:
            if frame.family == family:
                storeys = len(frame.drift)
                points = ((case.r[method], case.r_dyn) for case in frame.compared)
                plot.series(points, PEN_OF_STOREYS[storeys]._replace(width=0), _storeys(storeys))
        heading = f"{METHOD_NAMES[method]} / {GROUP_NAMES[family]}"
        return Panel(heading, plot.finish(_summary(study.r_agreement[family][method])))

    families = [family for family in PEN_OF_FAMILY if family in study.r_agreement]
    rows = [[panel(family, method) for family in families] for method in METHODS]
    return figure(say("Estimated R against R_dyn"), _after(20), rows)


def _against_r_dyn(estimate: str, highest: float) -> Plot:
    plot = Plot(_fifths(estimate), _fifths("R_dyn", highest), height=SQUARE)
    plot.series([(0, 0), (1, 1)], REFERENCE, say("Optimistic below this line"))
    return plot


def _fifths(title: str, highest: float = 1) -> Axis:
    count = max(5, math.ceil(5 * highest))
    return Axis(title, 0, count / 5, {each / 5: f"{each / 5:g}" for each in range(count + 1)})


def _summary(agreement: Agreement) -> str:
    return say(
        "Optimistic in {optimistic} of {cases}; mean error {mean_error:+.2f}",
        **agreement.model_dump(),
    )


def _storeys(count: int) -> str:
    return say("{count} storeys", count=count)


def _after(number: int) -> str:
    return say("Our results for Fig. {number} of Miura and Maeda (2018)", number=number)
