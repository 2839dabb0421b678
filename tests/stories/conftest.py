import pytest

from tests.support.centre import Centre
from tests.support.desk import Desk


@pytest.fixture
def centre(world):
    return Centre(world)


@pytest.fixture
def desk(brigade):
    return Desk(brigade.chief.api)
