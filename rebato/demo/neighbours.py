"""The police, ambulance and civil protection around the demo district."""

from dataclasses import dataclass

from chalicelib.core.ids import new_id, new_secret
from chalicelib.demands.services import Service
from rebato.demo.centres import Centre
from rebato.demo.stage import Stage

_AREA = (24.5, 59.2, 24.86, 59.36)


@dataclass(frozen=True)
class Neighbour:
    name: str
    service: Service
    chief_name: str
    callsign: str
    unit_type: str
    base: tuple[float, float]
    codes: tuple[tuple[str, str, str], ...]
    """Each with its name and its topic."""
    takes_demands_directly: bool = False

    @property
    def push_address(self) -> str:
        return f"stand-in-{self.service}"


POLICE = Neighbour(
    "Demo police",
    Service.POLICE,
    "Rein Mets",
    "Patrol 1",
    "Patrol car",
    (59.3150, 24.6900),
    (("P1", "Crime in progress", "crime"), ("P2", "Missing person", "other.lost")),
)
AMBULANCE = Neighbour(
    "Demo ambulance",
    Service.AMBULANCE,
    "Eva Koppel",
    "Ambulance 91",
    "Ambulance",
    (59.2960, 24.6780),
    (("M1", "Taken ill", "health"), ("M2", "Injured", "accident")),
    takes_demands_directly=True,
)
CIVIL_PROTECTION = Neighbour(
    "Demo civil protection",
    Service.CIVIL_PROTECTION,
    "Indrek Oja",
    "Support 7",
    "Pump lorry",
    (59.2700, 24.7400),
    (("C1", "Flood", "other.flood"), ("C2", "Storm damage", "other.storm")),
)
NEIGHBOURS = (POLICE, AMBULANCE, CIVIL_PROTECTION)


def found_neighbour(stage: Stage, neighbour: Neighbour) -> Centre:
    """With one unit, which its chief drives. It answers for no ground yet."""
    chief = stage.api.join(
        stage.found(neighbour.name, neighbour.chief_name), new_id(), new_secret()
    )
    me, (north, east) = chief.get("/v1/me"), neighbour.base
    station_id = chief.post(
        "/v1/stations", name="Base", latitude=north, longitude=east, turnout_minutes=1
    )["id"]
    member = f"/v1/members/{me['member']['id']}"
    chief.put(
        member,
        name=neighbour.chief_name,
        roles=me["member"]["roles"],
        skills=["driver"],
        station_ids=[station_id],
    )
    chief.put(f"{member}/duty", on_duty=True)
    unit = {"callsign": neighbour.callsign, "type": neighbour.unit_type, "minimum_people": 1}
    chief.post("/v1/units", station_id=station_id, **unit)
    run_card = [{"needs": [{"type": neighbour.unit_type}]}]
    chief.put(
        "/v1/handbook",
        revision=0,
        service=neighbour.service,
        takes_demands_directly=neighbour.takes_demands_directly,
        codes=[
            {"code": code, "name": name, "topics": [topic], "run_card": run_card}
            for code, name, topic in neighbour.codes
        ],
    )
    return Centre(me["organisation"]["id"], neighbour.name, chief)


def add_neighbours(stage: Stage) -> dict[Neighbour, Centre]:
    founded = {each: found_neighbour(stage, each) for each in NEIGHBOURS}
    for neighbour, organisation in founded.items():
        organisation.admin.post(
            "/v1/me/devices", name="Simulated phone", address=neighbour.push_address
        )
        organisation.upload_sectors({f"{organisation.name} area": _AREA})
    return founded
