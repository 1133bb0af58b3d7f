"""The stress in each member when the frames stay elastic (Sato et al. 2014, section 3.6)."""

import math
from collections import defaultdict

import numpy as np

from models.arrays import Floats
from models.building.layout import Joint
from models.building.rc import KN, METRE
from models.building.schema import Building, SteelSection
from models.building.steel import depth_in_plane, profile_of
from models.frame.model import Model
from models.frame.time_step import converged_response
from models.frame.variation import with_elastic_frames
from models.kernels import column
from precompute.studies.steel_design.waves import Wave


def elastic_stresses(building: Building, model: Model, wave: Wave) -> Floats:
    """M/Z + N/A in N/mm2, by member. The braces yield as they would."""
    unending = building.analysis.model_copy(update={"collapse_drift": math.inf})
    elastic = with_elastic_frames(model), building.model_copy(update={"analysis": unending})
    response = converged_response(*elastic, *wave).response
    springs, ends = response.after.springs, model.end_springs
    peaks = column(springs, "peak")[ends].max(axis=1) * column(springs, "initial_stiffness")[ends]
    moments = peaks.reshape(-1, 2)
    swaying = np.abs(overturning_forces(model, moments, response.damper_forces))
    stresses = []
    for member, moment, force in zip(
        model.parts.members, moments.max(axis=1), swaying, strict=True
    ):
        section = building.sections[member.section]
        assert isinstance(section, SteelSection)
        stresses.append(fibre_stress(section, moment, member.axial_force + force))
    return np.array(stresses)


def fibre_stress(section: SteelSection, moment: float, axial_force: float) -> float:
    profile = profile_of(section)
    modulus = profile.inertia / (depth_in_plane(section) / 2)
    return moment * KN * METRE / modulus + axial_force * KN / profile.area


def overturning_forces(model: Model, moments: Floats, damper_forces: Floats) -> Floats:
    """By member, the tension that a sway to the right puts in a column; zero in a beam.

    The solver keeps no peak of it. This is by statics, as if the sizes of all the end moments
    and damper forces were reached at once.
    """
    members = model.parts.members
    lift: dict[tuple[str, Joint], float] = defaultdict(float)
    for member, at_ends in zip(members, moments, strict=True):
        if member.place.kind == "beam":
            for joint, sign in zip(member.place.joints, (1, -1), strict=True):
                lift[member.place.frame, joint] += sign * at_ends.sum() / member.length
    for damper, force in zip(model.parts.dampers, damper_forces, strict=True):
        tension = math.copysign(damper.copies * force, damper.per_drift)
        for joint, per_rise in damper.per_rise.items():
            lift[damper.place.frame, joint] -= tension * per_rise
    forces = np.zeros(len(members))
    for index, member in reversed(list(enumerate(members))):  # each frame from the top down
        if member.place.kind == "column":
            foot, head = ((member.place.frame, joint) for joint in member.place.joints)
            forces[index] = lift[head]
            lift[foot] += lift[head]
    return forces
