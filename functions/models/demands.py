"""Demands, agents and centres, as a centre's own people and system see them."""

from datetime import datetime

from chalicelib.citizens.profile import CitizenLanguage, Fix, Need, Profile, Way
from chalicelib.demands import interpreting, likeness
from chalicelib.demands.agent import Agent, AgentState, Wish
from chalicelib.demands.centre import Assignment, CentreSettings
from chalicelib.demands.demand import (
    CentreNotice,
    Demand,
    DemandState,
    Entrance,
    ForWhom,
    HowPlaced,
    LinkState,
    Outcome,
    Text,
    Whereabouts,
)
from chalicelib.demands.desk import Surroundings
from chalicelib.demands.handling import may_pick
from chalicelib.demands.interpreting import InterpreterState
from chalicelib.demands.topics import Priority, Topic
from chalicelib.formats.coordinates import Position
from functions.models.common import Output


class SceneOut(Output):
    how: HowPlaced
    words: str
    position: Position | None
    accuracy_metres: float | None


class OtherSectorOut(Output):
    organisation_id: str
    organisation: str
    sector: str


class InterpreterOut(Output):
    state: InterpreterState
    is_awaited: bool
    """Whether agent and caller still hold on for them. If not, the talk goes on by text."""
    wait_ends_at: datetime | None
    partner: str
    """Once joined: the interpreter's name for the agent, and the agent's for the interpreter."""

    @classmethod
    def of(cls, demand: Demand, around: Surroundings) -> "InterpreterOut":
        state, other = around.interpreter_state(demand), around.other_side(demand)
        is_awaited = interpreting.waits_for_interpreter(demand, state, around.floor.at)
        return cls(
            state=state,
            is_awaited=is_awaited,
            wait_ends_at=interpreting.wait_ends_at(demand) if is_awaited else None,
            partner=other.agent_name if other and state is InterpreterState.JOINED else "",
        )


class DemandOut(Output):
    id: str
    entrance: Entrance
    state: DemandState
    topic: Topic | None
    priority: Priority
    for_whom: ForWhom
    scene: SceneOut
    sector: str
    neighbours: list[OtherSectorOut]
    """Who else answers for where it may be. With an empty `sector`, the first of them does."""
    name: str
    phone: str | None
    needs: list[Need]
    ways: list[Way]
    language: CitizenLanguage | None
    queues: list[str]
    alike_ids: list[str]
    """Demands that are probably about the same incident."""
    interpreter: InterpreterOut
    for_centre: str
    """Which centre a call for an interpreter comes from."""
    agent_id: str | None
    agent_name: str
    created_at: datetime
    entered_at: datetime
    offered_until: datetime | None
    answered_at: datetime | None
    caller_left_at: datetime | None
    ended_at: datetime | None
    outcome: Outcome | None
    has_overflowed: bool
    may_be_flood: bool
    is_erased: bool
    reference: str
    may_answer: bool

    @classmethod
    def of(cls, demand: Demand, around: Surroundings) -> "DemandOut":
        floor, viewer, names = around.floor, around.viewer, around.centre_names
        is_offered = viewer and demand.state is DemandState.OFFERED and demand.agent_id == viewer.id
        return cls.pick(
            demand,
            **demand.profile.model_dump(include={"name", "needs", "ways", "language"}),
            neighbours=[
                OtherSectorOut.pick(each, organisation=names.get(each.organisation_id, ""))
                for each in demand.neighbours
            ],
            queues=[queue.name for queue in floor.queues_of(demand)] if demand.is_queued else [],
            alike_ids=[each.id for each in likeness.alike(demand, around.nearby)],
            interpreter=InterpreterOut.of(demand, around),
            for_centre=names.get(demand.serves_organisation_id or "", ""),
            has_overflowed=floor.has_overflowed(demand),
            may_answer=bool(is_offered or (viewer and may_pick(floor, viewer, demand))),
        )


class DemandInFullOut(Output):
    demand: DemandOut
    profile: Profile
    trail: list[Fix]
    """Where the phone has been, oldest first: its safe route, then the call."""
    texts: list[Text]
    notices: list[CentreNotice]
    has_app: bool
    link_state: LinkState | None

    @classmethod
    def of(cls, demand: Demand, viewer: Agent | None) -> "DemandInFullOut":
        return cls.pick(
            demand,
            demand=DemandOut.of(demand, Surroundings.of(demand.organisation_id, [demand], viewer)),
            trail=Whereabouts.of(demand.id).trail,
            has_app=bool(demand.handset_id) and demand.entrance is not Entrance.INTERPRETING,
        )


class AgentOut(Output):
    id: str
    name: str
    state: AgentState
    wish: Wish
    """What they have chosen, which holds again once their demand is over."""
    serves_citizens: bool
    """Whether they have the agent's role. Someone who only interprets has not."""
    interprets: bool
    signs: list[Way]
    demand_id: str | None
    idle_since: datetime
    """During wrap-up, when it ends."""
    missed_offer: bool
    """They were made unavailable because they let an offer run out."""

    @classmethod
    def of(cls, agent: Agent, at: datetime) -> "AgentOut":
        return cls.pick(agent, state=agent.state_at(at))


class DeskOut(Output):
    now: datetime
    """Waiting times count from this clock, not the browser's."""
    is_centre: bool
    takes_demands: bool
    assignment: Assignment
    has_interpreting_centre: bool
    target_seconds: int
    me: AgentOut | None
    agents: list[AgentOut]
    """Those who are not offline."""
    demands: list[DemandOut]
    """The open ones: the queue in the order in which it is served, then those being answered."""
    call_backs: list[DemandOut]

    @classmethod
    def of(
        cls, organisation_id: str, demands: list[Demand], call_backs: list[Demand], me: Agent | None
    ) -> "DeskOut":
        around = Surroundings.of(organisation_id, [*demands, *call_backs], me)
        floor, settings = around.floor, around.floor.settings
        agents = (AgentOut.of(each, floor.at) for each in floor.agents)
        demands = sorted(demands, key=lambda each: (not each.is_queued, floor.rank(each, me)))
        return cls(
            now=floor.at,
            is_centre=settings.takes_demands or settings.interprets,
            takes_demands=settings.takes_demands,
            assignment=settings.assignment,
            has_interpreting_centre=settings.interpreting_centre_id is not None,
            target_seconds=settings.target_seconds,
            me=AgentOut.of(me, floor.at) if me else None,
            agents=sorted(
                (a for a in agents if a.state is not AgentState.OFFLINE), key=lambda a: a.name
            ),
            demands=[DemandOut.of(each, around) for each in demands],
            call_backs=[DemandOut.of(each, around) for each in call_backs],
        )


class CentreOut(Output):
    settings: CentreSettings
    has_key: bool


class ListedCentreOut(Output):
    id: str
    name: str
    takes_demands: bool
    interprets: bool


class FiguresOut(Output):
    """Waits are in seconds, and of the demands that were answered."""

    received: int
    waiting: int
    answered: int
    abandoned: int
    handed_over: int
    voice_calls: int
    wait_p50: float | None
    wait_p90: float | None
    wait_p95: float | None
    wait_longest: float | None
    percent_in_time: float | None
    target_percent: int
    target_seconds: int
    is_on_target: bool | None
    is_cut_short: bool
