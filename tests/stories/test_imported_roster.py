"""What importing does to a roster that is already in use."""

from unittest.mock import Mock

import pytest

from tests.support.brigade import Person, Phone
from tests.support.importing import Upload, imported
from tests.support.worlds import embedded_only


def by_name(brigade, kind="members"):
    return {each["name"]: each for each in brigade.admin.get(f"/v1/{kind}")["items"]}


def test_an_imported_member_is_alarmed_and_a_second_import_changes_nothing(brigade):
    content = (
        f"Nimi;Telefon;Komando\nJüri;+1 202 555 0190;SAKU\nAnna;{brigade.anna.phone.number};Saku"
    )

    assert imported(brigade, "members", content).tally == {"created": 1, "unchanged": 1}
    assert imported(brigade, "members", content).tally == {"unchanged": 2}

    brigade.crew.append(Person(None, "Jüri", Phone(brigade, "+12025550190"), None))
    brigade.is_alarmed()


@embedded_only
def test_what_the_file_has_no_column_for_is_kept(brigade):
    before = by_name(brigade)["Driver"]

    upload = imported(brigade, "members", "Name,Mobile\nDriver,+12025550191")

    assert (upload.tally, upload.findings) == ({"updated": 1}, [(2, "check_match")])
    assert by_name(brigade)["Driver"] == before | {"phone": "+12025550191"}
    brigade.admin.post("/v1/members", name="Heir", phone=brigade.driver.phone.number)


@embedded_only
def test_row_numbers_that_are_dealt_anew_do_not_swap_people(brigade):
    imported(brigade, "members", "Nr,Name,Phone\n1,Bert,+12025550191\n2,Cleo,+12025550192")
    before = by_name(brigade)

    imported(brigade, "members", "Nr,Name,Phone\n1,Abel,+12025550190\n2,Bert,+12025550191")

    after = by_name(brigade)
    assert after.pop("Abel")["station_ids"] == [brigade.station_id]
    assert after == before


@embedded_only
def test_a_phone_passes_on_only_when_its_holder_gets_another(brigade):
    number = brigade.anna.phone.number
    content = f"Name,Phone\nBert,{number}\nCleo,+12025550192\nDirk,+12025550192\n"

    assert imported(brigade, "members", content).findings == [
        (2, "phone_taken"),
        (4, "phone_taken"),
    ]
    imported(brigade, "members", content + "Anna,+12025550193")

    members = by_name(brigade)
    assert (members["Bert"]["phone"], members["Anna"]["id"]) == (number, brigade.anna.id)


@embedded_only
def test_nobody_joins_leaves_or_lacks_a_station_in_silence(brigade):
    brigade.edit_unit(crew_ids=[brigade.anna.id, brigade.driver.id])
    content = 'Name,Phone,Station\nAnna,,Keila\nBert,+12025550191,\nCleo,+12025550192,"Saku, Keila"'

    upload = imported(brigade, "members", content)

    assert upload.findings == [(2, "new_station"), (2, "leaves_station"), (3, "no_station")]
    keila = by_name(brigade, "stations")["Keila"]["id"]
    assert by_name(brigade)["Cleo"]["station_ids"] == [brigade.station_id, keila]
    [mine] = brigade.anna.api.get("/v1/me/stations")["items"]
    assert [each["name"] for each in mine["members"]] == ["Anna", "Cleo"]
    assert brigade.admin.get("/v1/units")["items"][0]["crew_ids"] == [brigade.driver.id]


@embedded_only
def test_no_admin_is_demoted_and_the_rights_are_those_of_whoever_confirms(brigade):
    brigade.enrol("Boss", roles=["admin"])
    content = "Name,Phone,Role\nBoss,,responder\nEve,+12025550191,admin\nFay,+12025550192,chief"

    upload = Upload(brigade.world, brigade.admin, "members", content).preview()
    assert upload.tally == {"created": 2, "updated": 1}
    assert upload.confirm(brigade.chief.api).tally == {"created": 1, "skipped": 2}
    assert upload.findings == [(2, "forbidden"), (3, "forbidden")]
    assert "Eve" not in by_name(brigade)

    assert imported(brigade, "members", content).findings == [(2, "roles_kept")]
    assert by_name(brigade)["Boss"]["roles"] == ["admin", "responder"]


@pytest.mark.slow
@embedded_only
def test_a_thousand_members_take_few_round_trips_and_a_full_station_is_reported(brigade):
    store = Mock(wraps=brigade.world.runtime.store)
    brigade.world.change(store=store)
    rows = "".join(f"Member {n},+1303555{n:04},Saku\n" for n in range(1000))

    upload = imported(brigade, "members", f"Name,Phone,Station\n{rows}")

    assert (upload.tally, upload["written"]) == ({"created": 1000}, 1000)
    assert store.commit.call_count < 70
    assert len(store.method_calls) < 400
    assert upload.findings == [(1000, "station_full"), (1000, "no_station")]
    assert len(brigade.anna.api.get("/v1/me/stations")["items"][0]["members"]) == 1000


@embedded_only
def test_stations_update_those_made_by_hand_and_an_id_alone_renames_nothing_far_away(brigade):
    imported(brigade, "stations", "id,name,address,lat,lon\n1,Saku,Tee 9,59.3,24.6\n2,Kose,,0,0")

    upload = imported(brigade, "stations", "id,name,lat,lon\n1,Tartu,58.4,26.7\n3,Saku,59.31,24.6")

    assert upload.tally == {"created": 1, "updated": 1}
    stations = by_name(brigade, "stations")
    assert (stations["Saku"]["id"], stations["Saku"]["address"]) == (brigade.station_id, "Tee 9")
    assert (stations["Saku"]["position"]["latitude"], stations["Kose"]["position"]) == (59.31, None)
