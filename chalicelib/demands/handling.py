"""What an agent does with a demand."""

from typing import Literal

from chalicelib.accounts.members import SUPERVISORS, Caller, Role
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.errors import ForbiddenError, NotFoundError, StateError
from chalicelib.core.history import Happening, note
from chalicelib.demands import interpreting, moves
from chalicelib.demands.agent import Agent
from chalicelib.demands.assigning import floor_of
from chalicelib.demands.centre import Assignment, Centre
from chalicelib.demands.demand import CallBack, Demand, DemandState, Entrance, Outcome
from chalicelib.demands.presence import agent_for, keep_watch_on
from chalicelib.demands.queueing import Floor, signs_with
from chalicelib.demands.tasks import AssignDemands, show_desk
from chalicelib.demands.topics import Priority

AgentsOutcome = Literal[
    "help_sent", "advised", "already_known", "no_emergency", "no_contact", "interpreted"
]


def may_see(caller: Caller, demand: Demand) -> bool:
    """An interpreter sees the calls for an interpreter, and no caller's details."""
    is_call = demand.entrance is Entrance.INTERPRETING
    return is_call or Role.AGENT in caller.roles or caller.has_any(SUPERVISORS)


def visible_demand(caller: Caller, demand_id: str) -> Demand:
    demand = Demand.get(caller.organisation_id, demand_id)
    if not may_see(caller, demand):
        raise NotFoundError("There is no such demand.")
    return demand


def may_pick(floor: Floor, agent: Agent, demand: Demand) -> bool:
    """After an overflow anyone may, since the system that should assign it may be down."""
    is_free_for_all = floor.settings.assignment is Assignment.PICKED or floor.has_overflowed(demand)
    is_waiting = demand.state is DemandState.WAITING
    return is_waiting and is_free_for_all and not agent.demand_id and floor.may_serve(agent, demand)


@retry_on_conflict
def answer(caller: Caller, demand_id: str) -> None:
    """Accepts an offer, or picks a waiting demand."""
    demand, agent = visible_demand(caller, demand_id), agent_for(caller)
    if demand.state is DemandState.ANSWERED and demand.agent_id == agent.id:
        return
    floor = floor_of(caller.organisation_id)
    is_offered = demand.state is DemandState.OFFERED and demand.agent_id == agent.id
    if not is_offered and not may_pick(floor, agent, demand):
        raise StateError(_why_not(agent, demand))
    change = Change()
    keep_watch_on(change, agent)
    moves.answer(change, demand, agent)
    if signs_with(agent, demand):
        moves.release_interpreter(change, demand)
        demand.interpreting = None
    else:
        _see_to_interpreter(change, demand, floor)
    moves.commit(change, demand)


def _see_to_interpreter(change: Change, demand: Demand, floor: Floor) -> None:
    call = interpreting.call_of(demand)
    if call and call.is_open:
        call.call_stage = "awaited"
        change.save(call)
        change.enqueue(AssignDemands(organisation_id=call.organisation_id))
    elif call:
        # It was let go by an agent who has since been lost.
        demand.interpreting = None
    interpreting.time_the_wait(change, demand)
    interpreting.arrange(change, demand, floor.settings)


def _why_not(agent: Agent, demand: Demand) -> str:
    if not demand.is_open:
        return "This demand has ended."
    if demand.agent_id:
        return f"{demand.agent_name} has this demand."
    return "You already have a demand." if agent.demand_id else "This demand is not yours to take."


def in_hand(caller: Caller, demand_id: str) -> Demand:
    """One that the caller has, or that nobody has. A supervisor may step in on any."""
    demand = visible_demand(caller, demand_id)
    if not demand.is_open:
        raise StateError("This demand has ended.")
    if demand.agent_id not in (None, caller.id) and not caller.has_any(SUPERVISORS):
        raise ForbiddenError(f"{demand.agent_name} has this demand.")
    return demand


@retry_on_conflict
def give_back(caller: Caller, demand_id: str) -> None:
    demand, change = in_hand(caller, demand_id), Change()
    if demand.agent_id:
        agent = Agent.get(demand.organisation_id, demand.agent_id)
        # Or it would be offered to them again at once.
        agent.wish = "unavailable"
        moves.give_back(
            change, demand, agent, Centre.of(demand.organisation_id).settings, "declined"
        )
        moves.commit(change, demand)


@retry_on_conflict
def end(caller: Caller, demand_id: str, outcome: AgentsOutcome) -> None:
    if not visible_demand(caller, demand_id).is_open:
        return
    demand, change = in_hand(caller, demand_id), Change()
    if demand.is_queued and not (demand.may_be_flood and caller.has_any(SUPERVISORS)):
        raise StateError("Answer this demand before you end it.")
    moves.end(change, demand, Outcome(outcome), caller.name)
    moves.commit(change, demand)


@retry_on_conflict
def set_priority(caller: Caller, demand_id: str, priority: Priority) -> None:
    """Someone has looked at it, so it no longer counts as part of a flood."""
    demand, change = in_hand(caller, demand_id), Change()
    demand.priority, demand.may_be_flood = priority, False
    note(change, demand.subject, Happening.EDITED, caller.name, priority=str(priority.value))
    moves.commit(change, demand)


@retry_on_conflict
def want_interpreter(
    organisation_id: str, demand_id: str, by: Caller | None, *, is_wanted: bool
) -> None:
    """`by` is None for the centre's own system."""
    demand = in_hand(by, demand_id) if by else Demand.get(organisation_id, demand_id)
    if not demand.is_open or demand.entrance is Entrance.INTERPRETING:
        raise StateError("No interpreter can be called for this demand.")
    change, call = Change(), interpreting.call_of(demand)
    if demand.interpreting:
        demand.interpreting.is_asking_system = False
    if not is_wanted:
        moves.release_interpreter(change, demand)
    elif call is None or not call.is_open:
        settings = Centre.of(organisation_id).settings
        interpreting.call_interpreter(change, demand, settings, by.name if by else None)
    moves.commit(change, demand)


@retry_on_conflict
def note_called_back(caller: Caller, demand_id: str) -> None:
    demand = visible_demand(caller, demand_id)
    if entry := CallBack.get_or_none(caller.organisation_id, demand_id):
        change = Change()
        change.remove(entry)
        note(change, demand.subject, Happening.CALLED_BACK, caller.name)
        show_desk(change, caller.organisation_id)
        change.commit()


@retry_on_conflict
def set_reference(organisation_id: str, demand_id: str, reference: str) -> None:
    demand = Demand.get(organisation_id, demand_id)
    demand.reference = reference
    moves.commit(Change(), demand)
