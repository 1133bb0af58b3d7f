"""What the static analyses found, storey by storey, and where the storey model falls short."""

from collections.abc import Iterator, Mapping
from itertools import pairwise

import numpy as np

from models.building.schema import Building, Direction
from models.frame.model import Model, build_model
from models.frame.modes import natural_modes
from models.language import Phrase, with_commas
from models.notice import Notice
from models.wording import runs_of
from precompute.studies.reduction.devices import fitted_dampers
from precompute.studies.reduction.result import Holding, ReducedDirection, StoreyValues, Subject
from precompute.studies.reduction.states import storey_of_dampers
from precompute.studies.reduction.storey_model import Analysed
from precompute.studies.reduction.strength import first_yield_drifts

MODES = 3
EARLY = 0.85  # of the storey's yield drift


def described(
    frame: Analysed, direction: Direction, buildings: Mapping[Subject, Building]
) -> ReducedDirection:
    models = {subject: build_model(each, direction) for subject, each in buildings.items()}
    reduced, firsts = models["reduced"], first_yield_drifts(buildings["frame"], frame.model)
    storeys = [
        StoreyValues(
            storey=spring.place.storey,
            k_f_kn_m=spring.skeleton.stiffness,
            dampers=_holding(frame, spring.place.storey),
            model=strength.keys["model"],
            fails_in_shear=spring.fails_in_shear,
            yield_kn=spring.skeleton.sides[0].yield_force,
            yield_drift=spring.skeleton.sides[0].yield_deformation / height,
            first_hinge_drift=first,
            mechanism_kn=strength.mechanism_kn,
            is_extrapolated=strength.is_extrapolated,
        )
        for spring, strength, height, first in zip(
            reduced.parts.storeys, frame.strengths, reduced.structure.height, firsts, strict=True
        )
    ]
    periods = {name: natural_modes(each).periods[:MODES].tolist() for name, each in models.items()}
    return ReducedDirection(
        storeys=storeys, boundary_storeys=_boundaries(frame.model), periods_s=periods
    )


def shortfalls(frame: Analysed, direction: Direction, part: ReducedDirection) -> Iterator[Notice]:
    fitted = fitted_dampers(frame.model, frame.values, partial_states=True)
    sooner = [s.storey for s in part.storeys if s.first_hinge_drift < EARLY * s.yield_drift]
    left_out = Phrase(
        "Dampers of these storeys in {direction} are left out, and the storey model will not "
        "report their wear: {storeys}. The bending of the whole frame leaves them no stretch or "
        "no support (K_bs is not above zero)."
    )
    early = Phrase(
        "In these storeys in {direction}, a member yields or fails in shear well before the "
        "storey as a whole: {storeys}. The storey model understates that member's ductility, and "
        "may meet criteria that the frame fails."
    )
    mixed = Phrase(
        "These storeys in {direction} mix steel with other members, and take the rule of the one "
        "that yields first: {storeys}."
    )
    found = {
        ("dampers_left_out", left_out): [f.damper.place.storey for f in fitted if not f.acts],
        ("early_yield", early): sooner,
        ("mixed_storeys", mixed): [n for n, s in enumerate(frame.strengths, 1) if s.is_mixed],
    }
    for (code, phrase), numbers in found.items():
        if numbers:
            storeys = with_commas(runs_of(numbers))
            yield Notice.of(code, phrase.given(direction=direction, storeys=storeys))


def _holding(frame: Analysed, storey: int) -> Holding | None:
    """The storey's stiffnesses are the sums over its dampers, and its ratios their means."""
    values, own = frame.values, np.array(storey_of_dampers(frame.model)) == storey - 1
    if not own.any():
        return None
    hysteretic, viscous = own & values.is_hysteretic, own & ~values.is_hysteretic
    return Holding(
        alpha_n=values.alpha_n[own].mean(),
        alpha_pn=values.alpha_pn[viscous].mean() if viscous.any() else None,
        k_dr_kn_m=values.k_dr[own].sum(),
        k_dpr_kn_m=values.k_dpr[hysteretic].sum() if hysteretic.any() else None,
        k_bs_kn_m=values.k_bs(partial_states=True)[own].sum(),
    )


def _boundaries(model: Model) -> list[int]:
    kinds: list[set[bool]] = [set() for _ in model.sways]
    for damper in model.parts.dampers:
        kinds[damper.place.storey - 1].add(damper.dashpot is None)
    pairs = enumerate(pairwise(kinds), 1)
    changes = (storey for storey, (below, above) in pairs if below and above and below != above)
    return sorted({each for storey in changes for each in (storey, storey + 1)})
