import pytest

from tests.support.centre import Centre


@pytest.fixture
def centre(world):
    return Centre(world)
