from dataclasses import replace

import pytest

from chalicelib.alarms.tasks import SendTexts
from chalicelib.core.ids import SYNTHETIC_ORGANISATION_ID
from chalicelib.formats.layouts.applying import Fit
from functions.tasks import HANDLERS
from tests.support.brigade import CENTRE, mail, order, refused
from tests.support.worlds import aws_only, embedded_only


def health(brigade):
    return brigade.chief.api.get("/v1/health")


def pulse_status(world):
    return world.stage.api.request("GET", "/v1/pulse").status_code


def test_a_heartbeat_gets_through_disturbs_nobody_and_leaves_nothing_to_pile_up(world, brigade):
    def traces():
        items = world.runtime.store.everything()
        return sorted(
            i.kind for i in items if SYNTHETIC_ORGANISATION_ID in i.body and i.kind != "job"
        )

    assert pulse_status(world) == 503
    world.make_rounds()
    first = health(brigade)["vitals"]
    world.make_rounds(minutes=1)
    assert health(brigade)["vitals"]["heartbeat_at"] == first["heartbeat_at"]
    world.make_rounds(minutes=4)

    assert first["heartbeat_is_alive"]
    assert health(brigade)["vitals"]["heartbeat_at"] > first["heartbeat_at"]
    assert pulse_status(world) == 200
    assert world.network.requests == brigade.chief.open_callouts() == []
    assert traces() == ["member", "organisation", "unit"]
    world.wait(days=2)
    assert health(brigade)["faults"] == 0
    assert [item.kind for item in world.runtime.store.everything()].count("job") == 0


@embedded_only
def test_the_heartbeat_goes_missing_when_a_channels_job_is_broken(world, brigade, monkeypatch):
    world.make_rounds()
    monkeypatch.setitem(HANDLERS, SendTexts, lambda _task: 1 / 0)

    for _ in range(3):
        world.make_rounds(minutes=5)

    assert pulse_status(world) == 503
    assert health(brigade)["vitals"]["heartbeat_is_alive"] is False
    assert health(brigade)["faults"] > 0


@embedded_only
@pytest.mark.parametrize(("fault", "rounds"), [("bad_credentials", 1), ("down", 2)])
def test_a_provider_that_would_refuse_an_alarm_is_found_before_one_comes(
    world, brigade, fault, rounds
):
    def failing():
        providers = brigade.chief.api.get("/v1/status")["providers"]
        return [each["name"] for each in providers if each["failure"]]

    world.network.faults.update(fcm=fault, twilio=fault)
    for _ in range(rounds):
        assert failing() == []
        world.make_rounds(minutes=5)
    assert (failing(), pulse_status(world)) == (["fcm", "twilio"], 503)

    world.network.faults.clear()
    world.make_rounds(minutes=5)
    assert (failing(), pulse_status(world)) == ([], 200)


@embedded_only
def test_an_installation_that_can_text_nobody_is_not_healthy(world):
    world.make_rounds()

    world.change(settings=replace(world.runtime.settings, twilio=None, sns_sms_region=None))

    assert pulse_status(world) == 503


def test_jobs_that_no_worker_takes_are_shown_as_stuck(world, brigade):
    world.make_rounds()
    world.runs_jobs = False
    brigade.anna.api.put("/v1/me/duty", on_duty=False)

    world.wait(minutes=3)

    assert health(brigade)["vitals"]["jobs_are_stuck"]
    assert pulse_status(world) == 503


def test_the_report_counts_deliveries_and_times_by_channel(world, brigade):
    world.network.faults["fcm"] = "down"
    brigade.gets_mail(order())
    push, sms = health(brigade)["channels"]
    assert (push["sent"], push["failed"], push["median_milliseconds"]) == (0, 1, None)
    assert (sms["sent"], sms["failed"]) == (2, 0)

    world.network.faults.clear()
    world.wait(seconds=20)

    brigade.all_hear("ALARM")
    push, sms = health(brigade)["channels"]
    assert sms["slowest_milliseconds"] < 1000 < 20_000 < push["slowest_milliseconds"] < 21_000
    world.wait(hours=24)
    brigade.anna.phone.expect_push("ENDED")
    assert health(brigade)["callouts"] == 0


def test_a_callout_that_nobody_answers_in_three_minutes_is_reported(world, brigade):
    answered, ignored = brigade.is_alarmed(), brigade.is_alarmed()
    brigade.anna.answers(answered, "declined")
    brigade.anna.api.put(f"{ignored.path}/receipt")

    world.wait(minutes=3)

    assert [each["id"] for each in health(brigade)["unanswered"]] == [ignored.id]
    assert len(ignored.history("unanswered")) == 1
    brigade.anna.answers(ignored, "declined")
    assert health(brigade)["unanswered"] == []


@embedded_only
def test_a_first_heartbeat_is_not_awaited_for_ever(world, brigade):
    assert health(brigade)["vitals"]["heartbeat_is_awaited"]

    world.wait(minutes=15)

    assert not health(brigade)["vitals"]["heartbeat_is_awaited"]


@embedded_only
def test_a_fault_of_ours_is_counted(brigade, monkeypatch):
    monkeypatch.setattr(Fit, "of", lambda *_: 1 / 0)

    brigade.is_alarmed()

    assert health(brigade)["faults"] == 1


@aws_only
def test_dead_letters_are_counted(world, brigade, aws):
    url = world.settings["REBATO_DEAD_LETTER_URLS"]

    aws.client("sqs").send_message(QueueUrl=url, MessageBody="{}")

    assert health(brigade)["dead_letters"] == 1


def watch_the_centre(brigade, **changes):
    fields = {"kind": "mail", "name": "Centre", "senders": [CENTRE], "test_phrase": "Proov"}
    fields |= {"default_unit_id": brigade.unit["id"], "expected_every_hours": 6}
    brigade.admin.put(f"/v1/sources/{brigade.source['id']}", **fields | changes)


def silences(brigade):
    return [each["is_silent"] for each in brigade.chief.api.get("/v1/status")["watched_sources"]]


def test_a_sources_silence_is_reported_once_and_ends_with_its_next_test(world, brigade):
    watch_the_centre(brigade)
    world.make_rounds(hours=6)
    assert silences(brigade) == [False]

    world.make_rounds(minutes=15)
    world.make_rounds(minutes=1)
    assert silences(brigade) == [True]
    history = brigade.admin.get(f"/v1/history/{brigade.source['id']}")["items"]
    assert [entry["what"] for entry in history].count("fell_silent") == 1

    assert brigade.gets_mail(mail("PROOV 14.03.2036 09:00")) is None
    assert (silences(brigade), brigade.messages("log")[0]["state"]) == ([False], "test")
    watch_the_centre(brigade, expected_every_hours=None)
    assert silences(brigade) == []


@embedded_only
@pytest.mark.parametrize("text", ["Proov läks valesti, põleb", "Tulekahju\nProov"])
def test_a_message_that_merely_has_the_test_phrase_in_it_alarms(brigade, text):
    watch_the_centre(brigade)

    brigade.gets_mail(mail(text))

    brigade.all_hear(text)


@embedded_only
def test_tests_cannot_be_expected_without_a_way_to_tell_them_from_alarms(brigade):
    with refused(422, "test_phrase"):
        watch_the_centre(brigade, test_phrase="")
