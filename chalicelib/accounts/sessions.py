"""Signing in and out."""

from contextlib import suppress
from datetime import datetime, timedelta
from typing import Annotated

from pydantic import AfterValidator, Field

from chalicelib.accounts import passwords
from chalicelib.accounts.members import LOGINS, Caller, Member
from chalicelib.core.change import Change, remove, retry_on_conflict, save
from chalicelib.core.errors import NotSignedInError
from chalicelib.core.ids import hash_secret, new_secret
from chalicelib.core.inputs import Input, not_blank
from chalicelib.core.records import Record
from chalicelib.core.runtime import now
from chalicelib.core.store import Key, WriteConflictError
from chalicelib.core.text import one_line
from chalicelib.core.throttle import Throttle

# Renewed by use: a volunteer must not meet a sign-in form at three in the morning.
SESSION_LIFETIME = timedelta(days=180)
_RENEW_AFTER = timedelta(days=1)

# Counted per name and address together, so a stranger cannot lock a dispatcher out.
_SIGN_INS = Throttle(
    "sign-in", 10, timedelta(minutes=15), "Too many attempts. Try again in 15 minutes."
)

Login = Annotated[
    str,
    Field(max_length=254),
    AfterValidator(lambda login: one_line(login).casefold()),
    AfterValidator(not_blank),
]


class SignIn(Input):
    login: Login
    password: str = Field(max_length=256)


class Session(Record):
    KIND = "session"

    token_hash: str
    organisation_id: str
    member_id: str
    epoch: int
    expires_at: datetime

    @staticmethod
    def key_of(token_hash: str) -> Key:
        return Key(f"SESSION#{token_hash}", "SESSION")

    def key(self) -> Key:
        return self.key_of(self.token_hash)

    def expiry(self) -> datetime:
        return self.expires_at


def open_session(change: Change, member: Member) -> str:
    token = new_secret()
    change.save(
        Session(
            token_hash=hash_secret(token),
            organisation_id=member.organisation_id,
            member_id=member.id,
            epoch=member.session_epoch,
            expires_at=change.at + SESSION_LIFETIME,
        )
    )
    return token


def sign_in(given: SignIn, client_address: str) -> str:
    _SIGN_INS.spend(given.login, client_address)
    claim = LOGINS.holder(given.login)
    member = Member.get_or_none(claim.organisation_id, claim.holder_id) if claim else None
    is_right = passwords.matches(given.password, member.password_hash if member else None)
    if member is None or not is_right:
        raise NotSignedInError("The sign-in name or the password is wrong.")
    change = Change()
    token = open_session(change, member)
    change.commit()
    return token


def authenticate(token: str) -> Caller:
    session = Session.find(Session.key_of(hash_secret(token)))
    if session and session.expires_at > now():
        member = Member.get_or_none(session.organisation_id, session.member_id)
        if member and member.session_epoch == session.epoch:
            _renew(session)
            return member
    raise NotSignedInError("Sign in to go on.")


def _renew(session: Session) -> None:
    renewed = now() + SESSION_LIFETIME
    if renewed - session.expires_at > _RENEW_AFTER:
        session.expires_at = renewed
        with suppress(WriteConflictError):
            save(session)


@retry_on_conflict
def sign_out(token: str) -> None:
    if session := Session.find(Session.key_of(hash_secret(token))):
        remove(session)
