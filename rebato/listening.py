"""Listening sockets, and an HTTP server on a thread of its own."""

import socket
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

import uvicorn
from starlette.types import ASGIApp

from chalicelib.core.errors import StateError

LOOPBACK = "127.0.0.1"
_MAX_SOCKET_MESSAGE_BYTES = 32 * 1024


def listen(host: str = LOOPBACK, port: int = 0) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        listener = socket.create_server((host, port), family=family, backlog=socket.SOMAXCONN)
    except OSError as error:
        raise StateError(f"Cannot listen on {host}, port {port}: {error.strerror}") from None
    # Accepted connections inherit it. Without it, each small reply waits 40 ms.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def port_of(listener: socket.socket) -> int:
    return int(listener.getsockname()[1])


def url_of(listener: socket.socket) -> str:
    host = listener.getsockname()[0]
    host = {"0.0.0.0": LOOPBACK, "::": "::1"}.get(host, host)  # noqa: S104
    return f"http://{f'[{host}]' if ':' in host else host}:{port_of(listener)}"


@contextmanager
def http_server(listener: socket.socket, application: ASGIApp) -> Iterator[None]:
    server = uvicorn.Server(
        uvicorn.Config(
            application,
            # An access log would hold tickets and ids of people.
            access_log=False,
            log_config=None,
            lifespan="off",
            server_header=False,
            timeout_keep_alive=75,
            timeout_graceful_shutdown=3,
            ws="websockets-sansio",
            ws_max_size=_MAX_SOCKET_MESSAGE_BYTES,
        )
    )
    thread = threading.Thread(target=server.run, args=([listener],), name="http", daemon=True)
    thread.start()
    while not server.started:
        if not thread.is_alive():
            raise StateError("The HTTP server did not start.")
        time.sleep(0.005)
    try:
        yield
    finally:
        server.should_exit = True
        thread.join()
