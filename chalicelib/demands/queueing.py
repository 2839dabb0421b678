"""Which queues hold a demand, who may serve it, and who gets which."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

from chalicelib.demands.agent import Agent, AgentState
from chalicelib.demands.centre import CentreSettings, Queue
from chalicelib.demands.demand import Demand, DemandState, Entrance

# That of a queue whose priority was left alone.
_UNQUEUED_PRIORITY = 5

Rank = tuple[bool, bool, int, int, datetime]
"""The lowest goes first."""


@dataclass(frozen=True)
class Floor:
    """One centre's agents and rules at one moment."""

    settings: CentreSettings
    agents: Sequence[Agent]
    at: datetime

    def waited(self, demand: Demand) -> float:
        return (self.at - demand.entered_at).total_seconds()

    def has_overflowed(self, demand: Demand) -> bool:
        is_late = demand.is_queued and self.waited(demand) >= self.settings.overflow_seconds
        return demand.has_overflowed or is_late

    def queues_of(self, demand: Demand) -> list[Queue]:
        profile = demand.profile
        return [
            queue
            for queue in self.settings.queues
            if self.waited(demand) >= queue.after_seconds
            and _any_of(queue.needs, profile.needs)
            and _any_of(queue.ways, profile.ways)
            and _any_of(queue.languages, [profile.language])
        ]

    def signers_for(self, demand: Demand) -> list[Agent]:
        """The centre's own agents at work who can talk to this caller without an interpreter."""
        at_work = (agent for agent in self.agents if agent.is_working and agent.serves_citizens)
        return [agent for agent in at_work if signs_with(agent, demand)]

    def may_serve(self, agent: Agent, demand: Demand) -> bool:
        if not is_qualified(agent, demand):
            return False
        is_citizens = demand.entrance is not Entrance.INTERPRETING
        if not is_citizens and demand.call_stage != "awaited":
            # Held as an interpreter, they would wait for an agent who is themselves.
            is_own = (
                agent.serves_citizens and demand.serves_organisation_id == agent.organisation_id
            )
            if is_own or demand.call_stage == "parked":
                return False
        if is_citizens and demand.signing_ways and self.signers_for(demand):
            return signs_with(agent, demand) or self.has_overflowed(demand)
        queues = self.queues_of(demand)
        # A demand that no rule takes is everyone's, or it would be nobody's.
        return not queues or self.has_overflowed(demand) or bool(_served_by(agent, queues))

    def rank(self, demand: Demand, agent: Agent | None = None) -> Rank:
        queues = self.queues_of(demand)
        own = (_served_by(agent, queues) if agent else []) or queues
        priority = max((queue.priority for queue in own), default=_UNQUEUED_PRIORITY)
        can_wait = demand.entrance is Entrance.INTERPRETING and demand.call_stage != "awaited"
        return demand.may_be_flood, can_wait, -demand.priority, -priority, demand.created_at

    def free_agents(self) -> list[Agent]:
        return [each for each in self.agents if each.state_at(self.at) is AgentState.AVAILABLE]

    def pairs(self, demands: Sequence[Demand]) -> list[tuple[Demand, Agent]]:
        """The most urgent demand goes to whoever has been idle longest, and so on down."""
        waiting = [each for each in demands if each.state is DemandState.WAITING]
        possible = [(d, a) for a in self.free_agents() for d in waiting if self.may_serve(a, d)]
        possible.sort(key=lambda pair: (self.rank(*pair), pair[1].idle_since))
        pairs: list[tuple[Demand, Agent]] = []
        taken: set[str] = set()
        for demand, agent in possible:
            if taken.isdisjoint((demand.id, agent.id)):
                pairs.append((demand, agent))
                taken |= {demand.id, agent.id}
        return pairs


def signs_with(agent: Agent, demand: Demand) -> bool:
    return not demand.signing_ways.isdisjoint(agent.signs)


def is_qualified(agent: Agent, demand: Demand) -> bool:
    if demand.entrance is not Entrance.INTERPRETING:
        return agent.serves_citizens
    # An interpreter with no skill listed is taken to have them all.
    is_open_to_all = not agent.signs or not demand.signing_ways
    return agent.interprets and (is_open_to_all or signs_with(agent, demand))


def _any_of(wanted: Sequence[object], given: Sequence[object]) -> bool:
    return not wanted or any(each in wanted for each in given)


def _served_by(agent: Agent, queues: list[Queue]) -> list[Queue]:
    return [queue for queue in queues if not queue.agent_ids or agent.id in queue.agent_ids]
