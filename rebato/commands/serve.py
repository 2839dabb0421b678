"""`rebato serve`."""

import click

from chalicelib.core.settings import Provider, Settings
from rebato.commands.common import (
    PORT,
    data_option,
    json_option,
    print_json,
    settings_of,
    stop_request,
)
from rebato.embedded.data_folder import DataFolder

_CHANNELS: dict[Provider, tuple[str, str]] = {
    "fcm": ("Push (FCM)", "REBATO_FCM_CREDENTIALS"),
    "twilio": ("SMS (Twilio)", "REBATO_TWILIO_ACCOUNT_SID, _AUTH_TOKEN and _NUMBER"),
    "sns": ("SMS fallback (SNS)", "REBATO_SNS_SMS_REGION"),
}


@click.command()
@click.option("--host", default="127.0.0.1", show_default=True, help="Address for HTTP.")
@click.option("--port", type=PORT, default=8112, show_default=True, help="Port for HTTP.")
@click.option("--smtp-host", default="127.0.0.1", show_default=True, help="Address for mail.")
@click.option("--smtp-port", type=PORT, default=2525, show_default=True, help="Port for mail.")
@data_option
@json_option
def serve(
    *, host: str, port: int, smtp_host: str, smtp_port: int, folder: DataFolder, as_json: bool
) -> None:
    """Run the installation in the data folder."""
    from rebato.embedded.pages import require_pages
    from rebato.embedded.server import serving
    from rebato.listening import listen

    folder.require()
    require_pages()
    values = settings_of(folder)
    with (
        stop_request() as stopping,
        serving(folder, values, listen(host, port), listen(smtp_host, smtp_port)) as server,
    ):
        settings = server.runtime.settings
        if as_json:
            ready = {"url": server.url, "smtp_port": server.smtp_port}
            print_json(ready | {"providers": settings.readiness()})
        else:
            click.echo(f"Console   {settings.public_url}/console/")
            click.echo(f"Crew app  {settings.public_url}/crew/")
            click.echo(f"Listening on {server.url}, and for mail on {smtp_host}:{server.smtp_port}")
            click.echo("\n".join(_channel_report(settings)))
        stopping.wait()


def _channel_report(settings: Settings) -> list[str]:
    readiness = settings.readiness()
    lines = []
    for provider, (label, names) in _CHANNELS.items():
        verdict = {
            "set_up": "set up",
            "stand_in": "STAND-IN, reaches no phone",
            "not_set_up": f"NOT SET UP, sends nothing (needs {names})",
        }[readiness[provider]]
        lines.append(f"{label}: {verdict}")
    if "set_up" not in readiness.values():
        lines.append("Only a crew app that is open will ring.")
    if readiness["twilio"] == "set_up" and not settings.public_url.startswith("https://"):
        lines.append("SMS replies and receipts need REBATO_PUBLIC_URL to be an https address.")
    return lines
