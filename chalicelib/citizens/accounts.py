"""A citizen's optional account. Asking for help never needs one."""

from datetime import timedelta
from typing import Annotated

from pydantic import Field

from chalicelib.accounts import passwords
from chalicelib.accounts.sessions import Login, SignIn
from chalicelib.citizens.floods import admit_chore
from chalicelib.citizens.handsets import Handset
from chalicelib.citizens.profile import Profile
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.claims import Names
from chalicelib.core.errors import ForbiddenError, NotFoundError, NotSignedInError
from chalicelib.core.ids import new_id
from chalicelib.core.inputs import Input
from chalicelib.core.records import Record
from chalicelib.core.store import Key
from chalicelib.core.throttle import Throttle

REPORTS_KEPT = 100

_LOGINS = Names("login", "citizens")
_SIGN_INS = Throttle(
    "citizen sign-in", 10, timedelta(minutes=15), "Too many attempts. Try again in 15 minutes."
)
# Hashing a password costs as much as this many other requests.
_COST_OF_A_HASH = 30

Password = Annotated[str, Field(min_length=8, max_length=256)]


class Citizen(Record):
    KIND = "citizen"

    id: str
    login: str
    password_hash: str
    epoch: int = 0
    """Raising it signs every phone out."""
    profile: Profile
    demand_ids: list[str] = []

    @staticmethod
    def key_of(citizen_id: str) -> Key:
        return Key(f"CITIZEN#{citizen_id}", "CITIZEN")

    def key(self) -> Key:
        return self.key_of(self.id)


class AccountIn(Input):
    login: Login
    password: Password
    profile: Profile = Profile()


class PasswordIn(Input):
    current: Annotated[str, Field(max_length=256)]
    password: Password


def citizen_of(handset: Handset) -> Citizen | None:
    citizen = Citizen.find(Citizen.key_of(handset.citizen_id)) if handset.citizen_id else None
    return citizen if citizen and citizen.epoch == handset.epoch else None


def account_of(handset: Handset) -> Citizen:
    if citizen := citizen_of(handset):
        return citizen
    raise NotFoundError("This phone is not signed in to an account.")


def open_account(handset: Handset, given: AccountIn, address: str) -> Citizen:
    admit_chore(address, _COST_OF_A_HASH)
    return _open(handset.id, given, passwords.hash_password(given.password))


@retry_on_conflict
def _open(handset_id: str, given: AccountIn, password_hash: str) -> Citizen:
    handset, change = Handset.get(handset_id), Change()
    citizen = Citizen(
        id=new_id(), login=given.login, password_hash=password_hash, profile=given.profile
    )
    # Someone who opens an account after calling for help expects to find that call in it.
    if handset.demand_id and handset.is_demand_unclaimed:
        citizen.demand_ids, handset.is_demand_unclaimed = [handset.demand_id], False
    _LOGINS.move(change, ("", citizen.id), None, citizen.login)
    handset.citizen_id, handset.epoch = citizen.id, citizen.epoch
    change.save(citizen, handset)
    change.commit()
    return citizen


def sign_in(handset: Handset, given: SignIn, address: str) -> Citizen:
    admit_chore(address, _COST_OF_A_HASH)
    _SIGN_INS.spend(given.login, address)
    claim = _LOGINS.holder(given.login)
    citizen = Citizen.find(Citizen.key_of(claim.holder_id)) if claim else None
    is_right = passwords.matches(given.password, citizen.password_hash if citizen else None)
    if citizen is None or not is_right:
        raise NotSignedInError("The sign-in name or the password is wrong.")
    _bind(handset.id, citizen)
    return citizen


def sign_out(handset: Handset) -> None:
    if handset.citizen_id:
        _bind(handset.id, None)


@retry_on_conflict
def _bind(handset_id: str, citizen: Citizen | None) -> None:
    handset, change = Handset.get(handset_id), Change()
    handset.citizen_id, handset.epoch = (citizen.id, citizen.epoch) if citizen else (None, 0)
    change.save(handset)
    change.commit()


@retry_on_conflict
def edit_profile(handset: Handset, profile: Profile) -> Citizen:
    citizen, change = account_of(handset), Change()
    citizen.profile = profile
    change.save(citizen)
    change.commit()
    return citizen


def change_password(handset: Handset, given: PasswordIn, address: str) -> None:
    citizen = account_of(handset)
    _SIGN_INS.spend(citizen.login, address)
    if not passwords.matches(given.current, citizen.password_hash):
        raise ForbiddenError("is wrong", field="current")
    _set_password(handset.id, passwords.hash_password(given.password))


@retry_on_conflict
def _set_password(handset_id: str, password_hash: str) -> None:
    handset, change = Handset.get(handset_id), Change()
    citizen = account_of(handset)
    citizen.password_hash = password_hash
    citizen.epoch = handset.epoch = citizen.epoch + 1
    change.save(citizen, handset)
    change.commit()


@retry_on_conflict
def delete_account(handset: Handset) -> None:
    """What a centre was told stays with it until its own time for erasing."""
    citizen, change = account_of(handset), Change()
    _LOGINS.move(change, ("", citizen.id), citizen.login, None)
    change.remove(citizen)
    change.commit()
