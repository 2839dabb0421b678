"""A citizen's optional account."""

from chalicelib.accounts.organisations import Organisation
from chalicelib.accounts.sessions import SignIn
from chalicelib.citizens import accounts
from chalicelib.citizens.accounts import AccountIn, PasswordIn
from chalicelib.citizens.handsets import Handset
from chalicelib.citizens.profile import Profile
from chalicelib.demands.demand import Demand
from functions.http.call import Call
from functions.http.guards import HANDSET
from functions.http.routes import Routes
from functions.models.common import Listing
from functions.models.help import AccountOut, ReportOut, call_state

blueprint = routes = Routes(__name__)


@routes.post("/v1/help/account", allow=HANDSET, status=201)
def open_account(handset: Handset, call: Call, body: AccountIn) -> AccountOut:
    """Also signs this phone in."""
    return AccountOut.pick(accounts.open_account(handset, body, call.client_address))


@routes.get("/v1/help/account", allow=HANDSET)
def show_account(handset: Handset) -> AccountOut:
    return AccountOut.pick(accounts.account_of(handset))


@routes.put("/v1/help/account/profile", allow=HANDSET)
def edit_account(handset: Handset, body: Profile) -> AccountOut:
    return AccountOut.pick(accounts.edit_profile(handset, body))


@routes.put("/v1/help/account/password", allow=HANDSET)
def change_account_password(handset: Handset, call: Call, body: PasswordIn) -> None:
    """Signs every other phone out."""
    accounts.change_password(handset, body, call.client_address)


@routes.delete("/v1/help/account", allow=HANDSET)
def delete_account(handset: Handset) -> None:
    """What a centre was told in a demand stays until that centre's time for erasing."""
    accounts.delete_account(handset)


@routes.get("/v1/help/account/reports", allow=HANDSET)
def list_reports(handset: Handset) -> Listing[ReportOut]:
    """The latest 100, newest first."""
    demands = Demand.with_ids(reversed(accounts.account_of(handset).demand_ids))
    centres = Organisation.find_many(Organisation.key_of(each.organisation_id) for each in demands)
    names = {each.id: each.name for each in centres}
    return Listing[ReportOut].whole(
        ReportOut.pick(each, state=call_state(each), centre=names[each.organisation_id])
        for each in demands
    )


@routes.post("/v1/help/session", allow=HANDSET)
def sign_handset_in(handset: Handset, call: Call, body: SignIn) -> AccountOut:
    return AccountOut.pick(accounts.sign_in(handset, body, call.client_address))


@routes.delete("/v1/help/session", allow=HANDSET)
def sign_handset_out(handset: Handset) -> None:
    accounts.sign_out(handset)
