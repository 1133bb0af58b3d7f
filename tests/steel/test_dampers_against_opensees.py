import pytest

from tests import damper_reference


def test_frames_and_storey_models_have_a_reference_for_each_kind_of_damper():
    kinds = {
        f"{model}-{kind}" for model in ("frame", "storeys") for kind in ("brb", "maxwell", "oil")
    }
    assert kinds <= set(damper_reference.NAMES)


@pytest.mark.parametrize("name", damper_reference.NAMES)
def test_drifts_forces_energies_and_fatigue_are_within_one_percent_of_opensees(name):
    differences = damper_reference.differences(name)
    assert max(differences.values()) < 0.01, differences
