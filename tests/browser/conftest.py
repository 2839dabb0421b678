import shutil

import pytest
from argon2 import PasswordHasher
from playwright.sync_api import expect, sync_playwright

from chalicelib.accounts import passwords
from rebato.demo.district import build_district
from rebato.demo.stage import embedded_stage
from rebato.demo.wall import Wall
from rebato.embedded import wiring
from rebato.embedded.pages import require_pages
from rebato.standins.network import Network
from rebato.standins.server import stand_ins
from tests.browser.clock import HeldClock
from tests.browser.screens import PATIENCE_MS, Screens

BROWSERS = ("chromium", "chromium-browser", "google-chrome")
# Chromium heeds only the last such list, so this one has to repeat Playwright's own.
PLAYWRIGHT_DISABLES = (
    "AimEnabled,AvoidCorsURLLoaderRestartOnRedirect,AvoidUnnecessaryBeforeUnloadCheckSync,"
    "DestroyProfileOnBrowserClose,HttpsFirstBalancedModeAutoEnable,HttpsUpgrades,LensOverlay,"
    "MediaRouter,NetworkTimeServiceQuerying,OptimizationHints,PaintHolding,PreconnectToSearch,"
    "SuppressFullscreenFromUnfocusedView,ThirdPartyStoragePartitioning"
)
# Each window would spend a second on pages for an address bar that nobody sees.
UNSEEN = "WebUIOmniboxPopup,WebUIOmniboxAimPopup,SpareRendererForSitePerProcess"
QUIET_FLAGS = [
    f"--disable-features={PLAYWRIGHT_DISABLES},{UNSEEN}",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--no-first-run",
    "--disable-gpu",
    # As on a real phone: no sound before the first tap.
    "--autoplay-policy=document-user-activation-required",
]

expect.set_options(timeout=PATIENCE_MS)


# Not for the session: Playwright holds this thread's event loop, which other tests need.
@pytest.fixture(scope="package")
def chromium():
    path = next(filter(None, map(shutil.which, BROWSERS)), None)
    if path is None:
        pytest.skip(f"NO BROWSER, SO NO PAGE WAS TESTED: put {' or '.join(BROWSERS)} on PATH")
    require_pages()
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=QUIET_FLAGS)


@pytest.fixture
def wall():
    return Wall()


@pytest.fixture
def clock(monkeypatch):
    held = HeldClock()
    monkeypatch.setattr(wiring, "SystemClock", lambda: held)
    return held


@pytest.fixture
def without_providers(monkeypatch):
    monkeypatch.setattr("rebato.demo.stage.stand_in_settings", lambda _url: {})


@pytest.fixture
def server_settings():
    return {}


@pytest.fixture
def stage(chromium, wall, server_settings, monkeypatch, request):
    # These change how the server is put together, so they must come before it.
    for name in {"clock", "without_providers"} & set(request.fixturenames):
        request.getfixturevalue(name)
    cheap = PasswordHasher(time_cost=1, memory_cost=8, parallelism=1)
    monkeypatch.setattr(passwords, "_hasher", cheap)
    network = Network()
    with (
        stand_ins(network) as url,
        embedded_stage(
            network, url, settings=server_settings, extra_routes=wall.routes(), home="demo"
        ) as running,
    ):
        yield running


@pytest.fixture
def district(stage, wall):
    built = build_district(stage)
    wall.open(stage, built)
    return built


@pytest.fixture
def screens(chromium, stage):
    """A page error, a CSP violation or a request to another host fails the test."""
    opened = Screens(chromium, stage.runtime.settings.public_url)
    yield opened
    opened.close()
    assert opened.faults == []
