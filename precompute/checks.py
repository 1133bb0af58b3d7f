"""What a user should know about a building's model before trusting its R."""

from collections.abc import Iterator

import numpy as np
from scipy.constants import g

from models.building.guesses import guess_warning
from models.building.layout import Place, some_of
from models.building.members import members_of
from models.building.schema import Building, Direction, RcColumn, SteelColumn, SteelSection
from models.building.steel import is_slender
from models.language import Phrase, sentences, with_commas
from models.notice import Notice
from precompute.contribution import BasicModel, fails_in_shear
from precompute.hall_and_house_checks import beyond_the_papers

INVARIABLE_DRIFT_CV = 0.06  # Miura and Maeda 2018, section 7.2
USUAL_STRENGTH = (0.05, 2.0)  # base shear over weight
LATEST_YIELD = 2  # of a storey spring, in drift limits


def building_warnings(building: Building) -> Iterator[Notice]:
    if building.guessed:
        yield Notice.of("guessed_building", guess_warning(building.guessed))
    yield from beyond_the_papers(building)
    used = {d: {each.section for each in members_of(building, d)} for d in building.directions}
    sections = ((name, building.sections[name]) for name in sorted(set().union(*used.values())))
    if slender := [name for name, s in sections if isinstance(s, SteelSection) and is_slender(s)]:
        yield Notice.of(
            "slender_section",
            Phrase(
                "The plates of section {name} are so thin that they may buckle before they yield. "
                "The model leaves that out, so the real damage may be worse.",
                name=with_commas(slender[:5]),
            ),
        )
    if len(building.directions) == 1:
        yield Notice.of(
            "one_direction",
            Phrase(
                "The building file describes direction {direction} only. Damage in the other "
                "direction is not estimated, and may be worse.",
                direction=building.directions[0],
            ),
        )
        return
    x, y = used.values()
    for name in sorted(x & y):
        section = building.sections[name]
        if isinstance(section, SteelColumn) and not section.size.is_square_box:
            yield Notice.of(
                "oblong_column",
                Phrase(
                    "Column section {name} bends about the same axis in both x and y, so the "
                    "strength in one direction is wrong. Give that direction a section with the "
                    "other `axis`.",
                    name=name,
                ),
            )
        if isinstance(section, RcColumn) and section.size.width != section.size.depth:
            yield Notice.of(
                "oblong_column",
                Phrase(
                    "Column section {name} is not square, yet has its depth along both x and y, so "
                    "the strength in one direction is wrong. Give that direction a section with "
                    "width and depth exchanged.",
                    name=name,
                ),
            )


def warnings_for_a_study(building: Building) -> list[Notice]:
    """A study looks at one direction at a time, and needs no second."""
    return [each for each in building_warnings(building) if each.code != "one_direction"]


def drift_warnings(direction: Direction, drift_cv: float) -> Iterator[Notice]:
    """For the invariable-drift method alone."""
    if drift_cv > INVARIABLE_DRIFT_CV:
        yield Notice.of(
            "drift_cv",
            Phrase(
                "R may be too high in {direction}: the storey drifts are uneven (CV {cv:.3f}, "
                "above {limit}), where the invariable-drift method tends to overstate it. Use the "
                "detailed method.",
                direction=direction,
                cv=drift_cv,
                limit=INVARIABLE_DRIFT_CV,
            ),
        )


def pushover_warnings(direction: Direction, basics: list[BasicModel]) -> Iterator[Notice]:
    model = basics[0].model
    places = [hinge.place for hinge in model.parts.hinges]
    brittle = [p for p, fails in zip(places, fails_in_shear(basics), strict=True) if fails]
    if brittle:
        yield Notice.of("shear_critical", _breaks_in_shear(direction, brittle))
    if storeys := sorted({s for basic in basics for s in _mechanism_storeys(basic)}):
        yield Notice.of(
            "storey_mechanism",
            Phrase(
                "In {direction}, strong shaking would make the columns of storey {storey} give way "
                "together. R is less certain for such a building: the method was validated for "
                "frames that yield in their beams.",
                direction=direction,
                storey=storeys[0],
            ),
        )
    yield from _unyielding_storeys(basics[0])
    strength = min(b.pushover.base_shear.max() for b in basics) / (g * model.structure.mass.sum())
    if not USUAL_STRENGTH[0] <= strength <= USUAL_STRENGTH[1]:
        yield Notice.of(
            "unusual_strength",
            Phrase(
                "The building file may hold a mistake, and then R is wrong: in {direction} the "
                "strength is {strength:.2g} times the weight, which is unusual. Check that weights "
                "are in kN, and that the file has every frame that carries them.",
                direction=direction,
                strength=strength,
            ),
        )


def _breaks_in_shear(direction: Direction, places: list[Place]) -> Phrase:
    """A part of a storey model has the direction in its own name."""
    fact = (
        Phrase(
            "In {direction}, strong shaking would break {where}, suddenly in shear rather than by "
            "bending.",
            direction=direction,
        )
        if places[0].kind in ("column", "beam")
        else Phrase("Strong shaking would break {where}, suddenly in shear rather than by bending.")
    )
    meaning = Phrase(
        "Such damage counts more heavily in R, but the model does not follow the loss of strength, "
        "so the real damage may be worse."
    )
    return sentences(fact.given(where=some_of(places)), meaning)


def _unyielding_storeys(basic: BasicModel) -> Iterator[Notice]:
    """The pushover hides the strength of a storey that reaches the drift limit while elastic."""
    limit = LATEST_YIELD * basic.building.analysis.safety_drift
    for storey, height in zip(
        basic.model.parts.storeys, basic.model.structure.height, strict=False
    ):
        if (drift := storey.skeleton.sides[0].yield_deformation / height) > limit:
            message = Phrase(
                "The building file may hold a mistake, and then R is wrong: {storey} yields only "
                "at a drift of {drift:.2g}. Check that its strength is in kN, and its stiffness in "
                "kN/m.",
                storey=storey.place,
                drift=drift,
            )
            yield Notice.of("unusual_strength", message)
            return


def _mechanism_storeys(basic: BasicModel) -> set[int]:
    """Storeys in which every column has yielded at both ends or failed in shear."""
    places = [member.place for member in basic.model.parts.members]
    if not places:
        return set()
    spent = (basic.demands.bending > 1) | basic.demands.shear_failure
    holding = ~np.all(spent.reshape(-1, 2), axis=1)
    held = {
        p.storey for p, holds in zip(places, holding, strict=True) if holds and p.kind == "column"
    }
    return {place.storey for place in places} - held
