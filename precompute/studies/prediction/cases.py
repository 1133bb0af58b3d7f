"""One storey model under one earthquake: each prediction, and the time history beside it."""

from collections.abc import Sequence
from typing import NamedTuple, Self

import numpy as np

from models.arrays import Floats
from models.building.schema import Building
from models.frame.history import Response
from models.frame.model import Model
from models.frame.modes import natural_modes
from models.frame.time_step import first_step, response_at
from models.kernels import column
from precompute.studies.prediction import result
from precompute.studies.prediction.earthquake import Earthquake
from precompute.studies.prediction.linearisation import Linearised, bare, elastic
from precompute.studies.prediction.peaks import Peaks, predicted_peaks
from precompute.studies.prediction.perception import damping_correction, top_floor
from precompute.studies.prediction.performance import one_mass_displacement, perception_reduction
from precompute.studies.prediction.result import Compared
from precompute.studies.prediction.subjects import Subject
from precompute.studies.prediction.two_mass import Part, boundary_of, two_mass

# A tower needs no finer step than this, which halves the cost of a layout.
LONGEST_STEP_S, STEPS_PER_PERIOD = 0.02, 150


class History(NamedTuple):
    """By storey, as the mean of the waves."""

    drifts: Floats
    shears: Floats
    perception_times: Floats

    @classmethod
    def of(cls, responses: Sequence[Response]) -> Self:
        def figures(each: Response) -> list[Floats]:
            felt = column(each.floors, "last_felt") - column(each.floors, "first_felt")
            return [each.peak_drift, column(each.floors, "peak_shear"), felt]

        return cls(*np.mean([figures(each) for each in responses], axis=0))


def time_history(building: Building, model: Model, earthquake: Earthquake) -> History | None:
    """None if a wave brings it down."""
    step = first_step(model, building, earthquake.dt_s)
    is_slow = natural_modes(model).periods[0] >= STEPS_PER_PERIOD * LONGEST_STEP_S
    if is_slow and not building.analysis.time_step_s:
        step = LONGEST_STEP_S
    found = [response_at(step, model, building, each, earthquake.dt_s) for each in earthquake.waves]
    return None if any(each.collapsed for each in found) else History.of(found)


def case_of(subject: Subject, earthquake: Earthquake, history: History | None) -> result.Case:
    system = subject.system
    peaks, slight = predicted_peaks(system, earthquake), elastic(system)
    return result.Case(
        building=subject.name,
        layout=subject.layout,
        bare_period_s=bare(system).period,
        elastic=one_mass(slight),
        equivalent=one_mass(peaks.linear),
        displacement_m=one_mass_displacement(peaks.linear, peaks.base_shear),
        d_h=peaks.reductions.damping_effect,
        r_d=peaks.reductions.displacement,
        r_a=peaks.reductions.acceleration,
        r_tp=perception_reduction(system, slight.damping, subject.elastic_period),
        peak_drift=Compared(
            predicted=(peaks.displacements / system.height).max(),
            time_history=history and history.drifts.max(),
        ),
        storeys=_storeys(subject, peaks, history),
        perception=_perception(subject, earthquake, slight.damping, history),
        two_mass=_two_mass(peaks.linear),
    )


def one_mass(linear: Linearised) -> result.OneMass:
    return result.OneMass(
        period_s=linear.period,
        damping=linear.damping,
        frame_damping=linear.dampings.frame,
        brace_damping=linear.dampings.braces,
        viscous_damping=linear.dampings.viscous,
    )


def _storeys(subject: Subject, peaks: Peaks, history: History | None) -> list[result.StoreyPeaks]:
    system, ductilities = subject.system, np.zeros(len(peaks.displacements))
    for damper in subject.model.parts.dampers:
        i = damper.place.storey - 1
        own = damper.ductility_at(damper.per_drift * peaks.displacements[i])
        ductilities[i] = max(ductilities[i], own)
    return [
        result.StoreyPeaks(
            storey=i + 1,
            drift=Compared(
                predicted=peaks.displacements[i] / height,
                time_history=history and history.drifts[i],
            ),
            shear_kn=Compared(
                predicted=peaks.shears[i], time_history=history and history.shears[i]
            ),
            brace_ductility=ductilities[i] or None,
            elastic_drift=system.elastic_limit[i] / height,
        )
        for i, height in enumerate(system.height)
    ]


def _perception(
    subject: Subject, earthquake: Earthquake, damping: float, history: History | None
) -> result.Perception:
    spectrum, period = subject.perception_spectrum(earthquake), subject.elastic_period
    floor, standard = top_floor(len(subject.system.mass)), spectrum.at(period)
    c_h = damping_correction(damping, period)
    return result.Perception(
        storey=floor + 1,
        participation=spectrum.participation,
        period_s=period,
        spectrum_s=standard,
        c_h=c_h,
        time_s=Compared(  # Eq. 5-7
            predicted=c_h * standard, time_history=history and history.perception_times[floor]
        ),
        one_mass_time_s=spectrum.at(period, damping),
    )


def _two_mass(linear: Linearised) -> result.TwoMassModel | None:
    def part(of: Part) -> result.TwoMassPart:
        return result.TwoMassPart(mass_t=of.mass, stiffness_kn_m=of.stiffness, damping=of.damping)

    if not (boundary := boundary_of(linear.system)):
        return None
    found = two_mass(linear, boundary)
    return result.TwoMassModel(
        boundary=boundary,
        lower=part(found.lower),
        upper=part(found.upper),
        upper_shear_share=found.upper_share,
        period_s=found.period,
        damping=found.damping,
    )
