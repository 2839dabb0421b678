import json
import threading

from chalicelib.accounts import passwords
from chalicelib.accounts.members import Member
from chalicelib.core.runtime import using
from tests.support.brigade import PASSWORD, refused
from tests.support.worlds import embedded_only


def invitation_for(brigade, person):
    return brigade.chief.api.post(f"/v1/members/{person.id}/invitation")


def sign_in(brigade, login, password=PASSWORD):
    api = brigade.stage.api
    return api.signed_in(api.post("/v1/session", login=login, password=password)["token"])


def test_an_invitation_lets_its_member_in_once(brigade):
    invitation, api = invitation_for(brigade, brigade.driver), brigade.stage.api
    token = invitation["url"].removeprefix("https://rebato.example/crew/#/join/")
    assert invitation["qr_code"].startswith("data:image/svg+xml")
    assert api.post("/v1/invitations/preview", token=token)["name"] == "Driver"

    api.join(invitation["url"], " Driver@Example.org ", PASSWORD)

    assert sign_in(brigade, "driver@example.org").get("/v1/me")["member"]["name"] == "Driver"
    with refused(404, saying="has been used"):
        api.join(invitation["url"], "thief", PASSWORD)


def test_an_invitation_ends_when_replaced_withdrawn_or_a_week_old(brigade):
    def is_refused(invitation):
        with refused(404):
            brigade.stage.api.join(invitation["url"], "driver", PASSWORD)

    replaced, withdrawn = (invitation_for(brigade, brigade.driver) for _ in range(2))
    is_refused(replaced)
    brigade.chief.api.delete(f"/v1/members/{brigade.driver.id}/invitation")
    is_refused(withdrawn)
    old = invitation_for(brigade, brigade.driver)
    brigade.world.wait(days=7)
    is_refused(old)


def test_a_taken_name_or_a_short_password_does_not_use_up_the_invitation(brigade):
    url, api = invitation_for(brigade, brigade.driver)["url"], brigade.stage.api
    with refused(409, "login"):
        api.join(url, "Anna@saku", PASSWORD)
    with refused(422, "password"):
        api.join(url, "driver", "short")

    assert api.join(url, "driver", PASSWORD).get("/v1/me")["member"]["login"] == "driver"


def test_a_new_password_ends_the_old_one_and_its_sessions(brigade):
    url = invitation_for(brigade, brigade.anna)["url"]

    renewed = brigade.stage.api.join(url, "anna@saku", "a new password")

    assert renewed.get("/v1/me")["member"]["devices"] == []
    with refused(401):
        brigade.anna.api.get("/v1/me")
    with refused(401):
        sign_in(brigade, "anna@saku")


def test_signing_out_ends_that_session_only(brigade):
    second = sign_in(brigade, "anna@saku")

    second.delete("/v1/session")

    with refused(401):
        second.get("/v1/me")
    assert brigade.anna.api.get("/v1/me")["member"]["name"] == "Anna"


def test_a_session_lasts_while_it_is_used(brigade):
    for _ in range(2):
        brigade.world.wait(days=100)
        assert brigade.anna.api.get("/v1/me")["member"]["name"] == "Anna"

    with refused(401):
        brigade.chief.api.get("/v1/me")


def test_guessing_is_slowed_without_locking_the_member_out(brigade):
    for _ in range(10):
        with refused(401):
            sign_in(brigade, "anna@saku", "guess")
    with refused(429):
        sign_in(brigade, "anna@saku")

    brigade.world.client_address = "127.0.0.2"
    assert sign_in(brigade, "anna@saku").token


@embedded_only
def test_a_flood_of_sign_ins_is_turned_away_before_it_takes_the_servers_threads(
    brigade, monkeypatch
):
    monkeypatch.setattr(passwords, "_places", threading.BoundedSemaphore(0))

    with refused(429, saying="Try again in a moment"):
        sign_in(brigade, "anna@saku")


def test_a_chief_cannot_make_change_invite_or_remove_an_admin(brigade):
    chief, admin_path = (
        brigade.chief.api,
        f"/v1/members/{brigade.admin.get('/v1/me')['member']['id']}",
    )

    for attempt in (
        lambda: chief.put(f"/v1/members/{brigade.chief.id}", name="Chief", roles=["admin"]),
        lambda: chief.put(admin_path, name="Demoted", roles=["responder"]),
        lambda: chief.post(f"{admin_path}/invitation"),
        lambda: chief.delete(admin_path),
    ):
        with refused(403, saying="Only an admin"):
            attempt()


def test_the_last_admin_stays(brigade):
    path = f"/v1/members/{brigade.admin.get('/v1/me')['member']['id']}"

    with refused(409, saying="at least one admin"):
        brigade.admin.delete(path)
    with refused(409, saying="at least one admin"):
        brigade.admin.put(path, name="Chief", roles=["chief"])


@embedded_only
def test_no_secret_is_stored_as_it_was_given(brigade, tmp_path):
    key = brigade.secret_of(brigade.add_source("api"))
    secrets = [PASSWORD, brigade.anna.api.token, key[-32:], brigade.address.split("@")[0][-32:]]
    secrets.append(invitation_for(brigade, brigade.driver)["url"][-32:])

    stored = b"".join(path.read_bytes() for path in tmp_path.glob("rebato.sqlite*"))

    assert b"Saku Rescue" in stored
    assert [secret for secret in secrets if secret.encode() in stored] == []
    me = brigade.anna.api.get("/v1/me")
    assert "argon2" not in json.dumps(me)
    with using(brigade.world.runtime):
        member = Member.get(me["organisation"]["id"], brigade.anna.id)
    assert member.password_hash.startswith("$argon2id$")
