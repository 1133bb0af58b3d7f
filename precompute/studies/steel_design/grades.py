"""The grade of each member, from its stress (Sato et al. 2014, sections 2.1 and 3.6)."""

from collections.abc import Mapping, Sequence
from typing import Literal

from pydantic import BaseModel, Field

from models.building.layout import Place
from models.building.members import Member
from models.building.schema import Building, Direction, SteelSection
from models.building.steel import is_slender, steel_properties, yield_strength
from models.building.steel_notation import HIGH_STRENGTH
from models.frame.model import build_model
from precompute.studies.bench import Bench
from precompute.studies.steel_design.joints import LEAST_STRENGTH_RATIO, nodes_of, plastic_moment
from precompute.studies.steel_design.stresses import elastic_stresses
from precompute.studies.steel_design.variants import of_grade
from precompute.studies.steel_design.waves import Level, Wave

# Table 4:  400N     490N     520N       550N       590N     780N
LADDER = ("SN400", "SN490", "TMCP355", "TMCP385", "SA440", HIGH_STRENGTH)
ELASTIC_UNDER: dict[str, Level] = {"beam": "great", "column": "extreme"}
SUBJECT = "elastic frames"


class GradedMember(BaseModel):
    frame: str
    member: Literal["beam", "column"]
    storey: int
    index: int
    stress_n_mm2: float = Field(description="Of a beam under the great wave, a column the extreme")
    given_grade: str
    grade: str
    strength_n_mm2: float = Field(description="F of that grade, for the member's plates")
    for_strength_ratio: bool = Field(description="The grade is higher than its stress asks")
    is_overstressed: bool = Field(description="No grade holds its stress with the margin")
    is_slender: bool = Field(description="Its plates are of rank FD at that grade")

    @property
    def place(self) -> Place:
        return Place(self.frame, self.member, self.storey, self.index)


def graded_members(
    building: Building, direction: Direction, wave: Wave, margin: float, bench: Bench
) -> list[GradedMember]:
    model = build_model(building, direction)
    runs = bench.map(
        SUBJECT,
        lambda level: elastic_stresses(building, model, wave.at(level)),
        list(ELASTIC_UNDER.values()),
    )
    by_kind, members = dict(zip(ELASTIC_UNDER, runs, strict=True)), model.parts.members
    # Rounded, so that two mirrored members never fall on either side of a strength.
    stresses = {m.place: round(by_kind[m.place.kind][i], 3) for i, m in enumerate(members)}
    return graded(building, members, stresses, margin)


def graded(
    building: Building, members: Sequence[Member], stresses: Mapping[Place, float], margin: float
) -> list[GradedMember]:
    """The lowest grade that holds the stress times the margin, and keeps the columns stronger."""

    def section_of(member: Member, rung: int) -> SteelSection:
        return of_grade(building.sections[member.section], LADDER[rung])

    def holds(member: Member, rung: int) -> bool:
        return yield_strength(section_of(member, rung)) >= margin * stresses[member.place]

    def strength(of: Sequence[Member]) -> float:
        return sum(_moment_as(m, section_of(m, rungs[m.place]), building) for m in of)

    top = len(LADDER) - 1
    by_stress = {m.place: next((r for r in range(top) if holds(m, r)), top) for m in members}
    rungs = dict(by_stress)
    for node in (each for each in nodes_of(members) if not each.is_top):
        while strength(node.columns) < LEAST_STRENGTH_RATIO * strength(node.beams):
            weakest = min((each.place for each in node.columns), key=rungs.__getitem__)
            if rungs[weakest] == top:
                break
            rungs[weakest] += 1

    def described(member: Member) -> GradedMember:
        place, steel = member.place, member.properties.steel
        section = section_of(member, rungs[place])
        return GradedMember(
            frame=place.frame,
            member="beam" if place.kind == "beam" else "column",
            storey=place.storey,
            index=place.position,
            stress_n_mm2=stresses[place],
            given_grade=steel.grade if steel else "",
            grade=section.grade,
            strength_n_mm2=yield_strength(section),
            for_strength_ratio=rungs[place] > by_stress[place],
            is_overstressed=not holds(member, rungs[place]),
            is_slender=is_slender(section),
        )

    return [described(member) for member in members]


def _moment_as(member: Member, section: SteelSection, building: Building) -> float:
    properties = steel_properties(section, member.length, member.axial_force, building.analysis)
    return plastic_moment(member._replace(properties=properties))
