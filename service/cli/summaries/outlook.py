"""What `zanzon precompute --dynamic` adds."""

import textwrap
from statistics import fmean

from rich.console import Console

from models.building.schema import Building
from precompute.cache import cached
from precompute.dynamic import LimitScales, limit_scales
from precompute.intensity import IntensityCurve, intensity_curve
from precompute.result import Precomputed
from service.cli.output import table
from service.cli.summaries.text import WIDTH
from service.wording.outlook import CAVEAT, cells_of, sentence_on

_HEADINGS = "JMA", "Scale", "PGA (m/s2)", "PGV (m/s)", "R", "Lowest, highest", "Peak drift", "Grade"


class Outlook(LimitScales, Precomputed):
    intensity_curve: IntensityCurve


def outlook_of(building: Building, precomputed: Precomputed) -> Outlook:
    with Console(stderr=True).status("Shaking the building with the code's waves"):
        curve = intensity_curve(building, precomputed, cached)
        scales = limit_scales(building, precomputed, cached)
    return Outlook(**dict(precomputed), **dict(scales), intensity_curve=curve)


def outlook_summary(outlook: Outlook) -> str:
    curve = outlook.intensity_curve
    rows = [[*cells_of(point), point.grade] for point in curve.points]
    return "\n".join(
        [
            "A1, the multiple of the code's very rare earthquake that reaches the drift limit:",
            *(
                f"  {name}: {fmean(a1):.2f} ({min(a1):.2f} to {max(a1):.2f} over {len(a1)} waves)"
                for name, a1 in outlook.a1.items()
            ),
            "",
            f"Estimated R of the intact building, over {curve.waves} waves:",
            *table([_HEADINGS, *rows]),
            "",
            textwrap.fill(f"{sentence_on(curve.onsets)} {CAVEAT}", WIDTH),
        ]
    )
