"""An installation's settings, read from REBATO_* names and checked once at start."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal
from urllib.parse import urlsplit

from chalicelib.core.errors import SettingsError
from chalicelib.core.extra_channels import (
    LOOPBACK_HOSTS,
    MailServer,
    TelegramBot,
    mail_server,
    telegram_bot,
)

Provider = Literal["fcm", "twilio", "sns", "telegram", "smtp"]
Readiness = Literal["set_up", "stand_in", "not_set_up"]


@dataclass(frozen=True)
class TwilioAccount:
    sid: str
    auth_token: str = field(repr=False)
    number: str


@dataclass(frozen=True)
class TurnServer:
    urls: tuple[str, ...]
    secret: str = field(repr=False)


@dataclass(frozen=True)
class Settings:
    public_url: str
    mail_domain: str
    socket_url: str | None = None
    map_tiles: str | None = None
    map_attribution: str = ""
    fcm_credentials: str | None = field(default=None, repr=False)
    twilio: TwilioAccount | None = None
    sns_sms_region: str | None = None
    stand_ins_url: str | None = None
    """Sends every provider's calls to stand-ins, and labels the channels so."""
    metrics_name: str | None = None
    """The installation's name in CloudWatch. Without one, no metrics are printed."""
    edge_token: str | None = field(default=None, repr=False)
    """What CloudFront adds to requests, to show that it has passed them on."""
    turn: TurnServer | Literal["twilio"] | None = None
    osrm_url: str | None = field(default=None, repr=False)
    amazon_location_region: str | None = None
    geocoder_url: str | None = field(default=None, repr=False)
    """It may hold a key."""
    sms_per_second: float = 0
    """Segments, from each Twilio number. 0 sets no limit, here and for calls."""
    calls_per_second: float = 0
    telegram: TelegramBot | None = None
    email: MailServer | None = None

    def readiness(self) -> dict[Provider, Readiness]:
        """Whether each provider has its settings. It does not say that they work."""
        given: dict[Provider, object] = {
            "fcm": self.fcm_credentials,
            "twilio": self.twilio,
            "sns": self.sns_sms_region,
        }
        return self._readiness_of(given)

    def extra_readiness(self) -> dict[Provider, Readiness]:
        """Of Telegram and e-mail. Nobody needs either, so one with no settings is left out."""
        given: dict[Provider, object] = {"telegram": self.telegram, "smtp": self.email}
        return self._readiness_of({name: value for name, value in given.items() if value})

    def _readiness_of(self, given: dict[Provider, object]) -> dict[Provider, Readiness]:
        if_given: Readiness = "stand_in" if self.stand_ins_url else "set_up"
        return {name: if_given if value else "not_set_up" for name, value in given.items()}

    @classmethod
    def read(cls, values: Mapping[str, str]) -> "Settings":
        public_url = read_url(values, "REBATO_PUBLIC_URL") or "http://127.0.0.1:8112"
        stand_ins_url = read_url(values, "REBATO_STAND_INS_URL")
        if stand_ins_url and urlsplit(stand_ins_url).hostname not in LOOPBACK_HOSTS:
            raise SettingsError("must be on this machine", field="REBATO_STAND_INS_URL")
        is_north_american = values.get("REBATO_TWILIO_NUMBER", "").strip().startswith("+1")
        return cls(
            public_url=public_url,
            mail_domain=values.get("REBATO_MAIL_DOMAIN") or _mail_host(public_url),
            socket_url=read_url(values, "REBATO_SOCKET_URL", ("wss", "ws")),
            map_tiles=read_url(values, "REBATO_MAP_TILES"),
            map_attribution=values.get("REBATO_MAP_ATTRIBUTION", ""),
            fcm_credentials=values.get("REBATO_FCM_CREDENTIALS") or None,
            twilio=_twilio_account(values),
            sns_sms_region=values.get("REBATO_SNS_SMS_REGION") or None,
            stand_ins_url=stand_ins_url,
            metrics_name=values.get("REBATO_METRICS_NAME") or None,
            edge_token=values.get("REBATO_EDGE_TOKEN") or None,
            turn=_turn(values),
            osrm_url=_osrm_url(values),
            amazon_location_region=_amazon_location_region(values),
            geocoder_url=read_url(values, "REBATO_GEOCODER_URL"),
            sms_per_second=_rate(values, "REBATO_SMS_PER_SECOND", 1 if is_north_american else 10),
            calls_per_second=_rate(values, "REBATO_CALLS_PER_SECOND", 1),
            telegram=telegram_bot(values),
            email=mail_server(values),
        )


def read_url(
    values: Mapping[str, str], name: str, schemes: tuple[str, ...] = ("https", "http")
) -> str | None:
    url = values.get(name, "").strip().rstrip("/")
    if url and not re.fullmatch(rf"({'|'.join(schemes)})://[^\s/]+\S*", url):
        raise SettingsError(f"must be an address that starts with {schemes[0]}://", field=name)
    return url or None


def _rate(values: Mapping[str, str], name: str, twilios_default: float) -> float:
    given = values.get(name, "").strip()
    if given and not re.fullmatch(r"[0-9]{1,5}(\.[0-9]{1,3})?", given):
        raise SettingsError("must be a number, or 0 for no limit", field=name)
    return float(given) if given else twilios_default


def _mail_host(public_url: str) -> str:
    host = urlsplit(public_url).hostname
    return host if host and host not in LOOPBACK_HOSTS else "localhost"


def _twilio_account(values: Mapping[str, str]) -> TwilioAccount | None:
    names = ("REBATO_TWILIO_ACCOUNT_SID", "REBATO_TWILIO_AUTH_TOKEN", "REBATO_TWILIO_NUMBER")
    missing = [name for name in names if not values.get(name)]
    if len(missing) == len(names):
        return None
    if missing:
        raise SettingsError("is needed along with the other Twilio settings", field=missing[0])
    account = TwilioAccount(*(values[name].strip() for name in names))
    if not re.fullmatch(r"\+[0-9]{6,15}", account.number):
        raise SettingsError("must be a + and digits, such as +3725550100", field=names[2])
    return account


def _osrm_url(values: Mapping[str, str]) -> str | None:
    url = read_url(values, "REBATO_OSRM_URL")
    if url and re.search(r"[?#]|/(table|route)/v1", url):
        raise SettingsError("must end before /table/v1, with no query", field="REBATO_OSRM_URL")
    return url


def _amazon_location_region(values: Mapping[str, str]) -> str | None:
    name = "REBATO_AMAZON_LOCATION_REGION"
    region = values.get(name, "").strip()
    if region and not re.fullmatch(r"[a-z]+(-[a-z]+)+-[0-9]+", region):
        raise SettingsError("must be an AWS region, such as eu-north-1", field=name)
    if region and _osrm_url(values):
        raise SettingsError("cannot be set along with REBATO_OSRM_URL", field=name)
    return region or None


def _turn(values: Mapping[str, str]) -> TurnServer | Literal["twilio"] | None:
    urls = tuple(values.get("REBATO_TURN", "").replace(",", " ").split())
    if urls == ("twilio",):
        if _twilio_account(values) is None:
            raise SettingsError("needs the Twilio settings", field="REBATO_TURN")
        return "twilio"
    if not all(re.fullmatch(r"(turns?|stun):[^/\s]+", url) for url in urls):
        raise SettingsError("must be twilio, or addresses like turn:host:3478", field="REBATO_TURN")
    if urls and not values.get("REBATO_TURN_SECRET"):
        raise SettingsError("is needed along with REBATO_TURN", field="REBATO_TURN_SECRET")
    return TurnServer(urls, values["REBATO_TURN_SECRET"]) if urls else None
