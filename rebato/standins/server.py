"""All the stand-ins, on one loopback port, and SMTP on another."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial

from starlette.applications import Starlette
from starlette.requests import ClientDisconnect
from starlette.responses import Response
from starlette.routing import Route

from chalicelib.channels.smtp_mail import STAND_IN_PATH
from rebato.listening import http_server, listen, url_of
from rebato.standins import fcm, maps, sns, telegram, twilio, twilio_voice, web_push
from rebato.standins.network import (
    TELEGRAM_BOT,
    TELEGRAM_TOKEN,
    TWILIO_NUMBER,
    TWILIO_SID,
    TWILIO_TOKEN,
    Network,
)
from rebato.standins.smtp import MailStandIn


def stand_in_settings(url: str) -> dict[str, str]:
    return {
        "REBATO_STAND_INS_URL": url,
        "REBATO_FCM_CREDENTIALS": "stand-in",
        "REBATO_TWILIO_ACCOUNT_SID": TWILIO_SID,
        "REBATO_TWILIO_AUTH_TOKEN": TWILIO_TOKEN,
        "REBATO_TWILIO_NUMBER": TWILIO_NUMBER,
        "REBATO_SNS_SMS_REGION": "eu-north-1",
        "REBATO_SMS_PER_SECOND": "0",
        "REBATO_CALLS_PER_SECOND": "0",
        "REBATO_TELEGRAM_TOKEN": TELEGRAM_TOKEN,
        "REBATO_TELEGRAM_BOT": TELEGRAM_BOT,
        "REBATO_EMAIL_SERVER": "smtp://127.0.0.1",
        "REBATO_EMAIL_FROM": "rebato@stand-in.example",
    }


@contextmanager
def stand_ins(network: Network, port: int = 0) -> Iterator[str]:
    """Yields their address."""
    with (
        listen(port=port) as listener,
        listen() as mail_listener,
        http_server(listener, _application(network, MailStandIn(network, mail_listener))),
    ):
        try:
            yield url_of(listener)
        finally:
            network.faults.clear()


def _application(network: Network, mail: MailStandIn) -> Starlette:
    return Starlette(
        routes=[
            *(
                Route(each.PATH, partial(each.send, network), methods=["POST"])
                for each in (fcm, twilio, twilio_voice, sns, telegram)
            ),
            *web_push.routes(network),
            Route(STAND_IN_PATH, mail.tell_port),
            Route(twilio.TOKENS_PATH, partial(twilio.issue_token, network), methods=["POST"]),
            Route(twilio.ACCOUNT_PATH, partial(twilio.show_account, network)),
            Route(twilio.NUMBERS_PATH, partial(twilio.list_numbers, network)),
            Route(maps.OSRM_PATH, partial(maps.osrm_table, network)),
            Route(maps.AMAZON_PATH, partial(maps.amazon_matrix, network), methods=["POST"]),
            Route(maps.GEOCODER_PATH, partial(maps.geocode, network)),
        ],
        exception_handlers={ClientDisconnect: lambda _request, _error: Response(status_code=400)},
    )
