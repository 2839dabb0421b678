"""Options and output that the commands share."""

import json
import os
import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import click

from chalicelib.channels.selection import UnusablePush
from chalicelib.core.runtime import Runtime
from chalicelib.core.settings import Provider
from chalicelib.core.telemetry import log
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
stack_option = click.option("--stack", metavar="NAME", help="A stack on AWS, in place of --data.")
PORT = click.IntRange(0, 65535)

_CHANNELS: dict[Provider, tuple[str, str]] = {
    "fcm": ("Push (FCM)", "REBATO_FCM_CREDENTIALS"),
    "twilio": ("SMS (Twilio)", "REBATO_TWILIO_ACCOUNT_SID, _AUTH_TOKEN and _NUMBER"),
    "sns": ("SMS fallback (SNS)", "REBATO_SNS_SMS_REGION"),
}


def print_json(value: object) -> None:
    click.echo(json.dumps(value, ensure_ascii=False, indent=2))


def channel_report(runtime: Runtime) -> list[str]:
    settings = runtime.settings
    readiness = settings.readiness()
    lines = []
    for provider, (label, names) in _CHANNELS.items():
        verdict = {
            "set_up": "set up",
            "stand_in": "STAND-IN, reaches no phone",
            "not_set_up": f"NOT SET UP, sends nothing (needs {names})",
        }[readiness[provider]]
        lines.append(f"{label}: {verdict}")
    if isinstance(runtime.push, UnusablePush):
        lines[0] = f"Push (FCM): BROKEN, sends nothing ({runtime.push.cause})"
    if "set_up" not in readiness.values():
        lines.append("Only the crew app will ring: while it is open, or by Web Push.")
    if readiness["twilio"] == "set_up" and not settings.public_url.startswith("https://"):
        lines.append("SMS replies and receipts need REBATO_PUBLIC_URL to be an https address.")
    return lines


def log_only_errors() -> None:
    _set_log_level("ERROR")


def silence_logs() -> None:
    _set_log_level("CRITICAL")


def _set_log_level(level: str) -> None:
    if "POWERTOOLS_LOG_LEVEL" not in os.environ:
        log.setLevel(level)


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
