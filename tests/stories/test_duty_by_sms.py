"""A member with only a number goes on and off duty."""

import pytest

from chalicelib.duty.by_text import command_in
from tests.support.brigade import Brigade
from tests.support.duty import duty_of
from tests.support.worlds import embedded_only


@pytest.mark.parametrize(
    ("text", "command"),
    [
        (" On.\n", ("on", None)),
        ("OFF8h", ("off", 8)),
        ("inactiva 12 horas", ("off", 12)),
        ("Va\u0308ljas 2 tundi", ("off", 2)),
        ("off 8:30", ("off", 0)),
        ("on my way", None),
        ("on 5 min", None),
        ("off the road, help", None),
        ("on?", None),
        ("1", None),
        ("STOP", None),
        ("ON 31\nFire at the mill", None),
    ],
)
def test_only_a_whole_message_is_a_command(text, command):
    assert command_in(text) == command


def test_each_word_is_confirmed_and_a_redelivery_undoes_nothing(brigade):
    phone = brigade.driver.phone
    for text, sid, reply, duty in (
        ("OFF", "SM1", "Saku Rescue: Off duty.", ("off", None)),
        ("on", "SM2", "On duty.", ("on", None)),
        ("OFF", "SM1", "Off duty.", ("on", None)),
        ("Off 500", "SM3", "Nothing was changed", ("on", None)),
        ("Off 8", "SM4", "Off duty until Fri 14.3. 10:41.", ("off", "03-14T08:41")),
    ):
        phone.reply(text, sid=sid)
        phone.expect_sms(reply)
        assert duty_of(brigade, brigade.driver) == duty

    assert brigade.messages("quarantine") == []
    brigade.world.wait(hours=8)
    brigade.is_alarmed()


@embedded_only
def test_a_word_is_no_answer_and_no_alarm_even_from_a_source(brigade):
    phone = brigade.driver.phone
    brigade.add_source("sms", senders=[phone.number])
    phone.reply("ON 31")
    phone.expect_sms("On duty.")
    assert brigade.newest_callout() is None
    callout = brigade.is_alarmed()

    phone.reply("ON")

    phone.expect_sms("does not answer the alarm")
    assert callout.answer_of(brigade.driver) == "alarmed"


@embedded_only
def test_a_word_calls_for_no_help_but_reaches_an_agent_who_is_waiting_for_it(brigade):
    phone = brigade.driver.phone
    brigade.admin.put("/v1/centre", takes_demands=True, takes_sms=True)
    phone.reply("on")
    phone.expect_sms("On duty.")
    assert brigade.admin.get("/v1/demands")["items"] == []

    phone.reply("I smell gas at home")
    phone.reply("off")

    assert len(brigade.admin.get("/v1/demands")["items"]) == 1
    assert duty_of(brigade, brigade.driver) == ("on", None)
    brigade.ignore_messages()


@pytest.mark.slow
@embedded_only
def test_a_word_counts_where_the_number_that_it_was_sent_to_is_used(brigade):
    keila = Brigade(brigade.world, "Keila Rescue")
    nissi = Brigade(brigade.world, "Nissi Rescue", sms_number="+12025550111")

    brigade.driver.phone.reply("OFF")

    assert brigade.driver.phone.expect_sms().text.count("Off duty") == 2
    assert [duty_of(each, each.driver)[0] for each in (brigade, keila, nissi)] == [
        "off",
        "off",
        "on",
    ]
