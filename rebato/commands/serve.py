"""`rebato serve`."""

import click

from rebato.commands.common import (
    PORT,
    channel_report,
    data_option,
    json_option,
    print_json,
    stop_request,
)
from rebato.embedded.data_folder import DataFolder
from rebato.installation import settings_of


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
            click.echo(f"Help app  {settings.public_url}/help/")
            click.echo(f"Listening on {server.url}, and for mail on {smtp_host}:{server.smtp_port}")
            click.echo("\n".join(channel_report(server.runtime)))
        stopping.wait()
