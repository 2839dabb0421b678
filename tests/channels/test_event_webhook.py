import hmac

import pytest
from starlette.applications import Starlette
from starlette.responses import Response
from starlette.routing import Route

from chalicelib.channels.event_webhook import EventWebhook
from chalicelib.core.jobs import TryAgainError
from rebato.listening import http_server, listen, url_of


def test_an_event_is_signed_and_a_refusal_is_tried_again():
    received, statuses = [], [204, 503]

    async def receive(request):
        received.append((request.headers["rebato-signature"], await request.body()))
        return Response(status_code=statuses.pop())

    receiver = Starlette(routes=[Route("/", receive, methods=["POST"])])
    with listen() as listener, http_server(listener, receiver):
        webhook = EventWebhook(url_of(listener), "secret")
        with pytest.raises(TryAgainError, match="503"):
            webhook.publish("callout.active", "{}")
        webhook.publish("callout.active", "{}")

    signature, body = received[-1]
    timestamp, digest = (part.partition("=")[2] for part in signature.split(","))
    assert digest == hmac.new(b"secret", f"{timestamp}.".encode() + body, "sha256").hexdigest()
