"""MiniStack, an emulator of AWS, on loopback."""

import os
import socket
import subprocess
import sys
from contextlib import contextmanager
from functools import cache
from pathlib import Path

import boto3
import pytest

from chalicelib.aws import table
from chalicelib.core.ids import new_id
from chalicelib.core.ports import Lane
from rebato.demo.drill import wait_for
from rebato.listening import listen, port_of

MINISTACK = Path(sys.prefix) / "aws-emulator" / "bin" / "ministack"


def free_port():
    with listen() as listener:
        return port_of(listener)


@contextmanager
def background(command, port, log_path, **options):
    def is_listening():
        assert process.poll() is None, log_path.read_text()
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", port)) == 0

    with log_path.open("a") as log:
        process = subprocess.Popen(command, stdout=log, stderr=log, **options)
    try:
        wait_for(f"{command[0]} to listen", is_listening)
        yield process
    finally:
        process.terminate()
        try:
            process.wait(10)
        except subprocess.TimeoutExpired:
            process.kill()
            process.wait()


@contextmanager
def ministack(folder, **variables):
    if not MINISTACK.exists():
        pytest.skip("AWS EMULATOR MISSING: `make test` installs it")
    port = free_port()
    environment = os.environ | {
        "GATEWAY_PORT": str(port),
        "BIND_HOST": "127.0.0.1",
        "SFTP_ENABLED": "0",
        "IOT_MTLS_ENABLED": "0",
        "LOG_LEVEL": "WARNING",
        "TMPDIR": str(folder),
        # It would otherwise look for a Docker daemon, and tidy containers away.
        "DOCKER_HOST": f"unix://{folder}/no-docker",
        **variables,
    }
    with background([MINISTACK], port, folder / "log", env=environment, cwd=folder):
        yield f"http://127.0.0.1:{port}"


@pytest.fixture(scope="session")
def emulator_url(tmp_path_factory):
    with ministack(tmp_path_factory.mktemp("ministack")) as url:
        yield url


@pytest.fixture(scope="session")
def aws_session():
    """One for all tests, because a session takes long to load the services' descriptions."""
    return boto3.Session()


@pytest.fixture(scope="session")
def emulator_session():
    """Makes each kind of client once, since a test would otherwise make a dozen."""
    session = boto3.Session()
    session.client = cache(session.client)
    return session


@pytest.fixture
def aws(emulator_url, emulator_session, monkeypatch):
    monkeypatch.setenv("AWS_ENDPOINT_URL", emulator_url)
    return emulator_session


@pytest.fixture
def aws_settings(aws):
    """Creates one installation's resources, and returns the settings that name them."""
    name, sqs = new_id(), aws.client("sqs")
    stream = {"StreamEnabled": True, "StreamViewType": "NEW_IMAGE"}
    aws.client("dynamodb").create_table(TableName=name, StreamSpecification=stream, **table.SCHEMA)
    aws.client("s3").create_bucket(Bucket=name)

    def queue(purpose):
        return sqs.create_queue(QueueName=f"{name}-{purpose}")["QueueUrl"]

    return {
        "REBATO_TABLE": name,
        "REBATO_BUCKET": name,
        **{f"REBATO_{lane.upper()}_QUEUE_URL": queue(lane) for lane in Lane},
        "REBATO_EVENTS_TOPIC": aws.client("sns").create_topic(Name=name)["TopicArn"],
        "REBATO_SOCKET_URL": "ws://127.0.0.1:9/unused",
        "REBATO_DEAD_LETTER_URLS": queue("dead"),
        "REBATO_METRICS_NAME": "test",
    }
