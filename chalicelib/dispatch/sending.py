"""Pre-alerting and dispatching units."""

from dataclasses import dataclass, field
from typing import Annotated

from pydantic import Field

from chalicelib.accounts.ladder import Rung
from chalicelib.accounts.members import Caller
from chalicelib.accounts.organisations import Organisation
from chalicelib.alarms.callout import DESK, Callout, Origin
from chalicelib.alarms.lifecycle import supersede
from chalicelib.alarms.raising import new_callout, open_callout
from chalicelib.alarms.unit_state import UnitState
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.errors import InvalidError, StateError
from chalicelib.core.ids import derived_id
from chalicelib.core.inputs import Id, Input
from chalicelib.core.runtime import now
from chalicelib.dispatch.errors import UnitBusyError
from chalicelib.dispatch.fleet import Standing
from chalicelib.dispatch.life import tell_demands
from chalicelib.dispatch.situation import Situation
from chalicelib.incidents.states import IncidentState
from chalicelib.roster.units import Unit

# An edit has a job for each unit, and a commit takes only 100 writes.
MOST_UNITS = 50


class DispatchIn(Input):
    unit_ids: Annotated[list[Id], Field(min_length=1, max_length=MOST_UNITS)]
    is_pre_alert: bool = False


@dataclass
class Dispatched:
    callouts: list[Callout] = field(default_factory=list)
    """Those of this request, also if it is a repetition."""
    refusals: dict[str, StateError] = field(default_factory=dict)
    """By unit id."""


def dispatch(caller: Caller, incident_id: str, request_id: str, given: DispatchIn) -> Dispatched:
    """Unit by unit, so that one which has just been taken holds up none of the others."""
    details = Situation.load_open(caller.organisation_id, incident_id).incident.details
    if not (details.summary or details.address or details.position or details.raw_text):
        raise StateError("Say what has happened, or where, before you send a unit.")
    units = Unit.get_many(caller.organisation_id, given.unit_ids)
    if len(units) < len(set(given.unit_ids)):
        raise InvalidError("names a unit that is not yours", field="unit_ids")
    organisation, done = Organisation.get(caller.organisation_id), Dispatched()
    # A key that is used again for the dispatch must not be taken for the pre-alert's.
    order_id = derived_id(request_id, str(given.is_pre_alert))
    origin = Origin(
        message_id=order_id, text_id=order_id, name=caller.name, centre=DESK, received_at=now()
    )
    for unit in units:
        try:
            callout = _send(
                organisation, incident_id, unit, origin, is_pre_alert=given.is_pre_alert
            )
        except StateError as refusal:
            done.refusals[unit.id] = refusal
        else:
            done.callouts += filter(None, [callout])
    if len(done.refusals) == len(units):
        raise done.refusals[units[0].id]
    return done


@retry_on_conflict
def _send(
    organisation: Organisation, incident_id: str, unit: Unit, origin: Origin, *, is_pre_alert: bool
) -> Callout | None:
    """None if the unit has this incident already."""
    if repeated := Callout.get_or_none(organisation.id, derived_id(origin.message_id, unit.id)):
        return repeated
    situation, standing = Situation.load_open(organisation.id, incident_id), Standing.of(unit)
    incident, change = situation.incident, Change()
    own = [each for each in standing.callouts if each.incident_id == incident_id]
    replaced = [each for each in own if _gives_way(each, is_pre_alert=is_pre_alert)]
    if len(replaced) < len(own):
        return None
    if elsewhere := [each for each in standing.callouts if each not in own]:
        summary = elsewhere[-1].details.summary
        raise UnitBusyError(f"{unit.callsign} is on another incident: {summary}")
    if len(situation.callouts) - len(replaced) >= MOST_UNITS:
        raise StateError(f"An incident holds {MOST_UNITS} units at a time.")
    for earlier in replaced:
        supersede(change, earlier)
    _mobilise(change, situation, origin.name, is_pre_alert=is_pre_alert)
    change.save(standing.status)
    callout = new_callout(organisation, unit, incident, incident.details, origin)
    callout.is_pre_alert, callout.as_told = is_pre_alert, incident.as_told
    if is_pre_alert:
        callout.ladder = organisation.ladder.up_to(Rung.SMS)
    open_callout(change, incident, callout)
    return callout


def _gives_way(earlier: Callout, *, is_pre_alert: bool) -> bool:
    """A pre-alert does to the order, and a refusal to being asked again."""
    return (earlier.is_pre_alert and not is_pre_alert) or earlier.unit_state is UnitState.REFUSED


def _mobilise(change: Change, situation: Situation, by: str, *, is_pre_alert: bool) -> None:
    before = situation.state
    if is_pre_alert:
        situation.move(change, before if before.is_validated else IncidentState.VALIDATING, by)
    else:
        situation.move(change, IncidentState.MOBILISING, by)
    if situation.state.is_validated and not before.is_validated:
        tell_demands(change, situation.incident)
    situation.keep_listed(change)
    situation.show(change)
