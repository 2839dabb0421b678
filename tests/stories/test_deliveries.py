from dataclasses import replace

import pytest

from chalicelib.alarms import pushing
from chalicelib.core.job_runner import MAX_ATTEMPTS
from chalicelib.core.providers import Failure, SendError
from rebato.standins.network import TWILIO_NUMBER
from tests.support.brigade import order
from tests.support.worlds import embedded_only


def test_with_fcm_down_the_sms_leave_and_the_push_follows_when_it_is_back(brigade):
    brigade.world.network.faults["fcm"] = "down"
    callout = brigade.gets_mail(order())
    for person in brigade.crew:
        person.phone.expect_sms("ALARM")
    assert callout.deliveries_to(brigade.anna)["push"] == ("pending", "unavailable")

    brigade.world.network.faults.clear()
    brigade.world.wait(seconds=2)

    brigade.anna.phone.expect_push("ALARM")
    assert callout.deliveries_to(brigade.anna) == {"push": ("sent", None), "sms": ("sent", None)}


@embedded_only
def test_a_push_that_hangs_is_given_up_at_its_deadline(brigade, monkeypatch):
    monkeypatch.setattr(pushing, "DEADLINE_SECONDS", 0.2)
    brigade.world.network.faults["fcm"] = "hanging"

    callout = brigade.gets_mail(order())

    assert callout.deliveries_to(brigade.anna)["push"] == ("pending", "timed_out")
    for person in brigade.crew:
        person.phone.expect_sms("ALARM")


def test_with_twilio_down_sns_carries_the_sms_and_says_where_to_reply(brigade):
    brigade.world.network.faults["twilio"] = "down"

    callout = brigade.is_alarmed()

    assert brigade.driver.last_text.carried.provider == "sns"
    assert brigade.driver.last_text.text.endswith(f"Send your reply to {TWILIO_NUMBER}")
    assert [each["provider"] for each in callout.part_of(brigade.driver)["deliveries"]] == [
        "",
        "sns",
    ]


def test_a_retry_goes_only_to_those_who_still_need_it_with_the_same_digits(brigade):
    network = brigade.world.network
    network.errors["twilio", brigade.driver.phone.number] = "21611"
    network.faults["sns"] = "down"
    callout = brigade.gets_mail(order())
    brigade.anna.phone.expect("ALARM")
    assert callout.part_of(brigade.driver)["reach"] == "unreachable"

    network.errors.clear()
    brigade.world.wait(seconds=2)

    assert brigade.driver.phone.expect_sms("ALARM").accept_code == "1"
    assert callout.part_of(brigade.driver)["reach"] == "sent"


@embedded_only
def test_an_alarm_that_outlasts_every_retry_is_shown_and_can_still_be_sent(brigade):
    brigade.world.network.faults.update(twilio="down", sns="down")
    callout = brigade.gets_mail(order())
    brigade.anna.phone.expect_push()
    for _ in range(MAX_ATTEMPTS):
        brigade.world.wait(seconds=61)
    assert [entry["facts"]["channel"] for entry in callout.history("not_sent")] == ["push", "sms"]
    [job] = brigade.chief.api.get("/v1/status")["failed_jobs"]

    brigade.world.network.faults.clear()
    brigade.chief.api.post(f"/v1/failed-jobs/{job['id']}/retry")

    for person in brigade.crew:
        person.phone.expect_sms("ALARM")


def test_a_number_that_has_opted_out_is_shown_and_not_tried_through_sns(brigade):
    brigade.driver.phone.reply("STOP")

    callout = brigade.gets_mail(order())

    brigade.anna.phone.expect("ALARM")
    assert callout.part_of(brigade.driver)["reach"] == "unreachable"
    assert callout.deliveries_to(brigade.driver)["sms"] == ("failed", "opted_out")


@pytest.mark.parametrize(("code", "kept"), [("UNREGISTERED", 0), ("SENDER_ID_MISMATCH", 1)])
def test_a_device_is_forgotten_only_when_fcm_says_that_it_is_dead(brigade, code, kept):
    brigade.world.network.errors["fcm", brigade.anna.phone.push_address] = code

    brigade.gets_mail(order())

    for person in brigade.crew:
        person.phone.expect_sms("ALARM")
    assert len(brigade.anna.api.get("/v1/me")["member"]["devices"]) == kept


def test_every_device_of_a_member_rings(brigade):
    brigade.anna.api.post("/v1/me/devices", name="Tablet", address="tablet", address_kind="fid")

    brigade.is_alarmed()

    assert brigade.take("tablet", "ALARM").request["fid"] == "tablet"


def test_a_device_that_failed_is_tried_again_without_the_one_that_rang(brigade):
    brigade.anna.api.post("/v1/me/devices", name="Bedside", address="bedside")
    brigade.world.network.errors["fcm", "bedside"] = "UNAVAILABLE"
    brigade.is_alarmed()

    brigade.world.network.errors.clear()
    brigade.world.wait(seconds=2)

    assert brigade.take("bedside", "ALARM")


def test_an_sms_that_twilio_takes_and_then_fails_goes_once_more_through_sns(brigade):
    callout = brigade.is_alarmed()

    for _ in range(2):
        brigade.stage.twilio.report(brigade.driver.last_text.carried, "failed", "30002")

    again = brigade.driver.phone.expect_sms("ALARM")
    assert (again.carried.provider, again.accept_code) == ("sns", "1")
    assert callout.part_of(brigade.driver)["reach"] == "sent"


def test_receipts_move_a_delivery_only_forward_in_whatever_order_they_come(brigade):
    callout, twilio = brigade.is_alarmed(), brigade.stage.twilio
    sms = brigade.driver.last_text.carried

    twilio.report(sms, "undelivered", "30005")
    assert callout.part_of(brigade.driver)["reach"] == "unreachable"
    for status in ("delivered", "sent", "failed"):
        assert twilio.report(sms, status).status_code == 204

    assert callout.deliveries_to(brigade.driver)["sms"] == ("delivered", None)
    assert callout.answer_of(brigade.driver) == "received"


class Meddling:
    """A provider during whose call something else happens."""

    def __init__(self, provider, meanwhile):
        self._provider, self._meanwhile = provider, meanwhile
        self.name, self.takes_replies = provider.name, True

    def send(self, message):
        try:
            return self._provider.send(message)
        finally:
            self._meanwhile(message)


@embedded_only
def test_a_receipt_that_beats_our_own_record_is_kept(brigade):
    world = brigade.world

    def report(sms):
        brigade.stage.twilio.report(world.network.to(sms.to)[-1], "delivered")

    world.change(sms=[Meddling(world.runtime.sms[0], report)])

    callout = brigade.is_alarmed()

    assert callout.deliveries_to(brigade.driver)["sms"] == ("delivered", None)


def test_an_alarm_that_was_stuck_is_not_sent_after_the_stand_down(brigade):
    brigade.world.network.faults.update(fcm="down", twilio="down", sns="down")
    callout = brigade.gets_mail(order())
    brigade.world.network.faults.clear()

    brigade.chief.cancels(callout)
    brigade.world.wait(minutes=1)

    brigade.all_hear("STAND DOWN")


@embedded_only
def test_an_alarm_that_overtakes_its_stand_down_is_followed_by_another(brigade):
    world, twilio = brigade.world, brigade.world.runtime.sms[0]
    brigade.edit_unit(crew_ids=[brigade.driver.id])

    hiccups = []

    class Slow(Meddling):
        def send(self, sms):
            if sms.text.startswith("ALARM"):
                brigade.chief.cancels(brigade.newest_callout())
            elif len(world.network.carried) == 2 and not hiccups:
                hiccups.append(sms)
                raise SendError(Failure.UNAVAILABLE)
            return twilio.send(sms)

    world.change(sms=[Slow(twilio, None)])
    brigade.gets_mail(order())
    world.wait(seconds=2)

    assert hiccups
    for word in ("STAND DOWN", "ALARM", "STAND DOWN"):
        brigade.driver.phone.expect_sms(word)


def test_channels_that_are_not_set_up_say_so_and_send_nothing(brigade):
    world = brigade.world
    bare = replace(world.runtime.settings, fcm_credentials=None, twilio=None, sns_sms_region=None)
    world.change(settings=bare, push=None, sms=[])

    callout = brigade.gets_mail(order())

    assert set(callout.deliveries_to(brigade.anna).values()) == {("failed", "not_set_up")}
    assert callout.history("sent") == []
    providers = brigade.chief.api.get("/v1/status")["providers"]
    assert {each["readiness"] for each in providers} == {"not_set_up"}


def test_stand_ins_never_pass_for_providers(brigade):
    providers = brigade.chief.api.get("/v1/status")["providers"]

    assert {each["readiness"] for each in providers} == {"stand_in"}
