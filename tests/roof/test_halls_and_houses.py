"""The check by a roof sensor, on a gymnasium and on a steel-framed house."""

import pytest

from models.motion.reading import read_record
from models.motion.record import SourceFile
from precompute.building import precompute
from tests.buildings import example, load
from tests.roof.cases import DT, table
from tests.roof.swaying import earthquake, noisy, shear_modes, softening_roof_of
from workers.assessment import assess, intact
from workers.period_check import Shock, check_periods


def record_of(series):
    return read_record([SourceFile("motion.csv", table(x=series))])


@pytest.mark.parametrize("name", ["gymnasium", "steel-house"])
@pytest.mark.parametrize(("after", "verdict"), [(1, "consistent"), (1.5, "lengthened")])
def test_an_unharmed_model_is_judged_by_the_sensor(name, after, verdict):
    building = load(example(name))
    known = precompute(building, "detailed")
    period, ground = known.directions["x"].periods_s[0], earthquake(0, 0.1, before=10, after=20)
    roof = softening_roof_of(ground, DT, period, after * period, shear_modes(1), damping=0.05)
    base, prior = record_of(noisy(ground, 2e-5)), intact(building, known)
    outcome = assess(building, known, base, prior)
    shock = Shock(building, known, base, prior, outcome)
    check_periods(shock, lambda: record_of(noisy(roof, 2e-5, 2)), {})
    assert outcome.result.period_check["x"].verdict == verdict
