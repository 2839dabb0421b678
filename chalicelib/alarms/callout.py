"""The order for one unit to attend one incident."""

from datetime import datetime
from enum import StrEnum

from pydantic import BaseModel

from chalicelib.accounts.members import COMMANDERS, Caller
from chalicelib.accounts.organisations import Language
from chalicelib.core.clock import sortable
from chalicelib.core.owned import ListedRecord, OwnedRecord
from chalicelib.core.store import Key
from chalicelib.incidents.incident import Details
from chalicelib.roster.units import Confirmation, MinimumCrew


class CalloutState(StrEnum):
    ACTIVE = "active"
    CONFIRMED = "confirmed"
    CLOSED = "closed"
    CANCELLED = "cancelled"


class CrewMember(BaseModel):
    """A member as they were when the callout was raised."""

    id: str
    name: str
    is_driver: bool
    on_duty: bool


class SourceReply(BaseModel):
    """The SMS by which a source wants to hear that the unit rolls."""

    to: str
    text: str


class Origin(BaseModel):
    message_id: str
    name: str
    received_at: datetime
    text_id: str
    """The same for messages whose text, subject included, is the same."""
    reply: SourceReply | None = None


class Callout(OwnedRecord):
    """Holds all that sending needs, so that a later edit of the unit changes nothing in it."""

    KIND = "callout"

    incident_id: str
    station_id: str
    unit_id: str
    callsign: str
    minimum_crew: MinimumCrew
    confirmation: Confirmation
    crew: list[CrewMember]
    details: Details
    origin: Origin
    language: Language
    time_zone: str
    sms_sender: str | None
    state: CalloutState = CalloutState.ACTIVE
    raised_at: datetime
    rung_again_at: datetime | None = None
    last_repeat_id: str | None = None
    confirmed_at: datetime | None = None
    ended_at: datetime | None = None
    went_unanswered: bool = False

    @classmethod
    def partition_of(cls, organisation_id: str, callout_id: str) -> str:
        """Its answers and deliveries are kept beside it, and read with it in one query."""
        return cls.key_of(organisation_id, callout_id).partition

    @property
    def is_open(self) -> bool:
        return self.state in (CalloutState.ACTIVE, CalloutState.CONFIRMED)

    @property
    def alarmed_ids(self) -> list[str]:
        return [member.id for member in self.crew if member.on_duty]

    def crew_member(self, member_id: str) -> CrewMember | None:
        return next((member for member in self.crew if member.id == member_id), None)

    def is_visible_to(self, caller: Caller) -> bool:
        return (
            caller.has_any(COMMANDERS)
            or self.station_id in caller.station_ids
            or self.crew_member(caller.id) is not None
        )


class OpenCallout(ListedRecord):
    """Exists while the callout is open. In the table, since an index could miss a new alarm."""

    KIND = "open callout"

    station_id: str


class CalloutListing(OwnedRecord):
    """The callout's line in its station's log and, through the index, its organisation's."""

    KIND = "callout listing"

    station_id: str
    raised_at: datetime

    @classmethod
    def of(cls, callout: Callout) -> "CalloutListing":
        return cls(
            organisation_id=callout.organisation_id,
            id=callout.id,
            station_id=callout.station_id,
            raised_at=callout.raised_at,
        )

    @staticmethod
    def partition_of(organisation_id: str, station_id: str = "") -> str:
        return f"CALLOUTS#{organisation_id}#{station_id}"

    def key(self) -> Key:
        partition = self.partition_of(self.organisation_id, self.station_id)
        return Key(partition, f"{sortable(self.raised_at)}#{self.id}")

    def index(self) -> Key:
        return Key(self.partition_of(self.organisation_id), self.key().sort)
