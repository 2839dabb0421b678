"""`rebato demo`."""

import os
import sys
import webbrowser

import click

from chalicelib.core.errors import StateError
from rebato.commands.common import PORT, json_option, log_only_errors, print_json, stop_request

_USUAL_PORT = 8112
_RECEIPT_SECONDS = 1.0


@click.command()
@click.option(
    "--port", type=PORT, help=f"By default {_USUAL_PORT}, or any free one if that is taken."
)
@click.option("--browser/--no-browser", default=True, help="Open the page in a browser.")
@json_option
def demo(*, port: int | None, browser: bool, as_json: bool) -> None:
    """Run an invented district with simulated phones. Nothing is sent or kept."""
    from chalicelib.accounts.ladder import Ladder
    from rebato.demo.centres import build_demo_centre
    from rebato.demo.district import build_district
    from rebato.demo.duty import add_duty_plans, pair_station_screen
    from rebato.demo.extras import add_extras
    from rebato.demo.history import add_history
    from rebato.demo.neighbours import add_neighbours
    from rebato.demo.stage import embedded_stage
    from rebato.demo.wall import Wall
    from rebato.embedded.pages import require_pages
    from rebato.embedded.workers import repeating
    from rebato.standins.network import Network
    from rebato.standins.server import stand_ins

    require_pages()
    log_only_errors()
    network, wall = Network(latency_seconds=0.05), Wall()
    with (
        stop_request() as stopping,
        stand_ins(network) as providers,
        embedded_stage(
            network,
            providers,
            port=_usual_or_any_port() if port is None else port,
            settings={name: v for name, v in os.environ.items() if name.startswith("REBATO_MAP_")},
            extra_routes=wall.routes(),
            home="demo",
        ) as stage,
    ):
        # The district comes first, since the SMS number belongs to the first organisation.
        district = build_district(stage, ladder=Ladder())
        add_extras(stage, district)
        add_history(stage, district)
        add_duty_plans(district)
        wall.open(stage, district)
        wall.show_screen(pair_station_screen(district))
        wall.show_centre(*build_demo_centre(stage))
        wall.show_neighbours(add_neighbours(stage))
        url = f"{stage.runtime.settings.public_url}/demo/"
        if as_json:
            print_json({"url": url})
        else:
            click.echo(f"The demo is at {url}")
            click.echo("FCM, Twilio and SNS are stand-ins: no real phone rings. Ctrl-C ends it.")
            if browser and sys.stdout.isatty() and _has_desktop():
                webbrowser.open(url)
        with repeating(_RECEIPT_SECONDS, stage.runtime, wall.report_deliveries):
            stopping.wait()
        network.faults.clear()


def _usual_or_any_port() -> int:
    from rebato.listening import listen

    try:
        with listen(port=_USUAL_PORT):
            return _USUAL_PORT
    except StateError:
        return 0


def _has_desktop() -> bool:
    """Without one, `webbrowser` would start a text browser in this terminal."""
    return sys.platform != "linux" or bool({"DISPLAY", "WAYLAND_DISPLAY"} & os.environ.keys())
