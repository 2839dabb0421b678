import pytest

from chalicelib.roster import membership
from chalicelib.roster.stations import MAX_UNITS
from tests.support.brigade import order, refused
from tests.support.worlds import embedded_only


def test_a_local_number_is_stored_in_international_form_for_one_member_only(brigade):
    assert brigade.admin.post("/v1/members", name="A", phone="5555 0100")["phone"] == "+37255550100"

    with refused(409, "phone"):
        brigade.admin.post("/v1/members", name="B", phone="00372 55 55 01 00")


def test_a_callsign_belongs_to_one_unit_until_it_is_given_up(brigade):
    with refused(409, "callsign"):
        brigade.add_unit("saku31")

    brigade.edit_unit(callsign="Saku 41")

    assert brigade.add_unit("saku31")["callsign"] == "saku31"


def test_a_removed_member_loses_their_session_their_crews_and_their_alarms(brigade):
    brigade.edit_unit(crew_ids=[brigade.anna.id, brigade.driver.id])

    brigade.chief.api.delete(f"/v1/members/{brigade.anna.id}")

    with refused(401):
        brigade.anna.api.get("/v1/me")
    assert brigade.admin.get("/v1/units")["items"][0]["crew_ids"] == [brigade.driver.id]
    brigade.gets_mail(order())
    brigade.driver.phone.expect_sms("ALARM")


def test_a_member_who_moves_is_alarmed_by_the_new_station_only(brigade):
    kiisa = brigade.admin.post("/v1/stations", name="Kiisa")["id"]
    brigade.add_unit("Kiisa 31", station_id=kiisa)
    driver = brigade.driver

    path = f"/v1/members/{driver.id}"
    brigade.admin.put(path, name="Driver", phone=driver.phone.number, station_ids=[kiisa])

    brigade.gets_mail(order("Saku 31"))
    brigade.anna.phone.expect("ALARM Saku 31")
    brigade.gets_mail(order("Kiisa 31"))
    driver.phone.expect_sms("ALARM Kiisa 31")


def test_what_alarms_depend_on_cannot_be_removed_first(brigade):
    admin = brigade.admin
    unit, station = f"/v1/units/{brigade.unit['id']}", f"/v1/stations/{brigade.station_id}"
    with refused(409, saying="default crew"):
        admin.delete(unit)
    with refused(409, saying="members and units"):
        admin.delete(station)

    admin.delete(f"/v1/sources/{brigade.source['id']}")
    admin.delete(unit)
    for person in brigade.crew:
        admin.delete(f"/v1/members/{person.id}")
    admin.delete(station)

    assert admin.get("/v1/stations")["items"] == []


def test_the_crew_sees_who_is_on_duty_but_not_their_numbers(brigade):
    brigade.anna.api.put("/v1/me/duty", on_duty=False)

    [station] = brigade.anna.api.get("/v1/me/stations")["items"]

    assert [each.pop("duty")["level"] for each in station["members"]] == ["off", "on"]
    assert station["members"] == [
        {"id": brigade.anna.id, "name": "Anna", "is_driver": False, "on_duty": False},
        {"id": brigade.driver.id, "name": "Driver", "is_driver": True, "on_duty": True},
    ]
    newest = brigade.chief.api.get(f"/v1/history/{brigade.anna.id}")["items"][0]
    assert (newest["what"], newest["by"]) == ("went_off_duty", "Anna")


@pytest.mark.parametrize("kind", ["stations", "members", "units", "sources"])
def test_a_creating_call_sent_twice_with_one_key_creates_once(brigade, kind):
    body = {
        "stations": {"name": "Kiisa"},
        "members": {"name": "Ben", "phone": "5555 0100"},
        "units": {"callsign": "Saku 32", "station_id": brigade.station_id},
        "sources": {"kind": "api", "name": "CAD", "default_unit_id": brigade.unit["id"]},
    }[kind]
    before = len(brigade.admin.get(f"/v1/{kind}")["items"])

    first, second = (
        brigade.admin.request("POST", f"/v1/{kind}", json=body, headers={"Idempotency-Key": "k"})
        for _ in range(2)
    )

    assert (second.status_code, second.json()) == (201, first.json())
    assert len(brigade.admin.get(f"/v1/{kind}")["items"]) == before + 1


@embedded_only
def test_the_most_entangled_member_can_still_be_removed_in_one_commit(brigade):
    stations = [
        brigade.admin.post("/v1/stations", name="S")["id"] for _ in range(membership.MAX_STATIONS)
    ]
    busy = brigade.enrol("Busy", station_ids=stations, roles=["admin"], app=True)
    for station_id in stations:
        for number in range(MAX_UNITS):
            brigade.add_unit(f"{station_id} {number}", station_id=station_id, crew_ids=[busy.id])
    with refused(422, "station_id"):
        brigade.add_unit("One more", station_id=stations[0])

    brigade.admin.delete(f"/v1/members/{busy.id}")

    assert not any(unit["crew_ids"] for unit in brigade.admin.get("/v1/units")["items"])
