from dataclasses import replace

import pytest

from chalicelib.channels.selection import push_provider
from chalicelib.core.runtime import using
from rebato.doctor.installation import check_installation
from rebato.doctor.providers import check_providers
from tests.support.brigade import order
from tests.support.worlds import embedded_only

pytestmark = embedded_only


def complaints(world):
    with using(world.runtime):
        findings = [*check_providers(), *check_installation()]
    unwell = [each for each in findings if each.level != "ok" and each.check != "providers"]
    assert all(each.fix for each in unwell)
    return {each.check: f"{each.level}: {each.message} {each.fix}" for each in unwell}


@pytest.fixture
def well(world, brigade):
    status = brigade.admin.get("/v1/status")
    world.network.twilio_account.update(
        sms_url=status["sms_webhook_url"], voice_url=status["voice_webhook_url"]
    )
    world.change(sms=world.runtime.sms[:1])
    world.make_rounds()
    assert complaints(world) == {}


@pytest.mark.usefixtures("well")
@pytest.mark.parametrize(
    ("provider", "fault", "words"),
    [
        ("fcm", "bad_credentials", "REBATO_FCM_CREDENTIALS"),
        ("twilio", "bad_credentials", "REBATO_TWILIO_AUTH_TOKEN"),
        ("twilio", "down", "could not be reached"),
        ("telegram", "bad_credentials", "REBATO_TELEGRAM_TOKEN"),
        ("smtp", "bad_credentials", "REBATO_EMAIL_PASSWORD"),
    ],
)
def test_a_provider_that_refuses_us_is_named_with_the_fix(world, provider, fault, words):
    world.network.faults[provider] = fault

    assert words in complaints(world)[provider]


@pytest.mark.usefixtures("well")
@pytest.mark.parametrize(
    ("account", "words"),
    [
        ({"sms_url": ""}, "problem: Replies and SMS alarms do not come here"),
        ({"sms_url": "https://rebato.example/v1/twilio/sms"}, "warning: Twilio will not try again"),
        ({"type": "Trial"}, "trial account"),
        ({"status": "suspended"}, "suspended"),
    ],
)
def test_a_twilio_account_that_would_lose_messages_is_found_out(world, account, words):
    world.network.twilio_account.update(account)

    assert words in complaints(world)["twilio"]


@pytest.mark.usefixtures("well")
def test_webhooks_for_calls_and_telegram_that_do_not_come_here_are_found_out(world, brigade):
    bot, ours = world.network.telegram, world.network.telegram.webhook
    world.network.twilio_account["voice_url"] = bot.webhook = "https://elsewhere.example/"

    world.make_rounds(minutes=5)
    extras = brigade.admin.get("/v1/status")["extra_providers"]
    assert {e["name"]: e["failure"] for e in extras} == {"telegram": "misconfigured", "smtp": None}
    assert bot.webhook != ours

    found = complaints(world)
    assert "https://rebato.example/v1/twilio/voice" in found["voice"]
    assert ("now points here" in found["telegram"], bot.webhook) == (True, ours)
    bot.trouble.update(pending_update_count=3, last_error_message="Connection refused")
    assert "Connection refused" in complaints(world)["telegram"]


def test_the_sns_sandbox_and_its_spending_limit_are_found_out(world):
    assert "sandbox" in complaints(world)["sns"]

    world.network.sns_is_in_sandbox = False

    assert "$1 a month" in complaints(world)["sns"]


@pytest.mark.usefixtures("well")
def test_a_single_channel_an_empty_unit_and_a_missing_heartbeat_are_named(world, brigade):
    world.change(push=None)
    for person in brigade.crew:
        brigade.admin.put(f"/v1/members/{person.id}/duty", on_duty=False)
    world.wait(minutes=15)

    found = complaints(world)

    assert set(found) == {"channels", "heartbeat", "Saku Rescue"}
    assert "Saku 31 would alarm nobody" in found["Saku Rescue"]


def test_unreadable_push_credentials_are_named_and_leave_the_sms_working(world, brigade):
    broken = replace(world.runtime.settings, stand_ins_url=None, fcm_credentials="gone.json")
    world.change(push=push_provider(broken))

    callout = brigade.gets_mail(order())

    for person in brigade.crew:
        person.phone.expect_sms("ALARM")
    assert callout.deliveries_to(brigade.anna)["push"] == ("failed", "misconfigured")
    assert "REBATO_FCM_CREDENTIALS" in complaints(world)["fcm"]
