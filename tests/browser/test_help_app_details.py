"""The profile, the safe route and the account."""

import json

import pytest
from playwright.sync_api import expect

from tests.browser.help_app import answer, in_full, is_at, phones, requests_to, tap, west
from tests.browser.screens import fill, sees
from tests.support.centre import EAST, WEST, Centre

__all__ = ["phones", "west"]

pytestmark = pytest.mark.slow

QUEUED = "You are in the queue"
NEW_PASSWORD = "New password, 8 letters or more"


def test_the_profile_leaves_the_phone_only_with_a_demand_and_can_be_erased(west, phones):
    page, bodies = phones.with_app(), []
    page.on("request", lambda request: bodies.append(request.post_data or ""))
    tap(page, "About me", "Add a place", "I am there now", "Add a person")
    page.get_by_label("I am deaf", exact=True).check()
    page.get_by_label("Spanish sign language").check()
    fill(page, {"My name": "Maarja", "Short name, like Home": "Home", "Their name": "Jaan"})
    page.context.set_geolocation(EAST)
    page.reload()
    tap(page, "Back", "Ill or hurt", "A fall")
    assert "Maarja" not in str(bodies)

    tap(page, "Me, at Home")

    is_at(page, QUEUED)
    sent = in_full(west)
    assert (sent["profile"]["name"], sent["profile"]["needs"]) == ("Maarja", ["deaf"])
    assert sent["profile"]["contacts"] == [{"name": "Jaan", "phone": ""}]
    assert sent["demand"]["scene"]["position"] == WEST
    assert sent["trail"][0]["position"] == EAST

    pool = Centre(west.world, "Interpreters", None, interprets=True)
    west.set_up(interpreting_centre_id=pool.id)
    agent = answer(west)
    agent.api.put(f"/v1/demands/{agent.demand_id}/interpreter", wanted=True)
    sees(page.get_by_role("main"), "The centre is waiting for an interpreter.")
    answer(pool, role="interpreter", skills=["lse"])
    expect(page.get_by_role("log")).to_contain_text("An interpreter is helping")

    agent.ends()
    tap(page, "About me", "Erase my details")
    page.get_by_role("button", name="Yes: Erase my details").press("Enter")
    sees(page, "Your details are erased")
    assert "Maarja" not in page.evaluate("JSON.stringify(localStorage)")


def test_nothing_in_the_profile_stops_a_demand(west, phones):
    broken = {"name": "M" * 900, "needs": "deaf", "addresses": [None, {"point": 7}], "notes": "Hi"}
    page = phones.with_app()
    page.evaluate("text => localStorage.setItem('rebato.help.profile', text)", json.dumps(broken))
    page.reload()

    def as_a_stricter_server(route):
        body = route.request.post_data_json
        if body and "notes" in body["profile"]:
            body["profile"]["notes"] *= 2000
        route.continue_(post_data=body and json.dumps(body))

    page.route("**/v1/help/demand", as_a_stricter_server)
    tap(page, "Just get help", "Me, here")

    is_at(page, QUEUED)
    profile = in_full(west)["profile"]
    assert (profile["name"], profile["notes"]) == ("M" * 500, "")


@pytest.mark.parametrize(("is_erased", "latitudes"), [(False, [59.5, 59.6, 59.7]), (True, [59.7])])
def test_a_safe_route_reaches_the_agent_unless_it_was_erased(west, phones, is_erased, latitudes):
    west.set_up(route_kept_minutes=45)
    page = phones.with_app()

    def walk_to(latitude):
        page.context.set_geolocation(WEST | {"latitude": latitude})
        expect(page.locator(f"header a[href*='{latitude}0000']")).to_be_visible()

    tap(page, "Safe route", "Turn on")
    sees(page, "Each place is kept for 45 minutes.")
    # Real time runs too, and must not bring the minute's step before the walk.
    page.clock.fast_forward(30_000)
    walk_to(59.6)
    with page.expect_response("**/v1/help/route"):
        page.clock.fast_forward(30_000)
    tap(page, "Erase my route" if is_erased else "Turn off")
    sees(page, "Your route is erased." if is_erased else "Safe route is off.")
    later = requests_to(page, "/v1/help/route")
    page.clock.fast_forward(120_000)
    walk_to(59.7)
    tap(page, "Back", "Just get help", "Me, here")

    is_at(page, QUEUED)
    assert later == []
    assert sorted(each["position"]["latitude"] for each in in_full(west)["trail"]) == latitudes


def test_an_account_shows_its_reports_on_another_phone_until_it_is_deleted(west, phones):
    first = phones.with_app()
    tap(first, "My account", "Open an account")
    fill(first, {"Sign-in name": "maarja", NEW_PASSWORD: "first secret"})
    tap(first, "Open an account")
    sees(first, "You have made no calls.")
    fill(first, {"Password": "first secret", NEW_PASSWORD: "second secret"})
    tap(first, "Change my password")
    sees(first, "Saved.")
    tap(first, "Change my details")
    fill(first, {"My name": "Maarja"})
    tap(first, "Save to my account")
    sees(first, "Saved.")
    tap(first, "Back", "Fire", "Smell of gas", "Me, here")
    is_at(first, QUEUED)
    answer(west).ends("advised")
    tap(first, "My account", "Sign out")
    is_at(first, "Sign in")

    second = phones.with_app()
    tap(second, "My account")
    fill(second, {"Sign-in name": "maarja", "Password": "first secret"})
    tap(second, "Sign in")
    sees(second, "The name or the password is wrong.")
    fill(second, {"Password": "second secret"})
    tap(second, "Sign in")
    expect(second.get_by_role("listitem")).to_contain_text("Smell of gasThe centre gave advice.")
    tap(second, "Change my details")
    expect(second.get_by_label("My name")).to_have_value("Maarja")
    second.go_back()
    tap(second, "Delete my account")
    second.get_by_role("button", name="Yes: Delete my account").press("Enter")
    is_at(second, "Sign in")

    fill(first, {"Sign-in name": "maarja", "Password": "second secret"})
    tap(first, "Sign in")
    sees(first, "The name or the password is wrong.")
