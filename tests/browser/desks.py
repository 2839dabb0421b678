"""Centres on the browser tests' server, and hands that never touch the mouse."""

import time

from playwright.sync_api import expect

from tests.support.centre import Centre

# What a window of 1280 by 800 leaves at 200%.
ZOOMED = {"width": 640, "height": 400}

_MOST_TABS = 80


class LiveWorld:
    """What a `Centre` needs of a world, on a server whose clock and workers are real."""

    def __init__(self, stage):
        self.stage, self.network = stage, stage.network

    def wait(self, **_duration):
        time.sleep(0.1)


def centre_on(stage, name="West", span=(24, 25), **settings):
    """Its deadlines are long, so that a slow machine misses none."""
    patient = {"offer_seconds": 120, "overflow_seconds": 600, "wrap_up_seconds": 300}
    return Centre(LiveWorld(stage), name, span, **patient | settings)


def tab_to(page, target, key="Tab"):
    expect(target).to_be_visible()
    element = target.element_handle()
    for _ in range(_MOST_TABS):
        if element.evaluate("element => element === document.activeElement"):
            return
        page.keyboard.press(key)
    raise AssertionError(f"the keyboard never reached {target}")


def enter_on(page, target, key="Tab"):
    tab_to(page, target, key)
    page.keyboard.press("Enter")


def calls_of(page):
    """A list that goes on filling with the status and path of each call to the API."""
    calls = []

    def note(response):
        if "/v1/" in response.url:
            calls.append((response.status, response.url.partition("/v1")[2]))

    page.on("response", note)
    return calls


def listed(page, text, name="Open demands"):
    return page.get_by_role("list", name=name).get_by_role("listitem").filter(has_text=text)
