"""A callout as one caller may see it."""

from datetime import datetime

from chalicelib.accounts.ladder import Rung
from chalicelib.accounts.members import COMMANDERS, Caller
from chalicelib.alarms import rules
from chalicelib.alarms.answer import AnswerState, Via
from chalicelib.alarms.board import Board, visible_board
from chalicelib.alarms.callout import CalloutState, CrewMember
from chalicelib.alarms.delivery import Channel, DeliveryState
from chalicelib.alarms.source_reply import has_reply_failed
from chalicelib.alarms.unit_state import UnitState
from chalicelib.core.providers import Failure
from chalicelib.formats.coordinates import Position
from chalicelib.roster.units import Confirmation
from functions.models.common import Output


class DeliveryOut(Output):
    channel: Channel
    state: DeliveryState
    provider: str
    failure: Failure | None
    failure_code: str


class CrewMemberOut(Output):
    id: str
    name: str
    is_driver: bool
    answer: AnswerState
    via: Via | None
    answered_at: datetime | None
    arrives_at: datetime | None
    is_asked: bool
    """As a reserve, while off duty."""
    reach: rules.Reach
    deliveries: list[DeliveryOut]

    @classmethod
    def of(cls, board: Board, member: CrewMember) -> "CrewMemberOut":
        answer, state = board.answers.get(member.id), board.state_of(member.id)
        deliveries = board.alarm_deliveries(member.id)
        return cls.pick(
            member,
            answer=state,
            via=answer.via if answer else None,
            answered_at=answer.at if answer else None,
            arrives_at=answer.arrives_at if answer else None,
            reach=rules.reach(state, deliveries),
            deliveries=deliveries,
        )


class OffDutyOut(Output):
    id: str
    name: str
    is_driver: bool


class HeadcountOut(Output):
    people: int
    drivers: int


class DetailsOut(Output):
    summary: str
    reference: str | None
    hazards: str
    address: str
    place: str
    position: Position | None
    access: str
    notes: str
    raw_text: str
    warnings: list[str]


class MyPartOut(Output):
    answer: AnswerState | None
    """None for someone who was not alarmed and has not answered. Their app must not ring."""
    accepts_by_opening: bool
    is_asked: bool
    may_answer: bool
    may_confirm: bool
    may_command: bool
    """May close, cancel, and record other people's answers."""

    @classmethod
    def of(cls, board: Board, caller: Caller) -> "MyPartOut":
        callout, state = board.callout, board.state_of(caller.id)
        is_involved = any(member.id == caller.id for member in board.involved())
        own = callout.crew_member(caller.id)
        return cls(
            accepts_by_opening=own is not None and own.accepts_by_opening,
            is_asked=own is not None and own.is_asked,
            answer=state if is_involved else None,
            may_answer=callout.is_open and own is not None,
            may_confirm=callout.state is CalloutState.ACTIVE
            and not (callout.is_pre_alert or callout.is_test)
            and rules.may_confirm(caller, callout.confirmation, state),
            may_command=callout.is_open and caller.has_any(COMMANDERS),
        )


class CalloutOut(Output):
    id: str
    incident_id: str
    station_id: str
    unit_id: str
    callsign: str
    state: CalloutState
    is_test: bool
    rung: Rung | None
    """The last step of the ladder that has been taken."""
    needs_dispatcher: bool
    """The ladder has ended, and the unit is still short."""
    is_pre_alert: bool
    """The crew gets ready. If it is sent, this callout closes and another rings."""
    unit_state: UnitState
    state_times: dict[UnitState, datetime]
    confirmation: Confirmation
    details: DetailsOut
    raised_by: str
    raised_at: datetime
    updated_at: datetime | None
    news: str
    """What the centre's last update changed."""
    confirmed_at: datetime | None
    ended_at: datetime | None
    minimum_crew: HeadcountOut
    shortfall: HeadcountOut
    crew: list[CrewMemberOut]
    off_duty: list[OffDutyOut]
    went_unanswered: bool
    source_reply_failed: bool
    me: MyPartOut

    @classmethod
    def of(cls, board: Board, caller: Caller) -> "CalloutOut":
        callout, involved = board.callout, board.involved()
        involved_ids = {member.id for member in involved}
        return cls.pick(
            callout,
            rung=callout.climb and callout.climb.rung,
            needs_dispatcher=board.needs_dispatcher(),
            raised_by=callout.origin.name,
            shortfall=board.shortfall(),
            crew=[CrewMemberOut.of(board, member) for member in involved],
            off_duty=[member for member in callout.crew if member.id not in involved_ids],
            source_reply_failed=has_reply_failed(callout),
            me=MyPartOut.of(board, caller),
        )

    @classmethod
    def seen_by(cls, caller: Caller, callout_id: str) -> "CalloutOut":
        return cls.of(visible_board(caller, callout_id), caller)
