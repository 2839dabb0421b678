"""Web Push, which needs no setting and no account."""

from dataclasses import dataclass

from chalicelib.core.providers import Push, PushProvider
from chalicelib.core.settings import Settings


@dataclass
class WebPush:
    """Its libraries load with the first push to a browser, in that push's own thread."""

    settings: Settings
    name: str = "web_push"

    def rehearse(self) -> None:
        """There is no account to check, and a push service takes no message on trial."""

    def send(self, push: Push) -> str:
        from chalicelib.channels import web_push  # noqa: PLC0415

        return web_push.send(push, self.settings)


def web_push_provider(settings: Settings) -> PushProvider | None:
    return WebPush(settings)
