"""What `zanzon precompute` prints."""

from collections import Counter
from collections.abc import Sequence

from models.building.schema import Building
from models.wording import format_drift
from precompute.result import Precomputed, PrecomputedDirection
from service.cli.output import table
from service.cli.summaries.reserves import index_table
from service.cli.summaries.text import filled, listed, paragraphs


def precompute_summary(building: Building, result: Precomputed) -> str:
    weight = sum(storey.weight_kn for storey in building.storeys)
    columns = {name: _capacity_cells(each, weight) for name, each in result.directions.items()}
    labels = [
        label for label in next(iter(columns.values())) if any(c[label] for c in columns.values())
    ]
    rows = [[label, *(cells[label] or "-" for cells in columns.values())] for label in labels]
    is_weighted = any(building.frames_in(name) for name in result.directions)
    method = f"; {result.method} E_r" if is_weighted else ""
    limit = format_drift(building.analysis.safety_drift)
    return paragraphs(
        [f"{building.name} ({building.id})", f"Pushed to a drift of {limit}{method}."],
        table([["Direction", *columns], *rows]),
        index_table(result.seismic_index or {}),
        filled(*(_weights(building, name, each) for name, each in result.directions.items())),
        listed("Warning: ", result.warnings),
    )


def _capacity_cells(direction: PrecomputedDirection, weight: float) -> dict[str, str]:
    limit = direction.safety_limit
    is_storey_model = direction.hinges[0].member == "storey"
    weighted = sum(hinge.contribution > 0 for hinge in direction.hinges)
    kinds = Counter(damper.kind for damper in direction.dampers)
    return {
        "Periods (s)": _periods(direction.periods_s),
        "Without dampers (s)": _periods(direction.bare_periods_s or []),
        "Dampers": ", ".join(f"{count} {kind}" for kind, count in kinds.items()),
        "Base shear (kN)": f"{limit.base_shear_kn:.0f}",
        "Base shear / weight": f"{limit.base_shear_kn / weight:.2f}",
        "Sa (m/s2)": f"{limit.sa_m_s2:.2f}",
        "Sd (m)": f"{limit.sd_m:.3f}",
        "Damping h": f"{limit.damping:.3f}",
        "Capacity index alpha": f"{limit.alpha:.2f}",
        "Drift CV": f"{limit.drift_cv:.2f}",
        "Hinges with weight": "" if is_storey_model else f"{weighted} of {len(direction.hinges)}",
    }


def _periods(periods_s: Sequence[float]) -> str:
    return ", ".join(f"{period:.2f}" for period in periods_s[:3])


def _weights(building: Building, name: str, direction: PrecomputedDirection) -> str:
    hinge = max(direction.hinges, key=lambda hinge: round(hinge.contribution, 6))
    if hinge.end == "whole":
        source = "its worst storey's eta"
        if building.house:
            source += ", or the share of energy that is left, if that is lower"
        elif any(each.member == "brace" for each in direction.hinges):
            source = "the lowest eta of its storeys and braces"
        return f"Direction {name} is a storey model, with no E_r: its R is {source}."
    return f"Heaviest in {name}: {hinge.end} end of {hinge.place}, E_r {hinge.contribution:.3f}"
