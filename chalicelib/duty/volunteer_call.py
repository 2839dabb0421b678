"""A call for volunteers, and what it still asks for."""

from datetime import datetime, timedelta
from typing import Literal

from chalicelib.accounts.members import Member
from chalicelib.core.owned import ListedRecord
from chalicelib.core.runtime import now
from chalicelib.duty.cover import Cover, Period, gaps_in
from chalicelib.roster.units import Unit, crew_of

# So that a late reply learns what became of the call.
_KEPT_FOR = timedelta(days=2)


class VolunteerCall(ListedRecord):
    KIND = "volunteer call"

    unit_id: str
    station_id: str
    callsign: str
    start: datetime
    end: datetime
    note: str
    by: str
    code: int
    """By which an SMS takes it."""
    asked: int = 0
    volunteers: dict[str, str] = {}
    """Their names, by id."""
    outcome: Literal["filled", "withdrawn"] | None = None

    def expiry(self) -> datetime:
        return self.end + _KEPT_FOR

    def is_open_at(self, moment: datetime) -> bool:
        return self.outcome is None and moment < self.end


class Need:
    """What a call still asks for, as the plans stand."""

    def __init__(self, call: VolunteerCall, time_zone: str, edited: Member | None = None) -> None:
        self.call, moment = call, now()
        self.period = Period(max(call.start, moment), call.end, time_zone)
        self.unit = Unit.get_or_none(call.organisation_id, call.unit_id)
        self.crew: list[Member] = []
        self.covers: list[Cover] = []
        if self.unit and call.is_open_at(moment):
            self.crew = [edited if edited and m.id == edited.id else m for m in crew_of(self.unit)]
            self.covers = self.period.cover(self.unit, self.crew)
        gaps = gaps_in(self.covers)
        self.people = max((each.missing_people for each in gaps), default=0)
        self.drivers = max((each.missing_drivers for each in gaps), default=0)

    @property
    def eligible_ids(self) -> list[str]:
        unit, period = self.unit, self.period
        return [m.id for m in self.crew if unit and period.would_help(m, unit, self.covers)]
