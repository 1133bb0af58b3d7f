"""The time histories of an option: under the earthquake, and at its limit (section 5.3)."""

from dataclasses import replace

import numpy as np

from models.arrays import Floats
from models.damage.limit_scale import first_crossing
from models.damage.roof import RoofPeaks
from models.damage.roof_response import rigid_roof
from models.damage.seismic_index import index_from_energy
from models.frame.history import Response, respond
from models.frame.model import Model
from models.frame.time_step import converged_response, first_step, stepped
from models.frame.variation import UNBREAKABLE
from models.hysteresis.rules import rescaled
from models.kernels import column
from precompute.seismic_index import SeismicIndex
from precompute.studies.retrofit.earthquake import Earthquake
from precompute.studies.retrofit.linearisation import Subject
from precompute.studies.retrofit.result import AtLimit, History, Roof

RUNAWAY = 100.0  # a drift that ends an analysis, and that only a toppling hall reaches
START = 0.3  # of the scale that would take the hall to its limit if its response were linear


def history(subject: Subject, earthquake: Earthquake) -> History | None:
    """The mean of the waves' peaks. None if any wave brings the building down."""
    building, _, _, model = subject
    drifts, roofs, dt = [], [], earthquake.dt_s
    for wave in earthquake.waves:
        response = converged_response(model, building, wave, dt).response
        if response.collapsed:
            return None
        drifts.append(response.peak_drift)
        roofs.append(subject.amplified(*rigid_roof(building, model, response, wave, dt)))
    *lower, hall = np.mean(drifts, axis=0).tolist()
    yields_at = [each.skeleton.sides[0].yield_deformation for each in model.parts.storeys[:-1]]
    return History(
        drift=hall,
        lower_ductility=max(lower * model.structure.height[:-1] / yields_at, default=None),
        roof=Roof.of(RoofPeaks(*np.mean(roofs, axis=0))),
    )


def at_limit(subject: Subject, index: SeismicIndex, earthquake: Earthquake) -> AtLimit:
    """Eq. 32 for each wave, scaled until the hall first reaches its limit; and then their mean."""
    building, model = subject.building, _on_elastic_storeys(subject.model)
    limit = index.limit_m / model.structure.height[-1]
    step = first_step(model, building, earthquake.dt_s)
    strength, load = index.frame_kn + index.added_kn, index.load_coefficient * index.weight_kn
    strain = strength * index.limit_m / 2  # E_e, as Table 5 has it

    def of(wave: Floats) -> tuple[float, float, float]:
        pga = float(np.abs(wave).max())  # sought in m/s2, so that a faint record will do
        ground, dt, substeps = stepped(wave / pga, earthquake.dt_s, step)

        def shaken(scale: float) -> Response:
            return respond(model, building.damping, RUNAWAY, scale * ground, dt, substeps)

        def share(scale: float) -> float:
            return float(shaken(scale).peak_drift[-1] / limit)

        scale = first_crossing(share, START / share(1))
        absorbed = _absorbed_by_the_hall(shaken(scale))
        is_th = index_from_energy(absorbed + strain, strength, index.yield_m, load)
        return scale / pga, absorbed, is_th

    scales, absorbed, indices = zip(*map(of, earthquake.waves), strict=True)
    return AtLimit(
        is_th=np.mean(indices),
        is_th_by_wave=indices,
        scale=np.mean(scales),
        absorbed_kn_m=np.mean(absorbed),
        strain_kn_m=strain,
    )


def _on_elastic_storeys(model: Model) -> Model:
    """The index is the hall's, which a storey that yields beneath it would shield."""
    strength = np.ones(len(model.intact))
    strength[: len(model.sways) - 1] = UNBREAKABLE
    springs = rescaled(model.intact, strength, np.ones(len(strength)))
    return replace(model, intact=springs, springs=springs)


def _absorbed_by_the_hall(response: Response) -> float:
    """E_d: by its frame, braces and dampers, and not by the building's own damping."""
    model = response.after
    links, parts = model.structure.links, model.parts
    places = [each.place for each in parts.across_storeys] + [each.place for each in parts.dampers]
    of_springs = column(model.springs, "work")[column(links, "spring").astype(np.int64)]
    work = column(links, "copies") * (of_springs + column(response.pistons, "work"))
    return float(work @ [place.storey == len(model.sways) for place in places])
