"""The frame characteristic values, from four elastic states (Soeta 2024, sections 3.2 and 3.3).

State N has no dampers, and R has rigid ones. In pN the hysteretic dampers are elastic and in pR
rigid, while the viscous ones, whose force is small at the peak of a swing, are absent.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from models.arrays import Flags, Floats
from models.building.loads import carried
from models.errors import AnalysisError
from models.frame.condensation import displacements, lateral_stiffness, new_system
from models.frame.links import elongations
from models.frame.model import Model
from models.hysteresis.rules import rescaled
from models.kernels import column

RIGID = 1e7  # a rigid damper's horizontal stiffness, over the braced storey's
UNYIELDING = 1e4  # a frame that holds its dampers this much more stiffly than the storey is rigid


class Characteristics(NamedTuple):
    """By storey or by damper, in kN and m. Where the frame does not give, K_d is infinite."""

    k_f: Floats  # by storey
    alpha_n: Floats  # this and the rest by damper
    alpha_pn: Floats
    k_dr: Floats  # each damper's share of its storey's
    k_dpr: Floats  # zero for a viscous damper
    is_hysteretic: Flags

    def alpha(self, *, partial_states: bool) -> Floats:
        """Eqs. 3-14 and 3-17, or 3-4 and 3-7 without the partial states."""
        return np.where(partial_states & ~self.is_hysteretic, self.alpha_pn, self.alpha_n)

    def k_bs(self, *, partial_states: bool) -> Floats:
        """The pseudo-brace, by the same equations."""
        k_d = np.where(partial_states & self.is_hysteretic, self.k_dpr, self.k_dr)
        with np.errstate(invalid="ignore"):
            k_bs = self.alpha(partial_states=partial_states) * k_d
        return np.where(np.isinf(k_d), np.inf, k_bs)


class _State(NamedTuple):
    displacement: Floats  # of each storey
    stretch: Floats  # of each damper or its empty place, as the storey displacement that gives it


def characteristics(model: Model, forces: Floats) -> Characteristics:
    """Under these floor forces, without P-delta: the storey model adds its own."""
    dampers, storey = model.parts.dampers, storey_of_dampers(model)
    hysteretic = np.array([damper.dashpot is None for damper in dampers], np.bool_)
    n = _solved(model.with_dampers(present=False), forces)
    if not np.all(n.displacement > 0):
        backwards = int(np.argmin(n.displacement)) + 1
        raise AnalysisError(f"storey {backwards} leans against the load, as no storey spring can")
    pn = _solved(model.with_dampers(hysteretic), forces)
    k_f = carried(forces) / n.displacement
    return Characteristics(
        k_f=k_f,
        alpha_n=n.stretch / n.displacement[storey],  # Eq. 3-1a
        alpha_pn=pn.stretch / pn.displacement[storey],  # Eq. 3-10
        k_dr=_holding_stiffness(model, forces, k_f, np.ones_like(hysteretic)),
        k_dpr=_holding_stiffness(model, forces, k_f, hysteretic),
        is_hysteretic=hysteretic,
    )


def storey_of_dampers(model: Model) -> list[int]:
    """Counted from 0."""
    return [damper.place.storey - 1 for damper in model.parts.dampers]


def _holding_stiffness(model: Model, forces: Floats, k_f: Floats, rigid: Flags) -> Floats:
    """K_dR (Eq. 3-1c), or K_dpR (Eq. 3-11) if only the hysteretic dampers are rigid.

    The thesis has one damper a storey. Rigid braces in several bays also fight each other, so
    their sum is taken, and shared by each bay's stiffness against the shortening of its columns.
    """
    held = np.zeros(len(rigid))
    if not rigid.any():
        return held
    dampers, storey = model.parts.dampers, np.array(storey_of_dampers(model))
    given = np.array([d.copies * d.per_drift**2 * d.skeleton.stiffness for d in dampers])
    braced = k_f + np.bincount(storey, given, len(k_f))
    horizontal, factor = RIGID * braced[storey], np.ones(len(model.intact))
    factor[model.damper_springs] = horizontal / given
    stiffened = rescaled(model.intact, factor, factor)
    links = model.with_dampers(rigid).structure.links
    column(links, "viscosity")[:] = 0
    locked = replace(model, intact=stiffened, structure=model.structure._replace(links=links))
    state = _solved(locked, forces)
    bay = np.array([d.per_drift**2 / sum(r**2 for r in d.per_rise.values()) for d in dampers])
    for each in np.unique(storey[rigid]):
        own = rigid & (storey == each)
        flexibility = state.displacement[each] / (horizontal[own] @ state.stretch[own])
        gives = abs(flexibility) * braced[each] * UNYIELDING > 1
        held[own] = bay[own] / bay[own].sum() / flexibility if gives else np.inf
    return held


def _solved(model: Model, forces: Floats) -> _State:
    structure = model.structure
    system = new_system(structure, model.intact)
    sways = np.linalg.solve(lateral_stiffness(system), forces).astype(np.float64)
    displacement = displacements(system, sways)
    per_drift = np.array([damper.per_drift for damper in model.parts.dampers])
    return _State(np.diff(sways, prepend=0), elongations(structure, displacement) / per_drift)
