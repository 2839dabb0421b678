"""A stand-in for Twilio's Calls, and the phones that pick up, or do not."""

from dataclasses import dataclass
from urllib.parse import urldefrag
from xml.etree import ElementTree as ET

from starlette.requests import Request
from starlette.responses import JSONResponse, Response

from chalicelib.channels.twilio_webhooks import read_form
from chalicelib.core.ids import new_id
from functions.calls import VOICE_PATH
from rebato.standins import twilio
from rebato.standins.network import TWILIO_NUMBER, Carried, Network

PATH = "/2010-04-01/Accounts/{sid}/Calls.json"

_MAX_TWIML = 4000


async def send(network: Network, request: Request) -> Response:
    form = read_form(await request.body())
    if refusal := await twilio.refusal_of(network, request):
        return refusal
    if code := network.errors.get(("voice", form["To"])):
        return twilio.error_response(400, int(code))
    if len(form["Twiml"]) > _MAX_TWIML:
        return twilio.error_response(400, 32018)
    form["CallSid"] = f"CA{new_id()}"
    network.carried.append(Carried("voice", form["To"], _said(form["Twiml"]), form))
    return JSONResponse({"sid": form["CallSid"], "status": "queued"}, 201)


def _said(twiml: str) -> str:
    return ET.fromstring(twiml).findtext(".//Say", "")  # noqa: S314


@dataclass
class Line:
    """One call, from the phone's end."""

    webhooks: twilio.Webhooks
    twiml: str
    status_url: str = ""

    @classmethod
    def picked_up(cls, webhooks: twilio.Webhooks, call: Carried) -> "Line":
        return cls(webhooks, call.request["Twiml"], call.request["StatusCallback"])

    @classmethod
    def dialled(cls, webhooks: twilio.Webhooks, caller: str, to: str = TWILIO_NUMBER) -> "Line":
        form = {"CallSid": f"CA{new_id()}", "From": caller, "To": to}
        return cls(webhooks, _post(webhooks, webhooks.public_url + VOICE_PATH, form))

    @property
    def hears(self) -> str:
        return _said(self.twiml)

    def presses(self, key: str) -> "Line":
        gather = ET.fromstring(self.twiml).find("Gather")  # noqa: S314
        if gather is None:
            return self
        twiml = _post(self.webhooks, gather.attrib["action"], {"Digits": key})
        return Line(self.webhooks, twiml, self.status_url)

    def ends(self, status: str = "completed") -> None:
        """A voicemail's call is completed too."""
        _post(self.webhooks, self.status_url, {"CallStatus": status})


def _post(webhooks: twilio.Webhooks, url: str, form: dict[str, str]) -> str:
    return webhooks.post(urldefrag(url).url, form).raise_for_status().text
