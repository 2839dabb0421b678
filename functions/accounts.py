"""Signing in, invitations, and the caller's own account."""

import segno

from chalicelib.accounts import administration, invitations, sessions
from chalicelib.accounts.invitations import Acceptance, InvitationToken
from chalicelib.accounts.members import Caller
from chalicelib.accounts.organisations import Organisation, OrganisationIn
from chalicelib.core.runtime import runtime
from chalicelib.roster import devices
from functions.http.call import Call
from functions.http.guards import ADMIN, ANYONE, MANAGER, MEMBER
from functions.http.routes import Routes
from functions.models.accounts import (
    DeviceOut,
    InvitationOut,
    InviteeOut,
    MapOut,
    MemberOut,
    MeOut,
    OrganisationOut,
    SessionOut,
)

blueprint = routes = Routes(__name__)


@routes.post("/v1/session", allow=ANYONE, status=201)
def sign_in(call: Call, body: sessions.SignIn) -> SessionOut:
    return SessionOut(token=sessions.sign_in(body, call.client_address))


@routes.delete("/v1/session", allow=MEMBER)
def sign_out(call: Call) -> None:
    sessions.sign_out(call.bearer)


@routes.get("/v1/me", allow=MEMBER)
def show_me(caller: Caller) -> MeOut:
    settings, organisation = runtime().settings, Organisation.get(caller.organisation_id)
    return MeOut(
        member=MemberOut.of(caller, organisation.time_zone),
        organisation=OrganisationOut.pick(organisation),
        map=MapOut(tiles=settings.map_tiles, attribution=settings.map_attribution),
    )


@routes.post("/v1/me/devices", allow=MEMBER, status=201)
def register_device(caller: Caller, body: devices.DeviceIn) -> DeviceOut:
    """Call it at each start of a native app, with its FCM token or installation id."""
    return DeviceOut.pick(devices.register_device(caller, body))


@routes.delete("/v1/me/devices/{device_id}", allow=MEMBER)
def forget_device(caller: Caller, device_id: str) -> None:
    devices.forget_device(caller.organisation_id, caller.id, device_id, caller.name)


@routes.put("/v1/organisation", allow=ADMIN)
def edit_organisation(caller: Caller, body: OrganisationIn) -> OrganisationOut:
    return OrganisationOut.pick(administration.edit_organisation(caller, body))


@routes.post("/v1/members/{member_id}/invitation", allow=MANAGER, status=201)
def invite_member(caller: Caller, member_id: str) -> InvitationOut:
    """Replaces any earlier invitation. It also serves to reset a forgotten password."""
    invitation = invitations.invite(caller, member_id)
    qr_code = segno.make(invitation.url, error="m").svg_data_uri(scale=5, light="#fff")
    return InvitationOut.pick(invitation, qr_code=qr_code)


@routes.delete("/v1/members/{member_id}/invitation", allow=MANAGER)
def withdraw_invitation(caller: Caller, member_id: str) -> None:
    invitations.withdraw_invitation(caller, member_id)


@routes.post("/v1/invitations/preview", allow=ANYONE)
def preview_invitation(body: InvitationToken) -> InviteeOut:
    member = invitations.invited_member(body.token)
    organisation = Organisation.get(member.organisation_id)
    return InviteeOut.pick(
        member, organisation_name=organisation.name, language=organisation.language
    )


@routes.post("/v1/invitations/accept", allow=ANYONE, status=201)
def accept_invitation(body: Acceptance) -> SessionOut:
    return SessionOut(token=invitations.accept_invitation(body))
