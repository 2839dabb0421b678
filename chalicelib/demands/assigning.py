"""Offering demands to agents, and minding each demand's deadlines."""

from contextlib import suppress
from datetime import timedelta

from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.errors import StateError
from chalicelib.core.history import Happening, note
from chalicelib.core.runtime import now
from chalicelib.core.store import WriteConflictError
from chalicelib.demands import interpreting, moves
from chalicelib.demands.agent import Agent, AgentState
from chalicelib.demands.centre import Assignment, Centre, LastAlert
from chalicelib.demands.demand import Demand, DemandState, Outcome
from chalicelib.demands.queueing import Floor, is_qualified
from chalicelib.demands.tasks import AlertSupervisors, AssignDemands, TendDemand, publish, show_desk

_ALERTS_AT_MOST_EVERY = timedelta(minutes=5)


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


def tend_demand(task: TendDemand) -> None:
    if demand := _tend(task.demand_id):
        # The job that follows any competing change will assign what this one could not.
        with suppress(WriteConflictError):
            offer_waiting(demand.organisation_id)


@retry_on_conflict
def _tend(demand_id: str) -> Demand | None:
    demand = Demand.with_id(demand_id)
    if demand is None or not demand.is_open:
        return None
    change, floor = Change(), floor_of(demand.organisation_id)
    if change.at - demand.entered_at >= moves.EXPIRES_AFTER:
        moves.end(change, demand, Outcome.EXPIRED, None)
        moves.commit(change, demand)
        return demand
    if demand.is_queued and not demand.has_overflowed and floor.has_overflowed(demand):
        _overflow(change, demand)
        # The agents who sign may all be busy, or gone.
        interpreting.arrange(change, demand, floor.settings)
    if demand.agent_id and demand.offered_until and demand.offered_until <= change.at:
        agent = Agent.get(demand.organisation_id, demand.agent_id)
        # Or each demand in turn would wait out its offer at an empty desk.
        agent.wish, agent.missed_offer = "unavailable", True
        moves.give_back(change, demand, agent, floor.settings, "unanswered")
    asked = demand.interpreting
    if asked and change.at - asked.since >= interpreting.SYSTEM_ANSWERS_WITHIN:
        interpreting.stop_asking(change, demand, floor.settings)
    moves.commit(change, demand)
    return demand


def _overflow(change: Change, demand: Demand) -> None:
    demand.has_overflowed = True
    note(change, demand.subject, Happening.OVERFLOWED)
    publish(change, demand, "overflowed")
    blank = LastAlert(organisation_id=demand.organisation_id)
    last = LastAlert.find(blank.key()) or blank
    if last.at is None or change.at - last.at >= _ALERTS_AT_MOST_EVERY:
        last.at = change.at
        change.save(last)
        change.enqueue(
            AlertSupervisors(organisation_id=demand.organisation_id, demand_id=demand.id)
        )
