"""A centre's stand-down. No crew is sent home on a guess: in doubt it gets the words instead."""

from chalicelib.alarms.callout import DESK, Callout
from chalicelib.alarms.caveat_phrases import CAVEATS
from chalicelib.alarms.lifecycle import stand_down
from chalicelib.alarms.updating import pass_on
from chalicelib.core.change import retry_on_conflict, save
from chalicelib.formats.caveats import Caveat
from chalicelib.formats.reservations import has_reservation, unusual_words
from chalicelib.inbound.matching import Match, open_callouts_from
from chalicelib.inbound.order import Order
from chalicelib.incidents.incident import ALL_UNITS, Details, Incident
from chalicelib.incidents.news import has_moved


def stand_units_down(order: Order) -> list[Callout]:
    reading, match, (units, unknown, _) = order.reading, order.match, order.addressees
    if not (match.incidents or reading.reference):
        return _pass_on_doubt(order, open_callouts_from(order.message))
    if not reading.follows and _says_more(order):
        return _pass_on_doubt(order, match.callouts())
    unit_ids = [unit.id for unit in units] if units or unknown else [ALL_UNITS]
    ids = [each.id for each in match.incidents] or [match.incident_id]
    incidents = [_remember_stand_down(order, each, unit_ids) for each in ids]
    meant, in_doubt = [], []
    for callout in Match(match.incident_id, incidents, match.former).callouts():
        # The default unit may have been alarmed for a callsign that is not ours.
        stands_in = bool(unknown) and not units and set(callout.origin.callsigns) <= set(unknown)
        is_elsewhere = not reading.follows and has_moved(callout.told, order.details)
        if (
            (callout.origin.centre == DESK and ALL_UNITS in unit_ids)
            or is_elsewhere
            or (unknown and not units and not (stands_in and callout.origin.callsigns))
        ):
            in_doubt.append(callout)
        elif stands_in or {ALL_UNITS, callout.unit_id} & set(unit_ids):
            meant.append(callout)
    ended = filter(None, (stand_down(each.subject, order.origin) for each in meant))
    return [*ended, *_pass_on_doubt(order, in_doubt)]


def _says_more(order: Order) -> bool:
    """As in "Cancel the ambulance, fire still needed"."""
    reading = order.reading
    known = [unit.callsign for unit in order.addressees.units] + [reading.reference or ""]
    for callout in order.match.callouts():
        fields = callout.details.model_dump(exclude={"position", "warnings"}, exclude_none=True)
        known += [*fields.values(), callout.origin.subject]
    if reading.layout is None:
        return bool(unusual_words(reading.text, known))
    return has_reservation(f"{reading.summary}\n{reading.notes}", known)


@retry_on_conflict
def _remember_stand_down(order: Order, incident_id: str, unit_ids: list[str]) -> Incident:
    """Before anything is cancelled, so that an alarm that races with it sees it or is seen."""
    incident = Incident.get_or_none(order.organisation.id, incident_id) or Incident(
        organisation_id=order.organisation.id,
        id=incident_id,
        details=order.details,
        received_at=order.origin.received_at,
    )
    incident.stand_downs |= dict.fromkeys(unit_ids, order.origin.stamp())
    save(incident)
    return incident


def _pass_on_doubt(order: Order, callouts: list[Callout]) -> list[Callout]:
    warning = CAVEATS[order.organisation.language][Caveat.MAY_BE_STAND_DOWN]
    details = Details(summary="", raw_text=f"{warning}\n{order.reading.text}")
    origin = order.origin.model_copy(update={"is_understood": False})
    told = list(filter(None, (pass_on(each.subject, details, origin) for each in callouts)))
    order.reading.warnings += [warning] * bool(told)
    return told
