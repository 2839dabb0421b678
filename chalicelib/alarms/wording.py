"""The texts of SMS and pushes. The sender's words may be cut short; the reply codes never are."""

from zoneinfo import ZoneInfo

from chalicelib.accounts.organisations import Language
from chalicelib.alarms.callout import Callout
from chalicelib.alarms.delivery import Notice
from chalicelib.alarms.phrases import PHRASES
from chalicelib.alarms.reply_codes import ReplyCode
from chalicelib.alarms.rules import Shortfall
from chalicelib.alarms.unit_state import UnitState
from chalicelib.core.runtime import runtime
from chalicelib.core.text import clip, one_line
from chalicelib.incidents.news import map_link

OpenCallouts = list[tuple[Callout, ReplyCode]]


def unit_and_time(callout: Callout) -> str:
    """With the local time, which tells two callouts of a unit apart and shows up a late SMS."""
    return f"{callout.callsign} {callout.raised_at.astimezone(ZoneInfo(callout.time_zone)):%H:%M}"


def _label(callout: Callout) -> str:
    label = unit_and_time(callout)
    return f"{PHRASES[callout.language].test} {label}" if callout.is_test else label


def _lines(*lines: str) -> str:
    return "\n".join(filter(None, lines))


def _how_to_reply(language: Language, code: ReplyCode) -> str:
    return PHRASES[language].how_to_reply.format(accept=code.accept, decline=code.decline)


def headline(callout: Callout, notice: Notice) -> str:
    return f"{kind_of(callout, notice)} {unit_and_time(callout)}"


def kind_of(callout: Callout, notice: Notice) -> str:
    phrases = PHRASES[callout.language]
    word = {
        Notice.ALARM: phrases.pre_alert if callout.is_pre_alert else phrases.alarm,
        Notice.UPDATED: phrases.updated,
        Notice.CONFIRMED: phrases.confirmed,
        Notice.CANCELLED: phrases.cancelled,
        Notice.CLOSED: phrases.closed,
    }[notice]
    return f"{phrases.test} {word}" if callout.is_test else word


def short_of_crew(callout: Callout, lacking: Shortfall) -> tuple[str, str]:
    """A title and a text for the dispatcher."""
    phrases, details = PHRASES[callout.language], callout.details
    is_refused = callout.unit_state is UnitState.REFUSED
    return f"{phrases.refused if is_refused else phrases.short} {_label(callout)}", _lines(
        ""
        if is_refused
        else phrases.lacking.format(people=lacking.people, drivers=lacking.drivers),
        clip(details.summary, 120),
        clip(details.address, 200),
        desk_url(callout.incident_id),
    )


def desk_url(incident_id: str = "") -> str:
    return f"{runtime().settings.public_url}/console/#/dispatch/{incident_id}".rstrip("/")


def what_and_where(callout: Callout) -> str:
    details = callout.details
    raw_text = clip(details.raw_text, 500)
    parts = (
        (details.summary, 120),
        (details.address, 200),
        (details.place, 100),
        (details.hazards, 60),
        (details.access, 120),
        (details.notes, 160),
    )
    # What the raw text already says is not said twice.
    said = one_line(raw_text)
    unsaid = (clip(part, size) for part, size in parts if one_line(part)[:100] not in said)
    told = _lines(*unsaid, raw_text)
    phrases = PHRASES[callout.language]
    return _lines(phrases.get_ready if callout.is_pre_alert else "", told or phrases.no_text)


def alarm_text(callout: Callout, code: ReplyCode | None, reply_to: str | None) -> str:
    place = callout.details.position
    return _lines(
        headline(callout, Notice.ALARM),
        what_and_where(callout),
        map_link(place) if place else "",
        _how_to_reply(callout.language, code) if code else "",
        PHRASES[callout.language].reply_to.format(number=reply_to) if code and reply_to else "",
    )


def updated_text(callout: Callout, news: str) -> str:
    return _lines(headline(callout, Notice.UPDATED), news)


def confirmed_text(callout: Callout, coming: int) -> str:
    phrase = PHRASES[callout.language].people_coming
    return _lines(headline(callout, Notice.CONFIRMED), phrase.format(count=coming))


def cancelled_text(callout: Callout) -> str:
    return _lines(
        headline(callout, Notice.CANCELLED),
        clip(callout.details.summary, 60),
        PHRASES[callout.language].do_not_come,
    )


def recorded_reply_text(
    callout: Callout, code: ReplyCode, newer: OpenCallouts, *, is_accepting: bool
) -> str:
    phrases = PHRASES[callout.language]
    phrase = phrases.accepted if is_accepting else phrases.declined
    recorded = phrase.format(callout=_label(callout), accept=code.accept, decline=code.decline)
    return _lines(recorded, *_reminders(newer))


def ended_reply_text(callout: Callout, still_open: OpenCallouts) -> str:
    ended = PHRASES[callout.language].ended.format(callout=_label(callout))
    return _lines(ended, *_reminders(still_open))


def unknown_reply_text(language: Language, still_open: OpenCallouts) -> str:
    phrases = PHRASES[language]
    return _lines(phrases.unknown, *(_reminders(still_open) or [phrases.nothing_open]))


def _reminders(still_open: OpenCallouts) -> list[str]:
    return [f"{_label(each)}: {_how_to_reply(each.language, code)}" for each, code in still_open]
