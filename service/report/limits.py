"""What the method leaves out, for the kind of building at hand: a summary of the method's docs."""

from collections.abc import Iterator

from models.language import Phrase, sentences
from workers.consequences import dampers_of, hinges_of
from workers.result import Result

LEFT_OUT_OF_FRAMES = Phrase(
    "The model is of plane frames. It has no walls, infill or ordinary braces, no torsion or "
    "vertical shaking, no flexible floors or foundations, and no failure of joints, bond or "
    "anchorage."
)
LEFT_OUT_OF_STOREYS = Phrase(
    "A storey model is one spring for each storey, as given in the building file. It has no "
    "members, no bending of the whole building, no torsion or vertical shaking, and no flexible "
    "foundations. A storey keeps its strength at any ductility."
)
LEFT_OUT_OF_HALLS = Phrase(
    "The model has one spring for each storey and one for a hall's braces, as given in the "
    "building file. It has no members, no torsion, no vertical ground motion and no flexible "
    "foundations. Column bases, gable walls and the roof's own members are not assessed."
)
LEFT_OUT_OF_HOUSES = Phrase(
    "A house is one spring for each storey, as given in the building file. It has no torsion, "
    "vertical ground motion, hold-downs or uplift. Walls weaken under repeated cycles, but their "
    "fall of strength beyond the peak is not followed."
)
BRACES = Phrase(
    "Their rupture is not followed: they keep their strength in the response, so drifts beyond "
    "level V are too small."
)
ROOF = Phrase(
    "Its accelerations come from the formulas of Takeuchi and others (2010), and depend strongly "
    "on the roof's periods. These and the fittings' capacities are as given in the building file. "
    "The swing of a ceiling on its hangers is left out, and cladding is not assessed."
)
FINISHES = Phrase("Ceilings and cladding are not assessed, and of contents only free furniture.")
MEMBERS = Phrase(
    "A member keeps its strength at any ductility and after a shear failure, so drifts beyond "
    "such a failure are too small. Gravity moments and overturning forces are not counted."
)
STEEL = Phrase(
    "Damage is fatigue alone, summed over earthquakes by Miner's rule, with constants that have "
    "not been confirmed against a standard. Buckling, brittle fracture and panel zones are not "
    "modelled, and steel keeps its strength even when its fatigue life is spent."
)
DAMPERS = Phrase(
    "R does not count them. One that is taken as broken works to the end of that record, and is "
    "left out of later ones. Their connections, temperature and ageing are not assessed."
)
MEAN = Phrase(
    "R is a weighted mean in which many hinges have no weight, so it can miss local damage."
)
LOWEST = Phrase("A storey model's R is the η of its worst storey.")
OF_HALLS = Phrase(
    "A gymnasium's R is the lowest η of its storeys and braces, and does not count the ceiling and "
    "fittings. That R, and R × Is, are Zanzon's own extension: the paper defines neither."
)
OF_HOUSES = Phrase(
    "A house's R is the lower of the estimates from energy and from drift. It is Zanzon's own "
    "extension of Takeuchi and Marukawa (2007), who define no R. The usual capacity is the least "
    "at which their houses collapsed, so the estimate from energy is cautious."
)
GRADES = Phrase("Grades follow JBDPA (2001); the inspection priorities are Zanzon's own.")
VALIDATION = Phrase(
    "Miura and Maeda (2018) validate R for RC frames of up to ten storeys that yield in their "
    "beams, and find it sometimes optimistic."
)
UNTRIED = Phrase("Zanzon's R has not been compared with a real damaged building.")
BEYOND_THE_PAPER = Phrase("Their study does not cover steel, dampers or storey models.")


def limits_of(result: Result) -> Iterator[tuple[str, str]]:
    """Each with its label."""
    frames = not all(each.is_storey_model for each in result.directions.values())
    storeys = any(each.is_storey_model for each in result.directions.values())
    steel, dampers = any(hinge.steel for hinge in hinges_of(result)), bool(dampers_of(result))
    hall, house = bool(result.roof), bool(result.energy_damage)
    # A house may have walls in one direction alone.
    plain = not hall and any(
        each.is_storey_model and name not in (result.energy_damage or {})
        for name, each in result.directions.items()
    )
    notes = {
        Phrase("Left out"): {
            LEFT_OUT_OF_FRAMES: frames,
            LEFT_OUT_OF_STOREYS: plain,
            LEFT_OUT_OF_HALLS: hall,
            LEFT_OUT_OF_HOUSES: house,
            FINISHES: not hall,
        },
        Phrase("Members"): {MEMBERS: frames},
        Phrase("Braces"): {BRACES: any(hinge.member == "brace" for hinge in hinges_of(result))},
        Phrase("The roof"): {ROOF: hall},
        Phrase("Steel"): {STEEL: steel},
        Phrase("Dampers"): {DAMPERS: dampers},
        Phrase("Meaning of R"): {
            MEAN: frames,
            LOWEST: plain,
            OF_HALLS: hall,
            OF_HOUSES: house,
            GRADES: True,
        },
        Phrase("Validation"): {
            VALIDATION: True,
            BEYOND_THE_PAPER: steel or dampers or storeys,
            UNTRIED: True,
        },
    }
    for label, candidates in notes.items():
        if applying := [note for note, applies in candidates.items() if applies]:
            yield str(label), str(sentences(*applying))
