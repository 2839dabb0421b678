"""The ladder: push, SMS, a call, the reserves, the dispatcher."""

from dataclasses import replace

import pytest

from tests.support.brigade import order
from tests.support.worlds import embedded_only


@pytest.fixture
def brigade(brigade):
    brigade.admin.put("/v1/ladder")
    return brigade


def alarmed(brigade):
    """Anna has the app, and the driver only a number."""
    callout = brigade.gets_mail(order())
    brigade.anna.phone.expect_push("ALARM")
    brigade.driver.last_text = brigade.driver.phone.expect_sms("ALARM")
    return callout


def reserve(brigade, name, **fields):
    person = brigade.enrol(name, on_duty=False, **fields)
    brigade.admin.put(f"/v1/members/{person.id}/preferences", is_reserve=True)
    return person


def nothing_until(brigade, seconds):
    brigade.world.wait(seconds=seconds - 1)
    assert brigade.unexpected_messages() == []
    brigade.world.wait(seconds=1)


def test_an_unanswered_alarm_climbs_to_the_dispatcher_and_then_rests(brigade):
    bert, carl = reserve(brigade, "Bert"), reserve(brigade, "Carl", skills=["driver"])
    brigade.enrol("Dora, who has not agreed", on_duty=False)
    callout = alarmed(brigade)

    nothing_until(brigade, 10)
    brigade.anna.phone.expect_sms("ALARM")
    nothing_until(brigade, 30)
    for person in brigade.crew:
        assert "Õunte tee 9" in person.phone.expect_call("Press 1").hears
    nothing_until(brigade, 45)
    for person in (bert, carl):
        person.phone.expect_sms("ALARM")
    nothing_until(brigade, 45)

    brigade.chief.phone.expect("People missing: 2. Drivers missing: 1.")
    assert [(each["facts"]["rung"], each["about"]) for each in callout.history("escalated")] == [
        ("sms", ["Anna"]),
        ("voice", ["Driver", "Anna"]),
        ("reserves", ["Carl", "Bert"]),
        ("dispatcher", []),
    ]
    assert callout["needs_dispatcher"]
    carl.phone.reply("1")
    brigade.anna.answers(callout, "accepted")
    assert (callout["state"], callout["needs_dispatcher"]) == ("confirmed", False)
    brigade.ignore_messages()


def test_a_confirmed_receipt_spares_the_sms_and_one_answer_silences_nobody_else(brigade):
    bert = brigade.enrol("Bert", app=True)
    callout = alarmed(brigade)
    bert.phone.expect_push("ALARM")
    bert.api.put(f"{callout.path}/receipt")
    brigade.anna.answers(callout, "accepted")

    brigade.world.wait(seconds=10)
    brigade.world.wait(seconds=30)

    bert.phone.expect_call()
    brigade.driver.phone.expect_call()


def test_a_full_crew_ends_the_climb_until_someone_drops_out(brigade):
    sleeper = brigade.enrol("Sleeper", app=True)
    callout = alarmed(brigade)
    brigade.anna.answers(callout, "accepted")
    brigade.driver.phone.reply("1")
    brigade.ignore_messages()

    brigade.world.wait(seconds=10)
    sleeper.phone.expect_sms("ALARM")
    nothing_until(brigade, 120)
    brigade.anna.answers(callout, "declined")

    sleeper.phone.expect_call()


def test_empty_steps_are_passed_at_once_and_only_drivers_are_asked_to_drive(brigade):
    _, carl = reserve(brigade, "Bert"), reserve(brigade, "Carl", skills=["driver"])
    callout = alarmed(brigade)
    brigade.anna.answers(callout, "accepted")

    brigade.chief.api.put(f"{callout.path}/answers/{brigade.driver.id}", choice="declined")
    carl.phone.reply(carl.phone.expect_sms("ALARM").decline_code)

    carl.phone.expect_sms("not coming")
    brigade.chief.phone.expect("SHORT OF CREW")


def test_with_nobody_on_duty_the_dispatcher_is_told_and_offered_the_next_unit(brigade, desk):
    for person in brigade.crew:
        brigade.admin.put(f"/v1/members/{person.id}/duty", on_duty=False)
    station_id = brigade.admin.post("/v1/stations", name="Keila")["id"]
    brigade.enrol("Far", skills=["driver"], station_ids=[station_id])
    brigade.add_unit("Keila 11", station_id=station_id, minimum_people=1)

    callout = brigade.gets_mail(order())

    assert brigade.chief.phone.expect("SHORT OF CREW").text.endswith(callout["incident_id"])
    units = desk.api.post("/v1/proposals", incident_id=callout["incident_id"])["candidates"]
    assert [each["callsign"] for each in units if each["is_proposed"]] == ["Keila 11"]


def test_a_unit_that_refuses_goes_to_the_dispatcher_at_once(brigade, desk):
    callout = alarmed(brigade)
    brigade.anna.answers(callout, "accepted")

    desk.reports(brigade.unit, "refused", by=brigade.anna)

    brigade.chief.phone.expect("CANNOT ROLL")


def test_a_push_that_fails_is_followed_by_the_sms_at_once_and_only_once(brigade):
    brigade.world.network.errors["fcm", brigade.anna.phone.push_address] = "UNREGISTERED"

    brigade.gets_mail(order())

    for person in brigade.crew:
        person.phone.expect_sms("ALARM")
    brigade.world.wait(seconds=10)
    [found] = brigade.admin.get("/v1/reachability")["items"]
    assert (found["name"], found["problems"]) == ("Anna", ["lost_app"])


def test_voicemail_is_no_answer_but_a_key_is_and_so_is_ringing_back(brigade):
    callout = alarmed(brigade)
    brigade.world.wait(seconds=10)
    brigade.anna.phone.expect_sms()
    brigade.world.wait(seconds=30)
    line = brigade.anna.phone.expect_call()

    brigade.driver.phone.expect_call().ends("completed")
    assert callout.answer_of(brigade.driver) == "alarmed"
    assert callout.deliveries_to(brigade.driver)["voice"] == ("failed", "unanswered")
    line.ends("completed")
    brigade.chief.phone.expect("SHORT OF CREW")
    assert line.presses("7").presses("1").hears == "You are coming. Thank you."
    brigade.driver.phone.rings_back().presses("1")

    brigade.all_hear("CONFIRMED")
    assert callout.deliveries_to(brigade.anna)["voice"] == ("delivered", None)
    assert callout.part_of(brigade.driver)["via"] == "voice"
    brigade.chief.closes(callout)
    brigade.anna.phone.expect_push("ENDED")
    assert "has ended" in line.presses("1").hears
    assert "no open callout" in brigade.anna.phone.rings_back().hears


def test_a_cancelled_callout_climbs_no_further(brigade):
    brigade.chief.cancels(alarmed(brigade))
    brigade.all_hear("STAND DOWN")

    for _ in range(4):
        brigade.world.wait(seconds=45)

    assert brigade.newest_callout() is None


def paced(brigade, **rates):
    brigade.world.change(settings=replace(brigade.world.runtime.settings, **rates))


@embedded_only
def test_sms_keep_to_the_rate_drivers_first_and_skip_whoever_has_answered(brigade):
    others = [brigade.enrol(f"Member {number}") for number in range(5)]
    last = brigade.enrol("Last", skills=["driver"])
    paced(brigade, sms_per_second=1)
    brigade.world.change(sms=brigade.world.runtime.sms[:1])

    callout = alarmed(brigade)

    last.phone.expect_sms("ALARM")
    assert brigade.unexpected_messages() == []
    brigade.chief.api.put(f"{callout.path}/answers/{others[0].id}", choice="declined")
    for _ in range(9):
        brigade.world.wait(seconds=3)
    for person in (*others[1:], brigade.anna):
        person.phone.expect_sms("ALARM")


@embedded_only
def test_what_exceeds_twilios_rate_goes_at_once_by_the_second_provider(brigade):
    others = [brigade.enrol(f"Member {number}") for number in range(4)]
    paced(brigade, sms_per_second=1)

    alarmed(brigade)

    assert [each.phone.expect_sms().carried.provider for each in others] == ["twilio", *["sns"] * 3]


@embedded_only
def test_calls_keep_to_the_rate_and_rest_while_the_unit_is_crewed(brigade):
    others = [brigade.enrol(f"Member {number}") for number in range(6)]
    paced(brigade, calls_per_second=1)
    callout = alarmed(brigade)
    brigade.world.wait(seconds=10)
    brigade.ignore_messages()

    brigade.world.wait(seconds=30)

    assert len(brigade.unexpected_messages()) == 3
    for person in (brigade.driver, others[0]):
        person.phone.expect_call().presses("1")
    brigade.ignore_messages()
    brigade.world.wait(seconds=10)
    assert brigade.unexpected_messages() == []
    brigade.chief.api.put(f"{callout.path}/answers/{others[0].id}", choice="declined")
    assert len(brigade.unexpected_messages()) == 3
    brigade.ignore_messages()


def test_a_refusal_that_is_taken_back_leaves_the_ladder_as_it_was(brigade, desk):
    alarmed(brigade)
    desk.reports(brigade.unit, "refused")
    brigade.chief.phone.expect("CANNOT ROLL")

    desk.reports(brigade.unit, "notified")

    brigade.world.wait(seconds=10)
    brigade.anna.phone.expect_sms("ALARM")


@pytest.mark.parametrize(("minutes", "times_told"), [(5, 2), (600, 1)])
def test_the_dispatcher_hears_of_a_drop_out_but_not_hours_later(brigade, minutes, times_told):
    callout = alarmed(brigade)

    def answers(choice):
        for person in brigade.crew:
            brigade.chief.api.put(f"{callout.path}/answers/{person.id}", choice=choice)

    answers("declined")
    answers("accepted")
    brigade.world.wait(minutes=minutes)
    answers("declined")

    assert len(brigade.world.network.to(brigade.chief.phone.number)) == times_told
    brigade.ignore_messages()


def test_a_test_rings_nobody_during_a_real_alarm_and_a_digit_from_habit_is_not_lost(brigade):
    anna = brigade.anna
    anna.api.post("/v1/me/test-alarms")
    anna.phone.expect("TEST ALARM")
    callout = alarmed(brigade)
    anna.api.put(f"{callout.path}/receipt")

    anna.phone.reply("1")

    assert "Saku 31 02:41: Reply 3" in anna.phone.expect_sms("TEST Anna").text
    assert [each["id"] for each in anna.open_callouts()] == [callout.id]
