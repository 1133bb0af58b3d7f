"""`zanzon study validate`."""

from typing import Annotated

import typer

from models.errors import InputError, quoted
from models.language import speaking
from precompute.studies.miura_maeda import DRIFT_CV, SCALES
from service.cli.groups import grouped
from service.cli.study.options import numbers_within, words
from service.cli.study.output import OutputFlags, watched_bench

SCALE_LIMITS, MOST_SCALES = (0.01, 3), 50

Section = Annotated[
    int | None,
    typer.Option(
        "--section",
        envvar="ZANZON_SECTION",
        min=6,
        max=7,
        help="Only section 6 (one-mass models) or 7 (frames).",
    ),
]
Frames = Annotated[
    list[str] | None,
    typer.Option(
        "--frames",
        envvar="ZANZON_FRAMES",
        metavar="rc3-e,rc5-b",
        help="Only these of the twelve frames, and the one-mass models of their heights.",
    ),
]
Scales = Annotated[
    list[str] | None,
    typer.Option(
        "--scales",
        envvar="ZANZON_SCALES",
        metavar="0.4,0.8",
        help="Of the wave that damages the frames. Otherwise 0.2 to 1.3, by 0.1.",
    ),
]
Waves = Annotated[
    int,
    typer.Option(
        "--waves", envvar="ZANZON_WAVES", min=1, max=50, help="R_dyn is the mean of this many."
    ),
]


@grouped
def validate(
    section: Section = None,
    frames: Frames = None,
    scales: Scales = None,
    waves: Waves = 5,
    *,
    showing: OutputFlags,
) -> None:
    """Compare R with R_dyn, as in sections 6 and 7 of Miura and Maeda (2018).

    The whole takes many minutes; what is done stays in the cache.
    For a quick look: --frames rc3-e --scales 0.4,0.8
    """
    names, factors = _chosen_frames(frames), list(SCALES)
    if scales:
        factors = numbers_within(SCALE_LIMITS, MOST_SCALES, scales, "--scales", like="0.4,0.8")
    output = showing.prepare("validate")

    from models.building.reading import read_building
    from precompute.studies.damage_ways import study_one_mass
    from precompute.studies.one_mass import one_mass_building
    from precompute.studies.prototypes import study_frame
    from precompute.studies.validation import Validation
    from service import examples
    from service.studies.validation.plots import validation_plots
    from service.studies.validation.tables import validation_tables

    chosen = [read_building(examples.read(name), name) for name in names]
    heights = [] if section == 7 else sorted({len(each.storeys) for each in chosen})
    buildings = [] if section == 6 else chosen
    with watched_bench([b.id for b in (*map(one_mass_building, heights), *buildings)]) as bench:
        found = Validation.of(
            waves,
            [study_one_mass(storeys, waves, bench) for storeys in heights],
            [study_frame(building, factors, waves, bench) for building in buildings],
        )
    with speaking(showing.lang):
        output.deliver(found, validation_tables(found), validation_plots(found))


def _chosen_frames(given: list[str] | None) -> list[str]:
    """In the paper's order."""
    names = words(given) if given else list(DRIFT_CV)
    for name in names:
        if name not in DRIFT_CV:
            remedy = f"Choose from {', '.join(DRIFT_CV)}"
            raise InputError(
                f"the paper has no frame {quoted(name)}", place="--frames", remedy=remedy
            )
    return [name for name in DRIFT_CV if name in names]
