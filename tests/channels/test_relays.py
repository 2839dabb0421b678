"""Credentials for a TURN server, from coturn's secret or from Twilio."""

from datetime import UTC, datetime, timedelta

import pytest

from chalicelib.channels import coturn
from chalicelib.channels.selection import relay_provider
from chalicelib.core.errors import SettingsError
from chalicelib.core.providers import IceServer
from chalicelib.core.settings import Settings
from rebato.aws.provider_settings import for_the_secret
from rebato.standins.server import stand_in_settings
from tests.support.centre import Centre
from tests.support.rooms import citizen_in_room
from tests.support.worlds import embedded_only

URLS = ["turn:127.0.0.1:3478", "turns:127.0.0.1:5349?transport=tcp"]
OWN_SERVER = {"REBATO_TURN": ", ".join(URLS), "REBATO_TURN_SECRET": "dummy-secret"}


def test_coturns_credential_is_the_one_that_openssl_works_out(monkeypatch):
    monkeypatch.setattr(coturn, "new_id", lambda: "fixedname")
    provider = relay_provider(Settings.read(OWN_SERVER))

    issued = provider.issue(datetime.fromtimestamp(2_000_000_000, UTC), timedelta(hours=1))

    # printf 2000003600:fixedname | openssl dgst -sha1 -hmac dummy-secret -binary | base64
    assert issued == [IceServer(URLS, "2000003600:fixedname", "XuKg8P0Q+4Xb9tckb6tyLTAdr+4=")]


def test_both_settings_reach_a_stacks_secret():
    assert for_the_secret(OWN_SERVER) == OWN_SERVER


@pytest.mark.parametrize(
    ("values", "field", "cause"),
    [
        ({"REBATO_TURN": "twilio"}, "REBATO_TURN", "needs the Twilio settings"),
        (OWN_SERVER | {"REBATO_TURN": "127.0.0.1:3478"}, "REBATO_TURN", "like turn:host"),
        (OWN_SERVER | {"REBATO_TURN": "turn://127.0.0.1"}, "REBATO_TURN", "like turn:host"),
        (OWN_SERVER | {"REBATO_TURN": f"twilio {URLS[0]}"}, "REBATO_TURN", "like turn:host"),
        ({"REBATO_TURN": URLS[0]}, "REBATO_TURN_SECRET", "is needed"),
    ],
)
def test_a_wrong_setting_is_named(values, field, cause):
    with pytest.raises(SettingsError, match=rf"{field}\b.*{cause}"):
        Settings.read(values)


@pytest.fixture
def citizen(world, providers):
    settings = Settings.read(stand_in_settings(providers[1]) | {"REBATO_TURN": "twilio"})
    world.change(relays=relay_provider(settings))
    return citizen_in_room(world, Centre(world).citizen().asks())


@embedded_only
def test_twilios_token_lasts_an_hour_and_while_there_is_none_text_still_works(world, citizen):
    stun, turn = citizen.api.get("/v1/room/relays")["ice_servers"]

    [token] = world.network.relay_tokens
    assert (stun["urls"], token["ttl"]) == (["stun:127.0.0.1:9"], "3600")
    assert (turn["username"], turn["credential"]) == (token["username"], token["password"])

    for fault in ("down", "throttled", "bad_credentials"):
        world.network.faults["twilio"] = fault
        relays = citizen.api.get("/v1/room/relays")
        citizen.says(fault)

        assert (relays["ice_servers"], citizen.texts[-1]) == ([], fault)
        asked_again_in = datetime.fromisoformat(relays["expires_at"]) - world.clock.moment
        assert asked_again_in < timedelta(minutes=1)
