"""Browser windows, each one a separate person's device."""

import json
from contextlib import nullcontext
from pathlib import Path

from playwright.sync_api import expect

PATIENCE_MS = 20_000
PHONE = {"width": 390, "height": 844}
DESKTOP = {"width": 1440, "height": 900}

PROBES = Path(__file__).with_name("probes.js")
AXE = Path(__file__).parents[2] / "web" / "node_modules" / "axe-core" / "axe.min.js"


class Screens:
    def __init__(self, browser, url):
        self._browser, self._url, self._contexts = browser, url, []
        self.faults = []

    def open(self, path, token=None, size=DESKTOP, service_workers="block"):
        session = [{"name": "rebato.token", "value": json.dumps(token)}] if token else []
        context = self._browser.new_context(
            base_url=self._url,
            viewport=size,
            locale="en-GB",
            # Far from the organisation's, so that a time in the wrong zone shows.
            timezone_id="America/Lima",
            service_workers=service_workers,
            storage_state={"origins": [{"origin": self._url, "localStorage": session}]}
            if token
            else None,
        )
        self._contexts.append(context)
        context.set_default_timeout(PATIENCE_MS)
        context.add_init_script(path=PROBES)
        context.on("weberror", lambda raised: self.faults.append(raised.error.stack))
        context.on("request", self._check_host)
        page = context.new_page()
        # The browser takes any look by Playwright for a tap, so the app must start unobserved.
        with page.expect_websocket() if token else nullcontext():
            page.goto(path)
        if token:
            expect(page.get_by_text("Live", exact=True)).to_be_visible()
        return page

    def phone(self, person, **options):
        return self.open("/crew/", person.app.token, PHONE, **options)

    def console(self, api, page=""):
        return self.open(f"/console/#/{page}", api.token)

    def close(self):
        for context in self._contexts:
            context.close()

    def _check_host(self, request):
        if not request.url.startswith((self._url, "data:", f"blob:{self._url}")):
            self.faults.append(f"a request left for {request.url}")


def button(scope, name):
    return scope.get_by_role("button", name=name, exact=True)


def press(scope, name):
    button(scope, name).click()


def follow(scope, name):
    scope.get_by_role("link", name=name).click()


def fill(scope, fields):
    for label, text in fields.items():
        scope.get_by_label(label, exact=True).fill(text)


def sees(scope, text):
    expect(scope.get_by_text(text).first).to_be_visible()


def row(scope, text):
    return scope.locator("tr, .people li").filter(has_text=text)


def loudness(page):
    """The peak of what the page is sending to the loudspeaker, from 0 to 1."""
    return page.evaluate("probes.loudness()")


def accessibility_faults(page):
    """What axe finds, in light and in dark, and whether the page is wider than its window."""
    if not page.evaluate("'axe' in window"):
        page.evaluate(AXE.read_text())
    faults, bars = [], page.locator(".answer-bar")
    # The bar lies over whatever is scrolled beneath it, which axe would then call too small.
    bars.evaluate_all("bars => bars.forEach(bar => bar.style.position = 'static')")
    # The schemes differ only in colour, so the second needs only the rules about colour.
    for scheme, options in (
        ("light", {}),
        ("dark", {"runOnly": ["color-contrast", "link-in-text-block"]}),
    ):
        page.emulate_media(color_scheme=scheme)
        found = page.evaluate("options => probes.audit(options)", options)
        faults += [f"{page.url} {scheme}: {each}" for each in found]
    bars.evaluate_all("bars => bars.forEach(bar => bar.style.position = '')")
    return faults
