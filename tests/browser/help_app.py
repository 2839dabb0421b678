"""Citizens' phones with the help app open, and a centre for them to reach."""

import time

import pytest
from playwright.sync_api import expect

from rebato.demo.drill import wait_for
from tests.browser.screens import PATIENCE_MS, PHONE, PROBES, Screens
from tests.support.centre import WEST, Centre

BUZZES = "window.buzzes = []; navigator.vibrate = (pattern) => buzzes.push(pattern);"
UNANSWERED_PROMPT = "navigator.geolocation.watchPosition = () => 1;"
BLOCKED_STORAGE = """Object.defineProperty(window, "localStorage", {
  get() { throw new DOMException("Blocked", "SecurityError"); },
});"""
_SET_HIDDEN = """(hidden) => {
  Object.defineProperty(document, "hidden", { value: hidden, configurable: true });
  document.dispatchEvent(new Event("visibilitychange"));
}"""
_MOST_TABS = 40


class RealTime:
    """What a centre asks of its world, on a running server."""

    def __init__(self, stage):
        self.stage = stage

    def wait(self, **_duration):
        time.sleep(0.03)


class Phones(Screens):
    def new(self, at=WEST, script="", **options):
        """A blank page. With `at=None` its owner has refused to share their position."""
        defaults = {"viewport": PHONE, "locale": "en-GB", "service_workers": "block"}
        context = self._browser.new_context(base_url=self._url, **defaults | options)
        self._contexts.append(context)
        context.set_default_timeout(PATIENCE_MS)
        context.grant_permissions(["geolocation"] if at else [])
        context.set_geolocation(at)
        context.add_init_script(path=PROBES)
        context.add_init_script(BUZZES + script)
        context.on("weberror", lambda raised: self.faults.append(raised.error.stack))
        context.on("request", self._check_host)
        return context.new_page()

    def with_app(self, at=WEST, script="", **options):
        page = self.new(at, script, **options)
        # Time runs as usual, but a test can skip ahead.
        page.clock.install()
        page.goto("/help/")
        return page


@pytest.fixture
def phones(chromium, stage):
    """A page error, a CSP violation or a request to another host fails the test."""
    opened = Phones(chromium, stage.runtime.settings.public_url)
    yield opened
    opened.close()
    assert opened.faults == []


@pytest.fixture
def west(stage):
    return Centre(RealTime(stage), wrap_up_seconds=0)


def demands_at(centre):
    return centre.admin.get("/v1/desk")["demands"]


def in_full(centre):
    [demand] = demands_at(centre)
    return centre.admin.get(f"/v1/demands/{demand['id']}")


def answer(centre, **who):
    agent = centre.agent(**who)
    agent.answers(wait_for("the offer", lambda: agent.demand_id))
    return agent


def is_at(page, heading):
    expect(page.get_by_role("heading", level=1)).to_have_text(heading)


def tap(page, *names):
    for name in names:
        page.get_by_role("button", name=name, exact=True).click()


def tab_to(page, target):
    expect(target).to_be_visible()
    for _ in range(_MOST_TABS):
        if target.evaluate("element => element === document.activeElement"):
            return
        page.keyboard.press("Tab")
    raise AssertionError(f"Tab never reaches {target}")


def key_in(page, name):
    tab_to(page, page.get_by_role("button", name=name, exact=True))
    page.keyboard.press("Enter")


def set_hidden(page, is_hidden):
    page.evaluate(_SET_HIDDEN, is_hidden)


def offers_number(page, number="112"):
    for scheme in ("tel", "sms"):
        expect(page.locator(f"main a[href^='{scheme}:{number}']")).to_be_visible()


def requests_to(page, ending):
    sent = []
    page.on("request", lambda each: each.url.endswith(ending) and sent.append(each))
    return sent
