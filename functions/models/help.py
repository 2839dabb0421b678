"""What the help app is told. It never learns an agent's name or another caller's demand."""

from datetime import datetime
from typing import Literal

from chalicelib.accounts.organisations import Organisation
from chalicelib.citizens.profile import Profile
from chalicelib.core.runtime import now
from chalicelib.demands import interpreting
from chalicelib.demands.centre import Centre, CentreListing
from chalicelib.demands.demand import Demand, Entrance, ForWhom, Outcome
from chalicelib.demands.interpreting import InterpreterState
from chalicelib.demands.topics import Topic
from functions.models.accounts import MapOut
from functions.models.common import Output
from functions.models.demands import SceneOut
from functions.models.places import BoundsOut

CallState = Literal["queued", "answered", "ended"]


def call_state(demand: Demand) -> CallState:
    if not demand.is_open or demand.caller_left_at:
        return "ended"
    return "queued" if demand.is_queued else "answered"


class HelpCentreOut(Output):
    id: str
    name: str
    emergency_number: str
    bounds: BoundsOut | None


class HelpOut(Output):
    centres: list[HelpCentreOut]
    has_services: bool
    """Whether some service takes demands of its own kind, also where there is no centre."""
    emergency_number: str
    map: MapOut


class CoverageOut(Output):
    centre: str | None
    """Null where no centre answers."""
    emergency_number: str


class NoticeOut(Output):
    id: str
    at: datetime
    text: str
    is_seen: bool


class CallOut(Output):
    id: str
    state: CallState
    centre: str
    emergency_number: str
    is_call_back: bool
    """The centre has made this demand, to reach the citizen again."""
    is_direct: bool
    """It has gone to a service without agents: nobody talks, and a chief's decision ends it."""
    topic: Topic | None
    for_whom: ForWhom
    scene: SceneOut
    interpreter: Literal["none", "awaited", "by_text", "joined"]
    """`by_text`: one is being sought, and meanwhile the talk goes on by text."""
    notices: list[NoticeOut]
    created_at: datetime
    ended_at: datetime | None
    outcome: Outcome | None

    @classmethod
    def of(cls, demand: Demand) -> "CallOut":
        return cls.pick(
            demand,
            state=call_state(demand),
            centre=Organisation.get(demand.organisation_id).name,
            emergency_number=Centre.of(demand.organisation_id).settings.emergency_number,
            is_call_back=demand.entrance is Entrance.CALL_BACK,
            is_direct=_is_direct(demand),
            interpreter=_interpreter(demand),
            notices=[NoticeOut.pick(each, is_seen=each.state == "seen") for each in demand.notices],
            ended_at=demand.caller_left_at or demand.ended_at,
        )


def _is_direct(demand: Demand) -> bool:
    return (
        demand.organisation_id in demand.passed_to_ids
        and call_state(demand) != "answered"
        and (demand.is_open or demand.answered_at is None)
        and demand.organisation_id not in CentreListing.ids_taking_demands()
    )


def _interpreter(demand: Demand) -> str:
    state = interpreting.state_of(demand, interpreting.call_of(demand))
    if call_state(demand) != "answered" or state is InterpreterState.NONE:
        return "none"
    if state is InterpreterState.JOINED:
        return "joined"
    return "awaited" if interpreting.waits_for_interpreter(demand, state, now()) else "by_text"


class RouteOut(Output):
    kept_minutes: int


class AccountOut(Output):
    login: str
    profile: Profile


class ReportOut(Output):
    id: str
    state: CallState
    centre: str
    topic: Topic | None
    created_at: datetime
    outcome: Outcome | None
