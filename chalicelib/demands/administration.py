"""Setting a centre up, and the key of its own system."""

import re
from typing import NamedTuple

from chalicelib.accounts.members import ANSWERERS, Caller, Member
from chalicelib.accounts.organisations import Organisation
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.errors import InvalidError, NotSignedInError, StateError
from chalicelib.core.history import Happening, note
from chalicelib.core.ids import hash_secret, new_secret
from chalicelib.core.runtime import runtime
from chalicelib.demands.centre import Centre, CentreListing, CentreSettings
from chalicelib.demands.demand import OpenDemand
from chalicelib.demands.tasks import AssignDemands, RetimeDemands
from chalicelib.live.announcements import announce
from chalicelib.live.connections import AGENTS

_KEY = re.compile(r"rbc_(?P<organisation_id>[a-z2-7]{24})_(?P<secret>.*)")


class NamedCentre(NamedTuple):
    id: str
    name: str
    takes_demands: bool
    interprets: bool
    emergency_number: str


def directory() -> list[NamedCentre]:
    listed = {e.id: e for e in CentreListing.everyone() if e.takes_demands or e.interprets}
    organisations = Organisation.find_many(map(Organisation.key_of, listed))
    named = (NamedCentre(name=each.name, **listed[each.id].model_dump()) for each in organisations)
    return sorted(named, key=lambda each: each.name.casefold())


@retry_on_conflict
def set_up_centre(caller: Caller, settings: CentreSettings) -> Centre:
    centre, listings = Centre.of(caller.organisation_id), CentreListing.everyone()
    _check(centre, settings, listings)
    listing = next((each for each in listings if each.id == centre.id), CentreListing(id=centre.id))
    listing.takes_demands, listing.interprets = settings.takes_demands, settings.interprets
    listing.emergency_number = settings.emergency_number
    centre.settings = settings
    change = Change()
    change.save(centre, listing)
    change.enqueue(AssignDemands(organisation_id=centre.id))
    change.enqueue(RetimeDemands(organisation_id=centre.id))
    note(change, (centre.id, "centre"), Happening.EDITED, caller.name)
    announce(change, centre.id, "demands", [AGENTS])
    change.commit()
    return centre


def _check(centre: Centre, settings: CentreSettings, listings: list[CentreListing]) -> None:
    names = [queue.name.casefold() for queue in settings.queues]
    if len(set(names)) < len(names):
        raise InvalidError("must each have a name of their own", field="queues")
    # Someone who has left may stay in a queue, so that it does not fall open to everyone.
    named = {each for queue in settings.queues for each in queue.agent_ids}
    added = named - {each for queue in centre.settings.queues for each in queue.agent_ids}
    if added - {m.id for m in Member.get_many(centre.id, added) if m.has_any(ANSWERERS)}:
        raise InvalidError("name someone who is not your agent or interpreter", field="queues")
    interpreting = {each.id for each in listings if each.interprets and each.id != centre.id}
    interpreting |= {centre.id} if settings.interprets else set()
    if settings.interpreting_centre_id not in {None, *interpreting}:
        raise InvalidError("is not an interpreting centre", field="interpreting_centre_id")
    if settings.takes_sms and not (
        settings.takes_demands and Organisation.get(centre.id).receives_sms()
    ):
        raise InvalidError("needs demands switched on, and an SMS number", field="takes_sms")
    if settings.forces_relay and runtime().relays is None:
        raise InvalidError("needs a TURN server, which the operator sets up", field="forces_relay")
    if not (settings.takes_demands or settings.interprets) and OpenDemand.all_of(centre.id):
        raise StateError("End the open demands, or hand them over, first.")


@retry_on_conflict
def issue_system_key(caller: Caller) -> str:
    """Shown this once. The former one stops working."""
    centre, secret, change = Centre.of(caller.organisation_id), new_secret(), Change()
    centre.key_hash = hash_secret(secret)
    change.save(centre)
    note(change, (centre.id, "centre"), Happening.SECRET_ISSUED, caller.name)
    change.commit()
    return f"rbc_{centre.id}_{secret}"


def centre_with_key(key: str) -> Centre:
    if parts := _KEY.fullmatch(key):
        centre = Centre.of(parts["organisation_id"])
        if centre.key_hash == hash_secret(parts["secret"]):
            return centre
    raise NotSignedInError("The centre's key is missing, wrong or replaced.")
