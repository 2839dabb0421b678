"""A person in an organisation."""

from collections.abc import Callable
from datetime import datetime, timedelta
from enum import StrEnum

from pydantic import BaseModel, Field

from chalicelib.accounts.duty_plan import Duty, DutyPlan, Span
from chalicelib.accounts.preferences import Preferences
from chalicelib.core.claims import Names
from chalicelib.core.errors import ForbiddenError
from chalicelib.core.owned import ListedRecord
from chalicelib.core.providers import AddressKind, Failure
from chalicelib.core.store import Key, Query

DRIVER = "driver"
LOGINS = Names("login")
CALENDARS = Names("calendar")


class Role(StrEnum):
    ADMIN = "admin"
    AGENT = "agent"
    INTERPRETER = "interpreter"
    DISPATCHER = "dispatcher"
    CHIEF = "chief"
    RESPONDER = "responder"


MANAGERS = frozenset({Role.ADMIN, Role.CHIEF})
COMMANDERS = MANAGERS | {Role.DISPATCHER}
ANSWERERS = frozenset({Role.AGENT, Role.INTERPRETER})
SUPERVISORS = MANAGERS


class Device(BaseModel):
    id: str
    name: str
    address: str
    address_kind: AddressKind
    registered_at: datetime
    keys: dict[str, str] = {}
    """A browser's, for Web Push."""


class NumberTrouble(BaseModel):
    phone: str
    failure: Failure
    since: datetime


class Member(ListedRecord):
    KIND = "member"

    name: str
    roles: list[Role]
    phone: str | None = None
    skills: list[str] = []
    station_ids: list[str] = []
    reference: str = ""
    """Their id in the file that they were imported from."""
    on_duty: bool = True
    """The plain switch, which counts when the plan says nothing."""
    duty_plan: DutyPlan = Field(default_factory=DutyPlan)
    calendar_hash: str | None = None
    """Of the secret in the address of their duty calendar."""
    preferences: Preferences = Preferences()
    devices: list[Device] = []
    has_lost_app: bool = False
    """A push service has said that one of their devices is gone."""
    number_trouble: NumberTrouble | None = None
    telegram_chat_id: str | None = None
    login: str | None = None
    password_hash: str | None = None
    session_epoch: int = 0
    """Raising it ends every session of this member."""
    invitation_hash: str | None = None
    invitation_expires_at: datetime | None = None

    def index(self) -> Key | None:
        return Key(f"PHONE#{self.phone}", self.id) if self.phone else None

    @classmethod
    def with_phone(cls, phone: str) -> list["Member"]:
        """One person may serve in several organisations."""
        return cls.find_all(Query(f"PHONE#{phone}", on_index=True))

    @property
    def is_driver(self) -> bool:
        return DRIVER in self.skills

    @property
    def sms_trouble(self) -> Failure | None:
        trouble = self.number_trouble
        return trouble.failure if trouble and trouble.phone == self.phone else None

    def duty_at(self, moment: datetime, time_zone: str) -> Duty:
        return self.duty_plan.duty_at(moment, time_zone, switch_is_on=self.on_duty)

    def duty_spans(self, start: datetime, end: datetime, time_zone: str) -> list[Span]:
        return self.duty_plan.spans(start, end, time_zone, switch_is_on=self.on_duty)

    def next_duty(
        self, moment: datetime, time_zone: str, is_sought: Callable[[Duty], bool]
    ) -> Span | None:
        """The first such span within a year or so. Only its start is certain."""
        plan = self.duty_plan
        # Patterns repeat, so only what is dated can bring anything new after a week.
        is_dated = plan.shifts or plan.absences or plan.override or plan.check_in
        for days in (1, 8, 60, 400) if is_dated else (1, 8):
            spans = self.duty_spans(moment, moment + timedelta(days), time_zone)
            if found := next((each for each in spans if is_sought(each.duty)), None):
                return found
        return None

    def has_any(self, roles: frozenset[Role]) -> bool:
        return not roles.isdisjoint(self.roles)


Caller = Member
"""The signed-in member on whose behalf a use case runs."""


def check_may_manage(caller: Caller, roles: list[Role]) -> None:
    """A chief who could make, edit or invite an admin could become one."""
    if Role.ADMIN in roles and Role.ADMIN not in caller.roles:
        raise ForbiddenError("Only an admin may make or change an admin.")
