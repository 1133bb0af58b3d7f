"""The whole study: the layouts side by side, and the curves of the building's own."""

from collections.abc import Iterator, Sequence
from importlib.metadata import version
from itertools import product
from typing import NamedTuple

import numpy as np
from scipy.constants import g

from models.building.schema import Building, Direction
from models.errors import InputError
from models.frame.variation import with_elastic_frames
from models.language import Phrase
from models.motion.processing import prepare
from models.motion.record import Record
from models.notice import Notice
from models.pace import FLAT_OUT, Pace
from precompute.checks import warnings_for_a_study
from precompute.studies.prediction import perception, performance, result
from precompute.studies.prediction.cases import case_of, one_mass, time_history
from precompute.studies.prediction.cautions import cautions
from precompute.studies.prediction.earthquake import LEVELS, Earthquake, on_bedrock, recorded
from precompute.studies.prediction.equations import damping_effect
from precompute.studies.prediction.linearisation import bare
from precompute.studies.prediction.peaks import predicted_peaks
from precompute.studies.prediction.subjects import Family, Subject
from precompute.studies.prediction.system import System

LEAST_DAMPING = 0.005  # of the frame: without any it would sway for ever
PERIOD_RATIOS = (1.0, 0.9, 0.8, 0.7, 0.6, 0.5)
ADDED_DAMPINGS = (0, 0.01, 0.02, 0.04, 0.08, 0.16)
DEFORMATIONS = np.arange(1, 41) / 20  # base shears, over the predicted one


class Input(NamedTuple):
    source: int | Record  # a level of the code waves, or a record
    scale: float = 1.0
    elastic_frame: bool = False  # in the time histories, as the thesis has it


def check_fit(building: Building, direction: Direction, file: str) -> None:
    if building.gymnasium or building.house:
        cause = Phrase(
            "the prediction knows nothing of a hall's braces or a house's walls, which slip"
        )
        other = "retrofit" if building.gymnasium else "damping"
        raise InputError(cause, file=file, remedy=Phrase("Use `zanzon study {study}`", study=other))
    if direction not in building.directions:
        cause = Phrase("the building has nothing in direction {direction}", direction=direction)
        raise InputError(cause, file=file, remedy=Phrase("Give the other --direction"))
    if building.damping.ratio < LEAST_DAMPING:
        cause = Phrase("the swaying would hardly ever end, so its duration cannot be predicted")
        remedy = Phrase("Give at least {least}", least=LEAST_DAMPING)
        raise InputError(cause, file=file, place="damping.ratio", remedy=remedy)


def predict(
    building: Building,
    direction: Direction,
    given: Input,
    others: Sequence[Building] = (),
    pace: Pace = FLAT_OUT,
) -> result.Prediction:
    """`others` replace the thesis's layouts, with this building's ground motion and threshold."""
    family = Family(building, direction)
    alike = (each.model_copy(update={"comfort": building.comfort}) for each in others)
    rivals = [Family(each, direction).own for each in alike] or family.layouts()
    own, subjects = family.own, [family.own, *family.frames(), *family.bare(), *rivals]
    longest_s = max(bare(each.system).period for each in subjects)
    earthquake, of_record = _earthquake(building, direction, given, longest_s)

    def compared(each: Subject) -> result.Case:
        model = each.members or each.model
        model = with_elastic_frames(model) if given.elastic_frame else model
        return case_of(each, earthquake, time_history(each.building, model, earthquake))

    cases, spectrum = pace.map(compared, subjects), own.perception_spectrum(earthquake)
    return result.Prediction(
        program_version=version("zanzon"),
        building=building.id,
        direction=direction,
        level=None if isinstance(given.source, Record) else given.source,
        scale=given.scale,
        waves=len(earthquake.waves),
        elastic_frame=given.elastic_frame,
        beta=earthquake.beta,
        threshold_m_s=spectrum.threshold,
        warnings=[
            *warnings_for_a_study(building),
            *cautions(subjects, cases, earthquake),
            *of_record,
        ],
        cases=cases,
        perception_spectrum=[
            result.SpectrumPoint(period_s=each, perception_time_s=spectrum.at(each))
            for each in perception.PERIODS_S
        ],
        correction=list(_corrections(spectrum, own.elastic_period)),
        performance_curves=list(_performance_curves(own.system, earthquake.beta)),
        deformation=list(_deformation(own.system, earthquake)),
    )


def _earthquake(
    building: Building, direction: Direction, given: Input, longest_period_s: float
) -> tuple[Earthquake, Sequence[Notice]]:
    if not isinstance(given.source, Record):
        return on_bedrock(building.site, LEVELS[given.source] * given.scale), ()
    record = given.source.scaled(given.scale)
    motion = prepare(record, building.x_azimuth_deg, longest_period_s=longest_period_s)
    ground = motion.x if direction == "x" else motion.y
    if not ground.any():
        cause = Phrase("the record has no motion in direction {direction}", direction=direction)
        raise InputError(cause, remedy=Phrase("Give the other --direction"))
    return recorded(ground, motion.dt_s), motion.warnings


def _corrections(
    spectrum: perception.PerceptionSpectrum, period_s: float
) -> Iterator[result.CorrectionPoint]:
    standard = spectrum.at(period_s)
    for damping in perception.DAMPINGS:
        yield result.CorrectionPoint(
            damping=damping,
            c_h=perception.damping_correction(damping, period_s),
            of_waves=spectrum.at(period_s, damping) / standard if standard else None,  # Eq. 5-8
        )


def _performance_curves(system: System, beta: float) -> Iterator[result.CurvePoint]:
    for ratio, added in product(PERIOD_RATIOS, ADDED_DAMPINGS):
        damping = system.frame_damping + added
        found = performance.reductions(damping_effect(system.frame_damping, damping, beta), ratio)
        yield result.CurvePoint(
            period_ratio=ratio,
            damping=damping,
            r_d=found.displacement,
            r_a=found.acceleration,
            r_tp=performance.perception_reduction(system, damping, ratio * system.mode_period),
        )


def _deformation(system: System, earthquake: Earthquake) -> Iterator[result.DeformationPoint]:
    for base_shear in DEFORMATIONS * predicted_peaks(system, earthquake).base_shear:
        linear = performance.under_base_shear(system, base_shear)
        displacements = linear.displacements(base_shear * system.shares)
        yield result.DeformationPoint(
            **one_mass(linear).model_dump(),
            base_shear_coefficient=base_shear / (g * system.mass.sum()),
            displacement_m=performance.one_mass_displacement(linear, base_shear),
            peak_drift=(displacements / system.height).max(),
            frame_is_elastic=bool(np.all(displacements <= system.elastic_limit)),
        )
