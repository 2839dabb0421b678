"""Messages through Telegram's Bot API. Its addresses hold the token, so no error may quote one."""

import logging
import re
from typing import Any, NamedTuple

import requests
from pydantic import BaseModel, ValidationError

from chalicelib.channels.http import pool_without_retries
from chalicelib.core.extra_channels import TelegramBot
from chalicelib.core.providers import ChatMessage, ChatMovedError, Failure, SendError

TIMEOUT_SECONDS = 5.0

_API_URL = "https://api.telegram.org"
_UPDATES = ["message", "callback_query", "my_chat_member"]
_GONE = re.compile("chat not found|deactivated|rights to send|CHAT_WRITE_FORBIDDEN")


def _quotes_no_token(record: logging.LogRecord) -> bool:
    return not re.search(r"/bot[0-9]+(:|%3A)", record.getMessage())


for _name in ("urllib3.connection", "urllib3.connectionpool"):
    logging.getLogger(_name).addFilter(_quotes_no_token)


class _Advice(BaseModel):
    retry_after: float = 0
    migrate_to_chat_id: int | None = None


class _Reply(BaseModel):
    ok: bool
    result: Any = None
    description: str = ""
    parameters: _Advice = _Advice()


class BotFacts(NamedTuple):
    name: str
    webhook: str
    waiting_updates: int
    last_error: str
    """Telegram's words for why it last failed to reach the webhook."""


class Telegram:
    name = "telegram"

    def __init__(self, bot: TelegramBot, webhook_url: str, url: str | None = None) -> None:
        self.bot, self.webhook_url = bot, webhook_url
        self._url = url or _API_URL
        self._session = pool_without_retries(requests.Session())
        self._session.trust_env = url is None

    def send(self, message: ChatMessage) -> str:
        """With no parse mode, so that a centre's text is never taken for markup."""
        row = [{"text": label, "callback_data": data} for label, data in message.buttons]
        sent = self._call(
            "sendMessage",
            chat_id=message.chat_id,
            text=message.text,
            link_preview_options={"is_disabled": True},
            **({"reply_markup": {"inline_keyboard": [row]}} if row else {}),
        )
        return str(sent["message_id"])

    def rehearse(self) -> None:
        """It also keeps the webhook registered, but never takes it from another installation."""
        facts = self.describe_bot()
        if facts.name.lower() != self.bot.name.lower():
            raise SendError(Failure.MISCONFIGURED, "name")
        if facts.webhook not in ("", self.webhook_url):
            raise SendError(Failure.MISCONFIGURED, "webhook")
        self.register_webhook()

    def describe_bot(self) -> BotFacts:
        name, hook = self._call("getMe")["username"], self._call("getWebhookInfo")
        waiting, error = hook.get("pending_update_count", 0), hook.get("last_error_message", "")
        return BotFacts(name, hook["url"], waiting, error)

    def register_webhook(self) -> None:
        secret = self.bot.webhook_secret
        self._call(
            "setWebhook", url=self.webhook_url, secret_token=secret, allowed_updates=_UPDATES
        )

    def _call(self, method: str, **arguments: object) -> Any:
        url = f"{self._url}/bot{self.bot.token}/{method}"
        try:
            response = self._session.post(
                url, json=arguments, timeout=TIMEOUT_SECONDS, allow_redirects=False
            )
            reply = _Reply.model_validate_json(response.content)
        except requests.Timeout:
            raise SendError(Failure.TIMED_OUT) from None
        except (requests.RequestException, ValidationError):
            raise SendError(Failure.UNAVAILABLE) from None
        if reply.ok:
            return reply.result
        if moved_to := reply.parameters.migrate_to_chat_id:
            raise ChatMovedError(str(moved_to))
        status = response.status_code
        raise SendError(_failure(status, reply), str(status), reply.parameters.retry_after)


def _failure(status: int, reply: _Reply) -> Failure:
    if status == 403 or _GONE.search(reply.description):
        return Failure.DEAD_ADDRESS
    if status == 429:
        return Failure.BUSY
    if status in (401, 404):
        return Failure.MISCONFIGURED
    return Failure.UNAVAILABLE if status >= 500 else Failure.REFUSED
