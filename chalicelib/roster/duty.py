"""The duty switch, and who else is on."""

from datetime import datetime

from chalicelib.accounts.duty_entries import DutyOverride
from chalicelib.accounts.duty_watch import look_for_gaps_soon
from chalicelib.accounts.members import Caller, Member
from chalicelib.accounts.organisations import Organisation
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.history import Happening, note
from chalicelib.live.announcements import announce
from chalicelib.roster.stations import Station


class DutyEdit:
    """A change to one member's duty, with all that must follow from any."""

    def __init__(self, change: Change, member: Member, by: str) -> None:
        self.change, self.member, self._by = change, member, by
        self.time_zone = Organisation.get(member.organisation_id).time_zone
        self.plan = member.duty_plan
        self.plan.prune(change.at, self.time_zone)
        self._before = member.on_duty, self.plan.model_copy(deep=True)

    @classmethod
    def by(cls, caller: Caller, member_id: str) -> "DutyEdit":
        return cls(Change(), Member.get(caller.organisation_id, member_id), caller.name)

    def record(self, what: Happening, **facts: str) -> None:
        """Adds nothing to the change if all is as it was."""
        change, member, plan = self.change, self.member, self.plan
        if (member.on_duty, plan) == self._before:
            return
        was_on, was = self._before
        edited = member.on_duty, plan.patterns, plan.shifts, plan.absences
        plan.revision += edited != (was_on, was.patterns, was.shifts, was.absences)
        change.save(member)
        note(change, member.subject, what, self._by, (), **facts)
        announce(change, member.organisation_id, "roster", [member.id, *member.station_ids])
        look_for_gaps_soon(
            change,
            member.organisation_id,
            member.station_ids,
            self.time_zone,
            starts_watch=plan.has_entries,
        )

    def commit(self, what: Happening, **facts: str) -> Member:
        self.record(what, **facts)
        self.change.commit()
        return self.member


def going(*, on_duty: bool) -> Happening:
    return Happening.WENT_ON_DUTY if on_duty else Happening.WENT_OFF_DUTY


def flip_switch(member: Member, moment: datetime, time_zone: str, *, on_duty: bool) -> None:
    """Takes effect at once. Where the plan says otherwise, it holds until the plan agrees."""
    plan = member.duty_plan

    def is_as_asked() -> bool:
        return member.duty_at(moment, time_zone).is_on == on_duty

    if plan.has_entries and is_as_asked():
        return
    was_on = member.on_duty
    if on_duty and plan.override and plan.override.turned_switch_off:
        member.on_duty = True
    plan.override = None
    if not on_duty:
        plan.check_in = None
    if plan.has_entries and is_as_asked():
        return
    if not plan.patterns:
        # Beside patterns, the switch is part of the plan: it says what holds between them.
        member.on_duty = on_duty
    if not is_as_asked():
        agrees = member.next_duty(moment, time_zone, lambda duty: duty.is_on == on_duty)
        until = agrees.start if agrees else None
        plan.override = DutyOverride(level="on" if on_duty else "off", since=moment, until=until)
        plan.override.turned_switch_off = was_on and not member.on_duty


@retry_on_conflict
def set_duty(caller: Caller, member_id: str, *, on_duty: bool) -> Member:
    edit = DutyEdit.by(caller, member_id)
    flip_switch(edit.member, edit.change.at, edit.time_zone, on_duty=on_duty)
    return edit.commit(going(on_duty=on_duty))


def colleagues_by_station(caller: Caller) -> list[tuple[Station, list[Member]]]:
    stations = Station.get_many(caller.organisation_id, caller.station_ids)
    return [(each, Member.get_many(caller.organisation_id, each.member_ids)) for each in stations]
