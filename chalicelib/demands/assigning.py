"""Offering demands to agents."""

import threading
from collections import defaultdict

from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.errors import StateError
from chalicelib.core.runtime import now
from chalicelib.demands import interpreting, moves
from chalicelib.demands.agent import Agent, AgentState
from chalicelib.demands.centre import Assignment, Centre
from chalicelib.demands.demand import Demand, DemandState
from chalicelib.demands.queueing import Floor, is_qualified
from chalicelib.demands.tasks import AssignDemands, show_desk

# For speed alone. In a rush, one process's threads would all work out the same pairs, and the
# losers would starve the winner of the interpreter lock.
_turns: defaultdict[str, threading.Lock] = defaultdict(threading.Lock)


def floor_of(organisation_id: str) -> Floor:
    return Floor(Centre.of(organisation_id).settings, Agent.all_of(organisation_id), now())


def queue_up(change: Change, demand: Demand) -> None:
    floor = floor_of(demand.organisation_id)
    moves.enter(change, demand, floor.settings)
    if not floor.signers_for(demand):
        interpreting.arrange(change, demand, floor.settings)


def assign_demands(task: AssignDemands) -> None:
    if not offer_waiting(task.organisation_id):
        # Someone's wrap-up may have ended, which no other change would show.
        change = Change()
        show_desk(change, task.organisation_id)
        change.commit()


@retry_on_conflict
def offer_waiting(organisation_id: str) -> int:
    """Any number may run at once: a pair commits only if both are still as they were read."""
    with _turns[organisation_id]:
        floor = floor_of(organisation_id)
        if floor.settings.assignment is not Assignment.AUTOMATIC or not floor.free_agents():
            return 0
        pairs = floor.pairs(Demand.open_in(organisation_id))
        for demand, agent in pairs:
            change = Change()
            moves.offer(change, demand, agent, floor.settings)
            moves.commit(change, demand)
        return len(pairs)


@retry_on_conflict
def offer_to(centre: Centre, demand_id: str, agent_id: str) -> Demand:
    """On the word of the centre's own system, whatever the queues say."""
    demand, agent = Demand.get(centre.id, demand_id), Agent.get_or_none(centre.id, agent_id)
    if demand.is_open and demand.agent_id == agent_id:
        return demand
    if demand.state is not DemandState.WAITING:
        raise StateError(f"This demand is {demand.state}, not waiting.")
    state = agent.state_at(now()) if agent else AgentState.OFFLINE
    if agent is None or state is not AgentState.AVAILABLE:
        raise StateError(f"is {state}, not available", field="agent_id")
    if not is_qualified(agent, demand):
        raise StateError("does not have the role for this demand", field="agent_id")
    change = Change()
    moves.offer(change, demand, agent, centre.settings)
    moves.commit(change, demand)
    return demand
