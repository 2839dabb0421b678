"""An incident and what is known about it."""

from datetime import datetime
from typing import Literal

from pydantic import BaseModel

from chalicelib.core.clock import sortable
from chalicelib.core.owned import ListedRecord, OwnedRecord
from chalicelib.core.store import Key
from chalicelib.formats.coordinates import Position
from chalicelib.incidents.parts import AskedHelp, DemandLink, Errand, Partner, UsedEquipment
from chalicelib.incidents.states import IncidentState, Priority

ALL_UNITS = "all"

Beginning = Literal["alarm", "call", "demand", "help"]

_EARLIER_CALLOUTS_KEPT = 200


class Details(BaseModel):
    """What a crew is told."""

    summary: str
    reference: str | None = None
    hazards: str = ""
    address: str = ""
    place: str = ""
    position: Position | None = None
    access: str = ""
    notes: str = ""
    raw_text: str = ""
    """The message as it was written, when its reading cannot be relied on."""
    warnings: list[str] = []


class Stamp(BaseModel):
    """Where a message stands among a centre's others, which may come in any order."""

    reference: str | None = None
    follows: list[str] = []
    written_at: datetime | None = None
    received_at: datetime

    def surely_precedes(self, other: "Stamp") -> bool:
        if self.reference in other.follows:
            return True
        return bool(self.written_at and other.written_at and self.written_at < other.written_at)

    def precedes(self, other: "Stamp") -> bool:
        if self.surely_precedes(other):
            return True
        return not other.surely_precedes(self) and self.received_at < other.received_at


class Incident(OwnedRecord):
    KIND = "incident"

    details: Details
    received_at: datetime
    latest_callout_ids: dict[str, str] = {}
    """By unit id."""
    stand_downs: dict[str, Stamp] = {}
    """The centre's, by unit id or ALL_UNITS. They are kept in case their alarm comes later."""
    earlier_callout_ids: list[str] = []
    is_test: bool = False
    as_told: Details | None = None
    """The centre's own version, once the desk has corrected it."""

    state: IncidentState | None = None
    """None until someone works on it at the desk. Till then it lasts as long as its callouts."""
    began_as: Beginning = "alarm"
    code: str = ""
    priority: Priority = Priority.NORMAL
    level: int = 1
    caller_name: str = ""
    caller_phone: str = ""
    answers: dict[str, str] = {}
    """To the organisation's questions, by their text."""
    ended_at: datetime | None = None
    demands: list[DemandLink] = []
    merged_ids: list[str] = []
    merged_into_id: str | None = None
    apart_from_ids: list[str] = []
    """Nearby incidents that a dispatcher has found to be other emergencies."""
    errands: list[Errand] = []
    help: list[AskedHelp] = []
    asked_by: Partner | None = None
    equipment_used: list[UsedEquipment] = []

    @staticmethod
    def archive_of(organisation_id: str) -> str:
        return f"INCIDENTS#{organisation_id}"

    def index(self) -> Key | None:
        if not self.has_begun:
            return None
        return Key(self.archive_of(self.organisation_id), self.place_in_archive)

    @property
    def place_in_archive(self) -> str:
        return f"{sortable(self.received_at)}#{self.id}"

    @property
    def has_begun(self) -> bool:
        """It has not, if all that has come is a stand-down, or if it is only a test's."""
        return not self.is_test and bool(self.state or self.latest_callout_ids)

    @property
    def is_held(self) -> bool:
        """Open until a dispatcher ends it."""
        return self.state is not None and self.state.is_open

    @property
    def callout_ids(self) -> list[str]:
        return list(dict.fromkeys([*self.earlier_callout_ids, *self.latest_callout_ids.values()]))

    @property
    def partners(self) -> list[Partner]:
        helpers = [each for each in self.help if each.state == "accepted"]
        return [*filter(None, [self.asked_by]), *helpers]

    def add_callout(self, unit_id: str, callout_id: str) -> None:
        if earlier := self.latest_callout_ids.get(unit_id):
            kept = [*self.earlier_callout_ids, earlier]
            self.earlier_callout_ids = kept[-_EARLIER_CALLOUTS_KEPT:]
        self.latest_callout_ids[unit_id] = callout_id

    def stand_down_of(self, unit_id: str) -> Stamp | None:
        return self.stand_downs.get(unit_id) or self.stand_downs.get(ALL_UNITS)


class HeldIncident(ListedRecord):
    """Exists while the incident is held. In the table, since an index could miss a new one."""

    KIND = "held incident"


class Mention(OwnedRecord):
    """A further reference of an incident. Its id is the one that the reference would give it."""

    KIND = "mention"

    incident_id: str
    former_ids: list[str] = []
    """Those that had the reference before, and were still under way when it was used again."""
