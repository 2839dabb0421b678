"""A whole installation, running in this process."""

import socket
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.routing import BaseRoute

from chalicelib.core.runtime import Runtime
from chalicelib.health import rounds
from rebato.embedded.data_folder import DataFolder
from rebato.embedded.gateway import Gateway, routing_problem
from rebato.embedded.pages import page_routes
from rebato.embedded.smtp import smtp_server, starttls_context
from rebato.embedded.wiring import open_embedded
from rebato.embedded.workers import repeating
from rebato.listening import http_server, port_of, url_of

_PURGE_SECONDS = 600


@dataclass(frozen=True)
class Server:
    runtime: Runtime
    url: str
    smtp_port: int


@contextmanager
def serving(
    folder: DataFolder,
    values: Mapping[str, str],
    http: socket.socket,
    smtp: socket.socket,
    *,
    home: str = "console",
    extra_routes: Sequence[BaseRoute] = (),
) -> Iterator[Server]:
    values = {"REBATO_PUBLIC_URL": url_of(http), **values}
    with http, smtp, folder.sole_server(), open_embedded(folder, values) as embedded:
        runtime = embedded.runtime
        application = Starlette(
            routes=[
                *Gateway(runtime, embedded.sockets).routes(),
                embedded.files.route(),
                *extra_routes,
                *page_routes(runtime.settings, home),
            ],
            exception_handlers={HTTPException: routing_problem},
        )
        with (
            embedded.workers.running(runtime),
            repeating(
                _PURGE_SECONDS, runtime, lambda: embedded.store.purge_expired(int(time.time()))
            ),
            repeating(rounds.EVERY.total_seconds(), runtime, rounds.make_rounds),
            smtp_server(smtp, runtime, starttls_context(values)),
            http_server(http, application),
        ):
            yield Server(runtime, url_of(http), port_of(smtp))
