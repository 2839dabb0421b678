"""Which units can roll, the warnings of gaps, and calls for volunteers."""

import pytest

from tests.support.brigade import refused
from tests.support.duty import (
    duty_of,
    is_away,
    lets_pass,
    march,
    no_warnings,
    plans,
    wait_until,
    weekly,
)
from tests.support.worlds import embedded_only

TUESDAY = march("18T08:00", "18T17:00")
TUESDAY_IN_UTC = {"start": "2036-03-18T06:00:00Z", "end": "2036-03-18T15:00:00Z"}


def calls_volunteers(brigade, **fields):
    fields = {"unit_id": brigade.unit["id"]} | TUESDAY_IN_UTC | fields
    call = brigade.chief.api.post("/v1/volunteer-calls", **fields)
    lets_pass(brigade)
    return call


def open_calls(person):
    return person.api.get("/v1/volunteer-calls")["items"]


def test_the_centre_sees_which_units_can_roll_and_no_names(brigade):
    ladder = brigade.add_unit("Saku 41", minimum_people=1, driver_skill="ladder")
    brigade.add_unit("Saku 51", minimum_people=1, minimum_drivers=0)
    centre = brigade.admin.signed_in(brigade.secret_of(brigade.add_source("api")))
    is_away(brigade, brigade.driver, TUESDAY)

    def obstacles():
        units = centre.get("/v1/source/readiness")["units"]
        assert all(each["can_roll"] == (not each["obstacles"]) for each in units)
        return [each["obstacles"] for each in units]

    seen = centre.get("/v1/source/readiness")
    assert seen["units"][0]["gaps"] == [
        TUESDAY_IN_UTC | {"missing_people": 1, "missing_drivers": 1}
    ]
    assert [each["people"] for each in seen["units"][0]["spans"]] == [2, 1, 2]
    assert not any(each.name in str(seen) or each.id in str(seen) for each in brigade.crew)
    assert obstacles() == [[], ["no_driver"], []]

    brigade.chief.api.put(f"/v1/units/{ladder['id']}/state", state="away_unavailable")
    callout = brigade.is_alarmed()
    brigade.anna.answers(callout, "accepted")
    brigade.driver.phone.reply("1")
    brigade.ignore_messages()
    assert obstacles() == [
        ["busy"],
        ["unavailable", "no_driver", "short_of_crew"],
        ["short_of_crew"],
    ]
    other = brigade.admin.post("/v1/stations", name="Keila")["id"]
    assert brigade.chief.api.get("/v1/readiness", station_id=other)["units"] == []


def test_the_chief_hears_of_each_gap_once_in_the_morning(brigade):
    is_away(brigade, brigade.driver, TUESDAY, march("22T08:00", "31T00:00"))
    wait_until(brigade, "2036-03-14T06:59Z")
    assert brigade.unexpected_messages() == []

    wait_until(brigade, "2036-03-14T07:00Z")
    text = brigade.chief.phone.expect("Gap in the roster").text
    assert text.splitlines()[1:] == ["Saku 31 Tue 18.3. 08:00-17:00: 1 short, driver needed"]
    wait_until(brigade, "2036-03-15T07:00Z")
    brigade.chief.phone.expect("Saku 31 from Sat 22.3. 08:00")
    for _ in range(9):
        lets_pass(brigade, days=1)


@pytest.mark.slow
@embedded_only
def test_a_change_that_opens_a_gap_today_is_told_soon_but_never_in_a_flood(brigade):
    wait_until(brigade, "2036-03-14T08:00Z")
    absences = [march(f"14T{hour}:00", f"14T{hour}:30") for hour in range(18, 24)]

    def changes(count, then_minutes=3):
        is_away(brigade, brigade.driver, *absences[:count])
        lets_pass(brigade, minutes=then_minutes)

    changes(1, then_minutes=1)
    changes(0)
    assert brigade.unexpected_messages() == []
    changes(1)
    brigade.chief.phone.expect("18:00-18:30")
    changes(2)
    changes(3)
    assert brigade.unexpected_messages() == []
    lets_pass(brigade, hours=1)
    assert [line[18:23] for line in brigade.chief.phone.expect("Gap").text.splitlines()[1:]] == [
        "19:00",
        "20:00",
    ]
    for count in (4, 5):
        changes(count, then_minutes=61)
        brigade.chief.phone.expect(f"{17 + count}:00")
    changes(6, then_minutes=61)


@pytest.mark.slow
@embedded_only
def test_a_brigade_without_plans_is_warned_only_if_it_asks_to_be(brigade):
    def goes_off_and_on():
        for on_duty in (False, True):
            brigade.anna.api.put("/v1/me/duty", on_duty=on_duty)
            lets_pass(brigade, days=1)

    goes_off_and_on()
    assert brigade.unexpected_messages() == []
    brigade.chief.api.put("/v1/duty-settings", gap_warnings="always")
    goes_off_and_on()
    brigade.chief.phone.expect("1 short")
    no_warnings(brigade)
    plans(brigade, brigade.driver, patterns=[weekly([1], "08:00", "09:00")])
    goes_off_and_on()


@pytest.mark.slow
@embedded_only
def test_a_stations_chief_hears_only_of_that_station(brigade):
    keila = brigade.admin.post("/v1/stations", name="Keila")["id"]
    brigade.enrol("Keila's chief", roles=["chief"], station_ids=[keila])
    own = brigade.enrol("Saku's chief", roles=["chief"])
    is_away(brigade, brigade.driver, march("14T08:00", "14T17:00"))

    lets_pass(brigade, minutes=3)

    for chief in (own, brigade.chief):
        chief.phone.expect("driver needed")


def test_volunteers_fill_a_gap_by_a_tap_and_by_sms(brigade):
    no_warnings(brigade)
    bert, carl = (brigade.enrol(name, on_duty=False, app=True) for name in ("Bert", "Carl"))
    dora, emil = (
        brigade.enrol(name, on_duty=False, skills=["driver"]) for name in ("Dora", "Emil")
    )
    with refused(409, saying="has its crew"):
        calls_volunteers(brigade)
    for person in brigade.crew:
        is_away(brigade, person, TUESDAY)

    call = calls_volunteers(brigade, note="Both at a course")
    for person in (bert, carl, dora, emil):
        person.phone.expect("08:00-17:00: 2 short, driver needed\nBoth at a course")
    with refused(409, saying="already called"):
        calls_volunteers(brigade)
    assert [open_calls(each)[0]["may_take"] for each in (brigade.anna, bert)] == [False, True]
    take = f"/v1/volunteer-calls/{call['id']}/volunteer"
    assert len(bert.api.put(take)["shifts"]) == len(bert.api.put(take)["shifts"]) == 1
    with refused(409, saying="needs someone else"):
        carl.api.put(take)
    for person, text, reply in (
        (dora, "take", "with the number"),
        (dora, f"Take {call['code']}", "The shift is yours: Saku 31 Tue 18.3. 08:00-17:00"),
        (emil, f"VÕTAN {call['code']}", "no longer open"),
    ):
        person.phone.reply(text)
        person.phone.expect_sms(reply)

    assert open_calls(carl) == brigade.admin.get("/v1/readiness")["units"][0]["gaps"] == []
    wait_until(brigade, "2036-03-18T06:00Z")
    brigade.crew = [bert, dora]
    brigade.is_alarmed()


@pytest.mark.slow
@embedded_only
def test_a_call_ends_when_its_gap_is_filled_otherwise_or_past_or_it_is_withdrawn(brigade):
    no_warnings(brigade)
    brigade.anna.api.put("/v1/me/duty", on_duty=False)
    for ending in (
        lambda call: brigade.chief.api.delete(f"/v1/volunteer-calls/{call['id']}"),
        lambda _: brigade.anna.api.put("/v1/me/duty", on_duty=True),
        lambda _: wait_until(brigade, TUESDAY_IN_UTC["end"]),
    ):
        call = calls_volunteers(brigade)
        brigade.anna.phone.expect("Volunteers wanted for Saku 31")
        ending(call)
        lets_pass(brigade, minutes=3)
        brigade.anna.api.put("/v1/me/duty", on_duty=False)

        assert open_calls(brigade.anna) == []
        with refused(409, saying="has ended"):
            brigade.anna.api.put(f"/v1/volunteer-calls/{call['id']}/volunteer")


@pytest.mark.slow
@embedded_only
def test_a_call_reaches_more_people_than_fit_in_a_commit_and_outweighs_an_override(brigade):
    no_warnings(brigade)
    brigade.world.runs_jobs = False
    others = [brigade.enrol(f"Member {number}", on_duty=False) for number in range(52)]
    brigade.world.runs_jobs = True
    brigade.anna.api.put("/v1/me/duty-override", level="off", until="2036-03-30T00:00:00Z")

    call = calls_volunteers(brigade)
    for person in (*others, brigade.anna):
        person.phone.expect("Volunteers wanted")
    brigade.anna.api.put(f"/v1/volunteer-calls/{call['id']}/volunteer")

    assert duty_of(brigade, brigade.anna) == ("off", "03-18T06:00")
