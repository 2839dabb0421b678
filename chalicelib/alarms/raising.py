"""Calling out a unit."""

from datetime import timedelta

from chalicelib.accounts.organisations import Organisation
from chalicelib.alarms.callout import Callout, CalloutListing, CrewMember, OpenCallout, Origin
from chalicelib.alarms.delivery import Notice
from chalicelib.alarms.tasks import CloseIfForgotten, notify, show_change
from chalicelib.core import events, telemetry
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.history import Happening, note
from chalicelib.core.ids import derived_id
from chalicelib.core.runtime import now
from chalicelib.incidents.incident import Details, Incident
from chalicelib.roster.units import Unit, crew_of

CLOSES_BY_ITSELF_AFTER = timedelta(hours=24)


@retry_on_conflict
def call_out(
    organisation: Organisation, unit: Unit, incident_id: str, details: Details, origin: Origin
) -> Callout:
    """Returns the new callout, or the open one of which this message is a mere repeat."""
    incident = Incident.get_or_none(organisation.id, incident_id) or Incident(
        organisation_id=organisation.id, id=incident_id, details=details, received_at=now()
    )
    callout_id = derived_id(origin.message_id, unit.id)
    candidates = [callout_id, incident.latest_callout_ids.get(unit.id, callout_id)]
    for earlier in Callout.get_many(organisation.id, candidates):
        if earlier.id == callout_id or (earlier.is_open and earlier.details == details):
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
        crew=[
            CrewMember(id=each.id, name=each.name, is_driver=each.is_driver, on_duty=each.on_duty)
            for each in crew_of(unit)
        ],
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
    telemetry.log.info("callout raised", callout_id=callout.id, alarmed=len(callout.alarmed_ids))
    telemetry.count("CalloutsRaised")
    return callout


def _open(change: Change, callout: Callout) -> None:
    organisation_id, station_id = callout.organisation_id, callout.station_id
    change.save(
        callout,
        OpenCallout(organisation_id=organisation_id, id=callout.id, station_id=station_id),
        CalloutListing(
            organisation_id=organisation_id,
            id=callout.id,
            station_id=station_id,
            raised_at=callout.raised_at,
        ),
    )
    notify(change, callout, Notice.ALARM, callout.alarmed_ids)
    show_change(change, callout)
    change.enqueue(
        CloseIfForgotten(organisation_id=organisation_id, callout_id=callout.id),
        delay=CLOSES_BY_ITSELF_AFTER,
    )
    events.emit(change, organisation_id, "callout.active", callout_id=callout.id)

    note(change, callout.subject, Happening.RAISED, callout.origin.name)
    if off_duty := [member.name for member in callout.crew if not member.on_duty]:
        note(change, callout.subject, Happening.LEFT_OUT_OFF_DUTY, about=off_duty)
    if not callout.alarmed_ids:
        note(change, callout.subject, Happening.NOBODY_ON_DUTY)
