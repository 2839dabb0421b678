"""The agent's desk: presence, the queue, and what is done with a demand."""

from chalicelib.accounts.members import ANSWERERS, Caller
from chalicelib.core.history import history_of
from chalicelib.core.inputs import Id, Input
from chalicelib.core.runtime import now
from chalicelib.demands import by_phone, desk, handling, handover, notices, presence
from chalicelib.demands.agent import Agent, Wish
from chalicelib.demands.by_phone import VoiceCallIn
from chalicelib.demands.demand import Demand
from chalicelib.demands.desk import Surroundings
from chalicelib.demands.handling import AgentsOutcome
from chalicelib.demands.notices import NoticeIn
from chalicelib.demands.topics import Priority
from functions.http.call import NewId
from functions.http.guards import AGENT, ANSWERER, AT_THE_DESK
from functions.http.routes import Routes
from functions.models.common import HistoryEntryOut, Listing, PageQuery, history_page
from functions.models.demands import AgentOut, DemandInFullOut, DemandOut, DeskOut

blueprint = routes = Routes(__name__)


class WishIn(Input):
    state: Wish


class EndIn(Input):
    outcome: AgentsOutcome


class PriorityIn(Input):
    priority: Priority


class HandOverIn(Input):
    organisation_id: Id


class InterpreterIn(Input):
    wanted: bool


def viewer_for(caller: Caller) -> Agent | None:
    return presence.agent_for(caller) if caller.has_any(ANSWERERS) else None


def _in_full(caller: Caller, demand_id: str) -> DemandInFullOut:
    return DemandInFullOut.of(handling.visible_demand(caller, demand_id), viewer_for(caller))


@routes.get("/v1/desk", allow=AT_THE_DESK)
def show_desk(caller: Caller) -> DeskOut:
    """Fetch it again on `{"changed": "demands"}`."""
    demands = [d for d in Demand.open_in(caller.organisation_id) if handling.may_see(caller, d)]
    return DeskOut.of(caller.organisation_id, demands, desk.call_backs(caller), viewer_for(caller))


@routes.put("/v1/desk/state", allow=ANSWERER)
def set_agent_state(caller: Caller, body: WishIn) -> AgentOut:
    """`available` also ends a wrap-up. Any other gives an offered demand back."""
    return AgentOut.of(presence.set_wish(caller, body.state), now())


@routes.post("/v1/desk/pulse", allow=ANSWERER)
def send_pulse(caller: Caller) -> AgentOut:
    """Every 8 seconds, and on `{"changed": "roll_call"}`. An agent is lost after 25 silent ones."""
    return AgentOut.of(presence.pulse(caller), now())


@routes.get("/v1/demands", allow=AT_THE_DESK)
def list_demands(caller: Caller, query: PageQuery) -> Listing[DemandOut]:
    """Open and ended ones, newest first."""
    page = desk.past_demands(caller, query.cursor, query.limit)
    around = Surroundings.of(caller.organisation_id, page.items, viewer_for(caller))
    demands = [DemandOut.of(each, around) for each in page.items]
    return Listing[DemandOut](items=demands, next_cursor=page.next_cursor)


@routes.post("/v1/demands", allow=AGENT, status=201)
def take_voice_call(caller: Caller, new_id: NewId, body: VoiceCallIn) -> DemandInFullOut:
    """A demand for a caller on the phone. An AML fix for their number is matched to it."""
    return DemandInFullOut.of(by_phone.take_voice_call(caller, new_id, body), viewer_for(caller))


@routes.get("/v1/demands/{demand_id}", allow=AT_THE_DESK)
def show_demand(caller: Caller, demand_id: str) -> DemandInFullOut:
    """Fetch it again on `{"changed": "demands"}`, and on `"demand"`: a phone has moved."""
    return _in_full(caller, demand_id)


@routes.get("/v1/demands/{demand_id}/history", allow=AT_THE_DESK)
def list_demand_history(
    caller: Caller, demand_id: str, query: PageQuery
) -> Listing[HistoryEntryOut]:
    subject = handling.visible_demand(caller, demand_id).subject
    return history_page(history_of(subject, query.cursor, query.limit))


@routes.post("/v1/demands/{demand_id}/answer", allow=ANSWERER)
def answer_demand(caller: Caller, demand_id: str) -> DemandInFullOut:
    """Accepts an offer, or picks a demand whose `may_answer` is true."""
    handling.answer(caller, demand_id)
    return _in_full(caller, demand_id)


@routes.post("/v1/demands/{demand_id}/give-back", allow=AT_THE_DESK)
def give_demand_back(caller: Caller, demand_id: str) -> None:
    """To its old place in the queue. Its agent becomes unavailable."""
    handling.give_back(caller, demand_id)


@routes.post("/v1/demands/{demand_id}/end", allow=AT_THE_DESK)
def end_demand(caller: Caller, demand_id: str, body: EndIn) -> None:
    """One that was answered. A supervisor may also end a waiting one that is part of a flood."""
    handling.end(caller, demand_id, body.outcome)


@routes.put("/v1/demands/{demand_id}/priority", allow=AT_THE_DESK)
def set_demand_priority(caller: Caller, demand_id: str, body: PriorityIn) -> None:
    handling.set_priority(caller, demand_id, body.priority)


@routes.post("/v1/demands/{demand_id}/hand-over", allow=AT_THE_DESK)
def hand_demand_over(caller: Caller, demand_id: str, body: HandOverIn) -> None:
    """To another centre, with all its data. This centre no longer sees it."""
    handover.hand_over(caller, demand_id, body.organisation_id)


@routes.put("/v1/demands/{demand_id}/interpreter", allow=AT_THE_DESK)
def want_interpreter(caller: Caller, demand_id: str, body: InterpreterIn) -> None:
    handling.want_interpreter(caller.organisation_id, demand_id, caller, is_wanted=body.wanted)


@routes.post("/v1/demands/{demand_id}/notices", allow=AT_THE_DESK)
def send_notice(caller: Caller, demand_id: str, new_id: NewId, body: NoticeIn) -> None:
    """Shown in the caller's app, or else sent by SMS."""
    notices.send_notice(caller, demand_id, new_id, body)


@routes.post("/v1/demands/{demand_id}/called-back", allow=AT_THE_DESK)
def note_called_back(caller: Caller, demand_id: str) -> None:
    """Takes an abandoned demand off the call-back list."""
    handling.note_called_back(caller, demand_id)
