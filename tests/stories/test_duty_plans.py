"""Plans, overrides, check-ins and the calendar, and what an alarm makes of them."""

import json
from dataclasses import replace

import icalendar

from chalicelib.accounts.members import Member
from chalicelib.core.runtime import now, using
from chalicelib.core.store import Put
from tests.support.brigade import order, refused
from tests.support.duty import (
    EVERY_DAY,
    duty_of,
    is_away,
    march,
    no_warnings,
    plan_body,
    plans,
    wait_until,
    weekly,
)
from tests.support.worlds import embedded_only

NIGHTS = weekly(EVERY_DAY, "18:00", "06:00")


def test_each_kind_of_entry_overrules_those_below_it(brigade):
    anna, parts = brigade.anna, {}
    no_warnings(brigade)
    assert duty_of(brigade, anna) == ("on", None)
    steps = [
        ("patterns", weekly([7], "22:00", "06:00", extra_days=4), ("on", "03-14T04:00")),
        ("shifts", march("14T02:00", "14T05:00", level="standby"), ("standby", "03-14T03:00")),
        ("absences", march("13T00:00", "31T00:00"), ("absent", "03-30T21:00")),
    ]
    for kind, entry, expected in steps:
        parts[kind] = [entry]
        plans(brigade, anna, **parts)
        assert duty_of(brigade, anna) == expected

    anna.api.put("/v1/me/check-in", station_id=brigade.station_id, hours=2)
    assert duty_of(brigade, anna) == ("on", "03-14T02:41")
    anna.api.put("/v1/me/duty-override", level="off", until="2036-03-14T03:00:00+02:00")
    assert duty_of(brigade, anna) == ("absent", "03-14T01:00")
    brigade.world.wait(hours=1)
    colleague = anna.api.get("/v1/me/stations")["items"][0]["members"][0]
    assert (colleague["on_duty"], colleague["duty"]["checked_in_at"]) == (True, brigade.station_id)
    assert anna.api.delete("/v1/me/check-in")["now"]["level"] == "absent"


@embedded_only
def test_the_switch_acts_at_once_and_then_gives_way_to_the_plan(brigade):
    anna = brigade.anna
    no_warnings(brigade)

    def flips(on_duty):
        assert anna.api.put("/v1/me/duty", on_duty=on_duty)["on_duty"] == on_duty
        return duty_of(brigade, anna)

    plans(brigade, anna, patterns=[NIGHTS])
    assert flips(False) == ("off", "03-14T16:00")
    assert flips(True) == ("on", "03-14T04:00")
    wait_until(brigade, "2036-03-14T10:00Z")
    assert flips(True) == ("on", "03-15T04:00")

    plans(brigade, anna, patterns=[NIGHTS], otherwise_on_duty=True)
    assert (flips(False), flips(True)) == (("off", None), ("on", None))
    plans(brigade, anna, shifts=[march("14T08:00", "14T20:00")])
    assert (flips(False), flips(True)) == (("off", None), ("on", "03-14T18:00"))
    plans(brigade, anna, shifts=[march("14T08:00", "14T20:00")], otherwise_on_duty=True)
    assert (flips(False)[0], flips(True)) == ("off", ("on", None))
    is_away(brigade, anna, march("14T08:00", "20T00:00"))
    assert flips(True) == ("on", None)
    anna.api.put("/v1/me/check-in", station_id=brigade.station_id)
    assert flips(False)[0] == "absent"


def test_a_chief_and_a_member_do_not_overwrite_each_other(brigade):
    mine = plan_body(patterns=[NIGHTS], shifts=[march("01T08:00", "02T08:00")])
    saved = brigade.anna.api.put("/v1/me/duty-plan", **mine)

    assert (saved["revision"], saved["shifts"]) == (1, [])
    assert brigade.anna.api.put("/v1/me/duty-plan", **mine) == saved
    with refused(409, saying="changed meanwhile"):
        brigade.chief.api.put(f"/v1/members/{brigade.anna.id}/duty-plan", **plan_body())
    assert brigade.anna.api.get("/v1/me/duty-plan") == saved


@embedded_only
def test_what_cannot_be_meant_is_refused_by_its_field(brigade):
    api = brigade.anna.api
    for field, parts in {
        "shifts.0.ends": {"shifts": [march("15T08:00", "15T08:00")]},
        "shifts.0.starts": {"shifts": [march("15T08:00Z", "15T09:00")]},
        "absences.0.ends": {
            "absences": [{"starts": "2036-03-15T08:00", "ends": "9999-12-31T23:59"}]
        },
        "patterns.0.weekdays.0": {"patterns": [weekly([0], "08:00", "09:00")]},
        "patterns.0.starts": {"patterns": [weekly([1], "08:00+02:00", "09:00")]},
        "patterns": {"patterns": [NIGHTS] * 22},
    }.items():
        with refused(422, field):
            api.put("/v1/me/duty-plan", **plan_body(**parts))
    for until in ("2036-03-13T00:00:00Z", "2036-05-01T00:00:00Z", "0001-01-01T00:00:00+02:00"):
        with refused(422, "until"):
            api.put("/v1/me/duty-override", level="off", until=until)
    with refused(422, "station_id"):
        brigade.chief.api.put("/v1/me/check-in", station_id=brigade.station_id)


def test_on_standby_opening_accepts_but_never_undoes_a_decline(brigade):
    bert, carl = (brigade.enrol(name, app=True) for name in ("Bert", "Carl"))
    brigade.crew += [bert, carl]
    for person in (bert, carl):
        plans(brigade, person, patterns=[NIGHTS | {"level": "standby"}])
    callout = brigade.is_alarmed()

    carl.answers(callout, "declined")
    for person in (brigade.anna, bert, carl):
        person.api.put(f"{callout.path}/opened")

    answers = [callout.answer_of(each) for each in (brigade.anna, bert, carl)]
    assert answers == ["received", "accepted", "declined"]


@embedded_only
def test_an_absent_reserve_is_not_asked(brigade):
    brigade.admin.put("/v1/ladder")
    bert, carl = (brigade.enrol(name, on_duty=False) for name in ("Bert", "Carl"))
    for person in (bert, carl):
        brigade.admin.put(f"/v1/members/{person.id}/preferences", is_reserve=True)
    plans(brigade, carl, absences=[march("14T00:00", "15T00:00")])
    brigade.gets_mail(order())

    for seconds in (10, 30, 45):
        brigade.world.wait(seconds=seconds)

    bert.phone.expect_sms("ALARM")
    assert brigade.world.network.to(carl.phone.number) == []
    brigade.ignore_messages()


@embedded_only
def test_members_stored_before_there_were_plans_open_unchanged(brigade):
    bert = brigade.enrol("Bert", on_duty=False)
    organisation_id = brigade.admin.get("/v1/me")["organisation"]["id"]
    before = brigade.admin.get("/v1/members")
    with using(brigade.world.runtime):
        for member in Member.all_of(organisation_id):
            fields = member.model_dump(mode="json", exclude={"duty_plan", "calendar_hash"})
            item = replace(member.to_item(), body=json.dumps(fields), schema=1)
            brigade.world.runtime.store.commit([Put(item, member.version)])

    assert brigade.admin.get("/v1/members") == before
    assert duty_of(brigade, bert) == ("off", None)
    brigade.is_alarmed()


@embedded_only
def test_a_plan_that_cannot_be_read_alarms_its_member(brigade):
    plans(brigade, brigade.anna, patterns=[weekly([1], "08:00", "09:00")])
    with using(brigade.world.runtime):
        anna = Member.get(brigade.admin.get("/v1/me")["organisation"]["id"], brigade.anna.id)

        assert not anna.duty_at(now(), "Europe/Tallinn").is_on
        assert anna.duty_at(now(), "Europe/Renamed").is_on


@embedded_only
def test_a_note_that_grows_when_it_is_tidied_does_not_lock_its_member_away(brigade):
    is_away(brigade, brigade.anna, march("18T08:00", "18T12:00", note="\u0958" * 80))

    brigade.is_alarmed()


def test_a_calendar_follows_the_plan_until_its_address_is_replaced(brigade):
    anna, note = brigade.anna, "Õ; a,b \\ <i> END:VEVENT " + "ü" * 40
    parts = {
        "patterns": [weekly([6], "20:00", "08:00")],
        "shifts": [march("18T08:00", "18T12:00", note=note)],
    }
    plans(brigade, anna, **parts)
    url = anna.api.post("/v1/me/calendar")["url"]

    def events():
        response = brigade.stage.api.request("GET", url)
        assert response.headers["content-type"].startswith("text/calendar")
        assert max(map(len, response.content.split(b"\r\n"))) <= 75
        found = icalendar.Calendar.from_ical(response.content).events
        assert len({each.uid for each in found}) == len(found)
        return {f"{e.start:%m-%d %H} {e.end:%d %H}": (e.uid, e["summary"]) for e in found}

    first = events()
    assert first["03-18 06 18 10"][1] == f"On duty: {note}"
    assert {"03-22 18 23 06", "03-29 18 30 05", "04-05 17 06 05"} < set(first)
    plans(brigade, anna, **parts, absences=[march("23T00:00", "24T00:00")])
    second = events()
    assert second.pop("03-22 22 23 22")[1] == "Absent"
    assert second.pop("03-22 18 22 22") == first.pop("03-22 18 23 06")
    assert second == first

    newer = anna.api.post("/v1/me/calendar")["url"]
    assert [brigade.stage.api.request("GET", each).status_code for each in (url, newer)] == [
        404,
        200,
    ]
    anna.api.delete("/v1/me/calendar")
    with refused(404):
        brigade.stage.api.get(newer)


@embedded_only
def test_a_new_shift_ends_time_off_and_a_check_in_ends_no_time_on(brigade):
    anna, until = brigade.anna, "2036-03-20T00:00:00Z"
    no_warnings(brigade)
    anna.api.put("/v1/me/duty-override", level="off", until=until)

    plans(brigade, anna, shifts=[march("15T08:00", "15T20:00")])

    assert duty_of(brigade, anna) == ("off", "03-15T06:00")
    anna.api.put("/v1/me/duty-override", level="on", until=until)
    anna.api.put("/v1/me/check-in", station_id=brigade.station_id)
    anna.api.delete("/v1/me/check-in")
    assert duty_of(brigade, anna) == ("on", "03-20T00:00")
