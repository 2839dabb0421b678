"""The part of a settings file that goes into the stack's secret."""

import json
from collections.abc import Mapping
from pathlib import Path

from chalicelib.channels.fcm import Fcm
from chalicelib.core.errors import InvalidError
from chalicelib.core.settings import Settings

_FOR_THE_SECRET = (
    "REBATO_FCM_",
    "REBATO_TWILIO_",
    "REBATO_SNS_",
    "REBATO_SMS_PER_SECOND",
    "REBATO_CALLS_PER_SECOND",
    "REBATO_TELEGRAM_",
    "REBATO_EMAIL_",
    "REBATO_MAP_",
    "REBATO_TURN",
    "REBATO_OSRM_",
    "REBATO_AMAZON_LOCATION_",
    "REBATO_GEOCODER_",
    "REBATO_STAND_INS_",
)


def for_the_secret(values: Mapping[str, str]) -> dict[str, str]:
    """Checked here, since a function that cannot read its settings cannot start."""
    kept = {name: v for name, v in values.items() if v and name.startswith(_FOR_THE_SECRET)}
    settings = Settings.read(kept)
    if settings.fcm_credentials and not settings.stand_ins_url:
        Fcm.from_service_account(key := settings.fcm_credentials)
        if not key.lstrip().startswith("{"):
            kept["REBATO_FCM_CREDENTIALS"] = json.dumps(json.loads(Path(key).read_bytes()))
    return kept


def check_keeps_providers(current: Settings, secret: Mapping[str, str]) -> None:
    """The wrong file would otherwise leave a stack that alarms nobody."""
    kept = _providers_of(Settings.read(secret))
    if dropped := [name for name in _providers_of(current) if name not in kept]:
        advice = "Add them to it, or give --drop-providers."
        raise InvalidError(f"lacks the stack's {', '.join(dropped)}. {advice}", field="--settings")


def _providers_of(settings: Settings) -> list[str]:
    every = settings.readiness() | settings.extra_readiness()
    return [name for name, readiness in every.items() if readiness != "not_set_up"]
