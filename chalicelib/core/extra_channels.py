"""The settings of Telegram and e-mail, which reach only those who have asked for them."""

import hmac
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from chalicelib.core.errors import SettingsError

LOOPBACK_HOSTS = ("127.0.0.1", "localhost", "::1")
TELEGRAM_PATH = "/v1/telegram/updates"

_SERVER = re.compile(r"(smtps?)://(?:([a-z0-9.-]+)|\[([0-9a-f:]+)\])(?::([0-9]{1,5}))?/?")
_ADDRESS = re.compile(r"[\w.+-]+@[A-Za-z0-9.-]+", re.ASCII)


@dataclass(frozen=True)
class TelegramBot:
    name: str
    token: str = field(repr=False)

    @property
    def webhook_secret(self) -> str:
        """Derived, so that there is no second secret to make and keep."""
        return hmac.new(self.token.encode(), b"webhook", "sha256").hexdigest()


@dataclass(frozen=True)
class MailServer:
    host: str
    port: int
    security: Literal["tls", "starttls", "none"]
    sender: str
    user: str = ""
    password: str = field(default="", repr=False)


def telegram_bot(values: Mapping[str, str]) -> TelegramBot | None:
    token, name = _both(values, "REBATO_TELEGRAM_TOKEN", "REBATO_TELEGRAM_BOT")
    if not token:
        return None
    if not re.fullmatch(r"[0-9]+:[\w-]+", token, re.ASCII):
        raise SettingsError("must be as BotFather gave it", field="REBATO_TELEGRAM_TOKEN")
    if not re.fullmatch(r"@?\w{4,32}", name, re.ASCII):
        raise SettingsError("must be a username such as saku_bot", field="REBATO_TELEGRAM_BOT")
    return TelegramBot(name.removeprefix("@"), token)


def mail_server(values: Mapping[str, str]) -> MailServer | None:
    url, sender = _both(values, "REBATO_EMAIL_SERVER", "REBATO_EMAIL_FROM")
    user, password = _both(values, "REBATO_EMAIL_USER", "REBATO_EMAIL_PASSWORD")
    if not url:
        return None
    parts = _SERVER.fullmatch(url.lower())
    if parts is None or not 0 < int(parts[4] or 1) < 1 << 16:
        example = "must be like smtp://host:587 or smtps://host:465"
        raise SettingsError(example, field="REBATO_EMAIL_SERVER")
    if not _ADDRESS.fullmatch(sender):
        raise SettingsError("must be an address, with no name", field="REBATO_EMAIL_FROM")
    for name, value in (("REBATO_EMAIL_USER", user), ("REBATO_EMAIL_PASSWORD", password)):
        if not value.isascii():
            raise SettingsError("may hold ASCII characters only", field=name)
    host = parts[2] or parts[3]
    if parts[1] == "smtps":
        return MailServer(host, int(parts[4] or 465), "tls", sender, user, password)
    security: Literal["none", "starttls"] = "none" if host in LOOPBACK_HOSTS else "starttls"
    return MailServer(host, int(parts[4] or 587), security, sender, user, password)


def _both(values: Mapping[str, str], one: str, other: str) -> tuple[str, str]:
    first, second = (values.get(name, "").strip() for name in (one, other))
    if bool(first) != bool(second):
        given, missing = (one, other) if first else (other, one)
        raise SettingsError(f"is needed along with {given}", field=missing)
    return first, second
