"""The steps of a demand's life. Each adds to a change; its caller saves the demand and commits."""

from datetime import timedelta

from chalicelib.core.change import Change
from chalicelib.core.history import Happening, note
from chalicelib.demands.agent import Agent
from chalicelib.demands.centre import Assignment, Centre, CentreSettings
from chalicelib.demands.demand import CallBack, Demand, DemandState, Entrance, OpenDemand, Outcome
from chalicelib.demands.lines import Line
from chalicelib.demands.stays import Result, Stay
from chalicelib.demands.tasks import AssignDemands, EraseDemand, publish, show_change, tend_at

EXPIRES_AFTER = timedelta(hours=24)
INTERPRETER_HELD_FOR = timedelta(seconds=60)


def commit(change: Change, demand: Demand) -> None:
    change.save(demand)
    show_change(change, demand)
    change.commit()


def enter(change: Change, demand: Demand, settings: CentreSettings) -> None:
    """Into the centre that it names."""
    demand.entered_at, demand.has_overflowed, demand.answered_at = change.at, False, None
    stay = Stay.blank(demand)
    change.save(OpenDemand(organisation_id=demand.organisation_id, id=demand.id), stay)
    tend_at(change, demand, change.at + EXPIRES_AFTER)
    if demand.state is DemandState.ANSWERED:
        demand.answered_at = change.at
        stay.settle("answered", change.at)
    else:
        wait(change, demand, settings)


def wait(change: Change, demand: Demand, settings: CentreSettings) -> None:
    demand.state, demand.offered_until = DemandState.WAITING, None
    demand.agent_id, demand.agent_name = None, ""
    set_timers(change, demand, settings)
    assign_later(change, demand.organisation_id, settings)
    publish(change, demand, "waiting")


def set_timers(change: Change, demand: Demand, settings: CentreSettings) -> None:
    for seconds in {settings.overflow_seconds, *(queue.after_seconds for queue in settings.queues)}:
        deadline = demand.entered_at + timedelta(seconds=seconds)
        is_alert_due = seconds == settings.overflow_seconds and not demand.has_overflowed
        if deadline > change.at or is_alert_due:
            tend_at(change, demand, deadline)


def assign_later(
    change: Change, organisation_id: str, settings: CentreSettings, seconds: int = 0
) -> None:
    if settings.assignment is Assignment.AUTOMATIC:
        change.enqueue(AssignDemands(organisation_id=organisation_id), timedelta(seconds=seconds))


def offer(change: Change, demand: Demand, agent: Agent, settings: CentreSettings) -> None:
    _pair(change, demand, agent, DemandState.OFFERED)
    demand.offered_until = change.at + timedelta(seconds=settings.offer_seconds)
    tend_at(change, demand, demand.offered_until)
    note(change, demand.subject, Happening.OFFERED, about=[agent.name])


def answer(change: Change, demand: Demand, agent: Agent) -> None:
    _pair(change, demand, agent, DemandState.ANSWERED)
    demand.offered_until, demand.answered_at = None, change.at
    _settle_stay(change, demand, "answered")
    if demand.serves_id:
        tend_at(change, demand, change.at + INTERPRETER_HELD_FOR)
    note(change, demand.subject, Happening.ANSWERED, agent.name)


def _pair(change: Change, demand: Demand, agent: Agent, state: DemandState) -> None:
    demand.state, demand.agent_id, demand.agent_name = state, agent.id, agent.name
    agent.demand_id, agent.missed_offer = demand.id, False
    change.save(agent)
    publish(change, demand, state)


def give_back(
    change: Change, demand: Demand, agent: Agent, settings: CentreSettings, why: str
) -> None:
    """To its old place in the queue."""
    agent.demand_id = None
    change.save(agent)
    note(change, demand.subject, Happening.RETURNED, about=[agent.name], why=why)
    wait(change, demand, settings)


def leave(change: Change, demand: Demand, settings: CentreSettings, result: Result) -> None:
    """Out of its centre's queue, and out of its agent's hands."""
    if entry := OpenDemand.get_or_none(demand.organisation_id, demand.id):
        change.remove(entry)
    if demand.is_queued:
        _settle_stay(change, demand, result)
    agent = Agent.get_or_none(demand.organisation_id, demand.agent_id) if demand.agent_id else None
    if agent and agent.demand_id == demand.id:
        agent.demand_id, seconds = None, 0
        if demand.state is DemandState.ANSWERED:
            seconds = settings.wrap_up_seconds
            agent.idle_since = change.at + timedelta(seconds=seconds)
        change.save(agent)
        change.enqueue(
            AssignDemands(organisation_id=agent.organisation_id), timedelta(seconds=seconds)
        )


def end(change: Change, demand: Demand, outcome: Outcome, by: str | None) -> None:
    settings = Centre.of(demand.organisation_id).settings
    is_unanswered = demand.is_queued
    leave(change, demand, settings, "abandoned")
    demand.state, demand.outcome, demand.ended_at = DemandState.ENDED, outcome, change.at
    if is_unanswered:
        demand.agent_id, demand.agent_name, demand.offered_until = None, "", None
    if is_unanswered and by is None and demand.entrance is not Entrance.INTERPRETING:
        change.save(CallBack(organisation_id=demand.organisation_id, id=demand.id))
    if demand.phone:
        for organisation_id in {demand.first_organisation_id, demand.organisation_id}:
            line = Line.of(organisation_id, demand.phone)
            line.leave(demand.id)
            line.put(change)
    release_interpreter(change, demand)
    erasure = EraseDemand(organisation_id=demand.organisation_id, demand_id=demand.id)
    change.enqueue(erasure, timedelta(hours=settings.profile_kept_hours))
    note(change, demand.subject, Happening.ENDED, by, outcome=outcome)
    publish(change, demand, "ended")


def release_interpreter(change: Change, demand: Demand) -> None:
    call = Demand.with_id(demand.call_id)
    if call and call.is_open:
        end(change, call, Outcome.ABANDONED if call.is_queued else Outcome.INTERPRETED, None)
        change.save(call)
        show_change(change, call)


def _settle_stay(change: Change, demand: Demand, result: Result) -> None:
    """The first answer counts, unless that agent is lost and the caller then gives up."""
    stay = Stay.require(Stay.blank(demand).key())
    if stay.result == "waiting" or result == "abandoned":
        stay.settle(result, change.at)
        change.save(stay)
