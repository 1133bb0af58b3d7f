"""The demo's buildings: examples, placed around Osaka Bay."""

from typing import NamedTuple

import yaml

from service import examples

# Half the usual work, so that the second opinions keep up with the story on two cores.
BRIEF_OPINION = {"variants": 16, "waves": 5}
ROUGH_STEP_S = 0.01


class Site(NamedTuple):
    """The strengths are shares of the code's very rare earthquake."""

    id: str  # of the example
    name: str
    latitude: float
    longitude: float
    main_shock: float
    aftershock: float  # which lies further east
    is_large: bool = False  # and so analysed at one rough step, to keep up with the story

    @property
    def building_file(self) -> bytes:
        building = yaml.safe_load(examples.read(self.id))
        building["name"] = self.name
        building["site"] |= {"latitude": self.latitude, "longitude": self.longitude}
        building["uncertainty"] = BRIEF_OPINION
        if self.is_large:
            building["analysis"] = building.get("analysis", {}) | {"time_step_s": ROUGH_STEP_S}
        return yaml.safe_dump(
            building, sort_keys=False, default_flow_style=None, allow_unicode=True
        ).encode()


SITES = (
    Site("steel8", "Example Port Office", 34.665, 135.145, 0.90, 0.15, is_large=True),
    Site("school3", "Example Hillside School", 34.712, 135.240, 0.60, 0.25),
    Site("rc7-t", "Example Harbour Apartments", 34.690, 135.195, 0.45, 0.20),
    Site("rc5-e", "Example City Library", 34.738, 135.342, 0.45, 0.30),
    Site("office6", "Example Head Office", 34.733, 135.406, 0.30, 0.45),
    Site("steel-house", "Example Family House", 34.800, 135.360, 0.25, 0.12),
    Site("gymnasium", "Example Seaside Gymnasium", 34.470, 135.375, 0.18, 0.08),
    Site("rc3-e", "Example Riverside Clinic", 34.702, 135.496, 0.12, 0.30),
    Site("rc3-b", "Example Training Centre", 34.573, 135.483, 0.12, 0.08),
)
SENSOR = "demo"
