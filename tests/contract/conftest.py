import pytest

from chalicelib.aws.wiring import aws_runtime
from rebato.embedded.data_folder import DataFolder
from rebato.embedded.wiring import open_embedded


@pytest.fixture(params=["embedded", "aws"])
def ports(request, tmp_path):
    if request.param == "aws":
        yield aws_runtime(request.getfixturevalue("aws_settings"), request.getfixturevalue("aws"))
    else:
        with open_embedded(DataFolder(tmp_path), {}) as embedded:
            yield embedded.runtime


@pytest.fixture
def store(ports):
    return ports.store
