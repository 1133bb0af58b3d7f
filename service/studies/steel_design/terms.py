"""The words that the tables and the plots share."""

from models.language import Phrase, say
from precompute.studies.steel_design.waves import Level
from service.studies.steel_design.result import SteelDesign, Steels
from workers.performance.criteria import ROW_NAMES

LEVEL_NAMES: dict[Level, Phrase] = {
    "very_rare": Phrase("very rare earthquake"),
    "great": ROW_NAMES["great"],
    "extreme": ROW_NAMES["extreme"],
}
STEELS_NAMES: dict[Steels, Phrase] = {
    "reference": Phrase("Reference"),
    "given": Phrase("As given"),
    "all_sn400": Phrase("All SN400"),
    "all_h_sa700": Phrase("All H-SA700"),
    "graded": Phrase("As graded"),
}
JOINT_NAMES = {True: Phrase("inner joints"), False: Phrase("outer joints")}


def subject(study: SteelDesign) -> str:
    return say(
        "Estimated for {building} in {direction}, at a damper amount of {amount:.3g}.",
        building=study.building,
        direction=study.direction,
        amount=study.amount,
    )


def origin(study: SteelDesign) -> str:
    """Of the waves."""
    if study.source == "record":
        return say(
            "The record times {scale:g} stands for the great earthquake; the others are 0.5 and "
            "1.5 times that.",
            scale=study.scale,
        )
    phase = (
        say("the record's phase")
        if study.source == "phase"
        else say("random phases over 20 s (seed {seed})", seed=study.seed)
    )
    return say(
        "The waves follow the code's bedrock spectrum at pSv = {low:g}, {middle:g} and {high:g} "
        "cm/s, with {phase}.",
        low=80 * study.scale,
        middle=160 * study.scale,
        high=240 * study.scale,
        phase=phase,
    )
