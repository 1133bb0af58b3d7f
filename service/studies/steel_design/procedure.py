"""The four steps of Sato et al. 2014, section 2.2, on one direction of a building."""

from collections.abc import Iterator, Sequence
from importlib.metadata import version
from typing import NamedTuple

import numpy as np

from models.building.layout import some_of
from models.building.members import members_of
from models.building.schema import Building, Direction, KeyFaultError
from models.building.steel_notation import HIGH_STRENGTH
from models.frame.model import build_model
from models.frame.modes import natural_modes
from models.language import Phrase
from models.motion.processing import prepare
from models.motion.record import Record
from models.notice import Notice
from precompute.checks import warnings_for_a_study
from precompute.studies.bench import Bench
from precompute.studies.steel_design import grades, sweep, waves
from precompute.studies.steel_design.frames import frame_figures, steel_mass
from precompute.studies.steel_design.grades import GradedMember
from precompute.studies.steel_design.joints import joint_shares
from precompute.studies.steel_design.variants import damper_amount, with_amount, with_grades
from service.studies.steel_design.checks import checks_of
from service.studies.steel_design.result import Source, SteelDesign, Steels, Variant, WaveFigures

CHECKS = "criteria"
SUBJECTS = (sweep.SUBJECT, grades.SUBJECT, CHECKS)
SOFTENING = 2  # the yielded period over the bare frame's, for the filter of a record


class Shaking(NamedTuple):
    """Where the great earthquake comes from."""

    record: Record | None = None
    phase_only: bool = False
    seed: int = 0
    scale: float = 1.0

    @property
    def source(self) -> Source:
        return "simulated" if not self.record else "phase" if self.phase_only else "record"

    def wave(self, building: Building, direction: Direction) -> tuple[waves.Wave, Sequence[Notice]]:
        if not self.record:
            return waves.simulated(self.seed).times(self.scale), ()
        bare = natural_modes(build_model(building, direction).with_dampers(present=False))
        longest = SOFTENING * bare.periods[0]
        motion = prepare(self.record, building.x_azimuth_deg, longest_period_s=longest)
        wave = waves.Wave(getattr(motion, direction), motion.dt_s)
        wave = waves.with_phase_of(wave) if self.phase_only else wave
        return wave.times(self.scale), motion.warnings


class Brief(NamedTuple):
    direction: Direction
    margin: float
    amount: float | None = None  # in place of the file's
    reference: Building | None = None

    def braced(self, building: Building) -> Building:
        return with_amount(building, self.direction, self.amount) if self.amount else building


def design(
    given: Building, brief: Brief, shaking: Shaking, bench: Bench
) -> tuple[SteelDesign, Building]:
    """What was found, and the building as graded."""
    building, direction = brief.braced(given), brief.direction
    wave, doubts = shaking.wave(building, direction)
    model = build_model(building, direction)
    sweeps = sweep.sweeps(building, direction, wave, bench)
    members = grades.graded_members(building, direction, wave, brief.margin, bench)
    graded = with_grades(building, direction, {each.place: each.grade for each in members})

    def all_of(grade: str) -> Building:
        return with_grades(building, direction, {each.place: grade for each in members})

    compared: dict[Steels, Building] = {
        **({"reference": brief.braced(brief.reference)} if brief.reference else {}),
        "given": building,
        "all_sn400": all_of("SN400"),
        "all_h_sa700": all_of(HIGH_STRENGTH),
        "graded": graded,
    }
    warnings = [*_grade_warnings(members), *doubts, *warnings_for_a_study(building)]
    try:
        members_of(compared["all_sn400"], direction)
    except KeyFaultError as fault:
        del compared["all_sn400"]
        why = Phrase("There is no frame all of SN400: {fault}.", fault=fault.cause)
        warnings.append(Notice.of("sn400_cannot_stand", why))
    period = natural_modes(model).periods[0]
    found = SteelDesign(
        program_version=version("zanzon"),
        building=building.id,
        reference=brief.reference.id if brief.reference else None,
        direction=direction,
        amount=damper_amount(building, direction),
        margin=brief.margin,
        source=shaking.source,
        seed=None if shaking.record else shaking.seed,
        scale=shaking.scale,
        waves=[
            WaveFigures(
                level=level,
                pga_m_s2=factor * np.abs(wave.ground).max(),
                psv_m_s=factor * wave.pseudo_velocity(period),
            )
            for level, factor in waves.OF_GREAT.items()
        ],
        warnings=warnings,
        sweeps=sweeps,
        joints=joint_shares(model.parts.members),
        members=members,
        variants=_variants(compared, direction, wave, bench),
    )
    return found, graded


def _variants(
    compared: dict[Steels, Building], direction: Direction, wave: waves.Wave, bench: Bench
) -> list[Variant]:
    """The first is the standard of Eq. 6."""
    first = next(iter(compared.values()))
    standard_mass = steel_mass(first, build_model(first, direction))

    def variant(steels: Steels) -> Variant:
        building = compared[steels]
        figures = frame_figures(building, build_model(building, direction), standard_mass)
        checks = list(checks_of(building, direction, wave))
        return Variant(steels=steels, checks=checks, **figures.model_dump())

    return bench.map(CHECKS, variant, list(compared))


def _grade_warnings(members: Sequence[GradedMember]) -> Iterator[Notice]:
    if places := [each.place for each in members if each.is_overstressed]:
        message = Phrase(
            "Not even H-SA700 holds the stress with the margin in {members}. Change the sections "
            "or the damper amount.",
            members=some_of(places),
        )
        yield Notice.of("overstressed", message)
    if places := [each.place for each in members if each.is_slender]:
        message = Phrase(
            "At the grade chosen, the plates are thin enough to buckle before they yield in "
            "{members}.",
            members=some_of(places),
        )
        yield Notice.of("slender_as_graded", message)
