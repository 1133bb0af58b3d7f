"""The part of a building's page on earthquakes that have not happened."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from models.building.schema import Building
from precompute.intensity import IntensityCurve
from service import scenarios
from service.api.context import Context
from service.api.scenarios import CurveState, curve_state
from service.charts.intensity import intensity_chart
from service.charts.plot import Chart
from service.dashboard.building.subject import Subject
from service.wording import outlook
from workers import scenario
from workers.store import assessments
from workers.store.scenarios import repeatable, what_was_run
from workers.store.tables import AssessmentRow, BuildingRow

STRONGEST, RECENT = 5, 5


@dataclass(frozen=True)
class NextShock:
    """Each part is read when it is first asked for, as in `Subject`."""

    service: Context
    row: BuildingRow

    caveat = outlook.CAVEAT
    cells = staticmethod(outlook.cells_of)
    what_was_run = staticmethod(what_was_run)
    site_wave = scenarios.SITE_WAVE
    scales = scenario.LEAST_SCALE, scenario.MOST_SCALE

    @cached_property
    def building(self) -> Building:
        """Of the current revision, though the last result may be of an earlier one."""
        return Subject(self.service.database, self.row, None, None).building

    @cached_property
    def state(self) -> CurveState:
        return curve_state(self.service, self.row, self.building)

    def chart(self, curve: IntensityCurve) -> Chart:
        return intensity_chart(curve, self.building.analysis.safety_drift)

    def records(self) -> Sequence[AssessmentRow]:
        return repeatable(self.service.database, self.row.id, STRONGEST)

    def is_out_of_date(self, entry: AssessmentRow) -> bool:
        """New dampers change the state, though not R. So may any entry that of a roof."""
        now = self.row.latest.r if self.row.latest else 1
        has_changed = any(each.number > entry.number for each in self._last_change)
        return entry.result is not None and (entry.result.r_before != now or has_changed)

    @cached_property
    def _last_change(self) -> Sequence[AssessmentRow]:
        wanted: dict[str, object] = {"drill": False, "voided": False}
        if self.row.revision.required_is is None:
            wanted["kind"] = "repair"
        return assessments.latest_first(self.service.database, [self.row.id], None, 1, **wanted)

    def recent(self) -> Sequence[AssessmentRow]:
        wanted = {"is_scenario": True, "voided": False}
        return assessments.latest_first(
            self.service.database, [self.row.id], None, RECENT, **wanted
        )
