"""The lines of a summary on a gymnasium's roof and seismic index, and on a house's energy."""

from collections.abc import Iterator, Mapping

from models.building.schema import Direction
from models.wording import format_index, format_r, format_up
from precompute.seismic_index import SeismicIndex
from service.cli.output import table
from service.wording.reserves import (
    format_share,
    misses_shaking,
    what_governs,
    without_broken_dampers,
)
from workers.result import Result


def index_table(indices: Mapping[Direction, SeismicIndex]) -> list[str]:
    """Of the intact building."""
    if not indices:
        return []
    columns = [_index_cells(each) for each in indices.values()]
    rows = [[label, *(cells[label] for cells in columns)] for label in columns[0]]
    return table([["Seismic index", *indices], *(row for row in rows if any(row[1:]))])


def _index_cells(index: SeismicIndex) -> dict[str, str]:
    return {
        "Is": format_index(index.value),
        "Required": f"{index.required:g}, {_verdict(index.value >= index.required)}",
        "Governed by": "the hall" if index.value == index.upper_is else "a storey under it",
        "Is of the hall": format_index(index.upper_is),
        "  C_f, C_d": f"{index.c_frame:.3f}, {index.c_added:.3f}",
        "  F": f"{index.ductility_index:g}",
        "  h_eq, D_h": f"{index.h_eq:.3f}, {index.d_h:.3f}",
        "Is under the hall": "" if index.lower_is is None else format_index(index.lower_is),
    }


def reserve_tables(result: Result) -> Iterator[list[str]]:
    bound = "≤ " * result.r_is_upper_bound
    if roof := result.roof:
        shaken = [
            [f"Shaken in {name}", *_up(*each.peaks)] for name, each in roof.directions.items()
        ]
        both = ["In both", "", *_up(roof.horizontal_m_s2, roof.vertical_m_s2)]
        yield table([["Roof, estimated (m/s2)", "Eaves", "Crown", "Vertical"], *shaken, both])
        otherwise = "not ruled out" if misses_shaking(result) else "not exceeded"
        fittings = [
            [
                each.name,
                f"{each.horizontal_m_s2:g}",
                f"{each.vertical_m_s2:g}",
                f"EXCEEDED in {format_share(each)} of the roof" if each.exceeded else otherwise,
            ]
            for each in roof.fittings
        ]
        yield table([["Fittings withstand (m/s2)", "Horizontal", "Vertical", ""], *fittings])
    if result.seismic_index:
        indices = [
            [
                name,
                format_index(each.value),
                bound + format_index(each.residual),
                f"{each.required:g}, {_verdict(each.passed, is_certain=not bound)}",
            ]
            for name, each in result.seismic_index.items()
        ]
        headings = ["Seismic index", "Is", "R x Is", "Required"]
        yield [*table([headings, *indices]), *without_broken_dampers(result)]
    if result.energy_damage:
        energies = [
            [
                name,
                format_up(each.damage_velocity_m_s),
                f"{each.capacity_m_s:g}",
                *(bound + format_r(r) for r in (each.r_energy, each.r_drift)),
                what_governs(each).lower(),
            ]
            for name, each in result.energy_damage.items()
        ]
        headings = [
            "Energy spent",
            "V_D (m/s)",
            "Capacity",
            "R by energy",
            "R by drift",
            "Governed",
        ]
        yield table([headings, *energies])


def _up(*accelerations: float) -> list[str]:
    return list(map(format_up, accelerations))


def _verdict(passed: bool, *, is_certain: bool = True) -> str:
    if not passed:
        return "NOT MET"
    return "met" if is_certain else "met at best"
