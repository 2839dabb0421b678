"""A base, with the members and units that belong to it."""

from typing import Annotated

from pydantic import BaseModel, Field

from chalicelib.accounts.members import Caller
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.errors import InvalidError, StateError
from chalicelib.core.history import Happening, note
from chalicelib.core.inputs import Input, Latitude, Line, Longitude, Name
from chalicelib.core.owned import ListedRecord
from chalicelib.core.providers import Failure
from chalicelib.core.store import Key, Query
from chalicelib.formats.coordinates import Position
from chalicelib.live.announcements import announce

# These keep a callout with all its jobs, and a member's removal, inside one commit.
MAX_MEMBERS = 1000
MAX_UNITS = 15


class TelegramGroup(BaseModel):
    chat_id: str
    title: str
    failure: Failure | None = None
    """Why the bot cannot write in it. It is tried all the same, since that may have been mended."""


class Station(ListedRecord):
    KIND = "station"

    name: str = ""
    address: str = ""
    position: Position | None = None
    turnout_minutes: float | None = None
    reference: str = ""
    """Its id in the file that it was imported from."""
    member_ids: list[str] = []
    """Mirrors Member.station_ids, so that an alarm finds its crew without a search."""
    unit_ids: list[str] = []
    telegram_group: TelegramGroup | None = None

    @property
    def telegram_chat_id(self) -> str | None:
        return self.telegram_group.chat_id if self.telegram_group else None

    def index(self) -> Key | None:
        return Key(f"GROUP#{self.telegram_chat_id}", self.id) if self.telegram_group else None

    @classmethod
    def with_telegram_group(cls, chat_id: str) -> list["Station"]:
        return cls.find_all(Query(f"GROUP#{chat_id}", on_index=True))


class Placed(Input):
    latitude: Latitude | None = None
    longitude: Longitude | None = None

    def position(self) -> Position | None:
        if self.latitude is None and self.longitude is not None:
            raise InvalidError("is needed along with longitude", field="latitude")
        if self.longitude is None and self.latitude is not None:
            raise InvalidError("is needed along with latitude", field="longitude")
        return Position.of(self.latitude, self.longitude)


class StationIn(Placed):
    name: Name
    address: Line = ""
    turnout_minutes: Annotated[float, Field(ge=0, le=120)] | None = None
    """From the alarm until a unit rolls. Left out, it stays as it is."""


@retry_on_conflict
def add_station(caller: Caller, station_id: str, given: StationIn) -> Station:
    if existing := Station.get_or_none(caller.organisation_id, station_id):
        return existing
    station = Station(organisation_id=caller.organisation_id, id=station_id)
    return _apply(caller, station, given, Happening.CREATED)


@retry_on_conflict
def edit_station(caller: Caller, station_id: str, given: StationIn) -> Station:
    return _apply(caller, Station.get(caller.organisation_id, station_id), given, Happening.EDITED)


def _apply(caller: Caller, station: Station, given: StationIn, what: Happening) -> Station:
    station.name, station.address, station.position = given.name, given.address, given.position()
    if "turnout_minutes" in given.model_fields_set:
        station.turnout_minutes = given.turnout_minutes
    change = Change()
    change.save(station)
    note(change, station.subject, what, caller.name)
    announce(change, caller.organisation_id, "roster", [station.id])
    change.commit()
    return station


@retry_on_conflict
def remove_station(caller: Caller, station_id: str) -> None:
    station = Station.get(caller.organisation_id, station_id)
    if station.member_ids or station.unit_ids:
        raise StateError("Move or remove this station's members and units first.")
    change = Change()
    change.remove(station)
    note(change, station.subject, Happening.REMOVED, caller.name)
    announce(change, caller.organisation_id, "roster")
    change.commit()
