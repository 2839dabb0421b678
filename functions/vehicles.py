"""A unit's state, its driver, its position and its equipment."""

from chalicelib.accounts.members import Caller
from chalicelib.alarms.board import open_callouts
from chalicelib.citizens.profile import FixIn
from chalicelib.dispatch import driving, equipment, unit_states
from chalicelib.dispatch.equipment import Equipment, EquipmentIn, UseIn
from chalicelib.dispatch.fleet import fleet_of
from chalicelib.dispatch.unit_states import UnitStateIn
from functions.http.guards import MEMBER
from functions.http.routes import Routes
from functions.models.common import Listing
from functions.models.dispatch import EquipmentOut, UnitStandingOut
from functions.models.incidents import UsedOut

blueprint = routes = Routes(__name__)


@routes.get("/v1/me/units", allow=MEMBER)
def list_own_units(caller: Caller) -> Listing[UnitStandingOut]:
    """Those whose crew the caller is in. Fetch it again on `units` and on `callout`."""
    fleet = fleet_of(caller.organisation_id, open_callouts(caller.organisation_id))
    own = (each for each in fleet if driving.serves(caller, each.unit))
    return Listing[UnitStandingOut].whole(UnitStandingOut.of(each, caller) for each in own)


@routes.put("/v1/units/{unit_id}/state", allow=MEMBER)
def report_unit_state(caller: Caller, unit_id: str, body: UnitStateIn) -> None:
    """Rolling confirms the callout, and leaving the scene closes it. Refusing ends nothing."""
    unit_states.report_state(caller, unit_id, body)


@routes.put("/v1/units/{unit_id}/driver", allow=MEMBER)
def take_vehicle(caller: Caller, unit_id: str) -> None:
    """It lasts until the driver leaves it, another takes it, or it is back at its station."""
    driving.take_vehicle(caller, unit_id)


@routes.delete("/v1/units/{unit_id}/driver", allow=MEMBER)
def leave_vehicle(caller: Caller, unit_id: str) -> None:
    driving.leave_vehicle(caller, unit_id)


@routes.put("/v1/units/{unit_id}/position", allow=MEMBER)
def share_vehicle_position(caller: Caller, unit_id: str, body: FixIn) -> None:
    """For its driver. Stop when it is refused as `not_driving`."""
    driving.share_position(caller, unit_id, body)


@routes.get("/v1/units/{unit_id}/equipment", allow=MEMBER)
def show_equipment(caller: Caller, unit_id: str) -> EquipmentOut:
    return EquipmentOut.of(Equipment.of(driving.unit_served_by(caller, unit_id)))


@routes.put("/v1/units/{unit_id}/equipment", allow=MEMBER)
def list_equipment(caller: Caller, unit_id: str, body: EquipmentIn) -> EquipmentOut:
    return EquipmentOut.of(equipment.list_equipment(caller, unit_id, body))


@routes.get("/v1/incidents/{incident_id}/equipment/{unit_id}", allow=MEMBER)
def show_equipment_used(caller: Caller, incident_id: str, unit_id: str) -> Listing[UsedOut]:
    used = equipment.used_by(caller, incident_id, unit_id)
    return Listing[UsedOut].whole(map(UsedOut.pick, used))


@routes.put("/v1/incidents/{incident_id}/equipment", allow=MEMBER)
def record_equipment_used(caller: Caller, incident_id: str, body: UseIn) -> None:
    equipment.record_use(caller, incident_id, body)
