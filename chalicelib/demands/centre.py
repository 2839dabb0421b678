"""How one organisation takes demands. A brigade that takes none has no such record."""

from datetime import datetime
from enum import StrEnum
from typing import Annotated

from pydantic import Field

from chalicelib.citizens.profile import CitizenLanguage, Given, Need, Way
from chalicelib.core.inputs import Id, Name
from chalicelib.core.records import Record
from chalicelib.core.store import Key, Query

WITHOUT_END = -1

_DIRECTORY = "CENTRES"


class Assignment(StrEnum):
    AUTOMATIC = "automatic"
    """Offered to the agent who has been idle longest."""
    PICKED = "picked"
    OUTSIDE = "outside"
    """The centre's own system names the agent."""


class InterpreterCall(StrEnum):
    AUTOMATIC = "automatic"
    ON_REQUEST = "on_request"
    ASK_SYSTEM = "ask_system"


class Queue(Given):
    """It takes a demand that has one of its needs, one of its languages and one of its ways."""

    name: Name
    priority: Annotated[int, Field(ge=1, le=9)] = 5
    """The higher, the sooner."""
    needs: Annotated[list[Need], Field(max_length=len(Need))] = []
    """Empty means any, here and in the other lists."""
    languages: Annotated[list[CitizenLanguage], Field(max_length=len(CitizenLanguage))] = []
    ways: Annotated[list[Way], Field(max_length=len(Way))] = []
    after_seconds: Annotated[int, Field(ge=0, le=3600)] = 0
    agent_ids: Annotated[list[Id], Field(max_length=300)] = []


class CentreSettings(Given):
    takes_demands: bool = False
    takes_sms: bool = False
    """A stranger's SMS to the organisation's number starts a demand."""
    interprets: bool = False
    """Other centres may call on its interpreters."""
    emergency_number: Annotated[str, Field(pattern=r"^\+?[0-9]{2,15}$")] = "112"
    assignment: Assignment = Assignment.AUTOMATIC
    queues: Annotated[list[Queue], Field(max_length=20)] = []
    offer_seconds: Annotated[int, Field(ge=5, le=120)] = 15
    wrap_up_seconds: Annotated[int, Field(ge=0, le=600)] = 20
    overflow_seconds: Annotated[int, Field(ge=5, le=3600)] = 45
    target_percent: Annotated[int, Field(ge=1, le=100)] = 90
    target_seconds: Annotated[int, Field(ge=1, le=600)] = 6
    interpreting_centre_id: Id | None = None
    interpreter_call: InterpreterCall = InterpreterCall.AUTOMATIC
    interpreter_wait_seconds: Annotated[int, Field(ge=WITHOUT_END, le=3600)] = 30
    """0 does not wait, and -1 waits without end. After the wait, the talk goes on by text."""
    profile_kept_hours: Annotated[int, Field(ge=1, le=24 * 366 * 5)] = 72
    """From the demand's end."""
    recordings_kept_days: Annotated[int, Field(ge=1, le=3660)] = 30
    """From the room's end."""
    forces_relay: bool = False
    """Media goes only through the TURN server, so that nobody learns another's address."""
    route_kept_minutes: Annotated[int, Field(ge=5, le=24 * 60)] = 120


class Centre(Record):
    KIND = "centre"

    organisation_id: str
    settings: CentreSettings = CentreSettings()
    key_hash: str | None = None
    """Of the key of the centre's own system."""

    def key(self) -> Key:
        return Key(f"CENTRE#{self.organisation_id}", "CENTRE")

    @property
    def id(self) -> str:
        return self.organisation_id

    @classmethod
    def of(cls, organisation_id: str) -> "Centre":
        blank = cls(organisation_id=organisation_id)
        return cls.find(blank.key()) or blank


class CentreListing(Record):
    """What other centres and citizens may know of it. Its queues are not among that."""

    KIND = "centre listing"

    id: str
    takes_demands: bool = False
    interprets: bool = False
    emergency_number: str = ""

    def key(self) -> Key:
        return Key(_DIRECTORY, self.id)

    @classmethod
    def everyone(cls) -> list["CentreListing"]:
        return cls.find_all(Query(_DIRECTORY))

    @classmethod
    def ids_taking_demands(cls) -> frozenset[str]:
        return frozenset(each.id for each in cls.everyone() if each.takes_demands)


class LastAlert(Record):
    """When the centre's supervisors were last texted about an overflow, or will be."""

    KIND = "last alert"

    organisation_id: str
    at: datetime | None = None

    def key(self) -> Key:
        return Key(f"CENTRE#{self.organisation_id}", "ALERT")
