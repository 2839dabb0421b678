import json
import os
from pathlib import Path
from types import SimpleNamespace

import boto3
import httpx
import pytest

from rebato.aws.stack import Stack
from rebato.client import Api
from rebato.standins.server import stand_in_settings
from tests.support.brigade import PASSWORD
from tests.support.command import rebato_json
from tests.support.emulator import free_port, ministack

STACK = "rebato"


def physical_ids(*names):
    describe = boto3.client("cloudformation").describe_stack_resource
    found = (describe(StackName=STACK, LogicalResourceId=name) for name in names)
    return [each["StackResourceDetail"]["PhysicalResourceId"] for each in found]


def download(parameter, target):
    """One of the zips that the stack runs."""
    stack = Stack(STACK)
    bucket, key = stack.outputs()["CodeBucket"], stack.parameters()[parameter]
    boto3.client("s3").download_file(bucket, key, str(target))


@pytest.fixture(scope="package")
def cloud(tmp_path_factory):
    """An emulator of its own, whose functions' calls are recorded."""
    folder = tmp_path_factory.mktemp("cloud")
    log = folder / "calls.jsonl"
    injected = {
        "PYTHONPATH": str(Path(__file__).with_name("injected")),
        "RECORD_CALLS_TO": str(log),
    }
    with ministack(folder, **injected) as url:
        os.environ["AWS_ENDPOINT_URL"] = url
        yield SimpleNamespace(
            url=url,
            folder=folder,
            calls=lambda: list(map(json.loads, log.read_text().splitlines())),
        )
        del os.environ["AWS_ENDPOINT_URL"]


@pytest.fixture(scope="package", autouse=True)
def deployed(cloud):
    """What the first `rebato deploy` printed."""
    settings = stand_in_settings(f"http://127.0.0.1:{free_port()}")
    path = cloud.folder / "settings.env"
    path.touch(mode=0o600)
    path.write_text("".join(f"{name}={value}\n" for name, value in settings.items()))
    return rebato_json("deploy", "--name", "Saku Rescue", "--country", "EE", "--settings", path)


@pytest.fixture(scope="package")
def admin(deployed):
    with httpx.Client(base_url=Stack(STACK).outputs()["PublicUrl"], timeout=60) as http:
        yield Api(http).join(deployed["invitation_url"], "admin", PASSWORD)
