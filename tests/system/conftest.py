import pytest

from rebato.demo.district import build_district
from rebato.demo.stage import embedded_stage


@pytest.fixture
def stage(providers):
    with embedded_stage(*providers) as stage:
        yield stage
        stage.network.faults.clear()


@pytest.fixture
def district(stage):
    return build_district(stage)
