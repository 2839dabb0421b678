"""What a trusted message leads to: an alarm, an update, a stand-down, or a line in the log."""

from chalicelib.alarms.callout import Callout, Origin
from chalicelib.alarms.lifecycle import stand_down
from chalicelib.alarms.raising import call_out
from chalicelib.alarms.updating import file_report, pass_on
from chalicelib.formats.kinds import Kind
from chalicelib.inbound.addressees import default_unit
from chalicelib.inbound.message import Trust
from chalicelib.inbound.order import Order
from chalicelib.inbound.standing_down import stand_units_down
from chalicelib.incidents.incident import ALL_UNITS
from chalicelib.roster.units import Unit


def act_on(order: Order, trust: Trust) -> list[Callout]:
    """Returns the callouts that the message raised or changed."""
    if order.reading.kind is Kind.REPORT:
        return [file_report(each.subject, order.origin) for each in order.match.callouts()]
    if order.reading.kind is Kind.STAND_DOWN:
        return stand_units_down(order)
    threads = [(found_by, each) for found_by, each in order.match.threads() if each.is_open]
    on_it = [callout for _, callout in threads]
    if cancel := _cancel_now_linked(order):
        return list(filter(None, (stand_down(each.subject, cancel) for each in on_it)))

    units = {unit.id: unit for unit in order.addressees.units}
    if not order.addressees.is_sure:
        units |= {unit.id: unit for unit in _units_by_default(order, trust, on_it)}
    former_ids = {each.id for each in order.match.former}
    incident_ids = {
        each.unit_id: found_by
        for found_by, each in threads
        if found_by not in former_ids or not order.is_elsewhere_than(each)
    }
    callouts = []
    for unit in units.values():
        incident_id = incident_ids.get(unit.id, order.match.incident_id)
        callouts.append(
            call_out(order.organisation, unit, incident_id, order.details, order.origin)
        )
    done = {callout.id for callout in callouts if callout}
    callouts += [pass_on(c.subject, order.details, order.origin) for c in on_it if c.id not in done]
    return list(filter(None, callouts))


def _cancel_now_linked(order: Order) -> Origin | None:
    """A CAP Cancel may name only an Update, and so miss the Alert until that Update comes."""
    if len(order.match.incidents) > 1:
        for incident in order.match.incidents:
            stamp = incident.stand_downs.get(ALL_UNITS)
            if stamp and order.origin.surely_precedes(stamp):
                return order.origin.model_copy(
                    update=stamp.model_dump() | {"received_at": order.origin.received_at}
                )
    return None


def _units_by_default(order: Order, trust: Trust, on_it: list[Callout]) -> list[Unit]:
    """A message that names no unit of ours is for those that the incident already has."""
    is_for_others = order.origin.kind is Kind.NEW and (
        order.addressees.unknown or any(map(order.is_elsewhere_than, on_it))
    )
    units = Unit.get_many(
        order.organisation.id, [each.unit_id for each in on_it if not each.is_pre_alert]
    )
    return units if units and not is_for_others else [default_unit(order.organisation.id, trust)]
