"""Single-use links by which a member sets a password, for the first time or anew."""

import re
from dataclasses import dataclass
from datetime import datetime, timedelta

from pydantic import Field

from chalicelib.accounts import passwords
from chalicelib.accounts.members import (
    ANSWERERS,
    COMMANDERS,
    LOGINS,
    Caller,
    Member,
    check_may_manage,
)
from chalicelib.accounts.sessions import Login, open_session
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.errors import NotFoundError
from chalicelib.core.history import Happening, note
from chalicelib.core.ids import hash_secret, new_secret
from chalicelib.core.inputs import Input
from chalicelib.core.runtime import now, runtime

INVITATION_LIFETIME = timedelta(days=7)

_TOKEN = re.compile(r"([a-z2-7]{24})([a-z2-7]{24})[a-z2-7]{32}")


@dataclass(frozen=True)
class Invitation:
    token: str
    url: str
    expires_at: datetime


class InvitationToken(Input):
    token: str = Field(max_length=200)


class Acceptance(InvitationToken):
    login: Login
    password: str = Field(min_length=10, max_length=256)


def issue_invitation(change: Change, member: Member, by: str | None) -> Invitation:
    """Replaces any earlier invitation. The caller saves the member."""
    token = member.organisation_id + member.id + new_secret()
    member.invitation_hash = hash_secret(token)
    member.invitation_expires_at = expires_at = change.at + INVITATION_LIFETIME
    note(change, member.subject, Happening.INVITED, by)
    app = "console" if member.has_any(COMMANDERS | ANSWERERS) else "crew"
    # In the fragment, which browsers never send, so that it reaches no access log.
    return Invitation(token, f"{runtime().settings.public_url}/{app}/#/join/{token}", expires_at)


@retry_on_conflict
def invite(caller: Caller, member_id: str) -> Invitation:
    member = Member.get(caller.organisation_id, member_id)
    check_may_manage(caller, member.roles)
    change = Change()
    invitation = issue_invitation(change, member, caller.name)
    change.save(member)
    change.commit()
    return invitation


@retry_on_conflict
def withdraw_invitation(caller: Caller, member_id: str) -> None:
    member = Member.get(caller.organisation_id, member_id)
    check_may_manage(caller, member.roles)
    member.invitation_hash = member.invitation_expires_at = None
    change = Change()
    change.save(member)
    note(change, member.subject, Happening.INVITATION_WITHDRAWN, caller.name)
    change.commit()


def invited_member(token: str) -> Member:
    ids = _TOKEN.fullmatch(token)
    member = Member.get_or_none(ids[1], ids[2]) if ids else None
    if (
        member is None
        or member.invitation_hash != hash_secret(token)
        or member.invitation_expires_at is None
        or member.invitation_expires_at <= now()
    ):
        raise NotFoundError("This invitation has been used or has expired. Ask for a new one.")
    return member


@retry_on_conflict
def accept_invitation(given: Acceptance) -> str:
    """Returns a session token, and ends the other sessions and the alarms to a lost phone."""
    member = invited_member(given.token)
    change = Change()
    LOGINS.move(change, member.subject, member.login, given.login)
    member.login = given.login
    member.password_hash = passwords.hash_password(given.password)
    member.session_epoch += 1
    member.devices, member.telegram_chat_id = [], None
    member.invitation_hash = member.invitation_expires_at = None
    change.save(member)
    note(change, member.subject, Happening.JOINED, member.name)
    token = open_session(change, member)
    change.commit()
    return token
