"""Argon2 hashing, with the library's recommended cost."""

import functools
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from argon2 import PasswordHasher
from argon2.exceptions import VerificationError

from chalicelib.core.errors import TooManyError
from chalicelib.core.ids import new_secret

_hasher = PasswordHasher()
# Each hash takes 64 MB and whole cores, which a flood of sign-ins must not take from alarms.
_turns = threading.BoundedSemaphore(2)
# Nor may it take the server's threads, so only a few may wait for their turn.
_places = threading.BoundedSemaphore(10)


@contextmanager
def _turn() -> Iterator[None]:
    if not _places.acquire(blocking=False):
        raise TooManyError("Many people are signing in just now. Try again in a moment.")
    try:
        with _turns:
            yield
    finally:
        _places.release()


def hash_password(password: str) -> str:
    with _turn():
        return _hasher.hash(password)


@functools.cache
def _decoy_hash() -> str:
    return hash_password(new_secret())


def matches(password: str, stored_hash: str | None) -> bool:
    """Takes as long without a hash as with one, so timing does not reveal who has an account."""
    against = stored_hash or _decoy_hash()
    try:
        with _turn():
            return _hasher.verify(against, password)
    except VerificationError:
        return False
