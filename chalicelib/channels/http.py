"""What the providers' HTTP clients share."""

from collections.abc import Mapping

from requests import Session
from requests.adapters import HTTPAdapter

_CONNECTIONS_KEPT = 100


def pool_without_retries(session: Session, *prefixes: str) -> Session:
    """Jobs do the retrying, because they first check that the message is still wanted."""
    adapter = HTTPAdapter(pool_maxsize=_CONNECTIONS_KEPT, max_retries=0)
    for prefix in ("https://", "http://", *prefixes):
        session.mount(prefix, adapter)
    return session


def retry_after(headers: Mapping[str, str], default: float) -> float:
    value = headers.get("Retry-After", "")
    return float(value) if value.isdecimal() else default
