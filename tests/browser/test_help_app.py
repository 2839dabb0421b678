"""Asking for help, and what follows."""

import json

import pytest
from playwright.sync_api import expect

from rebato.demo.drill import wait_for
from tests.browser.help_app import (
    BLOCKED_STORAGE,
    UNANSWERED_PROMPT,
    answer,
    demands_at,
    in_full,
    is_at,
    offers_number,
    phones,
    requests_to,
    set_hidden,
    tap,
    west,
)
from tests.browser.screens import button, fill, sees
from tests.support.centre import ABROAD, WEST, Centre

__all__ = ["phones", "west"]

pytestmark = pytest.mark.slow

QUEUED, ANSWERED, ENDED = "You are in the queue", "A person has answered", "The call has ended"
DEMAND = "**/v1/help/demand"


def test_three_taps_reach_an_agent_and_each_step_is_told_and_survives_a_reload(west, phones):
    page = phones.with_app()

    tap(page, "Fire", "House on fire", "Someone else, here")

    is_at(page, QUEUED)
    [demand] = demands_at(west)
    assert (demand["topic"], demand["for_whom"]) == ("fire.building", "other")
    expect(page.get_by_role("log")).to_have_text(QUEUED)

    with page.expect_response("**/demand/fix"):
        page.context.set_geolocation({"latitude": 59.51, "longitude": 24.5})
        expect(page.locator("header a[href*='59.51000']")).to_be_visible()
        page.clock.fast_forward(5000)
    moved = in_full(west)
    assert {each["position"]["latitude"] for each in moved["trail"]} == {59.5, 59.51}
    assert moved["demand"]["scene"]["position"] == WEST

    page.reload()
    is_at(page, QUEUED)
    agent = answer(west)
    expect(page.get_by_role("log")).to_have_text(ANSWERED)
    assert wait_for("the buzz", lambda: page.evaluate("buzzes.length")) == 1
    agent.ends()
    is_at(page, ENDED)
    page.reload()
    sees(page, "The centre sent help.")

    agent.goes("unavailable")
    tap(page, "Police", "Just get help", "Me, here")
    is_at(page, QUEUED)
    assert [each["topic"] for each in demands_at(west)] == ["crime"]


def test_without_storage_or_a_socket_a_demand_still_survives_and_moves_on(west, phones):
    page = phones.new(script=BLOCKED_STORAGE)
    page.route_web_socket("**/v1/live*", lambda _silent: None)
    page.clock.install()
    page.goto("/help/")
    tap(page, "Just get help", "Me, here")
    is_at(page, QUEUED)

    page.reload()
    is_at(page, QUEUED)
    answer(west)
    page.clock.fast_forward(3000)

    is_at(page, ANSWERED)


def test_a_notice_is_confirmed_only_in_sight_and_can_come_after_the_end(west, phones):
    page = phones.with_app()
    tap(page, "Just get help", "Me, here")
    is_at(page, QUEUED)
    agent = answer(west)
    path, confirmations = f"/v1/demands/{agent.demand_id}", requests_to(page, "/seen")

    set_hidden(page, True)
    agent.api.post(f"{path}/notices", text="Open the <b>door</b>")
    expect(page.get_by_role("log")).to_contain_text("Open the <b>door</b>")
    page.wait_for_timeout(200)
    assert confirmations == []
    with page.expect_response("**/seen"):
        set_hidden(page, False)
    assert agent.api.get(path)["notices"][0]["state"] == "seen"

    agent.ends()
    tap(page, "Close", "About me")
    with page.expect_response("**/seen"):
        agent.api.post(f"{path}/notices", text="Are you safe now?")
    sees(page.get_by_role("main"), "Are you safe now?")


def test_outside_it_says_so_before_any_tap_and_still_takes_another_place(west, phones):
    west.set_up(emergency_number="999")
    page = phones.with_app(at=ABROAD)

    expect(page.get_by_role("alert")).to_contain_text("cannot get help where you are")
    offers_number(page, "999")
    tap(page, "Just get help", "Write the place")
    fill(page, {"Street, number and town": "59.50000, 31.00000"})
    tap(page, "Get help for someone else")
    is_at(page, "This app does not work there")
    offers_number(page, "999")
    assert demands_at(west) == []

    tap(page, "Get help at another place", "Write the place")
    fill(page, {"Street, number and town": "59.50000, 24.50000"})
    tap(page, "Get help for someone else")
    is_at(page, QUEUED)


def test_offline_it_opens_in_its_language_says_so_and_sends_nothing_later(west, phones):
    page = phones.new(locale="es-ES", service_workers="allow")
    page.goto("/help/")
    wait_for(
        "the catalogue to be kept",
        lambda: page.evaluate(
            """async () => (await (await caches.open("rebato-help")).keys())
                .some(({ url }) => url.includes("/assets/es-"))"""
        ),
    )
    page.context.set_offline(True)
    page.context.route("**/*", lambda route: route.abort())

    page.clock.install()
    page.reload()
    expect(page.get_by_role("alert")).to_contain_text("No hay conexión")
    offers_number(page)
    tap(page, "Solo pedir ayuda", "Yo, aquí")
    is_at(page, "Tu aviso no se ha enviado")

    page.context.unroute("**/*")
    with page.expect_response(DEMAND):
        page.context.set_offline(False)
        page.clock.fast_forward(60_000)
    assert demands_at(west) == []
    tap(page, "Probar otra vez")
    is_at(page, "Estás en la cola")


def test_a_demand_whose_answer_was_lost_is_never_called_unsent(west, phones):
    page, is_losing = phones.with_app(), True

    def lose_answer(route):
        if is_losing:
            route.fetch()
            route.abort()
        else:
            route.continue_()

    page.route(DEMAND, lose_answer)
    tap(page, "Just get help", "Me, here")
    is_at(page, "We do not know if your call arrived")
    offers_number(page)

    # Taking the route away would break a handler that is still fetching.
    is_losing = False
    page.clock.fast_forward(3000)
    is_at(page, QUEUED)
    assert len(demands_at(west)) == 1

    page.context.set_offline(True)
    expect(page.get_by_role("alert")).to_contain_text("The centre got your call")


def test_a_phone_that_asks_too_often_is_given_the_number(west, phones):
    page = phones.with_app()
    tap(page, "Just get help", "Me, here")
    is_at(page, QUEUED)
    token = json.loads(page.evaluate("localStorage['rebato.help.token']"))
    same_phone = west.admin.signed_in(token)
    for _ in range(4):
        same_phone.delete("/v1/help/demand")
        same_phone.post("/v1/help/demand", fix=WEST)
    same_phone.delete("/v1/help/demand")
    page.reload()
    is_at(page, ENDED)

    tap(page, "Just get help", "Me, here")

    is_at(page, "Too many calls from here")
    offers_number(page)


def test_an_unanswered_prompt_leads_to_words_and_then_to_a_choice_of_centres(west, phones):
    east = Centre(west.world, "East", (25, 26))
    page = phones.with_app(script=UNANSWERED_PROMPT)

    tap(page, "Just get help", "Me, here")
    is_at(page, "Calling")
    page.clock.fast_forward(4000)
    expect(page.get_by_role("alert")).to_have_text("The phone cannot find where you are.")
    tap(page, "Write the place", "Get help for me")
    expect(page.get_by_role("alert")).to_have_text("Write the place first.")
    fill(page, {"Street, number and town": "Behind the old mill"})
    tap(page, "Get help for me", "East")

    is_at(page, QUEUED)
    assert [each["scene"]["words"] for each in demands_at(east)] == ["Behind the old mill"]


def test_a_double_tap_does_not_give_up(west, phones):
    page = phones.with_app()
    tap(page, "Just get help", "Me, here", "Stop the call")
    expect(button(page, "No, go back")).to_be_focused()
    tap(page, "No, go back")
    # Far enough ahead that the moment has not passed when the browser hears of it.
    page.clock.pause_at(page.evaluate("Date.now() / 1000 + 20"))

    tap(page, "Stop the call", "Yes: Stop the call")
    expect(page.get_by_role("dialog")).to_be_visible()
    page.clock.run_for(1000)
    page.clock.resume()
    tap(page, "Yes: Stop the call")

    sees(page, "You stopped the call.")
    assert demands_at(west) == []
