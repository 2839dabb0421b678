"""Browsers with a fake camera and microphone, and what WebRTC's statistics say of them."""

import shutil
import time
from pathlib import Path

import pytest

from tests.browser.conftest import BROWSERS, QUIET_FLAGS
from tests.browser.screens import PATIENCE_MS

FAKE_DEVICES = [
    "--use-fake-device-for-media-stream=fps=10,device-count=2",
    "--use-fake-ui-for-media-stream",
    "--allow-loopback-in-peer-connection",
    "--mute-audio",
]

_PROBES = Path(__file__).with_name("calls.js")
_WATCHED_SECONDS = 0.7


class ProbedBrowser:
    def __init__(self, browser):
        self._browser = browser

    def new_context(self, **options):
        context = self._browser.new_context(**options)
        # Without these, Chromium would announce a name for itself to the local network.
        context.grant_permissions(["camera", "microphone"])
        context.add_init_script(path=_PROBES)
        return context


@pytest.fixture(scope="module")
def chromium(chromium):
    path = next(filter(None, map(shutil.which, BROWSERS)))
    browser = chromium.browser_type.launch(executable_path=path, args=QUIET_FLAGS + FAKE_DEVICES)
    yield ProbedBrowser(browser)
    browser.close()


def connections(pages):
    """Every open connection's figures by its ICE name, each with whose it is."""
    return {
        each["name"]: each | {"owner": who}
        for who, page in pages.items()
        for each in page.evaluate("calls.figures()")
    }


def _flows(found, counter, floor):
    """By sender and receiver, the media whose counter is above that in `floor`."""
    flows = {}
    for name, each in found.items():
        ends = each["owner"], found.get(each["other_end"], {}).get("owner")
        for medium, count in each[counter].items():
            if count > floor.get(name, {}).get(counter, {}).get(medium, 0):
                flows.setdefault(ends if counter == "sent" else ends[::-1], set()).add(medium)
    return flows


def expect_flows(pages, table):
    """Waits until just these grow, by the senders' count and by the receivers'."""
    deadline = time.monotonic() + PATIENCE_MS / 1000
    after = connections(pages)
    while True:
        time.sleep(_WATCHED_SECONDS)
        before, after = after, connections(pages)
        growing = {each: _flows(after, each, before) for each in ("sent", "received")}
        if all(each == table for each in growing.values()) or time.monotonic() > deadline:
            assert growing == {"sent": table, "received": table}
            return after


def expect_only_ever(pages, table):
    """Also, not one packet or frame has gone anywhere else since the connections were made."""
    found = expect_flows(pages, table)
    assert _flows(found, "sent", {}) == table
    assert _flows(found, "received", {}) == table
    assert len(found) == len({pair for ends in table for pair in (ends, ends[::-1])})
    return found
