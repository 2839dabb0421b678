"""Calling out a unit."""

from datetime import timedelta

from chalicelib.accounts.organisations import Organisation
from chalicelib.alarms.callout import (
    DESK,
    Callout,
    CalloutListing,
    CalloutState,
    OpenCallout,
    Origin,
    Step,
)
from chalicelib.alarms.delivery import round_at
from chalicelib.alarms.escalation import ring
from chalicelib.alarms.follow_ups import REMEMBERED_FOR, judge
from chalicelib.alarms.lifecycle import supersede
from chalicelib.alarms.mustering import muster
from chalicelib.alarms.source_reply import promise_reply
from chalicelib.alarms.tasks import CloseIfForgotten, NoticeIfUnanswered, publish, show_change
from chalicelib.alarms.updating import follow_up
from chalicelib.core import telemetry
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.history import Happening, note
from chalicelib.core.ids import SYNTHETIC_ORGANISATION_ID, derived_id
from chalicelib.core.metrics import Metric
from chalicelib.core.runtime import now
from chalicelib.formats.kinds import Kind
from chalicelib.incidents.incident import ALL_UNITS, Details, Incident
from chalicelib.incidents.news import carried_over, is_another_emergency
from chalicelib.incidents.states import IncidentState
from chalicelib.roster.units import Unit

RINGS_AGAIN_AFTER = timedelta(minutes=2)
UNANSWERED_AFTER = timedelta(minutes=3)
CLOSES_BY_ITSELF_AFTER = timedelta(hours=24)

_TIMERS = ((NoticeIfUnanswered, UNANSWERED_AFTER), (CloseIfForgotten, CLOSES_BY_ITSELF_AFTER))
_TESTS_TIMERS = ((CloseIfForgotten, timedelta(minutes=10)),)


@retry_on_conflict
def call_out(
    organisation: Organisation, unit: Unit, incident_id: str, details: Details, origin: Origin
) -> Callout | None:
    """Returns the new callout, or the open one that this message repeats or updates.

    None only if the message came out of turn, after the unit was stood down or had finished.
    """
    incident = Incident.get_or_none(organisation.id, incident_id) or Incident(
        organisation_id=organisation.id, id=incident_id, details=details, received_at=now()
    )
    callout_id = derived_id(origin.message_id, unit.id)
    candidates = [callout_id, incident.latest_callout_ids.get(unit.id, callout_id)]
    earlier = next(iter(Callout.get_many(organisation.id, candidates)), None)
    if earlier and earlier.step_by(origin.message_id):
        return earlier
    host, change = _host_of(incident), Change()
    if host is not incident and not (earlier and earlier.is_open):
        sent = Callout.get_many(organisation.id, [host.latest_callout_ids.get(unit.id, callout_id)])
        earlier = next((each for each in sent if each.is_open), earlier)
    # A pre-alert has sent nobody, so an order that follows it is no repeat.
    is_forewarned = earlier is not None and earlier.is_pre_alert
    verdict = judge(incident, unit.id, None if is_forewarned else earlier, details, origin)
    if verdict.step is Step.ALARM:
        if earlier and is_forewarned and earlier.is_open:
            supersede(change, earlier)
        callout = new_callout(organisation, unit, host, verdict.details, origin)
        _take_order(change, incident, host, callout)
        open_callout(change, host, callout)
        return callout
    if earlier is None or not earlier.is_open:
        return None
    if host is not incident and incident.latest_callout_ids.get(unit.id) != earlier.id:
        incident.add_callout(unit.id, earlier.id)
        change.save(incident)
    follow_up(change, host, earlier, verdict, origin)
    if verdict.step is Step.REPEAT or origin.kind is Kind.REPEAT:
        _repeat(change, earlier, unit, origin)
    if earlier.origin.centre == DESK and origin.reply and not earlier.origin.reply:
        earlier.origin.reply = origin.reply
        if earlier.confirmed_at:
            promise_reply(change, earlier)
    change.commit()
    return earlier


def _host_of(incident: Incident) -> Incident:
    """The open incident that it has been merged into, or else itself."""
    host = incident
    while host.merged_into_id:
        host = Incident.get(host.organisation_id, host.merged_into_id)
    return host if host.is_held else incident


def _take_order(change: Change, incident: Incident, host: Incident, callout: Callout) -> None:
    """What a dispatcher has corrected holds for this crew too."""
    told, known, origin = callout.details, incident.as_told or incident.details, callout.origin
    is_corrected = incident.as_told or host is not incident
    if is_corrected and not is_another_emergency(known, told, is_understood=origin.is_understood):
        callout.as_told = incident.as_told = told
        callout.details = host.details = carried_over(host.details, known, told)
    elif not host.is_held:
        host.details, host.as_told = told, None
    if host is not incident:
        incident.add_callout(callout.unit_id, callout.id)
        change.save(incident)
    if host.is_held:
        host.state = IncidentState.MOBILISING
        return
    if origin.received_at - host.received_at > REMEMBERED_FOR:
        host.received_at = origin.received_at
    host.state = host.ended_at = host.merged_into_id = None


def new_callout(
    organisation: Organisation, unit: Unit, incident: Incident, details: Details, origin: Origin
) -> Callout:
    crew, has_group = muster(unit, organisation.time_zone)
    return Callout(
        organisation_id=organisation.id,
        id=derived_id(origin.message_id, unit.id),
        incident_id=incident.id,
        station_id=unit.station_id,
        unit_id=unit.id,
        callsign=unit.callsign,
        minimum_crew=unit.minimum_crew,
        confirmation=unit.confirmation,
        crew=crew,
        has_group=has_group,
        ladder=None if organisation.id == SYNTHETIC_ORGANISATION_ID else organisation.ladder,
        details=details,
        origin=origin,
        language=organisation.language,
        time_zone=organisation.time_zone,
        sms_sender=organisation.sms_number,
        raised_at=now(),
        awaits_first_message=origin.kind is Kind.UPDATE and not incident.latest_callout_ids,
    )


def open_callout(change: Change, incident: Incident, callout: Callout) -> None:
    """Saves both, and commits the change."""
    for lifted in (callout.unit_id, ALL_UNITS):
        incident.stand_downs.pop(lifted, None)
    incident.add_callout(callout.unit_id, callout.id)
    change.save(incident)
    _open(change, callout)
    change.commit()
    telemetry.log.info(
        "callout raised",
        organisation_id=callout.organisation_id,
        callout_id=callout.id,
        alarmed=len(callout.alarmed_ids),
    )
    Metric.CALLOUTS_RAISED.emit(of=callout.organisation_id)


def _repeat(change: Change, callout: Callout, unit: Unit, origin: Origin) -> None:
    """A centre that sends its order again, minutes later, has not had its unit: ring again."""
    note(change, callout.subject, Happening.REPEATED, origin.name)
    since_last_ring = change.at - (callout.rung_again_at or callout.raised_at)
    has_rung_lately = bool(callout.alarmed_ids) and since_last_ring < RINGS_AGAIN_AFTER
    if callout.state is CalloutState.ACTIVE and not has_rung_lately:
        current = muster(unit, callout.time_zone).crew
        on_duty = {member.id: member for member in current if member.on_duty}
        # Whoever has been on the callout stays on it, since they may have answered.
        everyone = {member.id: member for member in (*current, *callout.crew)} | on_duty
        callout.crew, callout.rung_again_at = list(everyone.values()), change.at
        ring(change, callout, list(on_duty), round_at(change.at))


def _open(change: Change, callout: Callout) -> None:
    organisation_id, station_id = callout.organisation_id, callout.station_id
    change.save(
        callout,
        OpenCallout(organisation_id=organisation_id, id=callout.id, station_id=station_id),
        CalloutListing.of(callout),
    )
    ring(change, callout, callout.alarmed_ids)
    show_change(change, callout)
    for task_type, delay in _TESTS_TIMERS if callout.is_test else _TIMERS:
        change.enqueue(task_type(organisation_id=organisation_id, callout_id=callout.id), delay)
    publish(change, callout, "pre_alerted" if callout.is_pre_alert else "active")

    what = Happening.PRE_ALERTED if callout.is_pre_alert else Happening.RAISED
    note(change, callout.subject, what, callout.origin.name)
    if off_duty := [member.name for member in callout.crew if not member.on_duty]:
        note(change, callout.subject, Happening.LEFT_OUT_OFF_DUTY, about=off_duty)
    if not callout.alarmed_ids:
        note(change, callout.subject, Happening.NOBODY_ON_DUTY)
