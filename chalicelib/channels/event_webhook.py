"""Domain events as signed POSTs, to an address that the operator has set."""

import hashlib
import hmac
import time

import requests

from chalicelib.core.jobs import TryAgainError

TIMEOUT_SECONDS = 10


class EventWebhook:
    def __init__(self, url: str, secret: str) -> None:
        self._url = url
        self._secret = secret.encode()

    def publish(self, kind: str, body: str) -> None:
        # The time is signed too, so that a receiver can refuse a replay.
        timestamp = str(int(time.time()))
        signature = hmac.new(self._secret, f"{timestamp}.{body}".encode(), hashlib.sha256)
        headers = {
            "Content-Type": "application/json",
            "Rebato-Event": kind,
            "Rebato-Signature": f"t={timestamp},v1={signature.hexdigest()}",
        }
        try:
            response = requests.post(
                self._url, body, headers=headers, timeout=TIMEOUT_SECONDS, allow_redirects=False
            )
        except requests.RequestException:
            raise TryAgainError("the event receiver did not answer") from None
        if response.status_code >= 300:
            raise TryAgainError(f"the event receiver answered {response.status_code}")
