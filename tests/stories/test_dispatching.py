"""Sending units, and their states."""

from itertools import count

from tests.support.brigade import CENTRE_NUMBER, order, refused
from tests.support.desk import BARN, FIRE, Desk, north, rewrite_handbook
from tests.support.worlds import embedded_only


class InterruptedStore:
    """Lets something else happen just before one of its calls."""

    def __init__(self, store, before_call, interruption):
        self._store, self._left, self._interruption = store, before_call, interruption

    def __getattr__(self, name):
        self._left -= 1
        if self._left == -1:
            self._interruption()
        return getattr(self._store, name)


@embedded_only
def test_two_dispatchers_never_commit_one_unit_to_two_incidents(brigade, desk):
    world, store, winners = brigade.world, brigade.world.runtime.store, set()
    world.runs_jobs = False
    for moment in count():
        ours, theirs = desk.takes_call(), Desk(brigade.admin).takes_call()
        statuses = {}

        def send(incident, statuses=statuses):
            body = {"unit_ids": [brigade.unit["id"]]}
            response = incident.api.request("POST", f"{incident.path}/dispatch", json=body)
            statuses[incident] = response.status_code

        world.change(store=InterruptedStore(store, moment, lambda other=theirs: send(other)))
        send(ours)
        world.change(store=store)
        if theirs not in statuses:
            break
        [callout] = brigade.chief.open_callouts()
        assert sorted(statuses.values()) == [200, 409]
        winners.add(statuses[ours])
        desk.api.post(f"/v1/callouts/{callout['id']}/close")

    assert winners == {200, 409}


def test_a_unit_that_is_taken_holds_up_no_other_and_a_repeated_request_alarms_once(brigade, desk):
    ladder = brigade.add_unit("Saku 41")
    brigade.is_alarmed()
    incident = desk.takes_call()
    request = {"json": {"unit_ids": [brigade.unit["id"], ladder["id"]]}}

    first, again = (
        desk.api.request(
            "POST", f"{incident.path}/dispatch", headers={"Idempotency-Key": "k"}, **request
        ).json()
        for _ in range(2)
    )

    brigade.all_hear("ALARM Saku 41")
    assert first["not_sent"] == again["not_sent"]
    assert first["not_sent"][0]["detail"] == "Saku 31 is on another incident: TULEKAHJU HOONES"
    assert incident.dispatch(ladder)["not_sent"] == []


def test_dispatching_gives_the_stations_tones_and_then_the_codes(brigade, desk):
    tones = [{"name": name, "hertz": hertz} for name, hertz in (("A", 600), ("B", 900), ("C", 440))]
    rewrite_handbook(
        desk.api,
        tones=tones,
        codes=[FIRE | {"tones": ["C"]}],
        station_tones={brigade.station_id: ["A", "B"]},
    )
    incident, units = desk.takes_call(code="10-0-1"), [brigade.unit, brigade.add_unit("Saku 41")]

    assert incident.dispatch(*units, is_pre_alert=True)["tones"] == []
    assert [each["hertz"] for each in incident.dispatch(*units)["tones"]] == [600, 900, 440]
    brigade.ignore_messages()


def test_a_pre_alert_confirms_nothing_and_the_dispatch_rings_everyone_again(brigade, desk):
    incident = desk.takes_call()
    incident.dispatch(brigade.unit, is_pre_alert=True)
    brigade.all_hear("PRE-ALERT")
    pre_alert = incident.callout
    for person in brigade.crew:
        desk.api.put(f"{pre_alert.path}/answers/{person.id}", choice="accepted")
    with refused(409, saying="pre-alert"):
        brigade.chief.confirms(pre_alert)
    with refused(409, saying="pre-alert"):
        desk.reports(brigade.unit, "en_route")
    with refused(409, saying="another incident"):
        desk.takes_call().dispatch(brigade.unit)
    assert (incident["state"], pre_alert["state"]) == ("validating", "active")
    assert "do not roll" in brigade.driver.last_text.text

    incident.dispatch(brigade.unit)

    brigade.all_hear("ALARM")
    assert (incident["state"], pre_alert["state"]) == ("mobilising", "closed")
    assert incident.callout.answer_of(brigade.anna) == "alarmed"


def test_a_pre_alerted_crew_is_stood_down_when_the_incident_is_rejected(brigade, desk):
    incident = desk.takes_call()
    incident.dispatch(brigade.unit, is_pre_alert=True)
    brigade.all_hear("PRE-ALERT")

    incident.goes("rejected", reason="A bonfire")

    brigade.all_hear("STAND DOWN")


def test_a_centres_order_for_a_pre_alerted_unit_is_an_alarm(brigade, desk):
    ladder = brigade.add_unit("Saku 41")
    brigade.is_alarmed(order(reference="2603140412"))
    [incident] = desk.incidents
    incident.dispatch(ladder, is_pre_alert=True)
    brigade.all_hear("PRE-ALERT Saku 41")

    brigade.gets_mail(order("Saku 41", reference="2603140412"))

    brigade.all_hear("ALARM Saku 41")
    assert [each["is_pre_alert"] for each in brigade.chief.open_callouts()] == [False, False]


def test_a_crew_reports_its_way_there_and_back(brigade, desk):
    anna, unit = brigade.anna, brigade.unit
    callout = brigade.is_alarmed()
    with refused(403, saying="Accept the callout"):
        desk.reports(unit, "en_route", by=anna)
    anna.answers(callout, "accepted")
    with refused(409, "state"):
        desk.reports(unit, "at_station", by=anna)

    desk.reports(unit, "en_route", by=anna)
    brigade.all_hear("CONFIRMED")
    desk.reports(unit, "on_scene", by=anna)
    assert desk["incidents"][0]["state"] == "in_progress"
    desk.reports(unit, "leaving_unavailable", by=anna)

    anna.phone.expect_push("ENDED")
    assert list(callout["state_times"]) == ["en_route", "on_scene", "leaving_unavailable"]
    assert anna.api.get("/v1/me/units")["items"][0]["next_states"][0] == "at_station"
    brigade.is_alarmed()
    with refused(409, saying="new callout"):
        anna.api.put(f"/v1/units/{unit['id']}/state", state="at_station", callout_id=callout.id)


def test_a_unit_that_refuses_is_not_reported_as_rolling_however_full_its_crew(brigade, desk):
    brigade.centre_expects_reply()
    callout = brigade.is_alarmed()
    brigade.anna.answers(callout, "accepted")

    desk.reports(brigade.unit, "refused", by=brigade.anna)
    desk.api.put(f"{callout.path}/answers/{brigade.driver.id}", choice="accepted")

    assert (callout["state"], desk["incidents"][0]["units"][0]["unit_state"]) == (
        "active",
        "refused",
    )
    assert brigade.world.network.to(CENTRE_NUMBER) == []
    desk.reports(brigade.unit, "notified")
    brigade.all_hear("CONFIRMED")
    brigade.centre.expect_sms("8")


def test_a_qualified_driver_takes_the_vehicle_and_shares_its_position(brigade, desk):
    brigade.edit_unit(driver_skill="Heavy")
    mart = brigade.enrol("Mart", app=True, skills=["heavy"])
    path = f"/v1/units/{brigade.unit['id']}"
    with refused(403, saying='skill "heavy"'):
        brigade.anna.api.put(f"{path}/driver")
    with refused(409, saying="not the driver"):
        mart.api.put(f"{path}/position", **BARN)

    mart.api.put(f"{path}/driver")
    mart.api.put(f"{path}/position", **north(BARN, 1))
    mart.api.put(f"{path}/position", **BARN, age_seconds=60)
    incident = desk.takes_call()
    incident.dispatch(brigade.unit)

    assert [each["name"] for each in incident.callout["crew"] if each["is_driver"]] == ["Mart"]
    [on_map] = desk.api.get(f"{incident.path}/map")["units"]
    assert on_map["fix"]["position"]["latitude"] > BARN["latitude"]
    mart.api.delete(f"{path}/driver")
    assert (desk.sees(brigade.unit)["fix"], desk.sees(brigade.unit)["driver_id"]) == (None, None)
    brigade.ignore_messages()


def test_a_member_of_another_station_cannot_report_for_the_unit(brigade, desk):
    outsider = brigade.enrol("Outsider", app=True, station_ids=[])

    with refused(404):
        desk.reports(brigade.unit, "away_unavailable", by=outsider)

    assert outsider.api.get("/v1/me/units")["items"] == []
