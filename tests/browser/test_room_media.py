"""A citizen, an agent and an interpreter, each in a real browser with fake devices."""

import json
from dataclasses import dataclass
from datetime import datetime, timedelta
from itertools import pairwise

import pytest
from playwright.sync_api import Page, expect

from rebato.demo.drill import wait_for
from tests.browser.calls import chromium, connections, expect_flows, expect_only_ever
from tests.browser.desks import centre_on
from tests.browser.help_app import is_at, phones, tap
from tests.browser.screens import press, sees
from tests.support.centre import Agent
from tests.support.coturn import coturn

__all__ = ["chromium", "phones"]

pytestmark = pytest.mark.slow

BOTH = {"audio", "video"}
# By sender and receiver.
INTERPRETED = {
    ("citizen", "interpreter"): BOTH,
    ("interpreter", "citizen"): BOTH,
    ("citizen", "agent"): {"audio"},
    ("interpreter", "agent"): {"audio"},
    ("agent", "interpreter"): {"audio"},
}
EVERYONE = {
    ("citizen", "interpreter"): BOTH,
    ("interpreter", "citizen"): BOTH,
    ("citizen", "agent"): BOTH,
    ("agent", "citizen"): BOTH,
    ("interpreter", "agent"): BOTH,
    ("agent", "interpreter"): BOTH,
}
ON_HOLD = {("interpreter", "agent"): BOTH, ("agent", "interpreter"): BOTH}

FAMILY = "\U0001f468\u200d\U0001f469\u200d\U0001f467"
A_VIDEO_PLAYS = """() => [...document.querySelectorAll("main video")].some((video) =>
  !video.paused && video.currentTime > 1 && video.getVideoPlaybackQuality().totalVideoFrames > 5)"""


@pytest.fixture
def relay(tmp_path):
    with coturn(tmp_path) as settings:
        yield settings


@pytest.fixture
def server_settings(request):
    return request.getfixturevalue("relay") if "relay" in request.fixturenames else {}


@dataclass
class Call:
    citizen: Page
    agent: Page
    interpreter: Page
    mari: Agent
    demand_id: str

    @property
    def pages(self):
        return {"citizen": self.citizen, "agent": self.agent, "interpreter": self.interpreter}

    def segments(self):
        """By seat, those whose files are stored."""
        playback = self.mari.api.get(f"/v1/recordings/{self.demand_id}")
        files = sorted(playback["files"], key=lambda each: each["started_at"])
        stored = [each for each in files if self.mari.api.http.get(each["url"]).is_success]
        return {
            who["seat"]: [each for each in stored if each["author_id"] == who["id"]]
            for who in playback["recording"]["participants"]
        }


@pytest.fixture
def interpreted_call(stage, screens, phones):
    def begin(**settings):
        pool = centre_on(stage, "Signers", None, interprets=True)
        mari = centre_on(stage, interpreting_centre_id=pool.id, **settings).agent("Mari")
        agent = screens.console(mari.api)
        interpreter = screens.console(pool.agent("Inés", role="interpreter").api)
        profile = {"name": "rebato.help.profile", "value": json.dumps({"ways": ["lse", "voice"]})}
        origin = {"origin": stage.runtime.settings.public_url, "localStorage": [profile]}
        citizen = phones.new(storage_state={"origins": [origin]})
        citizen.goto("/help/")
        tap(citizen, "Fire", "House on fire", "Me, here")
        press(interpreter, "Answer")
        press(agent, "Answer")
        is_at(citizen, "A person has answered")
        return Call(citizen, agent, interpreter, mari, mari.demand_id)

    return begin


def reads(page, *lines):
    name = "Conversation" if "/help/" in page.url else "With the caller"
    expect(page.get_by_role("list", name=name).get_by_role("paragraph")).to_have_text(lines)


def span_of(segment):
    start = datetime.fromisoformat(segment["started_at"])
    return start, start + timedelta(milliseconds=segment["milliseconds"])


def paths_of(found):
    return {kind for each in found.values() for kind in each["path"]}


def test_media_flows_where_the_preset_says_and_the_recording_plays_back(interpreted_call):
    call = interpreted_call()

    assert "relay" not in paths_of(expect_only_ever(call.pages, INTERPRETED))
    press(call.agent, "Everyone with everyone")
    expect_only_ever(call.pages, EVERYONE)

    wait_for("two segments each", lambda: min(map(len, call.segments().values())) >= 2)
    segments = call.segments()
    assert set(segments) == {"citizen", "agent", "interpreter"}
    for own in segments.values():
        assert all(set(each["media"]) == BOTH for each in own)
        assert all(end >= start for (_, end), (start, _) in pairwise(map(span_of, own)))

    ended_at = datetime.now().astimezone()
    call.mari.ends()
    is_at(call.citizen, "The call has ended")
    wait_for("every connection to be closed", lambda: not connections(call.pages))
    wait_for(
        "everyone's last seconds",
        lambda: all(span_of(own[-1])[1] > ended_at for own in call.segments().values()),
    )
    call.agent.goto(f"/console/#/recordings/{call.demand_id}")
    press(call.agent, "Play")
    call.agent.wait_for_function(A_VIDEO_PLAYS)


def test_a_forced_relay_carries_the_same_flows_and_broken_links_are_built_anew(
    relay, interpreted_call
):
    call = interpreted_call(forces_relay=True)

    assert paths_of(expect_only_ever(call.pages, INTERPRETED)) == {"relay"}
    press(call.agent, "Everyone with everyone")
    assert paths_of(expect_only_ever(call.pages, EVERYONE)) == {"relay"}

    call.citizen.evaluate("calls.breakConnections()")
    assert paths_of(expect_only_ever(call.pages, EVERYONE)) == {"relay"}


def test_hold_and_mute_stop_both_the_sending_and_the_recording(interpreted_call):
    call = interpreted_call()
    press(call.agent, "Everyone with everyone")
    expect_flows(call.pages, EVERYONE)

    press(call.agent, "Put on hold")
    sees(call.citizen, "Nobody sees or hears you now.")
    press(call.agent, "Mute")
    press(call.interpreter, "Turn camera off")
    since = datetime.now().astimezone()
    expect_flows(
        call.pages, {("agent", "interpreter"): {"video"}, ("interpreter", "agent"): {"audio"}}
    )

    def recorded_since():
        found = {
            seat: {medium for each in own if span_of(each)[0] > since for medium in each["media"]}
            for seat, own in call.segments().items()
        }
        return found if found["agent"] and found["interpreter"] else None

    recorded = wait_for("further segments", recorded_since)
    assert recorded == {"citizen": set(), "agent": {"video"}, "interpreter": {"audio"}}

    press(call.agent, "Unmute")
    press(call.interpreter, "Turn camera on")
    expect_flows(call.pages, ON_HOLD)
    press(call.agent, "Take off hold")
    expect_only_ever(call.pages, EVERYONE)


def test_text_is_read_as_it_is_typed_and_a_cut_socket_loses_nothing(interpreted_call):
    call = interpreted_call()
    citizen, agent, interpreter = call.pages.values()
    box = citizen.get_by_label("Write here")
    links = set(expect_flows(call.pages, INTERPRETED))

    box.press_sequentially("Smoke")
    citizen.keyboard.insert_text(FAMILY)
    for reader in (agent, interpreter):
        reads(reader, f"Smoke{FAMILY}")
    box.press("Backspace")
    for reader in (agent, interpreter):
        reads(reader, "Smoke")

    # As autocorrection does, while the agent misses the entry before it.
    agent.evaluate("calls.entriesToLose = 1")
    box.fill("Smoke in teh hall")
    reads(interpreter, "Smoke in teh hall")
    box.fill("Smoke in the hall")
    box.press("Enter")
    reads(agent, "Smoke in the hall")

    citizen.evaluate("calls.silenceSocket()")
    agent.get_by_label("Write to the caller").press_sequentially("Get out\n")
    box.press_sequentially("Door is hot\n")
    reads(interpreter, "Smoke in the hall", "Get out")
    reads(citizen, "Smoke in the hall", "Door is hot")
    citizen.evaluate("calls.closeSocket()")
    for reader in call.pages.values():
        reads(reader, "Smoke in the hall", "Get out", "Door is hot")
    assert set(expect_flows(call.pages, INTERPRETED)) == links
