"""What happens to a demand as time passes."""

from contextlib import suppress
from datetime import timedelta

from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.history import Happening, note
from chalicelib.core.store import WriteConflictError
from chalicelib.demands import interpreting, moves
from chalicelib.demands.agent import Agent
from chalicelib.demands.assigning import floor_of, offer_waiting
from chalicelib.demands.centre import Centre, LastAlert
from chalicelib.demands.demand import Demand, DemandState, Outcome
from chalicelib.demands.queueing import Floor
from chalicelib.demands.tasks import (
    AlertSupervisors,
    RetimeDemands,
    TendDemand,
    publish,
)

_ALERTS_AT_MOST_EVERY = timedelta(minutes=5)


def retime_demands(task: RetimeDemands) -> None:
    settings = Centre.of(task.organisation_id).settings
    for demand in Demand.open_in(task.organisation_id):
        if demand.is_queued:
            change = Change()
            moves.set_timers(change, demand, settings)
            change.commit()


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
    _free_idle_interpreter(change, demand, floor)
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
    # An alert that is still to come will count this demand too.
    if last.at is None or last.at <= change.at:
        last.at = max(change.at, last.at + _ALERTS_AT_MOST_EVERY) if last.at else change.at
        change.save(last)
        alert = AlertSupervisors(organisation_id=demand.organisation_id, demand_id=demand.id)
        change.enqueue(alert, last.at - change.at)


def _free_idle_interpreter(change: Change, call: Demand, floor: Floor) -> None:
    """A centre with nobody at its desk must not keep an interpreter from the others."""
    if not (call.agent_id and call.answered_at) or call.state is not DemandState.ANSWERED:
        return
    served = Demand.with_id(call.serves_id)
    if served and served.is_queued and change.at - call.answered_at >= moves.INTERPRETER_HELD_FOR:
        call.call_stage = "parked"
        interpreter = Agent.get(call.organisation_id, call.agent_id)
        moves.give_back(change, call, interpreter, floor.settings, "no_agent")
        # Saved as well, so that an agent who answers just now is not missed.
        change.save(served)
