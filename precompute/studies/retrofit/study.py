"""The study from end to end: each option as a building of its own, beside the others."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from models.building.schema import Building, Direction, Gymnasium
from models.errors import InputError
from models.frame.model import build_model
from models.frame.modes import modes_of
from models.frame.structure import of_storeys
from models.language import Phrase
from models.motion.processing import prepare
from models.motion.record import Record
from models.notice import Notice
from precompute.checks import warnings_for_a_study
from precompute.seismic_index import seismic_index
from precompute.studies.bench import Bench
from precompute.studies.retrofit import histories, linearisation, paper
from precompute.studies.retrofit.cautions import cautions
from precompute.studies.retrofit.earthquake import Earthquake, recorded, simulated
from precompute.studies.retrofit.linearisation import Subject
from precompute.studies.retrofit.options import Option, device_of, fitted
from precompute.studies.retrofit.result import Case, Linearised, Retrofit, Roof, Side

FAINTEST_M_S2 = 1e-6  # less is only what turning the record leaves of the other direction


class Shaking(NamedTuple):
    """A record, or else this many waves of the paper's spectrum."""

    record: Record | None
    waves: int
    scale: float


def compare(
    building: Building, gymnasium: Gymnasium, options: Sequence[Option], by: Shaking, bench: Bench
) -> Retrofit:
    """In the directions that have options, each beside the building as it is."""
    directions = sorted({each.direction for each in options})
    earthquakes, of_record = _earthquakes(building, directions, by)
    sides = {}
    for direction in directions:
        own = (each for each in options if each.direction == direction)
        listed = list(dict.fromkeys([Option(direction, "as-is"), *own]))
        work = partial(case_of, building, gymnasium, earthquake=earthquakes[direction])
        cases = bench.map(direction, work, listed)
        sides[direction] = Side(way=paper.way_of(gymnasium, direction), cases=cases)
    doubts = cautions([case for side in sides.values() for case in side.cases])
    return Retrofit(
        building=building.id,
        waves=None if by.record else by.waves,
        scale=by.scale,
        warnings=[*warnings_for_a_study(building), *of_record, *doubts],
        directions=sides,
    )


def subject_of(building: Building, gymnasium: Gymnasium, option: Option) -> Subject:
    changed = fitted(building, option.direction, device_of(building, gymnasium, option))
    return Subject(changed, gymnasium, option.direction, build_model(changed, option.direction))


def case_of(
    building: Building, gymnasium: Gymnasium, option: Option, earthquake: Earthquake
) -> Case:
    subject = subject_of(building, gymnasium, option)
    index = seismic_index(*subject)
    rows = paper.TABLES[paper.way_of(gymnasium, option.direction)]
    row = rows.get(option.name.removeprefix(f"{option.direction}-"))
    return Case(
        option=option.name,
        kind=option.kind,
        device=device_of(building, gymnasium, option),
        seismic_index=index,
        limit_drift=index.limit_m / building.storeys[-1].height_m,
        at_limit=histories.at_limit(subject, index, earthquake),
        linearised=_linearised(subject, earthquake),
        by_eq_34=Roof.of(linearisation.by_required_index(subject, index)),
        time_history=histories.history(subject, earthquake),
        paper=row._asdict() if row and paper.is_the_papers(building, gymnasium) else None,
    )


def _linearised(subject: Subject, earthquake: Earthquake) -> Linearised | None:
    linear = linearisation.equivalent(subject.model, subject.building.damping.ratio, earthquake)
    return linear and Linearised(
        drift=linear.displacements[-1] / subject.building.storeys[-1].height_m,
        period_s=linear.periods[0],
        damping=linear.dampings[0],
        roof=Roof.of(linearisation.by_spectrum(subject, linear, earthquake)),
    )


def _earthquakes(
    building: Building, directions: Sequence[Direction], by: Shaking
) -> tuple[dict[Direction, Earthquake], Sequence[Notice]]:
    if not by.record:
        factor = by.scale * building.site.zone_factor  # which Is holds too
        return dict.fromkeys(directions, simulated(factor, by.waves)), ()
    longest = max(_bare_period(building, each) for each in directions)
    base = prepare(by.record.scaled(by.scale), building.x_azimuth_deg, longest_period_s=longest)
    for direction in directions:
        if np.abs(getattr(base, direction)).max() < FAINTEST_M_S2:
            cause = Phrase("the record has no motion in direction {direction}", direction=direction)
            raise InputError(cause, remedy=Phrase("Give the other --direction"))
    return {each: recorded(getattr(base, each), base.dt_s) for each in directions}, base.warnings


def _bare_period(building: Building, direction: Direction) -> float:
    """Without braces and yielding dampers, as some option will leave the hall."""
    model = build_model(building, direction)
    bare = of_storeys(np.array([each.skeleton.stiffness for each in model.parts.storeys]))
    return float(modes_of(model.structure, bare).periods[0])
