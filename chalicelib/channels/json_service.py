"""One question to a service that answers in JSON, for someone who is waiting."""

from collections.abc import Mapping
from typing import TypeVar

import requests
from pydantic import TypeAdapter, ValidationError

from chalicelib.channels.http import pool_without_retries, retry_after
from chalicelib.core.providers import Failure, SendError

T = TypeVar("T")

GARBLED = "unreadable answer"
_MOST_BYTES = 1 << 20


class JsonService:
    def __init__(self) -> None:
        self._session = pool_without_retries(requests.Session())
        # Public geocoders turn away a library's own name.
        self._session.headers["User-Agent"] = "Rebato"

    def get(self, url: str, query: Mapping[str, str], shape: TypeAdapter[T], seconds: float) -> T:
        """No redirect is followed: an incident's place goes only where the settings say."""
        try:
            with self._session.get(
                url, params=query, timeout=seconds, allow_redirects=False, stream=True
            ) as response:
                _check_status(response)
                return shape.validate_json(_body_of(response))
        except requests.Timeout:
            raise SendError(Failure.TIMED_OUT) from None
        except requests.RequestException:
            raise SendError(Failure.UNAVAILABLE) from None
        except ValidationError:
            raise SendError(Failure.UNAVAILABLE, GARBLED) from None


def _check_status(response: requests.Response) -> None:
    status = response.status_code
    if status == 429:
        raise SendError(Failure.BUSY, "429", retry_after(response.headers, 0))
    if status >= 500:
        raise SendError(Failure.UNAVAILABLE, str(status))
    if status != 200:
        raise SendError(Failure.REFUSED if status == 400 else Failure.MISCONFIGURED, str(status))


def _body_of(response: requests.Response) -> bytes:
    body = b""
    for chunk in response.iter_content(1 << 16):
        body += chunk
        if len(body) > _MOST_BYTES:
            raise SendError(Failure.UNAVAILABLE, GARBLED)
    return body
