"""One citizen's request for help."""

from collections.abc import Iterable
from datetime import datetime
from enum import StrEnum
from typing import Literal

from pydantic import BaseModel

from chalicelib.citizens.handsets import Handset
from chalicelib.citizens.profile import SIGNING_WAYS, Fix, Profile, Way
from chalicelib.core.errors import NotFoundError
from chalicelib.core.owned import ListedRecord
from chalicelib.core.records import Record
from chalicelib.core.store import Key
from chalicelib.demands.topics import Priority, Topic
from chalicelib.formats.coordinates import Position

ForWhom = Literal["me", "other"]
LinkState = Literal["sending", "sent", "undelivered", "opened"]
HowPlaced = Literal["here", "saved", "words", "pin"]

# In place of an organisation, so that a demand's history goes along with it.
HISTORY_OWNER = "-demands"

_TRAIL_KEPT = 300


class DemandState(StrEnum):
    """A demand goes back to waiting when its agent is lost. Nothing leaves `ended`."""

    WAITING = "waiting"
    OFFERED = "offered"
    ANSWERED = "answered"
    ENDED = "ended"


class Entrance(StrEnum):
    APP = "app"
    SMS = "sms"
    VOICE = "voice"
    CALL_BACK = "call_back"
    INTERPRETING = "interpreting"
    """Another centre's call for an interpreter, which queues like any demand."""


class Outcome(StrEnum):
    HELP_SENT = "help_sent"
    ADVISED = "advised"
    ALREADY_KNOWN = "already_known"
    NO_EMERGENCY = "no_emergency"
    NO_CONTACT = "no_contact"
    INTERPRETED = "interpreted"
    ABANDONED = "abandoned"
    """The caller gave up before an answer."""
    EXPIRED = "expired"


class Scene(BaseModel):
    """Where the emergency is, which need not be where the phone is."""

    how: HowPlaced = "here"
    words: str = ""
    position: Position | None = None
    accuracy_metres: float | None = None


class Neighbour(BaseModel):
    organisation_id: str
    sector: str


class Text(BaseModel):
    """An SMS from the caller."""

    id: str
    at: datetime
    text: str


class CentreNotice(BaseModel):
    id: str
    at: datetime
    by: str
    text: str
    state: Literal["waiting", "seen", "texted", "undelivered"] = "waiting"


class Interpreting(BaseModel):
    since: datetime
    wait_seconds: int
    is_asking_system: bool = False
    demand_id: str | None = None
    """The call in the interpreting centre's queue."""
    organisation_id: str | None = None


class Demand(Record):
    """Found by its id alone, since it may be handed from centre to centre."""

    KIND = "demand"

    id: str
    organisation_id: str
    first_organisation_id: str
    entrance: Entrance
    state: DemandState = DemandState.WAITING
    topic: Topic | None = None
    priority: Priority = Priority.NORMAL
    for_whom: ForWhom = "me"
    scene: Scene = Scene()
    sector: str = ""
    neighbours: list[Neighbour] = []
    """Who else answers for where the emergency may be."""
    profile: Profile = Profile()
    phone: str | None = None
    handset_id: str | None = None
    may_be_flood: bool = False
    texts: list[Text] = []
    notices: list[CentreNotice] = []
    interpreting: Interpreting | None = None
    serves_id: str | None = None
    """For a call for an interpreter, the demand to interpret."""
    serves_organisation_id: str | None = None
    call_stage: Literal["ahead", "parked", "awaited"] = "ahead"
    """Of such a call: made ahead of an agent, set aside until one answers, or awaited by one."""
    agent_id: str | None = None
    agent_name: str = ""
    created_at: datetime
    """It sets the place in the queue, in every centre and after every return."""
    entered_at: datetime
    """Into this centre."""
    offered_until: datetime | None = None
    answered_at: datetime | None = None
    has_overflowed: bool = False
    caller_left_at: datetime | None = None
    ended_at: datetime | None = None
    outcome: Outcome | None = None
    is_erased: bool = False
    reference: str = ""
    """What the centre's own system calls it."""
    call_back_id: str | None = None
    has_room: bool = False
    link_state: LinkState | None = None
    passed_to_ids: list[str] = []
    """The organisations that have an incident of it."""

    @staticmethod
    def key_of(demand_id: str) -> Key:
        return Key(f"DEMAND#{demand_id}", "DEMAND")

    def key(self) -> Key:
        return self.key_of(self.id)

    @property
    def subject(self) -> tuple[str, str]:
        return HISTORY_OWNER, self.id

    @property
    def is_queued(self) -> bool:
        return self.state in (DemandState.WAITING, DemandState.OFFERED)

    @property
    def is_open(self) -> bool:
        return self.state is not DemandState.ENDED

    @property
    def call_id(self) -> str | None:
        """Of its call for an interpreter."""
        return self.interpreting.demand_id if self.interpreting else None

    @property
    def signing_ways(self) -> frozenset[Way]:
        return SIGNING_WAYS.intersection(self.profile.ways)

    @classmethod
    def with_id(cls, demand_id: str | None) -> "Demand | None":
        return cls.find(cls.key_of(demand_id)) if demand_id else None

    @classmethod
    def under_way_on(cls, handset: Handset) -> "Demand | None":
        demand = cls.with_id(handset.demand_id)
        is_on = demand and demand.is_open and not demand.caller_left_at
        return demand if demand and is_on and demand.handset_id == handset.id else None

    @classmethod
    def with_ids(cls, demand_ids: Iterable[str]) -> list["Demand"]:
        return cls.find_many(map(cls.key_of, demand_ids))

    @classmethod
    def get(cls, organisation_id: str, demand_id: str) -> "Demand":
        demand = cls.with_id(demand_id)
        if demand is None or demand.organisation_id != organisation_id:
            raise NotFoundError("There is no such demand.")
        return demand

    @classmethod
    def open_in(cls, organisation_id: str) -> list["Demand"]:
        found = cls.with_ids(entry.id for entry in OpenDemand.all_of(organisation_id))
        return [each for each in found if each.is_open and each.organisation_id == organisation_id]


class OpenDemand(ListedRecord):
    """Exists while the demand is open. In the table, since an index could miss a new one."""

    KIND = "open demand"


class CallBack(ListedRecord):
    """Exists from a demand's abandonment until an agent has seen to it."""

    KIND = "call back"


class SmsLink(Record):
    """Gives one demand to the first phone that follows it."""

    KIND = "sms link"

    token_hash: str
    demand_id: str
    expires_at: datetime
    handset_id: str | None = None

    @staticmethod
    def key_of(token_hash: str) -> Key:
        return Key(f"SMS LINK#{token_hash}", "LINK")

    def key(self) -> Key:
        return self.key_of(self.token_hash)

    def expiry(self) -> datetime:
        return self.expires_at


class Whereabouts(Record):
    """Where the caller's phone has been. Apart from the demand, since it changes all the time."""

    KIND = "whereabouts"

    demand_id: str
    trail: list[Fix] = []
    """Oldest first."""

    def key(self) -> Key:
        return Key(Demand.key_of(self.demand_id).partition, "WHEREABOUTS")

    @classmethod
    def of(cls, demand_id: str) -> "Whereabouts":
        blank = cls(demand_id=demand_id)
        return cls.find(blank.key()) or blank

    @property
    def latest(self) -> Fix | None:
        return self.trail[-1] if self.trail else None

    def add(self, *fixes: Fix) -> None:
        """By the time of the fix, so that a late one never replaces a newer."""
        trail = sorted(
            [*self.trail, *(f for f in fixes if f not in self.trail)], key=lambda f: f.at
        )
        # Thinned and not cut, so that a long call does not push the safe route out.
        self.trail = trail if len(trail) <= _TRAIL_KEPT else [*trail[:-100:2], *trail[-100:]]
