from dataclasses import replace
from datetime import UTC, datetime, timedelta

import pytest

from chalicelib.channels.web_push import contact_for
from chalicelib.channels.web_push_choice import WebPush
from chalicelib.core.providers import Failure, Push, SendError
from chalicelib.core.settings import Settings
from chalicelib.roster.browsers import is_push_service, sounds_every_push, to_base64url
from rebato.standins.network import Network
from rebato.standins.server import stand_ins
from tests.support.web_push import Subscriber


@pytest.fixture(scope="module")
def service():
    network = Network()
    with stand_ins(network) as url:
        yield network, url, WebPush(Settings.read({"REBATO_STAND_INS_URL": url}))


def push_for(browser, body="Barn fire"):
    return Push(
        address=browser.endpoint,
        address_kind="web",
        title="ALARM",
        body=body,
        data={"title": "ALARM", "body": body},
        loudness="alarm",
        thread="callout",
        sent_at=datetime(2026, 3, 14, tzinfo=UTC),
        lifetime=timedelta(minutes=10),
        keys=browser.keys | {"vapid": to_base64url(b"\1" * 32)},
    )


@pytest.mark.parametrize(
    ("endpoint", "is_allowed"),
    [
        ("https://fcm.googleapis.com/fcm/send/a:b", True),
        ("https://web.push.apple.com/abc", True),
        ("https://updates.push.services.mozilla.com/wpush/v2/abc", True),
        ("https://wns2-db5p.notify.windows.com/w/?token=a%2b", True),
        ("http://fcm.googleapis.com/fcm/send/a", False),
        ("https://fcm.googleapis.com:8443/a", False),
        ("https://fcm.googleapis.com.other.example/a", False),
        ("https://fcm.googleapis.com@other.example/a", False),
        ("https://other.example/web.push.apple.com/a", False),
        ("https://other.example\\.push.apple.com/a", False),
        ("https://web.push.apple.com/a\n", False),
        ("https://localhost/web-push/a", False),
    ],
)
def test_only_the_known_services_are_allowed_and_none_beside_stand_ins(endpoint, is_allowed):
    assert is_push_service(endpoint, None) is is_allowed
    assert not is_push_service(endpoint, "http://127.0.0.1:1")


def test_a_stored_endpoint_that_is_no_longer_allowed_is_not_posted_to(service):
    network, url, _ = service
    before = len(network.requests)

    with pytest.raises(SendError, match="refused endpoint"):
        WebPush(Settings.read({})).send(push_for(Subscriber(url)))

    assert len(network.requests) == before


@pytest.mark.parametrize(
    ("status", "failure"),
    [
        ("404", Failure.DEAD_ADDRESS),
        ("410", Failure.DEAD_ADDRESS),
        ("403", Failure.MISCONFIGURED),
        ("413", Failure.REFUSED),
        ("429", Failure.BUSY),
        ("502", Failure.UNAVAILABLE),
        ("307", Failure.REFUSED),
    ],
)
def test_each_refusal_is_told_apart_and_no_redirect_is_followed(service, status, failure):
    network, url, provider = service
    browser, before = Subscriber(url), len(network.requests)
    network.errors["web_push", browser.endpoint] = status

    with pytest.raises(SendError) as caught:
        provider.send(push_for(browser))

    assert (caught.value.failure, len(network.requests)) == (failure, before + 1)


def test_a_text_that_json_swells_is_shortened_and_a_repeat_has_the_same_topic(service):
    network, url, provider = service
    browser = Subscriber(url)
    push = push_for(browser, "Fire" + "\1" * 800)

    provider.send(push)
    provider.send(replace(push, sent_at=push.sent_at + timedelta(seconds=5)))

    first, repeat = network.to(browser.endpoint)
    assert browser.read(first)["body"].startswith("Fire")
    assert first.request["headers"]["topic"] == repeat.request["headers"]["topic"]


def test_the_contact_is_never_a_local_address():
    assert contact_for("https://alarm.example.org:8443/x") == "https://alarm.example.org"
    for local in ("127.0.0.1:8112", "localhost", "[::1]", "pi.local", "a.localhost", "station"):
        assert contact_for(f"https://{local}").startswith("mailto:")


def test_only_safari_is_spared_silent_notices():
    assert sounds_every_push("https://web.push.apple.com/abc")
    assert not sounds_every_push("https://fcm.googleapis.com/fcm/send/a")
