"""The frame and its storey models under the same motions, each analysed as `assess` would."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from typing import NamedTuple, get_args

import numpy as np

from models.arrays import Floats
from models.building.layout import Place
from models.building.schema import Building, Direction
from models.damage.condition import Condition
from models.damage.residual import grade
from models.frame.model import build_model
from models.frame.time_step import converged_response
from models.frame.variation import with_elastic_frames
from models.kernels import column
from models.language import Phrase
from models.notice import Notice
from models.wording import format_r, format_up
from precompute.result import Precomputed
from precompute.studies.bench import Bench
from precompute.studies.reduction.result import Agreement, Behaviour, Quantity, Run, Subject

QUANTITIES: tuple[Quantity, ...] = get_args(Quantity)
CLAIMED_ERROR = 0.15  # Soeta 2024, section 3.4.2
NEGLIGIBLE = 0.01  # of the largest storey's value: the ratio of two such would be noise
NOTABLE_R = 0.02


class Motion(NamedTuple):
    ground: Floats
    dt: float
    wave: int | None = None
    understates: bool = False


class Candidate(NamedTuple):
    building: Building
    precomputed: Precomputed | None  # None keeps the frame elastic, which leaves no R to find


def compared(
    candidates: Mapping[Subject, Candidate],
    direction: Direction,
    motions: Sequence[Motion],
    bench: Bench,
) -> list[Run]:
    def shake(case: tuple[Motion, Candidate]) -> Behaviour:
        return _behaviour(*case, direction)

    found = iter(bench.map(direction, shake, list(product(motions, candidates.values()))))
    return [
        Run(
            wave=motion.wave,
            r_is_upper_bound=motion.understates,
            models={subject: next(found) for subject in candidates},
        )
        for motion in motions
    ]


def agreements(runs: Sequence[Run], subject: Subject) -> dict[Quantity, Agreement]:
    """A run in which any model collapses is left out."""
    found = {}
    for quantity in QUANTITIES:
        ratios: list[float] = []
        for run in (run for run in runs if run.stands):
            exact, ours = (np.array(getattr(run.models[s], quantity)) for s in ("frame", subject))
            counts = exact > NEGLIGIBLE * exact.max()
            ratios.extend(ours[counts] / exact[counts])
        if ratios:
            errors = np.array(ratios) - 1
            found[quantity] = Agreement(
                cases=len(errors),
                share_within_15_percent=np.mean(np.abs(errors) <= CLAIMED_ERROR),
                mean_absolute_error=np.abs(errors).mean(),
                least_error=errors.min(),
                largest_error=errors.max(),
            )
    return found


def flatteries(runs: Sequence[Run], direction: Direction) -> Iterator[Notice]:
    """Where the storey model looks better than the frame."""
    pairs = [(run.models["frame"], run.models["reduced"]) for run in runs]
    rs = [(f.r, r.r) for f, r in pairs if f.r is not None and r.r is not None and r.r > f.r]
    if notable := [(f, r) for f, r in rs if r - f > NOTABLE_R or grade(r) != grade(f)]:
        frame, reduced = max(notable, key=lambda pair: pair[1] - pair[0])
        message = Phrase(
            "In {direction} the storey model's estimated R is above the frame's: {reduced} "
            "against {frame}. Assess this building by its frame.",
            direction=direction,
            reduced=format_r(reduced),
            frame=format_r(frame),
        )
        yield Notice.of("r_above_frame", message)
    peaks = [(max(f.ductility), max(r.ductility)) for f, r in pairs if f.ductility and r.ductility]
    if missed := [hinge for hinge, storey in peaks if storey <= 1 < hinge]:
        message = Phrase(
            "In {direction} a hinge of the frame reaches an estimated ductility of {ductility} "
            "while no storey of the storey model yields.",
            direction=direction,
            ductility=format_up(max(missed)),
        )
        yield Notice.of("yield_missed", message)
    demands = [
        (max(getattr(f, name)), max(getattr(r, name)))
        for f, r in pairs
        for name in ("damper_ductility", "damper_stroke_m")
        if not (f.collapsed or r.collapsed)
    ]
    short = max((1 - ours / exact for exact, ours in demands if exact), default=0)
    if short > CLAIMED_ERROR:
        message = Phrase(
            "In {direction} the storey model understates the dampers' largest ductility or stroke "
            "by up to {short:.0%}. Decide on replacing them by the frame.",
            direction=direction,
            short=short,
        )
        yield Notice.of("damper_wear_understated", message)


def _behaviour(motion: Motion, candidate: Candidate, direction: Direction) -> Behaviour:
    building, precomputed = candidate
    weighted = precomputed.directions[direction] if precomputed else None
    model = build_model(building, direction)
    model = model if weighted else with_elastic_frames(model)
    in_shear = weighted.shear_critical if weighted else np.zeros(len(model.parts.hinges), np.bool_)
    response = converged_response(model, building, motion.ground, motion.dt).response
    after = Condition.intact(model, in_shear).after_response(response)
    hinges = [hinge.place for hinge in model.parts.hinges]
    dampers = [damper.place for damper in model.parts.dampers]

    def by_storey(how: np.ufunc, places: Sequence[Place], values: Floats) -> list[float]:
        gathered = np.zeros(len(building.storeys))
        how.at(gathered, np.array([place.storey - 1 for place in places], np.int64), values)
        return list(gathered.tolist())

    return Behaviour(
        r=after.capacity(weighted.contributions) if weighted else None,
        collapsed=response.collapsed,
        peak_drift=response.peak_drift.tolist(),
        peak_shear_kn=column(response.floors, "peak_shear").tolist(),
        damper_energy_knm=by_storey(np.add, dampers, after.wear.energy),
        damper_ductility=by_storey(np.maximum, dampers, after.wear.ductility),
        damper_stroke_m=by_storey(np.maximum, dampers, after.wear.stroke),
        ductility=by_storey(np.maximum, hinges, after.ductility) if weighted else None,
    )
