"""Argon2 hashing, with the library's recommended cost."""

import functools
import threading

from argon2 import PasswordHasher
from argon2.exceptions import VerificationError

from chalicelib.core.ids import new_secret

_hasher = PasswordHasher()
# Each hash takes 64 MB and whole cores, which a flood of sign-ins must not take from alarms.
_turns = threading.BoundedSemaphore(2)


def hash_password(password: str) -> str:
    with _turns:
        return _hasher.hash(password)


@functools.cache
def _decoy_hash() -> str:
    return hash_password(new_secret())


def matches(password: str, stored_hash: str | None) -> bool:
    """Takes as long without a hash as with one, so timing does not reveal who has an account."""
    against = stored_hash or _decoy_hash()
    try:
        with _turns:
            return _hasher.verify(against, password)
    except VerificationError:
        return False
