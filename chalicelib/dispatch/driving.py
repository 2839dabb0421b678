"""Who drives a vehicle, and where it is."""

from chalicelib.accounts.members import COMMANDERS, Caller
from chalicelib.citizens.profile import FixIn
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.errors import ForbiddenError, NotFoundError, StateError
from chalicelib.core.history import Happening, note
from chalicelib.dispatch.fleet import Standing, UnitStatus, VehiclePosition
from chalicelib.live.announcements import announce
from chalicelib.roster.units import Unit


class NotDrivingError(StateError):
    code = "not_driving"


def serves(caller: Caller, unit: Unit) -> bool:
    return caller.id in unit.crew_ids if unit.crew_ids else unit.station_id in caller.station_ids


def unit_served_by(caller: Caller, unit_id: str) -> Unit:
    unit = Unit.get(caller.organisation_id, unit_id)
    if not (caller.has_any(COMMANDERS) or serves(caller, unit)):
        raise NotFoundError("There is no such unit among yours.")
    return unit


def release_driver(change: Change, status: UnitStatus) -> None:
    """The position goes too, since it was their phone's."""
    status.driver_id, status.driver_name = None, ""
    if position := VehiclePosition.get_or_none(*status.subject):
        change.remove(position)


@retry_on_conflict
def take_vehicle(caller: Caller, unit_id: str) -> None:
    """From whoever had it, since the one at the wheel knows best. They leave any other."""
    standing, change = Standing.of(unit_served_by(caller, unit_id)), Change()
    unit, status = standing.unit, standing.status
    if not unit.may_be_driven_by(caller):
        raise ForbiddenError(
            f'{unit.callsign} needs a driver with the skill "{unit.driver_skill}".'
        )
    if status.driver_id == caller.id:
        return
    for other in UnitStatus.all_of(caller.organisation_id):
        if other.driver_id == caller.id and other.id != status.id:
            release_driver(change, other)
            change.save(other)
    release_driver(change, status)
    status.driver_id, status.driver_name = caller.id, caller.name
    _commit(change, caller, standing, Happening.TOOK_VEHICLE)


@retry_on_conflict
def leave_vehicle(caller: Caller, unit_id: str) -> None:
    standing, change = Standing.of(unit_served_by(caller, unit_id)), Change()
    if standing.status.driver_id == caller.id:
        release_driver(change, standing.status)
        _commit(change, caller, standing, Happening.LEFT_VEHICLE)


def _commit(change: Change, caller: Caller, standing: Standing, what: Happening) -> None:
    change.save(standing.status)
    subject = (standing.callout or standing.unit).subject
    note(change, subject, what, caller.name, [standing.unit.callsign])
    announce(
        change, caller.organisation_id, "units", [standing.unit.station_id, *caller.station_ids]
    )
    change.commit()


@retry_on_conflict
def share_position(caller: Caller, unit_id: str, given: FixIn) -> None:
    standing, change = Standing.of(unit_served_by(caller, unit_id)), Change()
    if standing.status.driver_id != caller.id:
        raise NotDrivingError(f"You are not the driver of {standing.unit.callsign}.")
    fix, stored = given.fix(change.at), VehiclePosition.get_or_none(caller.organisation_id, unit_id)
    if fix is None or (stored and stored.fix.at > fix.at):
        return
    position = stored or VehiclePosition(
        organisation_id=caller.organisation_id, id=unit_id, fix=fix
    )
    position.fix = fix
    change.save(position)
    change.rely_on(standing.status)
    incident_id = standing.callout.incident_id if standing.callout else None
    stations = [standing.unit.station_id] if incident_id else []
    announce(change, caller.organisation_id, "positions", stations, incident_id or unit_id)
    change.commit()
