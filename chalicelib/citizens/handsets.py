"""A citizen's phone. It makes its own token, so a demand survives even a lost answer."""

import re
from datetime import datetime, timedelta

from chalicelib.core.change import retry_on_conflict, save
from chalicelib.core.errors import NotSignedInError
from chalicelib.core.ids import hash_secret
from chalicelib.core.records import Record
from chalicelib.core.runtime import now
from chalicelib.core.store import Key

# In place of an organisation, for a phone's jobs and live connections.
NO_ORGANISATION = "-citizens"
TOKEN_PREFIX = "rbh_"  # noqa: S105
LIFETIME = timedelta(days=180)

_TOKEN = re.compile(rf"{TOKEN_PREFIX}[\w-]{{32,128}}", re.ASCII)


class Handset(Record):
    KIND = "handset"

    id: str
    first_seen_at: datetime
    last_used_at: datetime
    demand_id: str | None = None
    """Its latest."""
    is_demand_unclaimed: bool = False
    """Whether that was made with no account signed in."""
    citizen_id: str | None = None
    epoch: int = 0

    @staticmethod
    def key_of(handset_id: str) -> Key:
        return Key(f"HANDSET#{handset_id}", "HANDSET")

    def key(self) -> Key:
        return self.key_of(self.id)

    def expiry(self) -> datetime:
        return self.last_used_at + LIFETIME

    @classmethod
    def get(cls, handset_id: str) -> "Handset":
        """A blank one for a phone that has stored nothing."""
        blank = cls(id=handset_id, first_seen_at=now(), last_used_at=now())
        stored = cls.find(blank.key())
        if stored is None:
            return blank
        if stored.expiry() <= now():
            blank.version = stored.version
            return blank
        stored.last_used_at = blank.last_used_at
        return stored


def handset_with(token: str) -> Handset:
    if not _TOKEN.fullmatch(token):
        raise NotSignedInError(
            f"The token must be {TOKEN_PREFIX} and 32 or more random characters."
        )
    return Handset.get(hash_secret(token))


@retry_on_conflict
def remember(handset_id: str) -> None:
    """A phone that was known before a flood from its address is not shut out by it."""
    save(Handset.get(handset_id))
