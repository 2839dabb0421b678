"""Credentials for a coturn that has `use-auth-secret`. They are worked out, with no call to it."""

import base64
import hmac
from dataclasses import dataclass
from datetime import datetime, timedelta

from chalicelib.core.ids import new_id
from chalicelib.core.providers import IceServer
from chalicelib.core.settings import TurnServer


@dataclass(frozen=True)
class Coturn:
    server: TurnServer

    def issue(self, at: datetime, lifetime: timedelta) -> list[IceServer]:
        # The name is random, since coturn logs it.
        username = f"{int((at + lifetime).timestamp())}:{new_id()}"
        digest = hmac.digest(self.server.secret.encode(), username.encode(), "sha1")
        return [IceServer(list(self.server.urls), username, base64.b64encode(digest).decode())]
