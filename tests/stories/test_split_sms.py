from itertools import permutations

import pytest

from tests.support.brigade import CENTRE_NUMBER
from tests.support.worlds import embedded_only

PARTS = ["1/3:4473:CAD:CHIMNEY FIRE;90 MILL LA", "2/3:NE;SAKU;SAKU31;NOBODY ", "3/3:HOME"]


@pytest.fixture
def centre(brigade):
    brigade.add_source("sms", senders=[CENTRE_NUMBER, "HAIREKESKUS"])
    return brigade.centre


@embedded_only
@pytest.mark.parametrize("parts", list(permutations(PARTS))[1::2])
def test_parts_in_any_order_alarm_once_as_soon_as_the_last_is_in(brigade, centre, parts):
    for part in (parts[0], *parts):
        centre.reply(part)

    brigade.all_hear("CHIMNEY FIRE\n90 MILL LANE\nSAKU\nNOBODY HOME")
    brigade.world.wait(seconds=20)
    assert sorted(each["state"] for each in brigade.messages("log")) == ["alarmed", *["part"] * 4]


def test_a_missing_part_holds_the_alarm_for_seconds_and_follows_as_an_update(brigade, centre):
    centre.reply(PARTS[0])
    centre.reply(PARTS[2])
    brigade.world.wait(seconds=14)
    assert brigade.newest_callout() is None

    brigade.world.wait(seconds=1)
    brigade.all_hear("90 MILL LA [...] HOME")
    assert "has not come" in brigade.newest_callout()["details"]["warnings"][0]

    centre.reply(PARTS[1])
    brigade.world.wait(seconds=15)
    brigade.all_hear("90 MILL LANE\nSAKU\nNOBODY HOME")
    assert brigade.driver.last_text.text.startswith("UPDATE")
    centre.reply("CANCEL 4473")
    brigade.all_hear("STAND DOWN")


@embedded_only
def test_an_early_part_of_the_next_text_is_not_taken_for_a_late_one(brigade, centre):
    centre.reply("(1/2) Barn fire at")
    brigade.world.wait(seconds=15)
    brigade.all_hear("Barn fire at")

    centre.reply("(2/2) the bridge")
    centre.reply("(1/2) Crash on")

    brigade.all_hear("ALARM Saku 31 02:41\nCrash on the bridge")


@embedded_only
def test_two_texts_at_once_both_alarm_and_say_that_they_may_be_mixed(brigade, centre):
    for part in ("(1/2) Barn fire at", "(1/2) Crash on", "(2/2) the mill", "(2/2) the bridge"):
        centre.reply(part)

    brigade.all_hear("Barn fire at the mill")
    brigade.all_hear("Crash on the bridge")
    assert all("mixed" in each["details"]["warnings"][0] for each in brigade.chief.open_callouts())


@embedded_only
def test_a_named_senders_text_that_only_looks_numbered_goes_out_whole(brigade, centre):
    brigade.stage.twilio.text_in("HaireKeskus", "1/2 mile past the bridge, car on fire")
    brigade.world.wait(seconds=15)

    brigade.all_hear("1/2 mile past the bridge")
