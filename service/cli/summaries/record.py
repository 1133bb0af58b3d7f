"""What a record holds, as a few lines of plain text."""

from models.motion.summary import ComponentSummary, PeriodSummary, RecordSummary
from service.cli.output import table
from service.wording.periods import measured_cells


def record_summary(summary: RecordSummary) -> str:
    rows = [["Component", "Direction", "Step (s)", "Samples", "Start (UTC)", "Peak (m/s2)"]]
    rows += map(_cells, summary.components)
    lines = [f"Format: {summary.format}", "", *table(rows), ""]
    if summary.pga_m_s2 is not None:
        lines.append(f"PGA {summary.pga_m_s2:.4g} m/s2, PGV {summary.pgv_m_s:.3g} m/s")
    if summary.jma_intensity is not None:
        lines.append(f"JMA intensity {summary.jma_intensity:.1f} (class {summary.jma_class})")
    if summary.si_m_s is not None:
        lines.append(
            f"SI value {summary.si_m_s:.3g} m/s, long-period class {summary.long_period_class}"
        )
    if summary.periods:
        lines += ["", *table(_period_rows(summary.periods)), ""]
    lines += [f"Warning: {notice.message}" for notice in summary.warnings]
    return "\n".join(lines).rstrip()


def _period_rows(periods: list[PeriodSummary]) -> list[list[str]]:
    columns = [measured_cells(each) for each in periods]
    rows = [[label, *(cells[label] for cells in columns)] for label in columns[0]]
    return [["First period", *(f"Along {each.direction}" for each in periods)], *rows]


def _cells(component: ComponentSummary) -> list[str]:
    if component.azimuth_deg is not None:
        direction = f"{component.azimuth_deg:g}°"
    else:
        direction = "vertical" if component.vertical else component.axis or "unknown"
    return [
        component.name if component.used else f"{component.name} (not used)",
        direction,
        f"{component.dt_s:g}",
        str(component.samples),
        f"{component.start:%Y-%m-%d %H:%M:%S.%f}"[:-3] if component.start else "unknown",
        f"{component.pga_m_s2:.4g}",
    ]
