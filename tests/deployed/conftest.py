import json
import os
from pathlib import Path
from types import SimpleNamespace

import pytest

from rebato.standins.server import stand_in_settings
from tests.support.command import rebato_json
from tests.support.emulator import free_port, ministack

STACK = "rebato"


@pytest.fixture(scope="module")
def cloud(tmp_path_factory):
    """An emulator of its own, whose functions' calls are recorded."""
    folder = tmp_path_factory.mktemp("cloud")
    log = folder / "calls.jsonl"
    recorder = {
        "PYTHONPATH": str(Path(__file__).with_name("recorder")),
        "RECORD_CALLS_TO": str(log),
    }
    with ministack(folder, **recorder) as url:
        os.environ["AWS_ENDPOINT_URL"] = url
        yield SimpleNamespace(
            url=url,
            folder=folder,
            calls=lambda: list(map(json.loads, log.read_text().splitlines())),
        )
        del os.environ["AWS_ENDPOINT_URL"]


@pytest.fixture(scope="module")
def deployed(cloud):
    """What the first `rebato deploy` printed."""
    settings = stand_in_settings(f"http://127.0.0.1:{free_port()}")
    path = cloud.folder / "settings.env"
    path.touch(mode=0o600)
    path.write_text("".join(f"{name}={value}\n" for name, value in settings.items()))
    return rebato_json("deploy", "--name", "Saku Rescue", "--country", "EE", "--settings", path)
