"""Options and output that the commands share."""

import json
import os
import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import click

from rebato.embedded.data_folder import DataFolder

json_option = click.option(
    "--json", "as_json", is_flag=True, help="Print one JSON value and nothing else."
)
data_option = click.option(
    "--data",
    "folder",
    type=click.Path(file_okay=False, path_type=Path),
    envvar="REBATO_DATA",
    default="rebato-data",
    show_default=True,
    callback=lambda _context, _parameter, path: DataFolder(path),
    help="The data folder; or set REBATO_DATA.",
)
PORT = click.IntRange(0, 65535)


def print_json(value: object) -> None:
    click.echo(json.dumps(value, ensure_ascii=False, indent=2))


def settings_of(folder: DataFolder) -> dict[str, str]:
    return {name: value for name, value in (folder.saved_settings() | os.environ).items() if value}


def log_only_errors() -> None:
    from chalicelib.core.telemetry import log

    if "POWERTOOLS_LOG_LEVEL" not in os.environ:
        log.setLevel("ERROR")


@contextmanager
def stop_request() -> Iterator[threading.Event]:
    """Set by Ctrl-C or SIGTERM. A second one ends the process at once, which loses nothing."""
    requested = threading.Event()

    def request_stop(number: int, _frame: object) -> None:
        signal.signal(number, signal.SIG_DFL)
        requested.set()

    former = {n: signal.signal(n, request_stop) for n in (signal.SIGINT, signal.SIGTERM)}
    try:
        yield requested
    finally:
        for number, handler in former.items():
            signal.signal(number, handler)
