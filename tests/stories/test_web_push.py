"""Alarming a browser that is closed."""

from datetime import timedelta
from zoneinfo import ZoneInfo

import pytest

from chalicelib.alarms.personal import TellMember
from chalicelib.core.change import Change
from chalicelib.core.runtime import using
from chalicelib.roster.browsers import VapidKey
from rebato.backup.archive import open_archive
from rebato.backup.saving import back_up
from tests.support.brigade import order, refused
from tests.support.web_push import Subscriber, vapid_claims
from tests.support.worlds import embedded_only


@pytest.fixture
def browser(brigade):
    """Anna's, beside her native app."""
    subscriber = Subscriber(brigade.world.runtime.settings.stand_ins_url)
    subscriber.register(brigade.anna.api)
    return subscriber


def devices_of(person):
    return [each["name"] for each in person.api.get("/v1/me")["member"]["devices"]]


def test_a_browser_is_alarmed_without_firebase_and_only_it_can_read_the_push(brigade, browser):
    world = brigade.world
    public_key = brigade.anna.api.get("/v1/web-push/key")["public_key"]
    world.change(push=None)

    callout = brigade.gets_mail(order())

    alarm = brigade.take(browser.endpoint, "")
    message, headers = browser.read(alarm), alarm.request["headers"]
    assert (message["notice"], message["callout_id"]) == ("alarm", callout.id)
    assert "Õunte tee 9" in message["body"]
    assert (headers["ttl"], headers["urgency"]) == ("600", "high")
    claims = vapid_claims(alarm, public_key)
    assert claims["aud"] == world.runtime.settings.stand_ins_url
    assert 3600 < claims["exp"] - world.runtime.clock.now().timestamp() < 24 * 3600
    assert callout.deliveries_to(brigade.anna)["push"] == ("sent", None)

    brigade.chief.cancels(callout)

    stand_down = brigade.take(browser.endpoint, "")
    assert browser.read(stand_down)["notice"] == "cancelled"
    assert stand_down.request["headers"]["topic"] != headers["topic"]
    assert brigade.chief.api.get("/v1/web-push/key")["public_key"] == public_key
    brigade.ignore_messages()


@embedded_only
def test_a_busy_service_is_tried_again_and_a_gone_browser_is_removed(brigade, browser):
    world = brigade.world
    world.network.faults["web_push"] = "throttled"
    callout = brigade.is_alarmed()
    world.network.faults.clear()
    world.wait(seconds=30)
    assert not world.network.to(browser.endpoint)

    world.wait(seconds=45)
    assert browser.read(brigade.take(browser.endpoint, ""))["notice"] == "alarm"

    world.network.errors["web_push", browser.endpoint] = "410"
    brigade.chief.cancels(callout)
    brigade.ignore_messages()
    assert devices_of(brigade.anna) == ["Phone"]


@embedded_only
def test_a_word_reaches_the_browser_and_night_volume_follows_local_time(brigade, browser):
    world, anna = brigade.world, brigade.anna
    organisation = anna.api.get("/v1/me")["organisation"]
    local = world.runtime.clock.now().astimezone(ZoneInfo(organisation["time_zone"]))
    night = [f"{local + timedelta(minutes=minutes):%H:%M}" for minutes in (-5, 5)]
    anna.api.put("/v1/me/preferences", night_volume=0.3, night_from=night[0], night_until=night[1])

    brigade.gets_mail(order())
    assert anna.phone.expect_push()["data"]["volume"] == "0.3"
    assert browser.read(brigade.take(browser.endpoint, ""))["volume"] == "0.3"

    world.wait(minutes=6)
    brigade.ignore_messages()
    with using(world.runtime):
        change = Change()
        word = {"matter": "task", "title": "Task", "text": "Fetch foam", "incident_id": "i"}
        whom = {"organisation_id": organisation["id"], "member_id": anna.id, "channel": "push"}
        change.enqueue(TellMember(**word, **whom))
        change.commit()
    world.settle()
    assert "volume" not in anna.phone.expect_push("Fetch foam")["data"]
    assert browser.read(brigade.take(browser.endpoint, ""))["body"] == "Fetch foam"


@embedded_only
def test_a_backup_holds_the_key_that_browsers_have_subscribed_with(brigade, tmp_path):
    public_key = brigade.anna.api.get("/v1/web-push/key")["public_key"]

    with using(brigade.world.runtime):
        back_up(tmp_path / "backup.zip")

    with open_archive(tmp_path / "backup.zip") as archive:
        keys = [VapidKey.from_item(each) for each in archive.items() if each.kind == VapidKey.KIND]
    assert [each.public for each in keys] == [public_key]


@embedded_only
def test_a_subscription_that_could_never_be_sent_to_is_refused(brigade):
    api, url = brigade.anna.api, brigade.world.runtime.settings.stand_ins_url
    browser = Subscriber(url)

    with refused(422, "address"):
        browser.register(api, address=f"{url}/elsewhere")
    with refused(422, "keys"):
        browser.register(api, keys=None)
    with refused(422, "keys.p256dh"):
        browser.register(api, keys=browser.keys | {"p256dh": "B" + "A" * 86})
    with refused(422, "keys.auth"):
        browser.register(api, keys=browser.keys | {"auth": "short"})

    assert devices_of(brigade.anna) == ["Phone"]
