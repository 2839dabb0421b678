"""A browser as a device: where its pushes may go, and the keys that they need."""

# ruff: noqa: PLC0415

import re
from base64 import urlsafe_b64decode, urlsafe_b64encode
from typing import ClassVar

from pydantic import Field

from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.errors import InvalidError
from chalicelib.core.inputs import Input
from chalicelib.core.records import Record
from chalicelib.core.runtime import runtime
from chalicelib.core.store import Key

STAND_IN_PATH = "/web-push/"

_APPLE = r"([a-z0-9-]+\.)+push\.apple\.com"
_SERVICES = (
    _APPLE,
    r"fcm\.googleapis\.com",
    r"jmt17\.google\.com",
    r"updates\.push\.services\.mozilla\.com",
    r"([a-z0-9-]+\.)+notify\.windows\.com",
)


def is_push_service(endpoint: str, stand_ins_url: str | None) -> bool:
    """The client names the address, and must not get the server to post wherever it likes.

    The whole text is matched, since URL parsers disagree about where an odd one's host ends.
    """
    if stand_ins_url:
        pattern = re.escape(stand_ins_url + STAND_IN_PATH) + "[A-Za-z0-9_-]+"
    else:
        pattern = f"https://({'|'.join(_SERVICES)})/[!-~]+"
    return re.fullmatch(pattern, endpoint) is not None


def sounds_every_push(endpoint: str) -> bool:
    """Safari must show each push, and cannot show one silently."""
    return re.match(f"https://{_APPLE}/", endpoint) is not None


def to_base64url(raw: bytes) -> str:
    return urlsafe_b64encode(raw).rstrip(b"=").decode()


def from_base64url(text: str) -> bytes:
    return urlsafe_b64decode(text + "==")


class BrowserKeys(Input):
    """As in a browser's `PushSubscription.toJSON()`."""

    p256dh: str = Field(pattern=r"^[A-Za-z0-9_-]{87}=?$")
    auth: str = Field(pattern=r"^[A-Za-z0-9_-]{22}(==)?$")


def check_subscription(endpoint: str, keys: BrowserKeys | None) -> None:
    """What could never be sent to is refused now, and not found out by an alarm."""
    from cryptography.hazmat.primitives.asymmetric import ec

    stand_ins_url = runtime().settings.stand_ins_url
    if not is_push_service(endpoint, stand_ins_url):
        wanted = (
            "the stand-in's, since this installation sends no real messages"
            if stand_ins_url
            else "at the push service of Apple, Google, Microsoft or Mozilla"
        )
        raise InvalidError(f"must be {wanted}", field="address")
    if keys is None:
        raise InvalidError("are needed for a browser", field="keys")
    try:
        ec.EllipticCurvePublicKey.from_encoded_point(ec.SECP256R1(), from_base64url(keys.p256dh))
    except ValueError:
        raise InvalidError("is not a P-256 public key", field="keys.p256dh") from None


class VapidKey(Record):
    """Every subscription is tied to it, so it is made once and is part of each backup."""

    KIND = "vapid key"
    KEY: ClassVar[Key] = Key("WEB_PUSH", "VAPID")

    private: str = Field(repr=False)
    public: str

    def key(self) -> Key:
        return self.KEY


@retry_on_conflict
def vapid_key() -> VapidKey:
    if found := VapidKey.find(VapidKey.KEY):
        return found
    from cryptography.hazmat.primitives.asymmetric import ec
    from cryptography.hazmat.primitives.serialization import Encoding, PublicFormat

    pair = ec.generate_private_key(ec.SECP256R1())
    point = pair.public_key().public_bytes(Encoding.X962, PublicFormat.UncompressedPoint)
    made = VapidKey(
        private=to_base64url(pair.private_numbers().private_value.to_bytes(32)),
        public=to_base64url(point),
    )
    change = Change()
    change.save(made)
    change.commit()
    return made
