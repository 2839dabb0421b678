"""Push to browsers: RFC 8030, encrypted by RFC 8291 and signed by RFC 8292."""

import hashlib
import json
import re
from functools import lru_cache
from urllib.parse import urlsplit

import http_ece  # type: ignore[import-untyped]
import jwt
import requests
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.serialization import Encoding, PublicFormat

from chalicelib.channels.http import pool_without_retries, retry_after
from chalicelib.core.providers import Failure, Push, SendError
from chalicelib.core.settings import Settings
from chalicelib.roster.browsers import from_base64url, is_push_service, to_base64url

# Short, since the pushes to native apps are recorded and tried again along with these.
TIMEOUT_SECONDS = 5
_MOST_PLAINTEXT_BYTES = 3993
_HOUR = 3600
_TOKEN_HOURS = 12
_PUBLIC_HOST = r"([a-z0-9-]+\.)+(?!(localhost|local|internal|lan|test|invalid)$)[a-z][a-z0-9-]+"

_session = pool_without_retries(requests.Session())
_session_without_proxy = pool_without_retries(requests.Session())
_session_without_proxy.trust_env = False


def send(push: Push, settings: Settings) -> str:
    """`push.keys` holds the browser's `p256dh` and `auth`, and our private key as `vapid`."""
    # Checked again, since a restored backup may hold what other settings let in.
    if not is_push_service(push.address, settings.stand_ins_url):
        raise SendError(Failure.REFUSED, "endpoint")
    session = _session_without_proxy if settings.stand_ins_url else _session
    try:
        response = session.post(
            push.address,
            data=_encrypt(push),
            headers=_headers(push, contact_for(settings.public_url)),
            timeout=TIMEOUT_SECONDS,
            allow_redirects=False,
        )
    except requests.ReadTimeout:
        raise SendError(Failure.TIMED_OUT) from None
    except requests.RequestException:
        raise SendError(Failure.UNAVAILABLE) from None
    if failure := _failure_of(response.status_code):
        raise SendError(failure, str(response.status_code), retry_after(response.headers, 0))
    return response.headers.get("Location", "").rpartition("/")[2][:100]


def contact_for(public_url: str) -> str:
    """Apple refuses a token whose contact is a local address, so those get a placeholder."""
    host = urlsplit(public_url).hostname or ""
    return f"https://{host}" if re.fullmatch(_PUBLIC_HOST, host) else "mailto:rebato@example.org"


def _failure_of(status: int) -> Failure | None:
    match status:
        case 200 | 201 | 202:
            return None
        case 404 | 410:
            return Failure.DEAD_ADDRESS
        case 401 | 403:
            return Failure.MISCONFIGURED
        # Microsoft's service throttles with 406.
        case 406 | 429:
            return Failure.BUSY
        case _:
            return Failure.UNAVAILABLE if status >= 500 or status == 408 else Failure.REFUSED


def _plaintext(push: Push) -> bytes:
    sent_at = push.sent_at.isoformat(timespec="milliseconds")
    message = {**push.data, "loudness": push.loudness, "sent_at": sent_at}
    # JSON spends six bytes on a control character.
    while len(text := json.dumps(message, ensure_ascii=False).encode()) > _MOST_PLAINTEXT_BYTES:
        longest = max(message, key=lambda name: len(message[name]))
        message[longest] = message[longest][: len(message[longest]) // 2]
    return text


def _encrypt(push: Push) -> bytes:
    sealed: bytes = http_ece.encrypt(
        _plaintext(push),
        private_key=ec.generate_private_key(ec.SECP256R1()),
        dh=from_base64url(push.keys["p256dh"]),
        auth_secret=from_base64url(push.keys["auth"]),
        version="aes128gcm",
    )
    return sealed


def _headers(push: Push, contact: str) -> dict[str, str]:
    address = urlsplit(push.address)
    origin, hour = f"{address.scheme}://{address.netloc}", int(push.sent_at.timestamp()) // _HOUR
    # Only a repeat may replace a waiting message: an update must not swallow its alarm.
    content = json.dumps([push.keys["auth"], push.thread, push.title, push.body])
    return {
        "Authorization": _authorisation(push.keys["vapid"], origin, contact, hour),
        "Content-Encoding": "aes128gcm",
        "Content-Type": "application/octet-stream",
        "TTL": str(int(push.lifetime.total_seconds())),
        "Topic": to_base64url(hashlib.sha256(content.encode()).digest()[:24]),
        "Urgency": "normal" if push.loudness == "silent" else "high",
    }


@lru_cache(maxsize=32)
def _authorisation(private: str, origin: str, contact: str, hour: int) -> str:
    """One token serves a whole crew, for an hour."""
    key = ec.derive_private_key(int.from_bytes(from_base64url(private)), ec.SECP256R1())
    point = key.public_key().public_bytes(Encoding.X962, PublicFormat.UncompressedPoint)
    claims = {"aud": origin, "sub": contact, "exp": (hour + _TOKEN_HOURS) * _HOUR}
    return f"vapid t={jwt.encode(claims, key, 'ES256')}, k={to_base64url(point)}"
