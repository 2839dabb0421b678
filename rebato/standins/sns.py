"""A stand-in for SNS's SMS calls."""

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
    if code := network.errors.get(("sns", form.get("PhoneNumber", ""))):
        refusal = 400, code
    if refusal:
        error = f"<Error><Code>{refusal[1]}</Code><Message>Stand-in</Message></Error>"
        return Response(
            f"<ErrorResponse>{error}</ErrorResponse>", refusal[0], media_type="text/xml"
        )
    action = form["Action"]
    if action == "Publish":
        network.carried.append(Carried("sns", form["PhoneNumber"], form["Message"], form))
    sandbox = "true" if network.sns_is_in_sandbox else "false"
    result = {
        "Publish": f"<MessageId>{new_id()}</MessageId>",
        "GetSMSSandboxAccountStatus": f"<IsInSandbox>{sandbox}</IsInSandbox>",
        "GetSMSAttributes": "<attributes/>",
    }[action]
    body = f"<{action}Response><{action}Result>{result}</{action}Result></{action}Response>"
    return Response(body, media_type="text/xml")
