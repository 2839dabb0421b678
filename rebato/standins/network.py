"""What the stand-ins share: the messages they took, and the faults they are told to have."""

import asyncio
import time
from dataclasses import dataclass, field
from typing import Any, Literal

from chalicelib.core.settings import Provider
from chalicelib.formats.coordinates import Position

Service = Provider | Literal["maps", "web_push"]
Carrier = Provider | Literal["voice", "web_push"]
Fault = Literal["none", "down", "hanging", "throttled", "bad_credentials"]

TWILIO_SID = "AC" + "0" * 32
TWILIO_TOKEN = "stand-in"  # noqa: S105
# From a range that is set aside for fiction.
TWILIO_NUMBER = "+12025550112"
TELEGRAM_BOT = "stand_in_bot"
TELEGRAM_TOKEN = "1:stand-in"  # noqa: S105

_HANG_SECONDS = 60


@dataclass(frozen=True)
class Carried:
    """A message that a stand-in accepted."""

    provider: Carrier
    to: str
    text: str
    request: dict[str, Any]
    at: float = field(default_factory=time.time)


@dataclass
class Maps:
    """What the routers and the geocoder know, and what they were asked."""

    islands: list[Position] = field(default_factory=list)
    unmapped: list[Position] = field(default_factory=list)
    addresses: dict[str, Position] = field(default_factory=dict)
    garbled: bytes | None = None
    """Given in place of every answer."""
    questions: list[dict[str, Any]] = field(default_factory=list)


@dataclass
class Bot:
    """What Telegram knows of the bot."""

    webhook: str = ""
    secret: str = ""
    trouble: dict[str, object] = field(default_factory=dict)
    """What it adds when it describes the webhook."""
    moved: dict[str, str] = field(default_factory=dict)
    """The new ids of groups that have become supergroups."""
    updates: list[dict[str, Any]] = field(default_factory=list)


@dataclass
class Network:
    latency_seconds: float = 0
    carried: list[Carried] = field(default_factory=list)
    faults: dict[Service, Fault] = field(default_factory=dict)
    errors: dict[tuple[Carrier, str], str] = field(default_factory=dict)
    """The provider's own error code for one address."""
    twilio_account: dict[str, str] = field(
        default_factory=lambda: {"status": "active", "type": "Full", "sms_url": "", "voice_url": ""}
    )
    relay_tokens: list[dict[str, str]] = field(default_factory=list)
    sns_is_in_sandbox: bool = True
    requests: list[Service] = field(default_factory=list)
    maps: Maps = field(default_factory=Maps)
    telegram: Bot = field(default_factory=Bot)

    async def admit(self, provider: Service, *, is_message: bool = True) -> Fault:
        """A request that hung is lost, and fails once the fault is lifted."""
        if is_message:
            self.requests.append(provider)
        fault = self.faults.get(provider, "none")
        await asyncio.sleep(self.latency_seconds)
        give_up = time.monotonic() + _HANG_SECONDS
        while self.faults.get(provider) == fault == "hanging" and time.monotonic() < give_up:  # noqa: ASYNC110
            await asyncio.sleep(0.05)
        return "down" if fault == "hanging" else fault

    def to(self, address: str) -> list[Carried]:
        return [message for message in self.carried if message.to == address]
