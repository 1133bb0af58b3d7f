"""What the tables, the plots and the file of `zanzon study retrofit` share."""

from models.language import say
from precompute.studies.retrofit.result import Case, Retrofit


def setting(study: Retrofit) -> str:
    facts = {"building": study.building, "scale": study.scale}
    if study.waves is None:
        return say("Estimated for {building}, under the record times {scale:g}.", **facts)
    return say(
        "Estimated for {building}, under Z times the spectrum of Takeuchi et al. (2010), times "
        "{scale:g}. Simulated waves: {waves}.",
        waves=study.waves,
        **facts,
    )


def sides(study: Retrofit) -> dict[str, list[Case]]:
    """By the direction's name."""
    return {
        say("{direction}, along the ridge", direction=direction)
        if side.way == "along"
        else say("{direction}, across the span", direction=direction): side.cases
        for direction, side in study.directions.items()
    }


def beside_the_paper(study: Retrofit) -> list[tuple[Case, dict[str, float]]]:
    """Across first, as it is printed."""
    in_order = sorted(study.directions.values(), key=lambda side: side.way)
    return [(case, case.paper) for side in in_order for case in side.cases if case.paper]
