"""The help app for every body, language and connection."""

import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from chalicelib.citizens.profile import CitizenLanguage, Need, Way
from chalicelib.demands.demand import Outcome
from chalicelib.demands.topics import Topic
from tests.browser.help_app import (
    answer,
    demands_at,
    is_at,
    key_in,
    offers_number,
    phones,
    requests_to,
    tab_to,
    tap,
    west,
)
from tests.browser.screens import accessibility_faults, sees

__all__ = ["phones", "west"]

pytestmark = pytest.mark.slow

TEXTS = Path(__file__).parents[2] / "web" / "src" / "help" / "text"
FIRST_SCREEN_BYTES = 100_000
# A laptop's and a small tablet's window at 200% zoom.
WIDE, NARROW = {"width": 640, "height": 400}, {"width": 320, "height": 480}


def is_accessible(page):
    expect(page.locator("header a[href='tel:112']")).to_be_visible()
    assert accessibility_faults(page) == []


def arrives_at(page, heading):
    is_at(page, heading)
    expect(page.get_by_role("heading", level=1)).to_be_focused()
    is_accessible(page)


def type_in(page, label, text):
    tab_to(page, page.get_by_label(label, exact=True))
    page.keyboard.type(text)


@pytest.mark.parametrize("size", [WIDE, NARROW], ids=["640", "320"])
def test_the_whole_path_works_by_keyboard_at_double_zoom(west, phones, size):
    page = phones.new(viewport=size, device_scale_factor=2)
    page.goto("/help/")
    arrives_at(page, "What happened?")
    key_in(page, "Ill or hurt")
    arrives_at(page, "Ill or hurt: what is it?")
    key_in(page, "Chest pain")
    arrives_at(page, "Who needs help?")
    held = {}
    page.route("**/v1/help/demand", lambda route: held.update(demand=route), times=1)
    key_in(page, "Me, here")
    arrives_at(page, "Calling")
    held["demand"].continue_()
    arrives_at(page, "You are in the queue")
    key_in(page, "Stop the call")
    assert accessibility_faults(page) == []
    page.keyboard.press("Enter")

    agent = answer(west)
    is_at(page, "A person has answered")
    agent.api.post(f"/v1/demands/{agent.demand_id}/notices", text="An ambulance is coming.")
    sees(page, "An ambulance is coming.")
    arrives_at(page, "A person has answered")
    agent.ends()
    arrives_at(page, "The call has ended")


def test_a_refused_fix_leads_to_words_and_to_a_pin_set_by_keyboard(west, phones):
    page = phones.new(at=None, viewport=NARROW)
    outlines = requests_to(page, "/outlines")
    page.goto("/help/")
    key_in(page, "Just get help")
    arrives_at(page, "Where must help go?")
    key_in(page, "Write the place")
    arrives_at(page, "Write the place")
    type_in(page, "Street, number and town", "59.50000, 31.00000")
    key_in(page, "Get help for me")
    arrives_at(page, "This app does not work there")
    key_in(page, "Get help at another place")
    assert outlines == []

    key_in(page, "Show it on a map")
    sees(page, "West sector")
    arrives_at(page, "Show it on a map")
    key_in(page, "Get help for me")
    sees(page, "Put the pin on the place first.")
    tab_to(page, page.get_by_role("application", name="Map"))
    page.keyboard.press("ArrowUp")
    sees(page, "West sector · 59.")
    key_in(page, "Get help for me")

    is_at(page, "You are in the queue")
    [scene] = [each["scene"] for each in demands_at(west)]
    assert scene["how"] == "pin"
    assert 59.6 < scene["position"]["latitude"] < 60


def test_the_other_screens_work_by_keyboard_at_double_zoom(west, phones):
    page = phones.new(viewport=NARROW)
    page.goto("/help/")
    key_in(page, "About me")
    arrives_at(page, "About me")
    key_in(page, "Add a place")
    page.keyboard.type("Home")
    key_in(page, "Show it on a map")
    sees(page, "West sector")
    is_accessible(page)
    key_in(page, "Use this place")
    sees(page, "On the map: 59.50000, 24.50000")
    key_in(page, "Back")
    key_in(page, "Safe route")
    arrives_at(page, "Safe route")
    key_in(page, "Back")
    key_in(page, "My account")
    arrives_at(page, "Sign in")
    key_in(page, "Open an account")
    arrives_at(page, "Open an account")
    type_in(page, "Sign-in name", "maarja")
    type_in(page, "New password, 8 letters or more", "a long secret\n")
    arrives_at(page, "My account")
    key_in(page, "Back")
    page.context.set_offline(True)
    key_in(page, "Just get help")
    arrives_at(page, "Who needs help?")
    key_in(page, "Me, at Home")
    arrives_at(page, "Your call was not sent")


def test_the_first_screen_is_small_and_loads_only_its_own_language(west, phones):
    page = phones.new(locale="eu-ES", viewport=NARROW)
    page.goto("/help/")
    is_at(page, "Zer gertatu da?")
    loaded = page.evaluate(
        """["navigation", "resource"].flatMap((type) => performance.getEntriesByType(type))
            .map(({ name, encodedBodySize }) => [name, encodedBodySize])"""
    )
    assert 10_000 < sum(size for _, size in loaded) <= FIRST_SCREEN_BYTES
    assert re.findall(r"/assets/(\w\w)-", str(loaded)) == ["eu"]

    page.get_by_label("Hizkuntza").select_option(label="Galego")
    page.reload()
    is_at(page, "Que pasou?")
    expect(page.locator("html")).to_have_attribute("lang", "gl")
    tap(page, "Enfermo ou ferido")
    expect(page.locator(".tile svg")).to_have_count(6)


def test_the_number_is_there_without_javascript(phones):
    page = phones.new(java_script_enabled=False)
    page.goto("/help/")
    offers_number(page)


def blanks_by_key(language):
    source = (TEXTS / f"{language}.ts").read_text(encoding="utf-8")
    entries = re.findall(r'^  "?([\w.]+)"?:\s+"(.+)",$', source, re.MULTILINE)
    return {key: sorted(re.findall(r"\{\w+\}", text)) for key, text in entries}


@pytest.mark.parametrize("language", CitizenLanguage)
def test_a_catalogue_has_every_text_with_the_same_blanks(language):
    texts = blanks_by_key(language)
    assert texts == blanks_by_key("en")
    named = {"": Topic, "need.": Need, "way.": Way, "outcome.": Outcome}
    assert {f"{prefix}{each}" for prefix, kind in named.items() for each in kind} <= set(texts)
