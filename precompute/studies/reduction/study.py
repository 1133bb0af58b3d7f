"""The study from end to end: reduce a building, and then compare."""

from collections.abc import Sequence
from typing import NamedTuple

from models.building.schema import Building, Direction
from models.motion.code_waves import DT_S, code_wave
from models.motion.processing import prepare
from models.motion.quality import understates
from models.motion.record import Record
from precompute.building import precompute
from precompute.checks import warnings_for_a_study
from precompute.result import Precomputed
from precompute.studies.bench import Bench
from precompute.studies.reduction.comparison import (
    Candidate,
    Motion,
    agreements,
    compared,
    flatteries,
)
from precompute.studies.reduction.description import described, shortfalls
from precompute.studies.reduction.result import Reduction, Subject
from precompute.studies.reduction.storey_model import analysed, assembled


class Shaking(NamedTuple):
    """A record, or else this many of the site's code waves."""

    record: Record | None
    waves: int
    scale: float


class Study(NamedTuple):
    buildings: dict[Subject, Building]  # `n_and_r` only where the partial states change anything
    found: Reduction


def reduce(building: Building, file: str) -> Study:
    frames = analysed(building)
    buildings: dict[Subject, Building] = {"frame": building, "reduced": assembled(building, frames)}
    if (plain := assembled(building, frames, partial_states=False)) != buildings["reduced"]:
        buildings["n_and_r"] = plain
    parts = {d: described(frame, d, buildings) for d, frame in frames.items()}
    warnings = warnings_for_a_study(building)
    warnings += [notice for d in frames for notice in shortfalls(frames[d], d, parts[d])]
    found = Reduction(building=building.id, file=file, warnings=warnings, directions=parts)
    return Study(buildings, found)


def with_comparison(
    study: Study,
    frame: Precomputed | None,
    directions: Sequence[Direction],
    by: Shaking,
    bench: Bench,
) -> Reduction:
    """Without what is precomputed for the `frame`, every model is kept elastic, as Soeta's are."""
    building, found = study.buildings["frame"], study.found.model_copy(deep=True)
    found.scale, found.elastic_frame = by.scale, frame is None
    if frame:
        found.warnings += [each for each in frame.warnings if each.code == "unusual_strength"]
    candidates = {
        subject: Candidate(each, precompute(each) if frame and subject != "frame" else frame)
        for subject, each in study.buildings.items()
    }
    if by.record:
        record = by.record.scaled(by.scale)
        if frame:
            longest = max(each.safety_limit.period_s for each in frame.directions.values())
        else:
            longest = max(each.periods_s["frame"][0] for each in found.directions.values())
        base = prepare(record, building.x_azimuth_deg, longest_period_s=longest)
        found.warnings += base.warnings
        motions = {
            d: [Motion(getattr(base, d), base.dt_s, understates=understates(record))]
            for d in directions
        }
    else:
        waves = [by.scale * code_wave(building.site, seed) for seed in range(by.waves)]
        motions = {d: [Motion(w, DT_S, n) for n, w in enumerate(waves, 1)] for d in directions}
    for direction in directions:
        part = found.directions[direction]
        part.runs = compared(candidates, direction, motions[direction], bench)
        part.agreement = {s: agreements(part.runs, s) for s in candidates if s != "frame"}
        found.warnings += flatteries(part.runs, direction)
    return found
