"""Calling out a unit."""

from datetime import timedelta

from chalicelib.accounts.organisations import Organisation
from chalicelib.alarms.callout import (
    Callout,
    CalloutListing,
    CalloutState,
    CrewMember,
    OpenCallout,
    Origin,
)
from chalicelib.alarms.delivery import Notice, round_at
from chalicelib.alarms.tasks import CloseIfForgotten, NoticeIfUnanswered, notify, show_change
from chalicelib.core import events, telemetry
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.history import Happening, note
from chalicelib.core.ids import derived_id
from chalicelib.core.metrics import Metric
from chalicelib.core.runtime import now
from chalicelib.incidents.incident import Details, Incident
from chalicelib.roster.units import Unit, crew_of

RINGS_AGAIN_AFTER = timedelta(minutes=2)
UNANSWERED_AFTER = timedelta(minutes=3)
CLOSES_BY_ITSELF_AFTER = timedelta(hours=24)

_TIMERS = ((NoticeIfUnanswered, UNANSWERED_AFTER), (CloseIfForgotten, CLOSES_BY_ITSELF_AFTER))


@retry_on_conflict
def call_out(
    organisation: Organisation, unit: Unit, incident_id: str, details: Details, origin: Origin
) -> Callout:
    """Returns the new callout, or the open one of which this message is a repeat."""
    incident = Incident.get_or_none(organisation.id, incident_id) or Incident(
        organisation_id=organisation.id, id=incident_id, details=details, received_at=now()
    )
    callout_id = derived_id(origin.message_id, unit.id)
    candidates = [callout_id, incident.latest_callout_ids.get(unit.id, callout_id)]
    for earlier in Callout.get_many(organisation.id, candidates):
        if earlier.id == callout_id or earlier.last_repeat_id == origin.message_id:
            return earlier
        if earlier.is_open and (earlier.details, earlier.origin.text_id) == (
            details,
            origin.text_id,
        ):
            _repeat(earlier, unit, origin)
            return earlier

    callout = Callout(
        organisation_id=organisation.id,
        id=callout_id,
        incident_id=incident_id,
        station_id=unit.station_id,
        unit_id=unit.id,
        callsign=unit.callsign,
        minimum_crew=unit.minimum_crew,
        confirmation=unit.confirmation,
        crew=_crew(unit),
        details=details,
        origin=origin,
        language=organisation.language,
        time_zone=organisation.time_zone,
        sms_sender=organisation.sms_number,
        raised_at=now(),
    )
    incident.details = details
    incident.latest_callout_ids[unit.id] = callout.id
    change = Change()
    change.save(incident)
    _open(change, callout)
    change.commit()
    telemetry.log.info(
        "callout raised",
        organisation_id=organisation.id,
        callout_id=callout.id,
        alarmed=len(callout.alarmed_ids),
    )
    Metric.CALLOUTS_RAISED.emit(of=organisation.id)
    return callout


def _crew(unit: Unit) -> list[CrewMember]:
    return [
        CrewMember(id=each.id, name=each.name, is_driver=each.is_driver, on_duty=each.on_duty)
        for each in crew_of(unit)
    ]


def _repeat(callout: Callout, unit: Unit, origin: Origin) -> None:
    """A centre that sends its order again, minutes later, has not had its unit: ring again."""
    change = Change()
    callout.last_repeat_id = origin.message_id
    note(change, callout.subject, Happening.REPEATED, origin.name)
    since_last_ring = change.at - (callout.rung_again_at or callout.raised_at)
    has_rung_lately = bool(callout.alarmed_ids) and since_last_ring < RINGS_AGAIN_AFTER
    if callout.state is CalloutState.ACTIVE and not has_rung_lately:
        current = _crew(unit)
        on_duty = {member.id: member for member in current if member.on_duty}
        # Whoever has been on the callout stays on it, since they may have answered.
        everyone = {member.id: member for member in (*current, *callout.crew)} | on_duty
        callout.crew, callout.rung_again_at = list(everyone.values()), change.at
        notify(change, callout, Notice.ALARM, list(on_duty), round_at(change.at))
    change.save(callout)
    show_change(change, callout)
    change.commit()


def _open(change: Change, callout: Callout) -> None:
    organisation_id, station_id = callout.organisation_id, callout.station_id
    change.save(
        callout,
        OpenCallout(organisation_id=organisation_id, id=callout.id, station_id=station_id),
        CalloutListing.of(callout),
    )
    notify(change, callout, Notice.ALARM, callout.alarmed_ids)
    show_change(change, callout)
    for task_type, delay in _TIMERS:
        change.enqueue(task_type(organisation_id=organisation_id, callout_id=callout.id), delay)
    events.emit(change, organisation_id, "callout.active", callout_id=callout.id)

    note(change, callout.subject, Happening.RAISED, callout.origin.name)
    if off_duty := [member.name for member in callout.crew if not member.on_duty]:
        note(change, callout.subject, Happening.LEFT_OUT_OFF_DUTY, about=off_duty)
    if not callout.alarmed_ids:
        note(change, callout.subject, Happening.NOBODY_ON_DUTY)
