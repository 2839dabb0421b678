"""The screen on a station's wall."""

import json
from datetime import datetime, timedelta

from tests.stories.test_live import connect
from tests.support.brigade import Brigade, order, refused
from tests.support.importing import imported
from tests.support.worlds import embedded_only

BOARD = "/v1/screen/board"
FIRE = {"latitude": 59.3, "longitude": 24.65}


def new_pairing(brigade):
    return brigade.admin.post("/v1/screens", station_id=brigade.station_id, name="Garage")


def paired(brigade, code=None):
    code = code or new_pairing(brigade)["code"]
    token = brigade.stage.api.post("/v1/screen/pairing", code=code)["token"]
    return brigade.stage.api.signed_in(token)


def test_a_screen_follows_its_stations_alarm_and_shows_nothing_private(world, brigade):
    brigade.enrol("Asleep", on_duty=False)
    kiisa = brigade.admin.post("/v1/stations", name="Kiisa")["id"]
    brigade.add_unit("Kiisa 31", station_id=kiisa)
    imported(brigade, "water", "name,lat,lon\nBroken,59.3001,24.65\nPond,59.302,24.65")
    broken = brigade.admin.get("/v1/water", **FIRE)["items"][0]
    brigade.admin.put(f"/v1/water/{broken['id']}/condition", is_working=False)
    for kind, text in {"hazard": "Gas", "key": "SECRET safe", "other": "SECRET owner"}.items():
        brigade.admin.post("/v1/place-notes", kind=kind, text=text, **FIRE)
    screen = paired(brigade)
    assert [each["name"] for each in screen.get(BOARD)["on_duty"]] == ["Driver", "Anna"]

    brigade.admin.post("/v1/alarms", callsigns=["Kiisa 31"], summary="SECRET elsewhere")
    fire = {"summary": "Barn fire", "hazards": "Diesel", "notes": "SECRET caller", **FIRE}
    (callout_id,) = brigade.admin.post("/v1/alarms", callsigns=["Saku 31"], **fire)["callout_ids"]
    ticket = screen.post("/v1/screen/live-tickets")["url"].partition("?ticket=")[2]
    connect(world, "wall", ticket)
    brigade.anna.api.put(f"/v1/callouts/{callout_id}/answer", choice="accepted", minutes=4)

    assert {"changed": "callout", "id": callout_id} in world.screens.told["wall"]
    board = screen.get(BOARD)
    (alarm,) = board["alarms"]
    assert (alarm["summary"], alarm["hazards"]) == ("Barn fire", "Diesel")
    assert alarm["surroundings"]["notes"] == [{"kind": "hazard", "text": "Gas"}]
    assert [each["name"] for each in alarm["surroundings"]["water"]] == ["Pond"]
    (unit,) = alarm["units"]
    (anna,) = unit["coming"]
    wait = datetime.fromisoformat(anna["arrives_at"]) - datetime.fromisoformat(board["now"])
    assert (anna["name"], round(wait / timedelta(minutes=1))) == ("Anna", 4)
    assert unit["shortfall"] == {"people": 1, "drivers": 1}
    assert "SECRET" not in json.dumps(board)
    assert brigade.anna.phone.number not in json.dumps(board)

    brigade.admin.post(f"/v1/callouts/{callout_id}/cancel")
    board = screen.get(BOARD)
    assert (board["alarms"], [each["callsign"] for each in board["stand_downs"]]) == (
        [],
        ["Saku 31"],
    )
    world.wait(minutes=16)
    assert screen.get(BOARD)["stand_downs"] == []
    brigade.ignore_messages()


@embedded_only
def test_an_order_stands_before_a_test_and_ends_the_units_stand_down(world, brigade):
    screen = paired(brigade)
    brigade.chief.cancels(brigade.gets_mail(order()))
    brigade.admin.post("/v1/test-alarms", station_id=brigade.station_id)
    world.wait(seconds=1)
    brigade.add_unit("Saku 32")
    brigade.admin.post("/v1/alarms", callsigns=["Saku 31", "Saku 32"], summary="Barn fire")

    board = screen.get(BOARD)

    shown = [(a["is_test"], sorted(u["callsign"] for u in a["units"])) for a in board["alarms"]]
    assert shown == [(False, ["Saku 31", "Saku 32"]), (True, ["Saku"])]
    assert board["stand_downs"] == []
    brigade.ignore_messages()


@embedded_only
def test_an_alarm_is_shown_although_its_water_cannot_be_read(brigade, monkeypatch):
    screen = paired(brigade)
    brigade.is_alarmed()
    monkeypatch.setattr("chalicelib.rooms.station_board.nearest_water", None)

    (alarm,) = screen.get(BOARD)["alarms"]

    assert (alarm["summary"], alarm["surroundings"]) == ("TULEKAHJU HOONES", None)


def test_a_code_pairs_once_and_the_screen_lasts_until_it_is_removed(world, brigade):
    pairing, late = new_pairing(brigade), new_pairing(brigade)
    screen = paired(brigade, f" {pairing['code'].lower().replace('-', ' ')} ")
    with refused(404, saying="wrong, used or expired"):
        paired(brigade, pairing["code"])
    world.wait(minutes=61)
    with refused(404):
        paired(brigade, late["code"])

    seen_at = datetime.fromisoformat(screen.get(BOARD)["now"])
    (listed,) = brigade.admin.get("/v1/screens")["items"]
    assert abs(datetime.fromisoformat(listed["last_seen_at"]) - seen_at) < timedelta(seconds=5)
    for path in ("/v1/me", "/v1/open-callouts", "/v1/screens"):
        with refused(401):
            screen.get(path)
    with refused(404):
        Brigade(world, "Keila Rescue").admin.delete(f"/v1/screens/{listed['id']}")
    with refused(401):
        screen.signed_in(screen.token[:48] + "a" * 32).get(BOARD)

    brigade.admin.delete(f"/v1/screens/{listed['id']}")
    with refused(401, saying="not paired"):
        screen.get(BOARD)


@embedded_only
def test_after_ten_wrong_codes_even_the_right_one_must_wait(world, brigade):
    code = new_pairing(brigade)["code"]
    for _ in range(10):
        with refused(404):
            paired(brigade, "22222-22222")

    with refused(429):
        paired(brigade, code)
    world.wait(minutes=15)
    assert paired(brigade, code).get(BOARD)["station"]["name"] == "Saku"
