"""A throw-away installation whose providers are stand-ins."""

import random
import smtplib
import tempfile
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import httpx
from starlette.routing import BaseRoute

from chalicelib.accounts.administration import found_organisation
from chalicelib.accounts.organisations import SMS_NUMBERS, OrganisationIn, oldest_organisations
from chalicelib.core.runtime import Runtime, using
from rebato.client import Api
from rebato.embedded.data_folder import DataFolder
from rebato.embedded.server import serving
from rebato.listening import LOOPBACK, listen
from rebato.standins.network import Network
from rebato.standins.server import stand_in_settings
from rebato.standins.twilio import Webhooks


@dataclass(frozen=True)
class Stage:
    """The ways in from outside. A scenario that uses only these runs on either runtime."""

    runtime: Runtime
    api: Api
    network: Network
    send_mail: Callable[[bytes, str], None]
    login_suffix: str = ""
    """Keeps sign-in names apart where one installation sees several drills."""

    @property
    def twilio(self) -> Webhooks:
        return Webhooks(self.network, self.api.http, self.runtime.settings.public_url)

    def found(self, name: str, admin_name: str, sms_number: str | None = None) -> str:
        """What `rebato init` does. Returns the admin's invitation."""
        details = OrganisationIn(name=name, time_zone="Europe/Tallinn", language="en")
        with using(self.runtime):
            return found_organisation(details, "EE", admin_name, sms_number)[1].url

    def is_empty(self) -> bool:
        with using(self.runtime):
            return not oldest_organisations(1)

    def free_sms_number(self) -> str:
        """From the range that every North American area code sets aside for fiction."""
        with using(self.runtime):
            while True:
                number = f"+1{random.randrange(300, 1000)}55501{random.randrange(100):02}"  # noqa: S311
                if not SMS_NUMBERS.holder(number):
                    return number


def send_by_smtp(port: int, raw: bytes, recipient: str) -> None:
    wire_form = raw.replace(b"\r\n", b"\n").replace(b"\n", b"\r\n")
    with smtplib.SMTP(LOOPBACK, port, local_hostname="centre.example", timeout=30) as smtp:
        smtp.sendmail("sos@centre.example", [recipient], wire_form)


@contextmanager
def embedded_stage(
    network: Network,
    stand_ins_url: str,
    *,
    port: int = 0,
    settings: Mapping[str, str] | None = None,
    extra_routes: Sequence[BaseRoute] = (),
    home: str = "console",
) -> Iterator[Stage]:
    """Ignores the environment's settings, so that real credentials can never be picked up."""
    values = {**(settings or {}), **stand_in_settings(stand_ins_url)}
    with (
        tempfile.TemporaryDirectory(prefix="rebato-") as path,
        serving(
            DataFolder(Path(path)),
            values,
            listen(port=port),
            listen(),
            home=home,
            extra_routes=extra_routes,
        ) as server,
        httpx.Client(base_url=server.url, timeout=30, trust_env=False) as http,
    ):
        yield Stage(server.runtime, Api(http), network, partial(send_by_smtp, server.smtp_port))
