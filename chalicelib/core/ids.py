"""Identifiers and secrets."""

import base64
import hashlib
import json
import secrets

ID_PATTERN = r"^[a-z2-7]{24}$"
# The heartbeat's. No real id looks like it, so no request can name it.
SYNTHETIC_ORGANISATION_ID = "-heartbeat"


def _spell(raw: bytes) -> str:
    # Lower case only, because mail servers may fold the case of a secret address.
    return base64.b32encode(raw).decode().lower()


def new_id() -> str:
    return _spell(secrets.token_bytes(15))


def derived_id(*cause: str) -> str:
    """The same cause always gives the same id, so work that arrives twice is stored once."""
    return _spell(hashlib.sha256(json.dumps(cause).encode()).digest()[:15])


def new_secret() -> str:
    return _spell(secrets.token_bytes(20))


def hash_secret(secret: str) -> str:
    """A fast hash is enough for 160 random bits. Passwords use Argon2 instead."""
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()
