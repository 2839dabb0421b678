"""A screen on a station's wall: paired once by a short code, and known by its token after that."""

import re
import secrets
from contextlib import suppress
from datetime import datetime, timedelta

from pydantic import Field

from chalicelib.accounts.members import Caller
from chalicelib.core.change import Change, retry_on_conflict, save
from chalicelib.core.errors import InvalidError, NotFoundError, NotSignedInError, StateError
from chalicelib.core.history import Happening, note
from chalicelib.core.ids import hash_secret, new_secret
from chalicelib.core.inputs import Id, Input, Name
from chalicelib.core.owned import ListedRecord
from chalicelib.core.records import Record
from chalicelib.core.runtime import now
from chalicelib.core.store import Key, WriteConflictError
from chalicelib.core.throttle import Throttle
from chalicelib.live.announcements import announce
from chalicelib.roster.stations import Station

CODE_LIFETIME = timedelta(hours=1)
MOST_PER_STATION = 10

# Without the characters that look like others. Ten of these make 49 bits.
_CODE_CHARACTERS = "23456789ABCDEFGHJKMNPQRSTUVWXYZ"
_SEEN_EVERY = timedelta(minutes=5)
_TOKEN = re.compile(r"([a-z2-7]{24})([a-z2-7]{24})[a-z2-7]{32}")
_TRIES = Throttle(
    "screen pairings", 10, timedelta(minutes=15), "Too many tries. Wait a quarter of an hour."
)


class StationScreenIn(Input):
    station_id: Id
    name: Name


class ScreenCodeIn(Input):
    code: str = Field(max_length=40)
    """Case, spaces and dashes do not count."""


class StationScreen(ListedRecord):
    KIND = "station screen"

    station_id: str
    name: str
    code_hash: str | None = None
    code_expires_at: datetime | None = None
    token_hash: str | None = None
    """It never expires, since nobody is there to sign in again."""
    last_seen_at: datetime | None = None

    def expiry(self) -> datetime | None:
        return self.code_expires_at

    @property
    def has_lapsed(self) -> bool:
        return self.code_expires_at is not None and self.code_expires_at <= now()


class ScreenCode(Record):
    """Leads from a code to its screen, which says whether the code still holds."""

    KIND = "screen code"

    code_hash: str
    organisation_id: str
    screen_id: str
    expires_at: datetime

    @staticmethod
    def key_of(code_hash: str) -> Key:
        return Key(f"SCREEN CODE#{code_hash}", "SCREEN CODE")

    def key(self) -> Key:
        return self.key_of(self.code_hash)

    def expiry(self) -> datetime:
        return self.expires_at


def _hash_code(code: str) -> str:
    return hash_secret("".join(filter(str.isalnum, code)).upper())


def screens_of(organisation_id: str) -> list[StationScreen]:
    found = (each for each in StationScreen.all_of(organisation_id) if not each.has_lapsed)
    return sorted(found, key=lambda each: each.name)


@retry_on_conflict
def add_screen(caller: Caller, screen_id: str, given: StationScreenIn) -> tuple[StationScreen, str]:
    """Returns it with its code. A repeated request gets a new code, which replaces the first."""
    organisation_id, change = caller.organisation_id, Change()
    if Station.get_or_none(organisation_id, given.station_id) is None:
        raise InvalidError("is not one of your stations", field="station_id")
    screen = StationScreen.get_or_none(organisation_id, screen_id)
    if screen is None:
        beside = [s for s in screens_of(organisation_id) if s.station_id == given.station_id]
        if len(beside) >= MOST_PER_STATION:
            raise StateError(f"A station can have {MOST_PER_STATION} screens. Remove one first.")
        screen = StationScreen(organisation_id=organisation_id, id=screen_id, **dict(given))
    elif screen.token_hash:
        raise StateError("This screen is paired already.")
    code = "-".join("".join(secrets.choice(_CODE_CHARACTERS) for _ in range(5)) for _ in range(2))
    entry = ScreenCode(
        code_hash=_hash_code(code),
        organisation_id=organisation_id,
        screen_id=screen.id,
        expires_at=change.at + CODE_LIFETIME,
    )
    screen.code_hash, screen.code_expires_at = entry.code_hash, entry.expires_at
    change.save(entry)
    change.save(screen)
    _commit(change, screen, Happening.DEVICE_ADDED, caller.name)
    return screen, code


def pair(code: str, client_address: str) -> str:
    """Uses the code up, and returns the screen's token."""
    _TRIES.spend(client_address)
    return _redeem(_hash_code(code))


@retry_on_conflict
def _redeem(code_hash: str) -> str:
    entry = ScreenCode.find(ScreenCode.key_of(code_hash))
    screen = StationScreen.get_or_none(entry.organisation_id, entry.screen_id) if entry else None
    if entry is None or screen is None or screen.code_hash != code_hash or screen.has_lapsed:
        raise NotFoundError("This code is wrong, used or expired. Ask your chief for a new one.")
    token, change = screen.organisation_id + screen.id + new_secret(), Change()
    screen.token_hash, screen.last_seen_at = hash_secret(token), change.at
    screen.code_hash = screen.code_expires_at = None
    change.remove(entry)
    change.save(screen)
    announce(change, screen.organisation_id, "roster")
    change.commit()
    return token


@retry_on_conflict
def remove_screen(caller: Caller, screen_id: str) -> None:
    screen, change = StationScreen.get(caller.organisation_id, screen_id), Change()
    change.remove(screen)
    _commit(change, screen, Happening.DEVICE_REMOVED, caller.name)


def _commit(change: Change, screen: StationScreen, what: Happening, by: str) -> None:
    note(change, (screen.organisation_id, screen.station_id), what, by, [screen.name])
    announce(change, screen.organisation_id, "roster", [screen.id])
    change.commit()


def screen_with(token: str) -> StationScreen:
    ids = _TOKEN.fullmatch(token)
    screen = StationScreen.get_or_none(ids[1], ids[2]) if ids else None
    if (
        screen is None
        or screen.token_hash != hash_secret(token)
        or Station.get_or_none(screen.organisation_id, screen.station_id) is None
    ):
        raise NotSignedInError("This screen is not paired with a station.")
    return screen


def note_seen(screen: StationScreen) -> None:
    if screen.last_seen_at is None or now() - screen.last_seen_at >= _SEEN_EVERY:
        screen.last_seen_at = now()
        # Another request has just noted it, or the screen has been removed.
        with suppress(WriteConflictError):
            save(screen)
