"""A stand-in for a browser's push service. Like a real one, it cannot read what it carries."""

import re
from functools import partial

import jwt
from cryptography.hazmat.primitives.asymmetric import ec
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from chalicelib.roster.browsers import STAND_IN_PATH, from_base64url, to_base64url
from rebato.standins.network import Carried, Network

_MAX_BODY_BYTES = 4096
_FAULT_STATUSES = {"down": "503", "throttled": "429", "bad_credentials": "403"}


def routes(network: Network) -> list[Route]:
    return [Route(STAND_IN_PATH + "{subscription}", partial(send, network), methods=["POST"])]


async def send(network: Network, request: Request) -> Response:
    """An endpoint's entry in `network.errors` is the HTTP status that it answers with."""
    body, endpoint = await request.body(), str(request.url)
    fault = await network.admit("web_push")
    given = _FAULT_STATUSES.get(fault) or network.errors.get(("web_push", endpoint))
    if status := int(given) if given else _objection(request, body):
        headers = {429: {"Retry-After": "60"}, 307: {"Location": f"{endpoint}-moved"}}
        return Response(status_code=status, headers=headers.get(status))
    message = {"headers": dict(request.headers), "body": to_base64url(body)}
    network.carried.append(Carried("web_push", endpoint, "", message))
    return Response(status_code=201, headers={"Location": f"/messages/{len(network.carried)}"})


def _objection(request: Request, body: bytes) -> int | None:
    headers = request.headers
    if not _is_signed(request):
        return 403
    if len(body) > _MAX_BODY_BYTES:
        return 413
    is_well_formed = (
        headers.get("TTL", "").isdecimal()
        and headers.get("Content-Encoding") == "aes128gcm"
        and re.fullmatch(r"[A-Za-z0-9_-]{0,32}", headers.get("Topic", ""))
    )
    return None if is_well_formed else 400


def _is_signed(request: Request) -> bool:
    """The token's expiry is not checked, since the sender's clock may be a drill's."""
    parts = re.fullmatch(r"vapid t=(\S+), ?k=(\S+)", request.headers.get("Authorization", ""))
    if parts is None:
        return False
    try:
        key = ec.EllipticCurvePublicKey.from_encoded_point(ec.SECP256R1(), from_base64url(parts[2]))
        origin = f"{request.url.scheme}://{request.url.netloc}"
        claims = jwt.decode(parts[1], key, ["ES256"], {"verify_exp": False}, audience=origin)
    except (ValueError, jwt.InvalidTokenError):
        return False
    return re.fullmatch(r"(mailto:|https://)(?!.*localhost)\S+", claims.get("sub", "")) is not None
