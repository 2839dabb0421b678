"""A member's plan as an iCalendar feed, at a secret address."""

from collections import Counter
from collections.abc import Iterator
from datetime import datetime, timedelta

from chalicelib.accounts.duty_plan import PAST_KEPT_FOR, Duty, DutyReason, Span
from chalicelib.accounts.members import CALENDARS, Caller, Member
from chalicelib.accounts.organisations import Organisation
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.errors import NotFoundError
from chalicelib.core.history import Happening, note
from chalicelib.core.ids import derived_id, hash_secret, new_secret
from chalicelib.core.runtime import now, runtime
from chalicelib.duty.phrases import PHRASES

FEED_PATH = "/v1/calendars/{secret}"
PATTERNS_SHOWN_FOR = timedelta(weeks=13)

_DATED_SHOWN_FOR = timedelta(days=731)
_GIVES_WAY_TO = {
    DutyReason.ABSENCE: (),
    DutyReason.SHIFT: (DutyReason.ABSENCE,),
    DutyReason.PATTERN: (DutyReason.ABSENCE, DutyReason.SHIFT),
}


def issue_address(caller: Caller) -> str:
    secret = new_secret()
    _set_hash(caller, hash_secret(secret))
    return runtime().settings.public_url + FEED_PATH.format(secret=secret)


def revoke_address(caller: Caller) -> None:
    _set_hash(caller, None)


@retry_on_conflict
def _set_hash(caller: Caller, hashed: str | None) -> None:
    member, change = Member.get(*caller.subject), Change()
    if member.calendar_hash != hashed:
        CALENDARS.move(change, member.subject, member.calendar_hash, hashed)
        member.calendar_hash = hashed
        change.save(member)
        note(
            change,
            member.subject,
            Happening.SECRET_ISSUED if hashed else Happening.EDITED,
            member.name,
        )
        change.commit()


def feed_at(secret: str) -> str:
    import icalendar  # noqa: PLC0415

    claim = CALENDARS.holder(hash_secret(secret))
    member = Member.get_or_none(claim.organisation_id, claim.holder_id) if claim else None
    if member is None:
        raise NotFoundError("There is no such calendar. Its address may have been replaced.")
    organisation, moment = Organisation.get(member.organisation_id), now()
    calendar = icalendar.Calendar()
    calendar.add("version", "2.0")
    calendar.add("prodid", "-//Rebato//Duty//EN")
    calendar.add("x-wr-calname", icalendar.vText(organisation.name))
    calendar.add("x-published-ttl", "PT1H")
    seen: Counter[tuple[str, str]] = Counter()
    for span in _events(member, moment, organisation.time_zone):
        identity = span.reason.value, span.start.isoformat()
        seen[identity] += 1
        duty = PHRASES[organisation.language].duties[span.duty]
        event = icalendar.Event()
        event.add("uid", f"{derived_id(member.id, *identity, str(seen[identity]))}@rebato")
        event.add("dtstamp", moment)
        # In UTC, and each on its own: calendars read a rule differently on the nights of change.
        event.add("dtstart", span.start)
        event.add("dtend", span.end)
        event.add("sequence", member.duty_plan.revision)
        event.add("summary", f"{duty}: {span.note}" if span.note else duty)
        event.add("transp", "OPAQUE" if span.duty is Duty.STANDBY else "TRANSPARENT")
        calendar.add_component(event)
    return str(calendar.to_ical().decode())


def _events(member: Member, moment: datetime, time_zone: str) -> Iterator[Span]:
    """Each entry of the plan, less what takes precedence over it."""
    since, plan = moment - PAST_KEPT_FOR, member.duty_plan
    dated = plan.model_copy(update={"patterns": [], "override": None, "check_in": None})
    others = list(dated.entries(since, moment + _DATED_SHOWN_FOR, time_zone))
    near = plan.entries(since, moment + PATTERNS_SHOWN_FOR, time_zone)
    for entry in (*others, *(each for each in near if each.reason is DutyReason.PATTERN)):
        start = entry.start
        for cut in sorted(each for each in others if each.reason in _GIVES_WAY_TO[entry.reason]):
            if cut.start < entry.end and cut.end > start:
                if cut.start > start:
                    yield entry._replace(start=start, end=cut.start)
                start = cut.end
        if start < entry.end:
            yield entry._replace(start=start)
