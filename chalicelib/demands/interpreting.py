"""Bringing in the shared interpreting centre, for a caller whom no agent can sign with."""

from datetime import datetime, timedelta
from enum import StrEnum

from chalicelib.citizens.profile import Profile
from chalicelib.core.change import Change
from chalicelib.core.errors import StateError
from chalicelib.core.history import Happening, note
from chalicelib.core.ids import new_id
from chalicelib.demands import moves
from chalicelib.demands.centre import WITHOUT_END, Centre, CentreSettings, InterpreterCall
from chalicelib.demands.demand import Demand, DemandState, Entrance, Interpreting
from chalicelib.demands.tasks import publish, show_desk, tend_at

# A system that is down must not leave a deaf caller without an interpreter.
SYSTEM_ANSWERS_WITHIN = timedelta(seconds=10)


class InterpreterState(StrEnum):
    NONE = "none"
    ASKING_SYSTEM = "asking_system"
    CALLED = "called"
    READY = "ready"
    """An interpreter has accepted, and is held until an agent has the demand."""
    JOINED = "joined"


def state_of(demand: Demand, call: Demand | None) -> InterpreterState:
    if demand.is_open and demand.interpreting and demand.interpreting.is_asking_system:
        return InterpreterState.ASKING_SYSTEM
    if call is None or not call.is_open:
        return InterpreterState.NONE
    if call.is_queued:
        return InterpreterState.CALLED
    return (
        InterpreterState.JOINED if demand.state is DemandState.ANSWERED else InterpreterState.READY
    )


def call_of(demand: Demand) -> Demand | None:
    return Demand.with_id(demand.call_id)


def waits_for_interpreter(demand: Demand, state: InterpreterState, at: datetime) -> bool:
    """Whether agent and caller hold on. Once they go on by text, an interpreter may still join."""
    is_coming = state in (InterpreterState.ASKING_SYSTEM, InterpreterState.CALLED)
    if not (is_coming and demand.interpreting and demand.state is DemandState.ANSWERED):
        return False
    until = wait_ends_at(demand)
    return until is None or at < until


def wait_ends_at(demand: Demand) -> datetime | None:
    interpreting = demand.interpreting
    if not (interpreting and demand.answered_at) or interpreting.wait_seconds == WITHOUT_END:
        return None
    return max(demand.answered_at, interpreting.since) + timedelta(
        seconds=interpreting.wait_seconds
    )


def arrange(change: Change, demand: Demand, settings: CentreSettings) -> None:
    """For a caller who signs, when none of the centre's own agents will."""
    is_wanted = demand.signing_ways and demand.entrance is not Entrance.INTERPRETING
    if not is_wanted or demand.interpreting or not _interpreting_centre(settings):
        return
    if settings.interpreter_call is InterpreterCall.AUTOMATIC:
        call_interpreter(change, demand, settings, by=None)
    elif settings.interpreter_call is InterpreterCall.ASK_SYSTEM:
        demand.interpreting = Interpreting(
            since=change.at, wait_seconds=settings.interpreter_wait_seconds, is_asking_system=True
        )
        tend_at(change, demand, change.at + SYSTEM_ANSWERS_WITHIN)
        publish(change, demand, "interpreter_asked")


def call_interpreter(
    change: Change, demand: Demand, settings: CentreSettings, by: str | None
) -> None:
    centre = _interpreting_centre(settings)
    if centre is None:
        raise StateError("This centre has no interpreting centre to call on.")
    call = Demand(
        id=new_id(),
        organisation_id=centre.id,
        first_organisation_id=centre.id,
        entrance=Entrance.INTERPRETING,
        topic=demand.topic,
        priority=demand.priority,
        may_be_flood=demand.may_be_flood,
        # An interpreter needs to know how the caller talks, and not who they are.
        profile=Profile(ways=demand.profile.ways, language=demand.profile.language),
        handset_id=demand.handset_id,
        call_stage="awaited" if demand.state is DemandState.ANSWERED else "ahead",
        serves_id=demand.id,
        serves_organisation_id=demand.organisation_id,
        created_at=demand.created_at,
        entered_at=change.at,
    )
    moves.enter(change, call, centre.settings)
    change.save(call)
    show_desk(change, centre.id)
    demand.interpreting = Interpreting(
        since=change.at,
        wait_seconds=settings.interpreter_wait_seconds,
        demand_id=call.id,
        organisation_id=centre.id,
    )
    time_the_wait(change, demand)
    note(change, demand.subject, Happening.INTERPRETER_CALLED, by)


def stop_asking(change: Change, demand: Demand, settings: CentreSettings) -> None:
    if demand.interpreting and demand.interpreting.is_asking_system:
        demand.interpreting.is_asking_system = False
        if _interpreting_centre(settings):
            call_interpreter(change, demand, settings, by=None)


def time_the_wait(change: Change, demand: Demand) -> None:
    """So that both screens are told when it is over."""
    if (until := wait_ends_at(demand)) and until > change.at:
        tend_at(change, demand, until)


def _interpreting_centre(settings: CentreSettings) -> Centre | None:
    centre = Centre.of(settings.interpreting_centre_id) if settings.interpreting_centre_id else None
    return centre if centre and centre.settings.interprets else None
