"""A real coturn that listens on loopback, and relays to nowhere else."""

import shutil
import socket
import subprocess
from contextlib import contextmanager

import pytest

from rebato.demo.drill import wait_for
from rebato.listening import LOOPBACK

SECRET = "a-dummy-secret-for-tests"


def _free_port():
    with socket.create_server((LOOPBACK, 0)) as probe:
        return probe.getsockname()[1]


def _is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex((LOOPBACK, port)) == 0


@contextmanager
def coturn(folder):
    """Yields the settings that point Rebato at it."""
    path = shutil.which("turnserver")
    if path is None:
        pytest.skip("NO COTURN, SO NO RELAY WAS TESTED: put turnserver on PATH")
    port = _free_port()
    command = [
        path,
        "-n",  # Without the machine's own configuration.
        f"--listening-ip={LOOPBACK}",
        f"--listening-port={port}",
        f"--relay-ip={LOOPBACK}",
        "--allow-loopback-peers",
        "--denied-peer-ip=0.0.0.0-255.255.255.255",
        f"--allowed-peer-ip={LOOPBACK}",
        "--use-auth-secret",
        f"--static-auth-secret={SECRET}",
        "--realm=rebato.example",
        "--relay-threads=1",
        "--no-cli",
        "--no-tls",
        "--no-dtls",
        "--no-tcp-relay",
        "--log-file=stdout",
        f"--pidfile={folder / 'coturn.pid'}",
        f"--db={folder / 'coturn.db'}",
    ]
    with (
        (folder / "coturn.log").open("w") as log,
        subprocess.Popen(command, stdout=log, stderr=log) as server,
    ):
        try:
            wait_for("coturn", lambda: _is_listening(port))
            yield {"REBATO_TURN": f"turn:{LOOPBACK}:{port}", "REBATO_TURN_SECRET": SECRET}
        finally:
            server.kill()
