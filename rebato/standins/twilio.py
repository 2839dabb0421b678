"""A stand-in for Twilio: Messages and Tokens with the documented errors, and signed webhooks."""

import base64
import re
from xml.etree import ElementTree as ET

import httpx
from starlette.requests import Request
from starlette.responses import JSONResponse, Response
from twilio.request_validator import RequestValidator

from chalicelib.channels.twilio_webhooks import read_form
from chalicelib.core.ids import new_id
from functions.ingestion import SMS_PATH
from rebato.standins.network import TWILIO_NUMBER, TWILIO_SID, TWILIO_TOKEN, Carried, Network

PATH = "/2010-04-01/Accounts/{sid}/Messages.json"
ACCOUNT_PATH = "/2010-04-01/Accounts/{sid}.json"
NUMBERS_PATH = "/2010-04-01/Accounts/{sid}/IncomingPhoneNumbers.json"
TOKENS_PATH = "/2010-04-01/Accounts/{sid}/Tokens.json"

_MAX_BODY = 1600
_AUTHORIZATION = "Basic " + base64.b64encode(f"{TWILIO_SID}:{TWILIO_TOKEN}".encode()).decode()
_FAULTS = {"down": (503, 20503), "throttled": (429, 20429), "bad_credentials": (401, 20003)}
_STOP_WORDS = {"STOP", "STOPALL", "UNSUBSCRIBE", "CANCEL", "END", "QUIT", "REVOKE", "OPTOUT"}
_START_WORDS = {"START", "YES", "UNSTOP"}


async def send(network: Network, request: Request) -> Response:
    form = read_form(await request.body())
    if refusal := await refusal_of(network, request):
        return refusal
    if code := network.errors.get(("twilio", form["To"])):
        return error_response(400, int(code))
    if not re.fullmatch(r"\+?\d{3,15}", form["To"]):
        return error_response(400, 21211)
    if not 0 < len(form["Body"]) <= _MAX_BODY:
        return error_response(400, 21617)
    form["MessageSid"] = f"SM{new_id()}"
    network.carried.append(Carried("twilio", form["To"], form["Body"], form))
    return JSONResponse({"sid": form["MessageSid"], "status": "queued"}, 201)


async def issue_token(network: Network, request: Request) -> Response:
    """Nothing listens at the servers that it names."""
    form = read_form(await request.body())
    if refusal := await refusal_of(network, request):
        return refusal
    token = {"username": new_id(), "password": new_id(), "ttl": form.get("Ttl", "86400")}
    network.relay_tokens.append(token)
    stun, turn = (
        dict.fromkeys(("url", "urls"), url)
        for url in ("stun:127.0.0.1:9", "turn:127.0.0.1:9?transport=udp")
    )
    turn |= {"username": token["username"], "credential": token["password"]}
    return JSONResponse({**token, "account_sid": TWILIO_SID, "ice_servers": [stun, turn]}, 201)


async def show_account(network: Network, request: Request) -> Response:
    return await refusal_of(network, request) or JSONResponse(network.twilio_account)


async def list_numbers(network: Network, request: Request) -> Response:
    is_ours = request.query_params.get("PhoneNumber") == TWILIO_NUMBER
    webhooks = {name: network.twilio_account[name] for name in ("sms_url", "voice_url")}
    numbers = [webhooks] if is_ours else []
    return await refusal_of(network, request) or JSONResponse({"incoming_phone_numbers": numbers})


async def refusal_of(network: Network, request: Request) -> Response | None:
    fault = await network.admit("twilio", is_message=request.url.path.endswith("/Messages.json"))
    if request.headers.get("authorization") != _AUTHORIZATION:
        fault = "bad_credentials"
    return error_response(*_FAULTS[fault]) if fault in _FAULTS else None


def error_response(status: int, code: int) -> Response:
    return JSONResponse({"code": code, "message": f"Stand-in: {code}", "status": status}, status)


class Webhooks:
    """What Twilio sends to an installation on behalf of phones."""

    def __init__(self, network: Network, http: httpx.Client, public_url: str) -> None:
        self._network = network
        self._http = http
        self.public_url = public_url
        self._sms_url = public_url + SMS_PATH

    def post(self, url: str, form: dict[str, str], token: str = TWILIO_TOKEN) -> httpx.Response:
        signature = RequestValidator(token).compute_signature(url, form)
        return self._http.post(url, data=form, headers={"X-Twilio-Signature": signature})

    def text_in(
        self,
        sender: str,
        text: str,
        *,
        to: str = TWILIO_NUMBER,
        sid: str | None = None,
        token: str = TWILIO_TOKEN,
    ) -> httpx.Response:
        if text.strip().upper() in _STOP_WORDS:
            self._network.errors["twilio", sender] = "21610"
        elif text.strip().upper() in _START_WORDS:
            self._network.errors.pop(("twilio", sender), None)
        form = {"MessageSid": sid or f"SM{new_id()}", "AccountSid": TWILIO_SID, "FromCity": ""}
        response = self.post(self._sms_url, form | {"From": sender, "To": to, "Body": text}, token)
        if response.is_success and ("twilio", sender) not in self._network.errors:
            for reply in ET.fromstring(response.content).iter("Message"):  # noqa: S314
                self._network.carried.append(Carried("twilio", sender, reply.text or "", {}))
        return response

    def report(self, message: Carried, status: str, error_code: str = "") -> httpx.Response:
        form = {"MessageSid": message.request["MessageSid"], "MessageStatus": status}
        if error_code:
            form["ErrorCode"] = error_code
        return self.post(message.request["StatusCallback"], form)
