"""What each unit carries, and what an incident has used of it."""

from typing import Annotated

from pydantic import Field

from chalicelib.accounts.members import Caller
from chalicelib.alarms.callout import Callout
from chalicelib.citizens.profile import Given
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.errors import InvalidError, StateError
from chalicelib.core.history import Happening, note
from chalicelib.core.inputs import Id, Input, Name
from chalicelib.core.owned import OwnedRecord
from chalicelib.dispatch.driving import unit_served_by
from chalicelib.dispatch.errors import EditedMeanwhileError
from chalicelib.dispatch.run_cards import name_key
from chalicelib.dispatch.situation import Situation
from chalicelib.incidents.incident import Incident
from chalicelib.incidents.parts import UsedEquipment
from chalicelib.live.announcements import announce
from chalicelib.roster.units import Unit

MOST_ITEMS = 300
_MOST_USED = 500

Quantity = Annotated[int, Field(ge=0, le=1_000_000)]


class EquipmentItem(Given):
    name: Name
    quantity: Quantity = 1
    is_consumable: bool = False
    """What an incident uses of it is taken off the quantity."""


class EquipmentIn(Input):
    revision: int
    items: Annotated[list[EquipmentItem], Field(max_length=MOST_ITEMS)]


class UseIn(Input):
    unit_id: Id
    name: Name
    quantity: Quantity
    """All that the incident has used of it, so that saying it twice takes nothing off twice."""


class Equipment(OwnedRecord):
    """Under its unit's id."""

    KIND = "equipment"

    items: list[EquipmentItem] = []

    @classmethod
    def of(cls, unit: Unit) -> "Equipment":
        blank = cls(organisation_id=unit.organisation_id, id=unit.id)
        return cls.find(blank.key()) or blank


@retry_on_conflict
def list_equipment(caller: Caller, unit_id: str, given: EquipmentIn) -> Equipment:
    """The team keeps its own list."""
    unit = unit_served_by(caller, unit_id)
    equipment, change = Equipment.of(unit), Change()
    if given.revision != equipment.version:
        raise EditedMeanwhileError("The list has changed since you opened it.")
    if len({name_key(each.name) for each in given.items}) < len(given.items):
        raise InvalidError("names one thing twice", field="items")
    equipment.items = given.items
    change.save(equipment)
    note(change, unit.subject, Happening.EDITED, caller.name, part="equipment")
    announce(change, unit.organisation_id, "units", [unit.station_id])
    change.commit()
    return equipment


def used_by(caller: Caller, incident_id: str, unit_id: str) -> list[UsedEquipment]:
    unit, situation = _attended(caller, incident_id, unit_id)
    return [each for each in situation.incident.equipment_used if each.unit_id == unit.id]


@retry_on_conflict
def record_use(caller: Caller, incident_id: str, given: UseIn) -> None:
    """Also after the end, since the counting is done back at the station."""
    unit, situation = _attended(caller, incident_id, given.unit_id)
    incident, equipment, change = situation.incident, Equipment.of(unit), Change()
    item = next(
        (each for each in equipment.items if name_key(each.name) == name_key(given.name)), None
    )
    if item is None:
        raise InvalidError(f"is not on the list of {unit.callsign}", field="name")
    same = [u for u in incident.equipment_used if (u.unit_id, u.name) == (unit.id, item.name)]
    more = given.quantity - sum(each.quantity for each in same)
    if (more if item.is_consumable else given.quantity) > item.quantity:
        raise InvalidError(f"is more than the {item.quantity} on the list", field="quantity")
    if not more:
        return
    _replace(
        incident,
        same,
        UsedEquipment(
            unit_id=unit.id, callsign=unit.callsign, name=item.name, quantity=given.quantity
        ),
    )
    if item.is_consumable:
        item.quantity -= more
        change.save(equipment)
    facts = {"text": item.name, "quantity": str(given.quantity)}
    note(change, incident.subject, Happening.EQUIPMENT_USED, caller.name, [unit.callsign], **facts)
    announce(change, unit.organisation_id, "units", [unit.station_id])
    situation.commit(change)


def _replace(incident: Incident, former: list[UsedEquipment], used: UsedEquipment) -> None:
    others = [each for each in incident.equipment_used if each not in former]
    if len(others) >= _MOST_USED:
        raise StateError(f"An incident holds {_MOST_USED} lines of equipment.")
    incident.equipment_used = [*others, used] if used.quantity else others


def _attended(caller: Caller, incident_id: str, unit_id: str) -> tuple[Unit, Situation]:
    situation = Situation.load(caller.organisation_id, incident_id)
    if situation.incident.merged_into_id:
        return _attended(caller, situation.incident.merged_into_id, unit_id)
    unit = unit_served_by(caller, unit_id)
    callouts = Callout.get_many(caller.organisation_id, situation.incident.callout_ids)
    if not any(each.unit_id == unit.id for each in callouts):
        raise InvalidError("was not called to this incident", field="unit_id")
    return unit, situation
