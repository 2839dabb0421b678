"""What a centre's further message about an incident means for one unit."""

import re
from datetime import timedelta
from typing import NamedTuple

from chalicelib.alarms.callout import DESK, Callout, Origin, Step
from chalicelib.formats.kinds import Kind
from chalicelib.incidents import news
from chalicelib.incidents.incident import Details, Incident, Stamp

# After this, the same reference is more likely a reused number than a straggler.
REMEMBERED_FOR = timedelta(hours=24)
# Mail and SMS overtake each other by seconds or minutes. What comes later is meant to.
STRAGGLES_FOR = timedelta(minutes=5)

# Four letters, so that "Fwd" is none.
_WORD = re.compile(r"[^\W\d_]{4,}")


class Verdict(NamedTuple):
    step: Step
    details: Details
    is_out_of_turn: bool = False


def judge(
    incident: Incident, unit_id: str, earlier: Callout | None, told: Details, origin: Origin
) -> Verdict:
    """`earlier` is the unit's latest callout to this incident."""
    if earlier and earlier.is_open:
        return judge_open(earlier, told, origin)
    known = earlier.told if earlier else incident.as_told or incident.details
    if origin.kind is Kind.NEW and _is_another_emergency(known, told, origin, incident):
        return Verdict(Step.ALARM, told)
    if _is_withdrawn(origin, incident, unit_id):
        return Verdict(Step.NONE, told)
    if earlier and _is_straggler(origin, earlier.last_heard) and not news.has_moved(known, told):
        return Verdict(Step.NONE, told)
    is_recent = origin.received_at - incident.received_at < REMEMBERED_FOR
    if origin.kind is Kind.NEW or not is_recent:
        return Verdict(Step.ALARM, told)
    details = _updated(known, told, origin)
    is_old_news = earlier and origin.kind is Kind.UPDATE and not news.what_is_new(known, details)
    return Verdict(Step.NONE if is_old_news else Step.ALARM, details)


def judge_open(callout: Callout, told: Details, origin: Origin) -> Verdict:
    known, last = callout.told, callout.last_heard
    is_same_text = origin.text_id == last.text_id
    # An alert that a later one names as its forerunner is the same emergency, whatever it says.
    may_be_another = origin.kind is Kind.NEW and not is_same_text and not last.follows
    if may_be_another and news.is_another_emergency(
        known, told, is_understood=origin.is_understood
    ):
        return Verdict(Step.ALARM, told)
    if _is_out_of_turn(callout, origin):
        details = (
            news.filled_in(known, told) if origin.is_understood else _updated(known, told, origin)
        )
        step = Step.UPDATE if news.what_is_new(known, details) else Step.NONE
        return Verdict(step, details, is_out_of_turn=True)
    details = known if is_same_text else _updated(known, told, origin)
    if not news.what_is_new(known, details) and _subject_says_more(origin, last):
        details = news.with_text(known, origin.subject)
    if news.what_is_new(known, details):
        return Verdict(Step.UPDATE, details)
    # A longer list of units is no sign that this one has failed to turn out.
    is_asked_again = origin.kind is Kind.REPEAT or (
        origin.kind is Kind.NEW
        and (last.centre in ("", DESK) or origin.callsigns == last.callsigns)
    )
    return Verdict(Step.REPEAT if is_asked_again else Step.NONE, known)


def _is_another_emergency(
    known: Details, told: Details, origin: Origin, incident: Incident
) -> bool:
    is_forerunner = any(origin.reference in each.follows for each in incident.stand_downs.values())
    # A stand-down that came first has left no details to compare with.
    if is_forerunner or not incident.latest_callout_ids:
        return False
    return news.is_another_emergency(known, told, is_understood=origin.is_understood)


def _is_withdrawn(origin: Origin, incident: Incident, unit_id: str) -> bool:
    """A new order after a stand-down alarms again. An update that just trails it does not."""
    stand_down = incident.stand_down_of(unit_id)
    if stand_down is None:
        return False
    has_come_since = origin.received_at > stand_down.received_at
    # Once the first order has come, another that bears its time is a fresh dispatch.
    if has_come_since and incident.latest_callout_ids and not stand_down.follows:
        is_soon = origin.received_at - stand_down.received_at < STRAGGLES_FOR
        is_trailing = origin.kind is Kind.UPDATE and not stand_down.surely_precedes(origin)
        return is_soon and is_trailing and unit_id in incident.latest_callout_ids
    return _is_straggler(origin, stand_down)


def _is_straggler(origin: Origin, later: Stamp) -> bool:
    """CAP's times are exact. A centre's may be the call's time, and not the message's."""
    is_soon = origin.received_at - later.received_at < STRAGGLES_FOR
    return origin.precedes(later) and (is_soon or bool(later.follows))


def _is_out_of_turn(callout: Callout, origin: Origin) -> bool:
    last = callout.last_heard
    is_the_first = callout.awaits_first_message and origin.kind is Kind.NEW
    return _is_straggler(origin, last) or (is_the_first and not last.surely_precedes(origin))


def _subject_says_more(origin: Origin, last: Origin) -> bool:
    if (
        origin.kind is Kind.REPEAT
        or origin.callsigns != last.callsigns
        or last.centre in ("", DESK)
    ):
        return False
    return not set(_WORD.findall(origin.subject)) <= set(_WORD.findall(last.subject))


def _updated(known: Details, told: Details, origin: Origin) -> Details:
    if not origin.is_understood:
        return news.with_text(known, told.raw_text)
    # CAP's update replaces its forerunner. A centre's own mostly says only what is new.
    return news.updated(known, told, adds_notes=origin.kind is Kind.UPDATE and not origin.follows)
