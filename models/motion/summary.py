"""What a record holds, as it is shown to people and programs."""

from collections.abc import Callable
from datetime import datetime

from pydantic import BaseModel

from models.errors import InputError
from models.language import in_english
from models.motion.measures import measure
from models.motion.record import Component, Record
from models.motion.roof.measurement import Periods, doubts, unusable
from models.motion.spectrum import ResponseSpectra
from models.notice import Notice


class ComponentSummary(BaseModel, frozen=True):
    name: str
    azimuth_deg: float | None
    vertical: bool
    axis: str | None
    dt_s: float
    samples: int
    start: datetime | None
    pga_m_s2: float
    used: bool


class PeriodSummary(Periods):
    direction: str


class RecordSummary(BaseModel, frozen=True):
    format: str
    components: list[ComponentSummary]
    pga_m_s2: float | None = None
    pgv_m_s: float | None = None
    jma_intensity: float | None = None
    jma_class: str | None = None
    si_m_s: float | None = None
    long_period_sva_m_s: float | None = None
    long_period_class: int | None = None
    spectra: list[ResponseSpectra] = []
    periods: list[PeriodSummary] | None = None  # along each of the roof's channels
    warnings: list[Notice]
    history: list[str]


def summarise(record: Record, read_roof: Callable[[], Record] | None = None) -> RecordSummary:
    used = (*record.horizontals, *record.verticals, *record.roof)
    # Those at the base have been checked since, which may have mended them.
    checked = {(each.name, each.file): each for each in record.components}
    components = [checked.get((each.name, each.file), each) for each in record.every_floor]
    periods, of_roof = (
        _periods(record, read_roof) if read_roof and record.horizontals else (None, [])
    )
    return RecordSummary(
        format=record.format,
        components=[
            _summarise_component(each, each in used) for each in components or record.components
        ],
        periods=periods,
        warnings=[*record.warnings, *of_roof],
        history=[in_english(step) for step in record.history],
        **(measure(record).model_dump() if record.horizontals else {}),
    )


def _periods(
    base: Record, read_roof: Callable[[], Record]
) -> tuple[list[PeriodSummary], list[Notice]]:
    from models.motion.roof.pairing import measure_along, oriented_like  # slow to import

    try:
        roof = read_roof()
    except InputError as error:
        return [], [unusable(error)]
    ways = [each.orientation for each in oriented_like(roof.horizontals, base.horizontals)]
    found = dict(zip(map(str, ways), measure_along(base, roof, ways), strict=True))
    periods = [PeriodSummary(direction=name, **dict(each.periods)) for name, each in found.items()]
    return periods, doubts(found)


def _summarise_component(component: Component, used: bool) -> ComponentSummary:
    return ComponentSummary(
        name=component.name,
        azimuth_deg=component.orientation.azimuth_deg,
        vertical=component.orientation.vertical,
        axis=component.orientation.axis,
        dt_s=component.dt_s,
        samples=len(component.acceleration),
        start=component.start,
        pga_m_s2=component.peak_m_s2,
        used=used,
    )
