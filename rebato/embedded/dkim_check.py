"""DMARC's DKIM half, for mail that arrives by SMTP. SPF is not evaluated."""

from collections.abc import Callable
from typing import Any

import dkim
from dkim.util import parse_tag_value

from chalicelib.core.telemetry import log

_SIGNATURES_TRIED = 4
_DNS_TIMEOUT_SECONDS = 3

FindKey = Callable[..., Any]


class KeyFinder:
    """Looks keys up, and remembers a failure, which dkimpy would call a bad signature."""

    def __init__(self, look_up: FindKey = dkim.get_txt) -> None:
        self._look_up = look_up
        self.has_failed = False

    def __call__(self, name: bytes, timeout: float) -> Any:
        try:
            return self._look_up(name, timeout=timeout)
        except Exception:
            self.has_failed = True
            raise


def is_signed_by_sender(raw: bytes, sender: str, find_key: FindKey) -> bool:
    """Whether a valid signature is by the From address's domain, or by one above it."""
    domain = "." + sender.rpartition("@")[2]
    try:
        mail = dkim.DKIM(raw, timeout=_DNS_TIMEOUT_SECONDS)
        signatures = [value for name, value in mail.headers if name.lower() == b"dkim-signature"]
    except (dkim.DKIMException, IndexError):
        return False
    for position, signature in enumerate(signatures[:_SIGNATURES_TRIED]):
        try:
            tags = parse_tag_value(signature)
            signer = tags[b"d"].decode().lower()
            # With l=, anyone could append an alarm to an old signed mail.
            is_aligned = "." in signer and domain.endswith(f".{signer}") and b"l" not in tags
            if is_aligned and mail.verify(position, dnsfunc=find_key):
                return True
        except Exception as error:  # noqa: BLE001  The mail goes to quarantine, whatever the cause.
            log.warning("a DKIM signature could not be checked", cause=type(error).__name__)
    return False
