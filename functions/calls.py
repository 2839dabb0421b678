"""Twilio's webhooks for voice calls."""

from chalice.app import Response

from chalicelib.alarms import calling
from chalicelib.channels import twilio_webhooks
from chalicelib.core.providers import Speech
from functions.http.call import Call
from functions.http.guards import TWILIO
from functions.http.routes import Routes

blueprint = routes = Routes(__name__)

VOICE_PATH = "/v1/twilio/voice"


def _say(speech: Speech) -> Response:
    return Response(twilio_webhooks.twiml_speech(speech), {"Content-Type": "text/xml"})


@routes.post(VOICE_PATH, allow=TWILIO)
def take_call(call: Call) -> Response:
    """The number's voice webhook: a member who rings it hears their alarm, and can answer."""
    return _say(calling.ring_back(twilio_webhooks.read_form(call.body).get("From", "")[:40]))


@routes.post(f"{calling.CALL_PATH}/key", allow=TWILIO)
def take_key_press(
    call: Call, organisation_id: str, callout_id: str, member_id: str, round_number: int
) -> Response:
    key = twilio_webhooks.read_form(call.body).get("Digits", "")
    return _say(calling.press_key((organisation_id, callout_id), member_id, round_number, key))


@routes.post(f"{calling.CALL_PATH}/status", allow=TWILIO)
def take_call_status(
    call: Call, organisation_id: str, callout_id: str, member_id: str, round_number: int
) -> None:
    if failure := twilio_webhooks.call_outcome(twilio_webhooks.read_form(call.body)):
        calling.end_call((organisation_id, callout_id), member_id, round_number, failure)
