"""The store's contract, races included, on Amazon's own DynamoDB Local."""

import shutil
import sys
from pathlib import Path

import boto3
import pytest

from chalicelib.aws import table
from chalicelib.aws.clients import CONFIG
from chalicelib.aws.dynamodb import DynamoStore
from chalicelib.core.ids import new_id
from tests.contract.test_store import *  # noqa: F403
from tests.support.emulator import background, free_port

JAR = Path(sys.prefix) / "dynamodb-local" / "DynamoDBLocal.jar"


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    if not (JAR.exists() and shutil.which("java")):
        pytest.skip("DYNAMODB LOCAL MISSING: it needs Java, and `make test-slow` fetches it")
    port, folder = free_port(), tmp_path_factory.mktemp("dynamodb")
    # The optimising compiler would cost more than it saves in so short a life.
    command = ["java", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"]
    command += [f"-Djava.library.path={JAR.with_name('DynamoDBLocal_lib')}", "-jar", JAR]
    command += ["-inMemory", "-disableTelemetry", "-port", str(port)]
    with background(command, port, folder / "log", cwd=folder):
        yield boto3.client("dynamodb", endpoint_url=f"http://127.0.0.1:{port}", config=CONFIG)


@pytest.fixture
def store(client):
    name = new_id()
    client.create_table(TableName=name, **table.SCHEMA)
    return DynamoStore(client, name)
