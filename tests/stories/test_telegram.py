import logging
from dataclasses import replace
from itertools import count
from urllib.parse import unquote

import httpx
import pytest

from chalicelib.alarms import chatting
from chalicelib.core.runtime import using
from rebato.standins.network import TELEGRAM_TOKEN
from rebato.standins.telegram import TelegramUser, buttons_of
from tests.support.brigade import AT_ONCE, PASSWORD, Brigade, order, refused
from tests.support.worlds import embedded_only

GROUP = -4001
OWN = "/v1/me/telegram"


class Chats:
    def __init__(self, brigade):
        self._brigade, self._ids = brigade, count(7001)
        self.group_path = f"/v1/stations/{brigade.station_id}/telegram"
        with using(brigade.world.runtime):
            brigade.world.runtime.telegram.rehearse()

    def user(self):
        return TelegramUser(
            self._brigade.world.network, self._brigade.stage.api.http, next(self._ids)
        )

    def link(self, person):
        user = self.user()
        assert person.name in user.opens(person.api.post(OWN)["url"])
        return user

    def link_group(self, chat_id=GROUP):
        url = self._brigade.chief.api.post(self.group_path)["url"]
        assert "alarms of Saku" in self.user().opens(url, chat_id, "Saku crew")

    def group(self):
        [station] = self._brigade.chief.api.get("/v1/telegram/groups")["stations"]
        return station["telegram_group"]

    def expect(self, chat_id, containing):
        return self._brigade.take(str(chat_id), containing)


@pytest.fixture
def chats(brigade):
    return Chats(brigade)


def to_group(callout, what):
    return [each["facts"] for each in callout.history(what) if each["about"] == ["Saku crew"]]


def test_an_alarm_reaches_a_member_and_the_group_and_its_buttons_answer(brigade, chats):
    anna, stranger = chats.link(brigade.anna), chats.user()
    chats.link_group()

    callout = brigade.is_alarmed(order(summary="*FIRE* <b>_barn"))

    own, shared = chats.expect(anna.id, "*FIRE* <b>_barn"), chats.expect(GROUP, "ALARM Saku 31")
    assert "parse_mode" not in own.request
    assert callout.deliveries_to(brigade.anna)["telegram"] == ("sent", None)
    assert "telegram" not in callout.deliveries_to(brigade.driver)
    assert [each["channel"] for each in to_group(callout, "sent")] == ["telegram"]

    assert "Not counted" in stranger.presses(shared, "Coming")
    assert "Nobody reads" in anna.writes("coming")
    assert anna.writes("coming", GROUP) == ""
    assert callout.history("accepted") == []
    assert anna.presses(own, "Not coming") == "Saku 31: you are not coming."
    declining = brigade.world.network.telegram.updates[-1]
    assert anna.presses(shared, "Coming") == "Saku 31: you are coming."
    assert anna.redelivers(declining) == "Saku 31: you are coming."
    part = callout.part_of(brigade.anna)
    assert (part["answer"], part["via"]) == ("accepted", "telegram")

    brigade.chief.cancels(callout)
    brigade.all_hear("STAND DOWN")
    for chat_id in (anna.id, GROUP):
        assert buttons_of(chats.expect(chat_id, "Do not come").request) == {}
    assert "already ended" in anna.presses(own, "Not coming")
    assert callout.answer_of(brigade.anna) == "accepted"


@embedded_only
def test_a_button_answers_for_nobody_outside_the_units_crew(world, brigade, chats):
    brigade.edit_unit(crew_ids=[brigade.anna.id, brigade.driver.id])
    outsiders = [brigade.enrol("Mart", app=True), Brigade(world, "Kose Rescue").anna]
    users = [chats.link(each) for each in outsiders]
    chats.link_group()
    callout = brigade.is_alarmed()
    message = chats.expect(GROUP, "ALARM")

    for user in users:
        assert "Not counted" in user.presses(message, "Coming")
    assert "not counted" in users[0].causes(callback_query={"id": "1", "data": "accepted:x"})
    assert users[0].causes(message={"chat": "unheard of"}) == ""
    assert callout.history("accepted") == []
    world.network.telegram.secret = "another"
    with pytest.raises(httpx.HTTPStatusError, match="403"):
        users[0].presses(message, "Coming")


@embedded_only
def test_a_link_works_once_in_time_and_only_for_what_it_was_made(world, brigade, chats):
    anna, user = brigade.anna.api, chats.user()
    late = anna.post(OWN)["url"]
    world.wait(minutes=15)
    assert "expired" in user.opens(late)
    shown = anna.post(OWN)["url"]
    assert "not for a group" in user.opens(shown, GROUP)
    assert "expired" in user.opens(shown)
    assert "for a group" in user.opens(brigade.chief.api.post(chats.group_path)["url"])
    assert (anna.get(OWN)["is_linked"], chats.group()) == (False, None)

    url = anna.post(OWN)["url"]
    assert user.opens(url) == user.redelivers(world.network.telegram.updates[-1])
    assert "been used" in chats.user().opens(url)
    assert anna.get(OWN)["is_linked"]
    anna.delete(OWN)
    assert "been used" in user.opens(url)
    brigade.is_alarmed()

    user.opens(anna.post(OWN)["url"])
    user.opens(brigade.chief.api.post(OWN)["url"])
    assert not anna.get(OWN)["is_linked"]
    world.change(settings=replace(world.runtime.settings, telegram=None))
    assert not anna.get(OWN)["is_set_up"]
    with refused(409, saying="not set up"):
        anna.post(OWN)


@embedded_only
@pytest.mark.parametrize("is_removed", [True, False])
def test_a_removed_or_reinvited_members_telegram_stops_working(brigade, chats, is_removed):
    anna, unused = chats.link(brigade.anna), brigade.anna.api.post(OWN)["url"]
    callout = brigade.is_alarmed()
    message, path = chats.expect(anna.id, "ALARM"), f"/v1/members/{brigade.anna.id}"

    if is_removed:
        brigade.admin.delete(path)
    else:
        brigade.admin.join(brigade.admin.post(f"{path}/invitation")["url"], "anna", PASSWORD)

    assert "expired" in anna.opens(unused)
    assert "Not counted" in anna.presses(message, "Coming")
    brigade.chief.cancels(callout)
    for person in brigade.crew[is_removed:]:
        person.phone.expect_sms("STAND DOWN")


@embedded_only
def test_neither_an_own_test_nor_asking_the_reserves_goes_to_the_group(world, brigade, chats):
    reserve = brigade.enrol("Reserve", app=True, on_duty=False)
    reserve.api.put("/v1/me/preferences", is_reserve=True)
    user = chats.link(reserve)
    chats.link_group()

    reserve.api.post("/v1/me/test-alarms")
    reserve.phone.expect("TEST")
    chats.expect(user.id, "TEST")

    brigade.admin.put("/v1/ladder", **AT_ONCE | {"reserves_after_seconds": 30})
    brigade.is_alarmed()
    chats.expect(GROUP, "ALARM Saku 31")
    world.wait(seconds=31)
    reserve.phone.expect("ALARM")
    chats.expect(user.id, "ALARM Saku 31")


def test_a_moved_group_is_followed_and_a_blocked_chat_is_shown(world, brigade, chats):
    anna = chats.link(brigade.anna)
    chats.link_group()
    world.network.telegram.moved[str(GROUP)] = "-1004001"
    world.network.errors["telegram", str(anna.id)] = "blocked"

    callout = brigade.is_alarmed()

    chats.expect(-1004001, "ALARM")
    assert callout.deliveries_to(brigade.anna)["telegram"] == ("failed", "dead_address")
    assert not brigade.anna.api.get(OWN)["is_linked"]

    chat = {"id": -1004001, "type": "supergroup"}
    for status, failure in (("kicked", "dead_address"), ("member", None)):
        anna.causes(my_chat_member={"chat": chat, "new_chat_member": {"status": status}})
        assert chats.group() == {"title": "Saku crew", "failure": failure}
    world.network.errors["telegram", "-1004001"] = "kicked"
    brigade.chief.cancels(callout)
    brigade.all_hear("STAND DOWN")
    assert [each["failure"] for each in to_group(callout, "not_sent")] == ["dead_address"]
    assert chats.group()["failure"] == "dead_address"
    brigade.chief.api.delete(chats.group_path)
    assert chats.group() is None


@embedded_only
def test_telegrams_wait_is_honoured_and_its_token_is_never_logged(world, brigade, chats, caplog):
    anna = chats.link(brigade.anna)
    chats.link_group()
    caplog.set_level(logging.DEBUG)
    world.network.faults["telegram"] = "throttled"
    callout = brigade.is_alarmed()
    world.network.faults.clear()

    world.wait(seconds=6)
    assert callout.deliveries_to(brigade.anna)["telegram"] == ("pending", "busy")
    assert brigade.unexpected_messages() == []
    world.wait(seconds=2)
    chats.expect(anna.id, "ALARM")
    chats.expect(GROUP, "ALARM")
    # The access log is the stand-ins' own.
    ours = str([each.getMessage() for each in caplog.records if each.name != "uvicorn.access"])
    assert "Messages.json" in ours
    assert TELEGRAM_TOKEN not in unquote(ours)


@embedded_only
def test_those_beyond_the_rate_follow_once_and_drivers_go_first(world, brigade, chats, monkeypatch):
    monkeypatch.setattr(chatting, "PER_SECOND", 1)
    anna, mart = chats.link(brigade.anna), brigade.enrol("Mart", app=True, skills=["driver"])
    driver = chats.link(mart)
    brigade.crew.append(mart)

    brigade.is_alarmed()

    chats.expect(driver.id, "ALARM")
    assert brigade.unexpected_messages() == []
    world.wait(seconds=1)
    chats.expect(anna.id, "ALARM")
    world.wait(seconds=60)


@embedded_only
def test_a_group_gets_eight_alarms_at_once_and_the_rest_in_turn(world, brigade, chats):
    chats.link_group()
    for person in brigade.crew:
        brigade.admin.put(f"/v1/members/{person.id}/duty", on_duty=False)

    for number in range(9):
        brigade.admin.post("/v1/test-alarms", station_id=brigade.station_id)
        world.wait(seconds=0)
        assert len(world.network.to(str(GROUP))) == min(number + 1, 8)
    world.wait(seconds=5)

    for _ in range(9):
        chats.expect(GROUP, "TEST")


@embedded_only
def test_an_alarm_that_overtakes_the_groups_stand_down_is_followed_by_another(
    world, brigade, chats, monkeypatch
):
    chats.link_group()
    send = world.runtime.telegram.send

    def slowly(message):
        monkeypatch.setattr(world.runtime.telegram, "send", send)
        brigade.chief.cancels(brigade.newest_callout())
        return send(message)

    monkeypatch.setattr(world.runtime.telegram, "send", slowly)
    brigade.gets_mail(order())

    for word in ("STAND DOWN", "ALARM", "STAND DOWN"):
        chats.expect(GROUP, word)
    brigade.ignore_messages()
