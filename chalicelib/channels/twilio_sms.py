"""SMS through Twilio, and credentials for its traversal service."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta
from typing import NamedTuple

import requests
from twilio.base.exceptions import TwilioRestException
from twilio.http.http_client import TwilioHttpClient
from twilio.rest import Client

from chalicelib.channels.http import pool_without_retries
from chalicelib.channels.twilio_webhooks import FAILURES
from chalicelib.core.providers import Failure, IceServer, SendError, Sms
from chalicelib.core.settings import TwilioAccount

TIMEOUT_SECONDS = 5.0


class AccountFacts(NamedTuple):
    status: str
    is_trial: bool
    webhook: str | None
    """Where the number's incoming messages go; None if the account has no such number."""
    voice_webhook: str = ""


class TwilioSms:
    name = "twilio"
    takes_replies = True

    def __init__(self, account: TwilioAccount, url: str | None = None) -> None:
        self._account = account
        self._url = url
        self.number = account.number
        self._session = pool_without_retries(requests.Session())
        self._session.trust_env = url is None
        # The SDK imports its API on first use, which the first alarm should not wait for.
        _ = self.client().messages

    def client(self) -> Client:
        # A client per message, because it passes each response through a shared attribute.
        http = TwilioHttpClient(pool_connections=False, timeout=TIMEOUT_SECONDS)
        http.session = self._session
        client = Client(self._account.sid, self._account.auth_token, http_client=http)
        if self._url:
            client.api.base_url, client.region, client.edge = self._url, None, None
        return client

    def can_call_back(self, url: str) -> bool:
        """An address that Twilio cannot reach must not put the message itself at risk."""
        return bool(self._url) or url.startswith("https://")

    def send(self, sms: Sms) -> str:
        wants_receipt = sms.receipt_url and self.can_call_back(sms.receipt_url)
        with errors_translated():
            message = self.client().messages.create(
                to=sms.to,
                from_=sms.sender or self._account.number,
                body=sms.text,
                validity_period=int(sms.lifetime.total_seconds()),
                **({"status_callback": sms.receipt_url} if wants_receipt else {}),
            )
        return str(message.sid)

    def issue_relay_token(self, lifetime: timedelta) -> list[IceServer]:
        with errors_translated():
            token = self.client().tokens.create(ttl=int(lifetime.total_seconds()))
        return [
            IceServer([each["urls"]], each.get("username", ""), each.get("credential", ""))
            for each in token.ice_servers
        ]

    def rehearse(self) -> None:
        account = self.describe_account()
        if account.status != "active" or account.webhook is None:
            raise SendError(Failure.MISCONFIGURED, "account")

    def describe_account(self) -> AccountFacts:
        with errors_translated():
            client = self.client()
            account = client.api.v2010.accounts(self._account.sid).fetch()
            numbers = client.incoming_phone_numbers.list(phone_number=self._account.number, limit=1)
        webhook = (numbers[0].sms_url or "") if numbers else None
        voice_webhook = (numbers[0].voice_url or "") if numbers else ""
        return AccountFacts(account.status, account.type == "Trial", webhook, voice_webhook)


@contextmanager
def errors_translated() -> Iterator[None]:
    try:
        yield
    except TwilioRestException as error:
        raise SendError(_failure(error), str(error.code or error.status)) from None
    except requests.Timeout:
        raise SendError(Failure.TIMED_OUT) from None
    except requests.RequestException:
        raise SendError(Failure.UNAVAILABLE) from None


def _failure(error: TwilioRestException) -> Failure:
    if known := FAILURES.get(str(error.code)):
        return known
    if error.status == 429:
        return Failure.BUSY
    if error.status in (401, 403, 404):
        return Failure.MISCONFIGURED
    return Failure.UNAVAILABLE if error.status >= 500 else Failure.REFUSED
