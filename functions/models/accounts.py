"""Organisations, members and sessions, as the API shows them."""

from datetime import datetime, timedelta

from chalicelib.accounts.duty_plan import Duty, DutyReason
from chalicelib.accounts.members import Member, Role
from chalicelib.accounts.organisations import Language, Organisation
from chalicelib.core.runtime import now
from functions.models.common import Output


class OrganisationOut(Output):
    id: str
    name: str
    country: str
    time_zone: str
    language: Language


class DeviceOut(Output):
    id: str
    name: str
    registered_at: datetime


class DutyNowOut(Output):
    """The duty that holds now, and what follows it. With no `until`, no change is planned."""

    level: Duty
    reason: DutyReason
    until: datetime | None
    then: Duty | None
    checked_in_at: str | None
    """A station's id."""

    @classmethod
    def of(cls, member: Member, time_zone: str) -> "DutyNowOut":
        moment = now()
        current = member.duty_spans(moment, moment + timedelta(seconds=1), time_zone)[0]
        following = member.next_duty(moment, time_zone, lambda duty: duty is not current.duty)
        check_in = member.duty_plan.check_in_at(moment)
        return cls(
            level=current.duty,
            reason=current.reason,
            until=following.start if following else None,
            then=following.duty if following else None,
            checked_in_at=check_in.station_id if check_in else None,
        )


class MemberOut(Output):
    id: str
    name: str
    phone: str | None
    roles: list[Role]
    skills: list[str]
    station_ids: list[str]
    on_duty: bool
    duty: DutyNowOut
    devices: list[DeviceOut]
    login: str | None
    invited_until: datetime | None

    @classmethod
    def of(cls, member: Member, time_zone: str | None = None) -> "MemberOut":
        until = member.invitation_expires_at
        duty = DutyNowOut.of(
            member, time_zone or Organisation.get(member.organisation_id).time_zone
        )
        invited_until = until if until and until > now() else None
        return cls.pick(member, on_duty=duty.level.is_on, duty=duty, invited_until=invited_until)


class MapOut(Output):
    tiles: str | None
    attribution: str


class MeOut(Output):
    member: MemberOut
    organisation: OrganisationOut
    map: MapOut


class SessionOut(Output):
    token: str


class InvitationOut(Output):
    url: str
    qr_code: str
    """The same address as a picture, in a data: URL."""
    expires_at: datetime


class InviteeOut(Output):
    name: str
    login: str | None
    organisation_name: str
    language: Language
