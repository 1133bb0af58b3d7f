"""What an engineer reports from the site: the levels that were seen, or the hinges repaired."""

from collections.abc import Sequence
from typing import Literal

from pydantic import BaseModel, Field

from models.building.dampers import dampers_of
from models.building.layout import Place, roof_place, sections_by_place
from models.building.schema import Building
from models.building.storey_springs import braces_of, storey_springs_of
from models.damage.condition import Sighting
from models.errors import InputError
from models.language import Phrase
from precompute.result import HingePlace

VisitKind = Literal["inspection", "repair"]
Part = Literal["structure", "dampers", "fittings"]

_PARTS: dict[str, Part] = {"damper": "dampers", "roof": "fittings"}


def places_of(building: Building) -> set[Place]:
    """All that a visit can name: members, storeys and their braces, dampers, and a roof."""
    places = {place for frame in building.frames for place in sections_by_place(building, frame)}
    for direction in building.directions:
        for parts_of in (storey_springs_of, braces_of, dampers_of):
            places |= {each.place for each in parts_of(building, direction)}
    return places | set(filter(None, [roof_place(building)]))


class VisitedHinge(HingePlace):
    level: int = Field(0, ge=0, le=5)
    shear: bool | None = None


class Visit(BaseModel):
    kind: VisitKind
    hinges: list[VisitedHinge] | None = None  # None for a repair of them all
    note: str | None = None

    @property
    def is_of_fittings_alone(self) -> bool:
        """A look at a gymnasium's ceiling settles no doubt about its structure."""
        return bool(self.hinges) and all(each.member == "roof" for each in self.hinges or [])

    def is_of(self, part: Part) -> bool:
        """Whether it names any of that part of the building."""
        named = (_PARTS.get(each.member, "structure") for each in self.hinges or [])
        return self.hinges is None or part in named

    def sightings(self, hinges: Sequence[HingePlace]) -> dict[int, Sighting]:
        """By position in `hinges`."""
        inspected = self.kind == "inspection"
        if self.hinges is None:
            return dict.fromkeys(range(len(hinges)), Sighting(0, inspected))
        seen = {(hinge.place, hinge.end): hinge for hinge in self.hinges}
        return {
            position: Sighting(found.level, inspected, found.shear)
            for position, hinge in enumerate(hinges)
            if (found := seen.get((hinge.place, hinge.end)))
        }

    def require_hinges(self, hinges: Sequence[HingePlace]) -> None:
        """Damage that was seen must not vanish because a later revision renames its frame."""
        known = {hinge.place for hinge in hinges}
        for hinge in self.hinges or []:
            if hinge.place not in known:
                cause = Phrase(
                    "the inspection names {place}, which this revision lacks", place=hinge.place
                )
                remedy = Phrase("Void it, and post it again with the new names")
                raise InputError(cause, remedy=remedy)
