"""A stand-in for SNS's Publish to a phone number."""

from starlette.requests import Request
from starlette.responses import Response

from chalicelib.channels.twilio_webhooks import read_form
from chalicelib.core.ids import new_id
from rebato.standins.network import Carried, Network

PATH = "/"

_FAULTS = {
    "down": (500, "InternalError"),
    "throttled": (429, "Throttled"),
    "bad_credentials": (403, "AuthorizationError"),
}


async def send(network: Network, request: Request) -> Response:
    form = read_form(await request.body())
    refusal = _FAULTS.get(await network.admit("sns"))
    if code := network.errors.get(("sns", form["PhoneNumber"])):
        refusal = 400, code
    if refusal:
        error = f"<Error><Code>{refusal[1]}</Code><Message>Stand-in</Message></Error>"
        return Response(
            f"<ErrorResponse>{error}</ErrorResponse>", refusal[0], media_type="text/xml"
        )
    network.carried.append(Carried("sns", form["PhoneNumber"], form["Message"], form))
    result = f"<PublishResult><MessageId>{new_id()}</MessageId></PublishResult>"
    return Response(f"<PublishResponse>{result}</PublishResponse>", media_type="text/xml")
