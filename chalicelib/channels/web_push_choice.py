"""Web Push, for the settings in force."""

from chalicelib.core.providers import PushProvider
from chalicelib.core.settings import Settings


def web_push_provider(settings: Settings) -> PushProvider | None:
    return None
