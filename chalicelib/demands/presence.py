"""Whether an agent is there. A closed socket may never be reported, so the desk keeps saying so."""

from datetime import timedelta

from chalicelib.accounts.members import Caller, Role
from chalicelib.citizens.profile import SIGNING_WAYS
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.errors import StateError
from chalicelib.core.ids import new_id
from chalicelib.core.runtime import now
from chalicelib.demands import moves
from chalicelib.demands.agent import Agent, Wish
from chalicelib.demands.centre import Centre
from chalicelib.demands.demand import Demand, DemandState
from chalicelib.demands.tasks import WatchAgent, show_desk
from chalicelib.live.announcements import Announce

PULSE_EVERY = timedelta(seconds=8)
DROPPED_AFTER = timedelta(seconds=25)
RESUMES_WITHIN = timedelta(minutes=10)

# A browser slows a hidden tab's timers to one a minute, but still hands it a socket's messages.
_ASKED_AFTER = timedelta(seconds=13)


def agent_for(caller: Caller) -> Agent:
    """With the member's present name, roles and skills, and seen just now."""
    moment = now()
    agent = Agent.get_or_none(*caller.subject) or Agent(
        organisation_id=caller.organisation_id, id=caller.id, idle_since=moment, seen_at=moment
    )
    if agent.is_dropped and moment - agent.seen_at > RESUMES_WITHIN:
        agent.wish = "offline"
    agent.name, agent.seen_at = caller.name, moment
    agent.signs = sorted(way for way in SIGNING_WAYS if way in caller.skills)
    agent.serves_citizens = Role.AGENT in caller.roles
    agent.interprets = Role.INTERPRETER in caller.roles
    return agent


def sign_on(change: Change, agent: Agent, wish: Wish) -> None:
    """Starts the watch on someone who was not at the desk. The caller saves the agent."""
    is_arriving = wish != "offline" and (agent.wish == "offline" or agent.is_dropped)
    agent.wish, agent.is_dropped = wish, False
    if is_arriving:
        agent.watch_id = new_id()
        _watch(change, agent, _ASKED_AFTER)


def keep_watch_on(change: Change, agent: Agent) -> None:
    """For someone who takes a demand. If they were offline, they are offered no further one."""
    sign_on(change, agent, "unavailable" if agent.wish == "offline" else agent.wish)


@retry_on_conflict
def set_wish(caller: Caller, wish: Wish) -> Agent:
    """Becoming available also ends a wrap-up."""
    agent, change = agent_for(caller), Change()
    settings, demand = Centre.of(caller.organisation_id).settings, Demand.with_id(agent.demand_id)
    if demand and demand.state is DemandState.ANSWERED and wish == "offline":
        raise StateError("End your demand, or give it back, before you go offline.")
    if wish == "available":
        agent.idle_since = min(agent.idle_since, change.at) if agent.is_working else change.at
    agent.missed_offer = False
    sign_on(change, agent, wish)
    if demand and demand.state is DemandState.OFFERED and wish != "available":
        moves.give_back(change, demand, agent, settings, "declined")
        moves.commit(change, demand)
        return agent
    # Also when they leave: a demand that waited for the last agent who signs is now anyone's.
    moves.assign_later(change, agent.organisation_id, settings)
    change.save(agent)
    show_desk(change, agent.organisation_id)
    change.commit()
    return agent


@retry_on_conflict
def pulse(caller: Caller) -> Agent:
    agent, change = agent_for(caller), Change()
    if agent.is_dropped:
        sign_on(change, agent, agent.wish)
        moves.assign_later(change, agent.organisation_id, Centre.of(agent.organisation_id).settings)
        show_desk(change, agent.organisation_id)
    elif agent.wish == "offline":
        return agent
    change.save(agent)
    change.commit()
    return agent


@retry_on_conflict
def watch_agent(task: WatchAgent) -> None:
    agent, change = Agent.get_or_none(task.organisation_id, task.agent_id), Change()
    if not agent or agent.watch_id != task.watch_id or agent.wish == "offline" or agent.is_dropped:
        return
    silence = change.at - agent.seen_at
    if silence >= DROPPED_AFTER:
        _drop(change, agent)
        return
    if silence >= _ASKED_AFTER:
        topics = [agent.id]
        change.enqueue(
            Announce(organisation_id=agent.organisation_id, topics=topics, changed="roll_call")
        )
    # A new id each time, so that a job that runs twice does not start a second chain.
    agent.watch_id = new_id()
    change.save(agent)
    _watch(change, agent, (DROPPED_AFTER if silence >= _ASKED_AFTER else _ASKED_AFTER) - silence)
    change.commit()


def _watch(change: Change, agent: Agent, delay: timedelta) -> None:
    task = WatchAgent(
        organisation_id=agent.organisation_id, agent_id=agent.id, watch_id=agent.watch_id
    )
    change.enqueue(task, delay)


def _drop(change: Change, agent: Agent) -> None:
    agent.is_dropped = True
    settings = Centre.of(agent.organisation_id).settings
    if demand := Demand.with_id(agent.demand_id):
        moves.give_back(change, demand, agent, settings, "dropped")
        moves.commit(change, demand)
        return
    change.save(agent)
    moves.assign_later(change, agent.organisation_id, settings)
    show_desk(change, agent.organisation_id)
    change.commit()
