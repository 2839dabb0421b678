"""Organisations, members and sessions, as the API shows them."""

from datetime import datetime

from chalicelib.accounts.members import Member, Role
from chalicelib.accounts.organisations import Language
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


class MemberOut(Output):
    id: str
    name: str
    phone: str | None
    roles: list[Role]
    skills: list[str]
    station_ids: list[str]
    on_duty: bool
    devices: list[DeviceOut]
    login: str | None
    invited_until: datetime | None

    @classmethod
    def of(cls, member: Member) -> "MemberOut":
        until = member.invitation_expires_at
        return cls.pick(member, invited_until=until if until and until > now() else None)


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
