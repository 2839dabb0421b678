"""When a unit may roll, who may say so, and whom an alarm has not reached."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum

from chalicelib.accounts.members import MANAGERS, Caller
from chalicelib.alarms.answer import AnswerState
from chalicelib.alarms.callout import CrewMember
from chalicelib.alarms.delivery import EXTRA_CHANNELS, MAIN_CHANNELS, Delivery, DeliveryState
from chalicelib.roster.units import Confirmation, MinimumCrew


@dataclass(frozen=True)
class Shortfall:
    people: int
    drivers: int

    def __bool__(self) -> bool:
        return self.people > 0


def shortfall(needed: MinimumCrew, accepted: Sequence[CrewMember]) -> Shortfall:
    """What the unit still lacks before it may roll. A missing driver is a missing person too."""
    drivers = max(0, needed.drivers - sum(member.is_driver for member in accepted))
    return Shortfall(people=max(needed.people - len(accepted), drivers), drivers=drivers)


def may_confirm(caller: Caller, confirmation: Confirmation, own_answer: AnswerState) -> bool:
    if caller.has_any(MANAGERS):
        return True
    return confirmation is Confirmation.MEMBER and own_answer is AnswerState.ACCEPTED


class Reach(StrEnum):
    SENDING = "sending"
    SENT = "sent"
    REACHED = "reached"
    UNREACHABLE = "unreachable"


def reach(answer: AnswerState, deliveries: Sequence[Delivery]) -> Reach:
    """A provider accepting a message is not a phone receiving it.

    Telegram and e-mail count for nothing until they bring an answer: neither gives a receipt or
    gets past a muted phone, so neither may keep the chief from ringing.
    """
    deliveries = [each for each in deliveries if each.channel not in EXTRA_CHANNELS]
    if answer is not AnswerState.ALARMED:
        return Reach.REACHED
    if any(each.state in (DeliveryState.SENT, DeliveryState.DELIVERED) for each in deliveries):
        return Reach.SENT
    # A channel that is being retried counts as failed: the chief should ring now, not later.
    failed = {each.channel for each in deliveries if each.failure}
    return Reach.UNREACHABLE if failed >= set(MAIN_CHANNELS) else Reach.SENDING
