"""The tenant."""

import re
import unicodedata
from datetime import datetime
from typing import Annotated, Literal
from zoneinfo import ZoneInfo

from pydantic import AfterValidator, Field

from chalicelib.accounts.ladder import Ladder
from chalicelib.core.claims import Names
from chalicelib.core.clock import sortable
from chalicelib.core.ids import SYNTHETIC_ORGANISATION_ID
from chalicelib.core.inputs import Input, Name
from chalicelib.core.records import Record
from chalicelib.core.runtime import runtime
from chalicelib.core.store import Key, Query

Language = Literal["en", "es", "et"]

MAILBOXES = Names("mailbox")
SMS_NUMBERS = Names("sms_number")

_DIRECTORY = "ORGANISATIONS"


class Organisation(Record):
    KIND = "organisation"

    id: str
    name: str
    country: str
    time_zone: str
    language: Language
    mailbox: str
    sms_number: str | None = None
    """Its own Twilio number, where several organisations share an installation."""
    created_at: datetime
    ladder: Ladder = Ladder()

    @staticmethod
    def key_of(organisation_id: str) -> Key:
        return Key(f"ORGANISATION#{organisation_id}", "ORGANISATION")

    def key(self) -> Key:
        return self.key_of(self.id)

    def index(self) -> Key | None:
        if self.id == SYNTHETIC_ORGANISATION_ID:
            return None
        return Key(_DIRECTORY, f"{sortable(self.created_at)}#{self.id}")

    @classmethod
    def get(cls, organisation_id: str) -> "Organisation":
        return cls.require(cls.key_of(organisation_id))

    @property
    def subject(self) -> tuple[str, str]:
        return self.id, self.id

    def mail_address(self, secret: str = "") -> str:
        local_part = f"{self.mailbox}.{secret}" if secret else self.mailbox
        return f"{local_part}@{runtime().settings.mail_domain}"

    def receives_sms(self) -> bool:
        """The installation's own number belongs to its first organisation."""
        return bool(self.sms_number) or [each.id for each in oldest_organisations(1)] == [self.id]


def oldest_organisations(limit: int) -> list[Organisation]:
    page = runtime().store.query(Query(_DIRECTORY, limit=limit, on_index=True))
    return [Organisation.from_item(item) for item in page.items]


def sole_organisation() -> Organisation | None:
    organisations = oldest_organisations(2)
    return organisations[0] if len(organisations) == 1 else None


def mailbox_for(name: str) -> str:
    plain = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode().lower()
    # A local part holds 64 characters, and a secret takes 33 of them.
    return re.sub("[^a-z0-9]+", "-", plain)[:24].strip("-") or "alarms"


def _known_time_zone(name: str) -> str:
    try:
        ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        raise ValueError("must be a time zone such as Europe/Tallinn") from None
    return name


TimeZone = Annotated[str, Field(max_length=64), AfterValidator(_known_time_zone)]


class OrganisationIn(Input):
    name: Name
    time_zone: TimeZone
    language: Language
