"""The order for one unit to attend one incident."""

from datetime import datetime
from enum import StrEnum
from typing import Literal

from pydantic import BaseModel

from chalicelib.accounts.ladder import Ladder, Rung
from chalicelib.accounts.members import COMMANDERS, Caller
from chalicelib.accounts.organisations import Language
from chalicelib.alarms.unit_state import UnitState
from chalicelib.core.clock import sortable
from chalicelib.core.owned import ListedRecord, OwnedRecord
from chalicelib.core.store import Key
from chalicelib.formats.kinds import Kind
from chalicelib.incidents.incident import Details, Stamp
from chalicelib.roster.units import Confirmation, MinimumCrew

DESK = "desk"
"""In place of a centre, for what a dispatcher has sent."""

_STEPS_KEPT = 100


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
    accepts_by_opening: bool = False
    is_reserve: bool = False
    is_asked: bool = False
    """As a reserve."""
    has_app: bool = False
    has_phone: bool = True
    has_telegram: bool = False
    has_email: bool = False

    @property
    def is_alarmed(self) -> bool:
        return self.on_duty or self.is_asked


class Climb(BaseModel):
    """How far up its ladder a callout is."""

    rung: Rung
    since: datetime
    round: int
    is_crewed: bool = False
    told: Literal["short", "refused"] | None = None
    """What the dispatcher has heard, for as long as it holds."""


class SourceReply(BaseModel):
    """The SMS by which a source wants to hear that the unit rolls."""

    to: str
    text: str


class Step(StrEnum):
    """What a message did to a unit's callout."""

    ALARM = "alarm"
    REPEAT = "repeat"
    UPDATE = "update"
    STAND_DOWN = "stand_down"
    NONE = "none"


class Origin(Stamp):
    message_id: str
    name: str
    text_id: str
    """The same for messages whose text, subject and fields are the same."""
    reply: SourceReply | None = None
    centre: str = ""
    """Only the centre that raised a callout can update it or stand it down."""
    kind: Kind = Kind.NEW
    callsigns: list[str] = []
    subject: str = ""
    is_understood: bool = True

    def stamp(self) -> Stamp:
        return Stamp.model_validate(self.model_dump())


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
    as_told: Details | None = None
    """The centre's own version, once the desk has corrected it."""
    origin: Origin
    language: Language
    time_zone: str
    sms_sender: str | None
    state: CalloutState = CalloutState.ACTIVE
    raised_at: datetime
    rung_again_at: datetime | None = None
    last_repeat_id: str | None = None
    latest: Origin | None = None
    """The newest message about it, once there has been more than one."""
    steps: dict[str, Step] = {}
    """By the ids of further messages, so that reading one twice does nothing twice."""
    awaits_first_message: bool = False
    updated_at: datetime | None = None
    news: str = ""
    """What the last update changed."""
    confirmed_at: datetime | None = None
    ended_at: datetime | None = None
    went_unanswered: bool = False
    ladder: Ladder | None = None
    climb: Climb | None = None
    has_group: bool = False
    """Its station had a Telegram group when it was raised."""
    is_test: bool = False
    is_pre_alert: bool = False
    """The crew gets ready. To send it is another callout, which everyone answers anew."""
    reported_state: UnitState | None = None
    state_times: dict[UnitState, datetime] = {}

    @classmethod
    def partition_of(cls, organisation_id: str, callout_id: str) -> str:
        """Its answers and deliveries are kept beside it, and read with it in one query."""
        return cls.key_of(organisation_id, callout_id).partition

    @property
    def is_open(self) -> bool:
        return self.state in (CalloutState.ACTIVE, CalloutState.CONFIRMED)

    @property
    def unit_state(self) -> UnitState:
        presumed = UnitState.ACCEPTED if self.confirmed_at else UnitState.NOTIFIED
        return self.reported_state or presumed

    @property
    def awaits_confirmation(self) -> bool:
        """A full crew must not tell the centre that a broken-down vehicle rolls."""
        is_ruled_out = self.is_pre_alert or self.is_test or self.unit_state is UnitState.REFUSED
        return self.state is CalloutState.ACTIVE and not is_ruled_out

    @property
    def alarmed_ids(self) -> list[str]:
        return [member.id for member in self.crew if member.is_alarmed]

    @property
    def told(self) -> Details:
        """What a centre's further message is compared with."""
        return self.as_told or self.details

    @property
    def last_heard(self) -> Origin:
        return self.latest or self.origin

    def step_by(self, message_id: str) -> Step | None:
        if message_id == self.origin.message_id:
            return Step.ALARM
        return Step.REPEAT if message_id == self.last_repeat_id else self.steps.get(message_id)

    def hear(self, origin: Origin, step: Step) -> None:
        self.steps = dict([*self.steps.items(), (origin.message_id, step)][-_STEPS_KEPT:])
        self.awaits_first_message &= origin.kind is not Kind.NEW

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
