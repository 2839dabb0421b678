"""The real SDKs, against stand-ins that give the providers' documented errors."""

from dataclasses import replace
from datetime import UTC, datetime, timedelta

import pytest

from chalicelib.channels import twilio_sms
from chalicelib.channels.fcm import Fcm
from chalicelib.channels.sns_sms import SnsSms
from chalicelib.channels.twilio_webhooks import is_signed, read_form
from chalicelib.core.errors import SettingsError
from chalicelib.core.providers import Failure, Push, SendError, Sms
from chalicelib.core.settings import TwilioAccount
from rebato.standins.network import TWILIO_NUMBER, TWILIO_SID, TWILIO_TOKEN
from tests.support.emulator import free_port

ACCOUNT = TwilioAccount(TWILIO_SID, TWILIO_TOKEN, TWILIO_NUMBER)
ADDRESS = "+12025550150"
LIFETIME = timedelta(minutes=10)
SENT_AT = datetime.fromtimestamp(2_000_000_000, UTC)
PUSH = Push(ADDRESS, "token", "ALARM", "Fire", {"a": "b"}, "alarm", "callout", SENT_AT, LIFETIME)
SMS = Sms(ADDRESS, "Põleb & <suitseb>", LIFETIME, receipt_url="https://rebato.example/r")


def send(provider, url):
    if provider == "fcm":
        return Fcm.for_stand_in(url).send(PUSH)
    if provider == "twilio":
        return twilio_sms.TwilioSms(ACCOUNT, url).send(SMS)
    return SnsSms("eu-north-1", url).send(SMS)


def error_of(provider, url):
    with pytest.raises(SendError) as caught:
        send(provider, url)
    assert ADDRESS not in str(caught.value)
    return caught.value


def test_an_alarm_push_is_urgent_short_lived_and_critical(providers):
    network, url = providers

    assert send("fcm", url)

    message = network.carried[0].request
    assert message["android"] == {"priority": "high", "ttl": "600s"}
    assert "notification" not in message
    aps, headers = message["apns"]["payload"]["aps"], message["apns"]["headers"]
    assert aps["sound"] == {"critical": 1, "name": "default", "volume": 1.0}
    assert aps["interruption-level"] == "critical"
    assert (headers["apns-priority"], headers["apns-expiration"]) == ("10", "2000000600")


def test_an_sms_is_short_lived_and_asks_for_a_receipt(providers):
    network, url = providers

    assert send("twilio", url).startswith("SM")

    form = network.carried[0].request
    assert (form["From"], form["Body"]) == (TWILIO_NUMBER, SMS.text)
    assert (form["ValidityPeriod"], form["StatusCallback"]) == ("600", SMS.receipt_url)


def test_an_sms_through_sns_is_transactional(providers):
    network, url = providers

    assert send("sns", url)

    assert network.carried[0].text == SMS.text
    assert "Transactional" in network.carried[0].request.values()


@pytest.mark.parametrize(
    ("provider", "code", "failure"),
    [
        ("fcm", "UNREGISTERED", Failure.DEAD_ADDRESS),
        ("fcm", "SENDER_ID_MISMATCH", Failure.MISCONFIGURED),
        ("fcm", "INVALID_ARGUMENT", Failure.REFUSED),
        ("twilio", "21211", Failure.DEAD_ADDRESS),
        ("twilio", "21610", Failure.OPTED_OUT),
        ("twilio", "21611", Failure.BUSY),
        ("twilio", "21408", Failure.MISCONFIGURED),
        ("twilio", "29999", Failure.REFUSED),
        ("sns", "InvalidParameter", Failure.REFUSED),
    ],
)
def test_an_error_about_one_address_is_told_apart(providers, provider, code, failure):
    network, url = providers
    network.errors[provider, ADDRESS] = code

    assert error_of(provider, url).failure is failure


@pytest.mark.parametrize("provider", ["fcm", "twilio", "sns"])
@pytest.mark.parametrize(
    ("fault", "failure"), [("down", Failure.UNAVAILABLE), ("throttled", Failure.BUSY)]
)
def test_an_outage_is_passing_and_the_sdk_does_not_retry_behind_our_back(
    providers, provider, fault, failure
):
    network, url = providers
    network.faults[provider] = fault

    error = error_of(provider, url)

    assert (error.failure, error.failure.is_permanent) == (failure, False)
    assert error.retry_after == (60 if (provider, fault) == ("fcm", "throttled") else 0)
    assert network.requests == [provider]


@pytest.mark.parametrize("provider", ["fcm", "twilio", "sns"])
def test_bad_credentials_and_a_refused_connection_are_told_apart(providers, provider):
    network, url = providers
    network.faults[provider] = "bad_credentials"

    assert error_of(provider, url).failure is Failure.MISCONFIGURED
    assert error_of(provider, f"http://127.0.0.1:{free_port()}").failure is Failure.UNAVAILABLE


def test_twilio_is_not_waited_for_without_end(providers, monkeypatch):
    network, url = providers
    monkeypatch.setattr(twilio_sms, "TIMEOUT_SECONDS", 0.1)
    network.faults["twilio"] = "hanging"

    assert error_of("twilio", url).failure is Failure.TIMED_OUT


def test_the_fcm_stand_in_refuses_what_fcm_would(providers):
    with pytest.raises(SendError, match="INVALID_ARGUMENT"):
        Fcm.for_stand_in(providers[1]).send(replace(PUSH, body="x" * 4096))


@pytest.mark.parametrize("given", ["{}", "{", "no-such-file.json"])
def test_unusable_firebase_credentials_are_refused_at_the_start(given):
    with pytest.raises(SettingsError, match="REBATO_FCM_CREDENTIALS"):
        Fcm.from_service_account(given)


def test_a_signature_over_a_blank_field_is_valid():
    form, url = read_form(b"Body=&From=%2B15005550006"), "https://abc.example/api/sms?x=1"

    assert is_signed("tok", url, form, "Jp5/qGeZ6hjErvn41O/qCoBxvIo=")
    assert not is_signed("tok", url, form | {"Body": "1"}, "Jp5/qGeZ6hjErvn41O/qCoBxvIo=")
