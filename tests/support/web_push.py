"""A browser's side of Web Push, written from the RFCs so as to share no code with the sender."""

import json
import os
import re
from base64 import urlsafe_b64decode, urlsafe_b64encode

from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.asymmetric.utils import encode_dss_signature
from cryptography.hazmat.primitives.ciphers.aead import AESGCM
from cryptography.hazmat.primitives.hashes import SHA256
from cryptography.hazmat.primitives.kdf.hkdf import HKDF
from cryptography.hazmat.primitives.serialization import Encoding, PublicFormat


def _text(raw):
    return urlsafe_b64encode(raw).rstrip(b"=").decode()


def _raw(text):
    return urlsafe_b64decode(text + "==")


def _point(raw):
    return ec.EllipticCurvePublicKey.from_encoded_point(ec.SECP256R1(), raw)


class Subscriber:
    def __init__(self, stand_ins_url):
        self.endpoint = f"{stand_ins_url}/web-push/{os.urandom(8).hex()}"
        self._key, self._auth = ec.generate_private_key(ec.SECP256R1()), os.urandom(16)
        self._public = self._key.public_key().public_bytes(
            Encoding.X962, PublicFormat.UncompressedPoint
        )
        self.keys = {"p256dh": _text(self._public), "auth": _text(self._auth)}

    def register(self, api, **changes):
        fields = {"address": self.endpoint, "address_kind": "web", "keys": self.keys}
        return api.post("/v1/me/devices", name="Browser", **fields | changes)

    def decrypt(self, carried):
        body = _raw(carried.request["body"])
        salt, sender, sealed = body[:16], body[21 : 21 + body[20]], body[21 + body[20] :]
        shared = self._key.exchange(ec.ECDH(), _point(sender))
        secret = HKDF(SHA256(), 32, self._auth, b"WebPush: info\0" + self._public + sender).derive(
            shared
        )
        key = HKDF(SHA256(), 16, salt, b"Content-Encoding: aes128gcm\0").derive(secret)
        nonce = HKDF(SHA256(), 12, salt, b"Content-Encoding: nonce\0").derive(secret)
        record = AESGCM(key).decrypt(nonce, sealed, None).rstrip(b"\0")
        assert record[-1] == 2, "a push is one record, marked as the last"
        return record[:-1].decode()

    def read(self, carried):
        return json.loads(self.decrypt(carried))


def vapid_claims(carried, public_key):
    """Raises unless the token is signed by the key that the browser subscribed with."""
    authorisation = carried.request["headers"]["authorization"]
    token, named_key = re.fullmatch(r"vapid t=(\S+), k=(\S+)", authorisation).groups()
    signed, _, signature = token.rpartition(".")
    r, s = (int.from_bytes(half) for half in (_raw(signature)[:32], _raw(signature)[32:]))
    _point(_raw(public_key)).verify(encode_dss_signature(r, s), signed.encode(), ec.ECDSA(SHA256()))
    header, claims = (json.loads(_raw(part)) for part in signed.split("."))
    assert (named_key, header["alg"]) == (public_key, "ES256")
    return claims
