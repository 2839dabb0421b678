"""Every unit as it stands: its state, its driver and its last position."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import datetime, timedelta

from chalicelib.alarms.board import open_callouts
from chalicelib.alarms.callout import Callout
from chalicelib.alarms.unit_state import UnitState
from chalicelib.citizens.profile import Fix
from chalicelib.core.owned import ListedRecord
from chalicelib.core.runtime import now
from chalicelib.roster.units import Unit

POSITION_KEPT_FOR = timedelta(minutes=30)


class UnitStatus(ListedRecord):
    """Every dispatch of the unit writes it, so of two at once one must read again."""

    KIND = "unit status"

    state: UnitState = UnitState.AT_STATION
    """It holds whenever the unit has no open callout."""
    since: datetime | None = None
    driver_id: str | None = None
    driver_name: str = ""

    @classmethod
    def of(cls, unit: Unit) -> "UnitStatus":
        blank = cls(organisation_id=unit.organisation_id, id=unit.id)
        return cls.find(blank.key()) or blank


class VehiclePosition(ListedRecord):
    """Only the latest. Apart from the status, since it changes all the time."""

    KIND = "vehicle position"

    fix: Fix

    def expiry(self) -> datetime:
        return self.fix.at + POSITION_KEPT_FOR

    @classmethod
    def fixes_of(cls, organisation_id: str) -> dict[str, Fix]:
        return {each.id: each.fix for each in cls.all_of(organisation_id) if each.expiry() > now()}


@dataclass(frozen=True)
class Standing:
    unit: Unit
    status: UnitStatus
    callouts: list[Callout]
    """The open ones, oldest first. A centre may alarm a unit that is out already."""
    fix: Fix | None = None

    @classmethod
    def of(cls, unit: Unit) -> "Standing":
        # The status first: a dispatch made in between then shows as a conflict on it.
        status = UnitStatus.of(unit)
        callouts = open_callouts(unit.organisation_id)
        return cls(unit, status, [each for each in callouts if each.unit_id == unit.id])

    @property
    def callout(self) -> Callout | None:
        return self.callouts[-1] if self.callouts else None

    @property
    def state(self) -> UnitState:
        return self.callout.unit_state if self.callout else self.status.state

    @property
    def since(self) -> datetime | None:
        if callout := self.callout:
            return callout.state_times.get(self.state) or callout.confirmed_at or callout.raised_at
        return self.status.since


def fleet_of(organisation_id: str, callouts: list[Callout]) -> list[Standing]:
    statuses = {each.id: each for each in UnitStatus.all_of(organisation_id)}
    fixes, by_unit = VehiclePosition.fixes_of(organisation_id), defaultdict(list)
    for callout in callouts:
        by_unit[callout.unit_id].append(callout)
    return [
        Standing(
            unit,
            statuses.get(unit.id) or UnitStatus(organisation_id=organisation_id, id=unit.id),
            by_unit[unit.id],
            fixes.get(unit.id),
        )
        for unit in sorted(Unit.all_of(organisation_id), key=lambda each: each.callsign.casefold())
    ]
