"""An invented district, set up through the same API that the console uses."""

import random
from dataclasses import dataclass, replace
from email.message import EmailMessage
from email.utils import formatdate, make_msgid

from chalicelib.accounts.ladder import Ladder, Rung
from chalicelib.core.ids import new_secret
from rebato.client import Api
from rebato.demo.stage import Stage

CENTRE_NAME = "Alarm centre"
CENTRE_ADDRESS = "sos@centre.example"
# Every number here is from a range that is set aside for fiction.
CENTRE_NUMBER = "+12025550100"
CENTRE_REPLY = "8"
CALLSIGN = "Saku 31"
# Push and SMS at once, and nothing later: what a scenario sees then does not depend on its pace.
AT_ONCE = Ladder(sms_after_seconds=0).up_to(Rung.SMS)

ORDER = f"""{CALLSIGN}
FIRE IN A BARN
pä2
Harju mk, Saku vald, Harjutuse küla, Kellatorni tee 7
https://maps.google.com/maps?q=59.310500,24.650250
N 59 18 37.80
E 24 39 00.90
Smoke from the hay loft. The animals are out.
"""


@dataclass(frozen=True)
class Role:
    name: str
    station: str = "Saku"
    is_driver: bool = False
    has_smartphone: bool = True
    on_duty: bool = True
    is_reserve: bool = False


CHIEF = Role("Kadri Tamm")
CAST = (
    CHIEF,
    Role("Mart Kask", is_driver=True),
    Role("Liis Sepp"),
    Role("Jaan Rebane", is_driver=True, has_smartphone=False),
    Role("Piret Ilves", has_smartphone=False),
    Role("Toomas Kuusk", has_smartphone=False, on_duty=False),
    Role("Anu Lepik", station="Metsanurga", is_driver=True, has_smartphone=False),
)
STATIONS = {"Saku": (59.30120, 24.66830), "Metsanurga": (59.22400, 24.70500)}


@dataclass(frozen=True)
class Person:
    role: Role
    id: str
    number: str
    app: Api | None

    @property
    def push_address(self) -> str:
        return f"stand-in-{self.id}"


@dataclass(frozen=True)
class District:
    chief: Api
    chief_login: str
    password: str
    people: list[Person]
    station_ids: dict[str, str]
    secret_address: str

    def person(self, first_name: str) -> Person:
        return next(each for each in self.people if each.role.name.split()[0] == first_name)

    def app_of(self, first_name: str) -> Api:
        if app := self.person(first_name).app:
            return app
        raise LookupError(f"{first_name} has no smartphone")

    def make_reserve(self, first_name: str) -> None:
        person = self.person(first_name)
        self.chief.put(f"/v1/members/{person.id}/preferences", is_reserve=True)
        as_reserve = replace(person, role=replace(person.role, is_reserve=True))
        self.people[self.people.index(person)] = as_reserve

    def enrol(self, stage: Stage, role: Role) -> None:
        number, station_id = _number(len(self.people)), self.station_ids[role.station]
        self.people.append(_enrol(stage, self.chief, role, number, station_id, self.password))


def sample_mail(sender: str = CENTRE_ADDRESS) -> bytes:
    """A new order each time, in the Estonian layout."""
    mail = EmailMessage()
    mail["From"] = sender
    mail["Subject"] = f"Korraldus {random.randrange(10**9, 10**10)}"  # noqa: S311
    mail["Date"] = formatdate()
    mail["Message-ID"] = make_msgid(domain="centre.example")
    mail.set_content(ORDER, cte="quoted-printable")
    return mail.as_bytes()


def build_district(
    stage: Stage, centre_address: str = CENTRE_ADDRESS, ladder: Ladder = AT_ONCE
) -> District:
    password = new_secret()[:12]
    invitation = stage.found("Demo district", CHIEF.name)
    chief = stage.api.join(invitation, _login(stage, CHIEF), password)
    chief.put("/v1/ladder", **ladder.model_dump())
    station_ids = {
        name: chief.post("/v1/stations", name=name, latitude=north, longitude=east)["id"]
        for name, (north, east) in STATIONS.items()
    }
    people = [
        _enrol(stage, chief, role, _number(position), station_ids[role.station], password)
        for position, role in enumerate(CAST)
    ]
    engine_id = _add_units(chief, station_ids, people)
    source = chief.post(
        "/v1/sources",
        kind="mail",
        name=CENTRE_NAME,
        senders=[centre_address],
        default_unit_id=engine_id,
        reply_text=CENTRE_REPLY,
        reply_to=CENTRE_NUMBER,
    )
    address = chief.post(f"/v1/sources/{source['id']}/secret")["secret"]
    return District(chief, _login(stage, CHIEF), password, people, station_ids, address)


def _number(position: int) -> str:
    return f"+120255501{50 + position}"


def _login(stage: Stage, role: Role) -> str:
    return role.name.split()[0].lower() + stage.login_suffix


def _enrol(
    stage: Stage, chief: Api, role: Role, number: str, station_id: str, password: str
) -> Person:
    skills = ["driver"] if role.is_driver else []
    fields = {"name": role.name, "phone": number, "skills": skills, "station_ids": [station_id]}
    app = None
    if role is CHIEF:
        member, app = chief.get("/v1/me")["member"], chief
        chief.put(f"/v1/members/{member['id']}", roles=member["roles"], **fields)
    else:
        member = chief.post("/v1/members", **fields)
        if role.has_smartphone:
            invitation = chief.post(f"/v1/members/{member['id']}/invitation")
            app = chief.join(invitation["url"], _login(stage, role), password)
    person = Person(role, member["id"], number, app)
    if app:
        app.post("/v1/me/devices", name="Simulated phone", address=person.push_address)
    chief.put(f"/v1/members/{person.id}/duty", on_duty=role.on_duty)
    if role.is_reserve:
        chief.put(f"/v1/members/{person.id}/preferences", is_reserve=True)
    return person


def _add_units(chief: Api, station_ids: dict[str, str], people: list[Person]) -> str:
    saku = station_ids["Saku"]
    engine = chief.post("/v1/units", station_id=saku, callsign=CALLSIGN, type="Engine")
    chief.post(
        "/v1/units",
        station_id=saku,
        callsign="Saku 32",
        type="Tanker",
        minimum_people=2,
        confirmation="chief",
        crew_ids=[each.id for each in people if each.role.station == "Saku"][:4],
    )
    chief.post(
        "/v1/units",
        station_id=station_ids["Metsanurga"],
        callsign="Metsanurga 31",
        type="Engine",
        minimum_people=1,
        confirmation="member",
    )
    return str(engine["id"])
