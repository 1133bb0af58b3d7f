"""A gymnasium's building file, with the chosen options fitted."""

import textwrap

from models.building.schema import Building
from models.language import say, sentences, with_commas
from precompute.studies.retrofit.options import fitted
from precompute.studies.retrofit.result import Retrofit
from service.studies.building_file import building_file

SUFFIX, LONGEST_ID, LONGEST_NAME = "-retrofit", 64, 200


def retrofitted_file(building: Building, study: Retrofit) -> str:
    """With each direction's last option. Its own id and name tell a plan from what is built."""
    chosen = {direction: side.cases[-1] for direction, side in study.directions.items()}
    for direction, case in chosen.items():
        building = fitted(building, direction, case.device)
    comment = sentences(
        say(
            "{building} as `zanzon study retrofit` would change it: {options}.",
            building=study.building,
            options=with_commas(case.option for case in chosen.values()),
        ),
        say(
            "The added figures are horizontal, and for all the devices together. A damper's "
            "stroke and limits are the defaults: take them from its maker."
        ),
    )
    renamed = building.model_copy(
        update={
            "id": building.id[: LONGEST_ID - len(SUFFIX)] + SUFFIX,
            "name": say("Retrofit plan: {name}", name=building.name)[:LONGEST_NAME],
        }
    )
    return building_file(renamed, textwrap.fill(str(comment), 98, break_on_hyphens=False))
