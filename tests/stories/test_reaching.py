"""Finding out beforehand whom an alarm would miss."""

from datetime import timedelta

from tests.support.brigade import order, refused
from tests.support.worlds import embedded_only


def problems(brigade):
    return {m["name"]: m["problems"] for m in brigade.admin.get("/v1/reachability")["items"]}


def test_whoever_has_texted_stop_is_shown_to_the_chief_until_they_text_start(brigade):
    brigade.enrol("Bert", phone=None)

    brigade.driver.phone.reply("stop")
    assert problems(brigade) == {
        "Bert": ["unreachable", "no_number"],
        "Driver": ["unreachable", "opted_out"],
    }
    brigade.driver.phone.reply("START")

    assert list(problems(brigade)) == ["Bert"]
    brigade.ignore_messages()


def test_a_dead_number_is_shown_until_it_is_replaced(brigade):
    brigade.is_alarmed()

    brigade.stage.twilio.report(brigade.driver.last_text.carried, "undelivered", "30005")

    assert problems(brigade) == {"Driver": ["unreachable", "dead_number"]}
    brigade.admin.put(
        f"/v1/members/{brigade.driver.id}",
        name="Driver",
        phone="+12025550188",
        station_ids=[brigade.station_id],
    )
    assert problems(brigade) == {}


def test_a_member_tests_their_own_phone_and_disturbs_nobody(brigade, desk):
    anna, bert = brigade.anna, brigade.enrol("Bert", app=True)
    anna.api.put("/v1/me/duty", on_duty=False)
    brigade.admin.put("/v1/ladder")

    callout_id = anna.api.post("/v1/me/test-alarms")["id"]

    assert anna.phone.expect_push("TEST ALARM")["data"]["is_test"] == "true"
    anna.phone.expect_sms("only a test")
    assert [each["id"] for each in anna.open_callouts(stations="mine")] == [callout_id]
    assert (bert.open_callouts(), desk.incidents, desk.finds()) == ([], [], [])
    brigade.world.wait(seconds=30)
    anna.phone.expect_call("Test alarm").ends("no-answer")
    brigade.world.wait(minutes=10)
    anna.phone.expect_push("TEST ENDED")


@embedded_only
def test_a_weekly_test_keeps_its_local_time_when_the_clocks_change(brigade, desk):
    at = "2036-03-26T19:00:00+02:00"
    brigade.admin.post("/v1/test-alarms", station_id=brigade.station_id, at=at, is_weekly=True)

    brigade.world.wait(days=12, hours=16, minutes=19)

    brigade.all_hear("TEST ALARM Saku 19:00")
    assert brigade.admin.get("/v1/test-alarms")["items"][0]["at"] == "2036-04-02T19:00:00+03:00"
    desk.takes_call().dispatch(brigade.unit)
    brigade.all_hear("ALARM Saku 31")


@embedded_only
def test_a_test_is_left_out_during_a_callout_and_after_an_outage(brigade):
    def schedule(**after):
        at = (brigade.world.clock.moment + timedelta(**after)).isoformat()
        brigade.admin.post("/v1/test-alarms", station_id=brigade.station_id, at=at)

    schedule(hours=1)
    brigade.world.wait(hours=8)
    brigade.is_alarmed(order())
    schedule(minutes=1)
    brigade.world.wait(minutes=1)

    assert brigade.admin.get("/v1/test-alarms")["items"] == []
    with refused(422, "at"):
        schedule(hours=-1)


def test_accepting_can_carry_an_arrival_time(brigade):
    callout = brigade.is_alarmed()
    brigade.anna.answers(callout, "accepted")

    brigade.anna.api.put(f"{callout.path}/answer", choice="accepted", minutes=7)

    assert callout.part_of(brigade.anna)["arrives_at"].startswith("2036-03-14T00:48")
    brigade.anna.answers(callout, "declined")
    assert callout.part_of(brigade.anna)["arrives_at"] is None
