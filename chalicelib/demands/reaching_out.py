"""The centre turns to the caller: a link by SMS into the help app, and calling back."""

from chalicelib.accounts.members import Caller
from chalicelib.citizens.handsets import Handset
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.errors import NotFoundError, StateError
from chalicelib.core.history import Happening, note
from chalicelib.core.ids import hash_secret
from chalicelib.core.runtime import now
from chalicelib.demands import moves
from chalicelib.demands.arrival import admit
from chalicelib.demands.demand import CallBack, Demand, DemandState, Entrance, SmsLink, Whereabouts
from chalicelib.demands.handling import in_hand, visible_demand
from chalicelib.demands.presence import agent_for, keep_watch_on
from chalicelib.demands.tasks import TextLink

_CARRIED_OVER = {
    "topic",
    "priority",
    "for_whom",
    "scene",
    "sector",
    "neighbours",
    "profile",
    "phone",
    "reference",
}


@retry_on_conflict
def send_link(caller: Caller, demand_id: str) -> None:
    demand, change = in_hand(caller, demand_id), Change()
    if demand.state is not DemandState.ANSWERED or demand.phone is None:
        raise StateError("This needs an answered demand with a phone number.")
    _text_link(change, demand)
    note(change, demand.subject, Happening.LINK_SENT, caller.name)
    moves.commit(change, demand)


def _text_link(change: Change, demand: Demand) -> None:
    demand.link_state = "sending"
    change.enqueue(TextLink(organisation_id=demand.organisation_id, demand_id=demand.id))


@retry_on_conflict
def follow_link(handset_id: str, token: str) -> Demand:
    """The phone becomes the demand's own, as if it had asked through the app."""
    link, handset = SmsLink.find(SmsLink.key_of(hash_secret(token))), Handset.get(handset_id)
    demand = Demand.with_id(link.demand_id) if link else None
    if link and demand and link.handset_id == handset.id == demand.handset_id:
        return demand
    if not (link and demand and demand.is_open) or link.handset_id or link.expires_at <= now():
        raise NotFoundError("This link has been used or has expired.")
    if (own := Demand.under_way_on(handset)) and own.id != demand.id:
        raise StateError("This phone has a call for help of its own under way.")
    link.handset_id = demand.handset_id = handset.id
    demand.link_state, demand.caller_left_at = "opened", None
    handset.demand_id, handset.is_demand_unclaimed = demand.id, False
    change = Change()
    change.save(link, handset)
    moves.commit(change, demand)
    return demand


@retry_on_conflict
def call_back(caller: Caller, former_id: str, demand_id: str) -> Demand:
    """A new demand, which is the agent's at once. It shows in the app, and a link goes by SMS."""
    if existing := Demand.with_id(demand_id):
        return Demand.get(caller.organisation_id, existing.id)
    former, agent, change = visible_demand(caller, former_id), agent_for(caller), Change()
    if former.is_open or former.serves_id or not (former.phone or former.handset_id):
        raise StateError(
            "Only the caller of an ended demand, whose details are kept, can be called back."
        )
    if (earlier := Demand.with_id(former.call_back_id)) and earlier.is_open:
        raise StateError("This caller is being called back already.")
    if agent.demand_id:
        raise StateError("You already have a demand. End it, or give it back, first.")
    demand = Demand(
        **former.model_dump(include=_CARRIED_OVER),
        id=demand_id,
        organisation_id=caller.organisation_id,
        first_organisation_id=caller.organisation_id,
        entrance=Entrance.CALL_BACK,
        state=DemandState.ANSWERED,
        agent_id=agent.id,
        agent_name=agent.name,
        created_at=change.at,
        entered_at=change.at,
    )
    if former.handset_id:
        _ring_app(change, demand, Handset.get(former.handset_id))
    if demand.phone:
        _text_link(change, demand)
    if entry := CallBack.get_or_none(caller.organisation_id, former.id):
        change.remove(entry)
    note(change, former.subject, Happening.CALLED_BACK, caller.name)
    keep_watch_on(change, agent)
    agent.demand_id = demand.id
    former.call_back_id = demand.id
    change.save(agent, former)
    admit(change, demand, Whereabouts.of(former.id).trail)
    return demand


def _ring_app(change: Change, demand: Demand, handset: Handset) -> None:
    if Demand.under_way_on(handset):
        raise StateError("This caller has an open demand again.")
    demand.handset_id, handset.demand_id = handset.id, demand.id
    change.save(handset)
