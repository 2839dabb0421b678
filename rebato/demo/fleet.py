"""What the desk needs to know of the demo district's stations and vehicles."""

from rebato.client import Api
from rebato.demo.district import STATIONS, District

LADDER_SKILL = "ladder driver"
FOAM = "Foam, 20 l can"

_TURNOUT_MINUTES = {"Saku": 4, "Metsanurga": 7}
# Toomas is off duty, so Saku's ladder is passed over until he is back.
_LADDER_DRIVERS = ("Toomas", "Anu")
_CONSUMABLES = {FOAM, "Absorbent, 10 kg sack"}
_EQUIPMENT = {
    "Engine": {
        "Breathing apparatus": 4,
        "Hose, 20 m": 12,
        "Chainsaw": 1,
        FOAM: 6,
        "Absorbent, 10 kg sack": 3,
    },
    "Tanker": {"Floating pump": 1, "Suction hose, 4 m": 4, "Hose, 20 m": 8, FOAM: 2},
    "Ladder": {"Safety harness": 2, "Chimney brush": 1, "Rescue stretcher": 1},
}


def add_ladders(district: District) -> None:
    """One at each station, which only those with a skill of its own may drive."""
    for name, station_id in district.station_ids.items():
        district.chief.post(
            "/v1/units",
            station_id=station_id,
            callsign=f"{name} 41",
            type="Ladder",
            minimum_people=1,
            driver_skill=LADDER_SKILL,
        )
    for person in map(district.person, _LADDER_DRIVERS):
        district.chief.put(
            f"/v1/members/{person.id}",
            name=person.role.name,
            phone=person.number,
            skills=["driver", LADDER_SKILL],
            station_ids=[district.station_ids[person.role.station]],
        )


def add_turnout_times(district: District) -> None:
    for name, (north, east) in STATIONS.items():
        district.chief.put(
            f"/v1/stations/{district.station_ids[name]}",
            name=name,
            latitude=north,
            longitude=east,
            turnout_minutes=_TURNOUT_MINUTES[name],
        )


def equip(chief: Api, unit_id: str, unit_type: str) -> None:
    items = [
        {"name": name, "quantity": quantity, "is_consumable": name in _CONSUMABLES}
        for name, quantity in _EQUIPMENT[unit_type].items()
    ]
    chief.put(f"/v1/units/{unit_id}/equipment", revision=0, items=items)
