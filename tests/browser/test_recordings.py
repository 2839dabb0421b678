import json
from datetime import timedelta
from urllib.parse import urljoin
from zoneinfo import ZoneInfo

import pytest
from playwright.sync_api import expect
from websockets.sync.client import connect

from chalicelib.core.ids import new_id
from rebato.demo.drill import wait_for
from tests.browser.desks import calls_of, centre_on
from tests.browser.screens import accessibility_faults, button, fill, follow, press, row, sees

pytestmark = pytest.mark.slow

RED, GREEN, BLUE = [1, 0, 0], [0, 1, 0], [0, 0, 1]
SEGMENT = {"kind": "segment", "content_type": "video/webm", "media": ["audio", "video"]}

# Two seconds of each colour, with a tone.
FILM = """colours => Promise.all(colours.map(async colour => {
  const canvas = Object.assign(document.createElement("canvas"), {width: 160, height: 120});
  const [pen, sound] = [canvas.getContext("2d"), new AudioContext()];
  pen.fillStyle = `rgb(${colour.map(part => part * 255)})`;
  const painting = setInterval(() => pen.fillRect(0, 0, 160, 120), 50);
  const tone = new OscillatorNode(sound);
  const {stream} = tone.connect(sound.createMediaStreamDestination());
  tone.start();
  stream.addTrack(canvas.captureStream().getTracks()[0]);
  const recorder = new MediaRecorder(stream, {mimeType: "video/webm"});
  recorder.onstart = () => setTimeout(() => recorder.stop(), 2000);
  recorder.start();
  const {data} = await new Promise(done => { recorder.ondataavailable = done; });
  clearInterval(painting);
  await sound.close();
  return [...new Uint8Array(await data.arrayBuffer())];
}))"""

SHOWN = """picture => {
  const video = picture.querySelector("video:not([hidden])");
  if (!video || video.seeking) return null;
  const pen = document.createElement("canvas").getContext("2d");
  pen.drawImage(video, 0, 0);
  const colour = [...pen.getImageData(9, 9, 1, 1).data].slice(0, 3).map(part => +(part > 127));
  return {colour, second: video.currentTime, isMuted: video.muted};
}"""


class Seat:
    """Someone in the room, without a browser."""

    def __init__(self, stage, api, path):
        self.stage, self.page = stage, new_id()
        admission = api.post(path, page=self.page)
        self.api, self.room_id = api.signed_in(admission["room_pass"]), admission["room_id"]
        self.id = admission["participant_id"]
        address = urljoin(stage.runtime.settings.public_url, admission["socket_url"])
        self.socket = connect(address.replace("http", "ws", 1), proxy=None)

    def says(self, number, at, **fields):
        self.socket.send(json.dumps({"type": "say", "number": number, "at": at} | fields))
        heard = {}
        while (heard.get("author_id"), heard.get("number")) != (self.id, number):
            heard = json.loads(self.socket.recv(10))

    def uploads(self, content, **facts):
        """With no content, the file never comes."""
        begun = self.api.post("/v1/room/uploads", id=new_id(), size=len(content) or 1, **facts)
        if content:
            name = f"rooms/{self.room_id}/{begun['upload_id']}"
            self.stage.runtime.files.put(name, bytes(content))
        return begun["upload_id"]


def test_a_recording_plays_in_step_and_shows_what_is_missing_as_gaps(clock, stage, screens):
    centre = centre_on(stage)
    agnes = centre.agent("Agnes")
    page = screens.console(centre.admin, "demands")
    page.get_by_role("heading", level=1).click()
    red, green, blue = page.evaluate(FILM, [RED, GREEN, BLUE])
    start, phone = clock.now(), centre.citizen(phone="5123 4567").asks()
    wait_for("the offer", lambda: agnes.demand_id)
    agnes.answers()
    citizen = Seat(stage, phone.api, "/v1/help/room")
    agent = Seat(stage, agnes.api, f"/v1/demands/{phone.id}/room")
    clock.jump(seconds=12)

    def at(seconds):
        return (start + timedelta(seconds=seconds)).isoformat()

    with citizen.socket, agent.socket:
        for second, content in ((1, red), (2.9, green), (7, b""), (9.5, blue)):
            citizen.uploads(content, started_at=at(second), milliseconds=2000, **SEGMENT)
        citizen.says(1, at(1.5), text="<b>Fier")
        citizen.says(2, at(3.5), text="\b\bre</b>\n")
        agent.says(1, at(4), phrase="ask.safe")
        agent.says(1, at(4.5), text="Sounds real", is_private=True)
        photo = citizen.uploads(page.screenshot(), kind="photo", content_type="image/png")
        citizen.says(3, at(6), upload_id=photo)
        agent.says(2, at(6.2), phrase="ask.fire")
        first = {"author_id": agent.id, "stream": agent.page, "number": 1}
        citizen.says(4, at(6.5), phrase="answer.no", reply_to=first)
        agnes.ends()

    calls = calls_of(page)
    follow(page, "Play back")
    picture, slider = page.get_by_role("figure", name="Caller"), page.get_by_role("slider")
    text = page.get_by_role("region", name="Text and photos")
    rows = page.get_by_role("group", name="Caller")

    def shows(colour):
        return wait_for(
            f"the colour {colour}",
            lambda: (shown := picture.evaluate(SHOWN)) and shown["colour"] == colour and shown,
        )

    sees(picture, "Gap: there is no video")
    expect(rows.get_by_role("img", name="Gap from 0:04 to 0:09")).to_have_count(2)
    slider.press("ArrowRight")
    slider.press("ArrowRight")
    shown = shows(RED)
    assert (shown["second"], shown["isMuted"]) == (pytest.approx(1, abs=0.2), False)
    expect(text.locator(".prose")).to_have_text(["<b>Fier"])

    press(page, "Play")
    shows(GREEN)
    expect(text.locator(".prose")).to_have_text(["<b>Fire</b>", "Sounds real"])
    sees(text, "Are you safe?")
    sees(picture, "Gap: there is no video")
    slider.press("Space")
    slider.fill("8000")
    sees(page, "Some files did not load")
    sees(text, "Are you safe? No")
    sees(picture, "Gap: no audio")
    assert picture.evaluate(SHOWN) is None

    slider.fill("10000")
    expect(text.get_by_alt_text("Photo from Caller")).to_have_js_property("naturalWidth", 1440)
    faults = accessibility_faults(page)
    rows.get_by_label("Audio").uncheck()
    page.get_by_label("Private lane").uncheck()
    assert shows(BLUE)["isMuted"]
    expect(text).not_to_contain_text("Sounds real")
    page.evaluate("dispatchEvent(new Event('online'))")
    press(page, "Play")
    expect(button(page, "Pause")).to_be_visible()
    expect(button(page, "Play")).to_be_visible()
    assert len([path for _, path in calls if path.startswith("/recordings/")]) == 2

    follow(page, "Search the recordings")
    press(page, "Access log")
    sees(page.get_by_role("dialog"), "Admin opened the recording.")
    assert faults + accessibility_faults(page) == []


def test_an_agent_finds_a_recording_by_the_centres_own_time_and_by_number(clock, stage, screens):
    centre = centre_on(stage)
    agnes, phone = centre.agent("Agnes"), centre.citizen(phone="5123 4567").asks()
    zone = ZoneInfo(centre.admin.get("/v1/me")["organisation"]["time_zone"])
    wait_for("the offer", lambda: agnes.demand_id)
    agnes.answers()
    agnes.api.post(f"/v1/demands/{phone.id}/room", page=new_id())
    agnes.ends()
    page = screens.console(agnes.api, "recordings")

    def minute(offset):
        return f"{clock.now().astimezone(zone) + timedelta(minutes=offset):%Y-%m-%dT%H:%M}"

    fill(page, {"From": minute(-2), "Until": minute(0), "Phone": "5123 4567"})
    page.get_by_label("Agent", exact=True).select_option(label="Agnes")
    press(page, "Search")
    expect(row(page, "+37251234567")).to_contain_text("Agnes")
    assert accessibility_faults(page) == []

    fill(page, {"Until": minute(-2)})
    press(page, "Search")
    sees(page, "No recording matches.")
    expect(button(page, "Access log")).to_have_count(0)


def test_retention_is_saved_and_relay_cannot_be_forced_without_a_relay(stage, screens):
    centre = centre_on(stage, recordings_kept_days=90)
    page = screens.console(centre.admin, "centre")
    relay = page.get_by_label("only through the relay")
    expect(page.get_by_label("Days to keep a recording")).to_have_value("90")

    fill(page, {"Days to keep a recording": "120"})
    relay.check()
    press(page, "Save")
    sees(page, "needs a TURN server")
    relay.uncheck()
    press(page, "Save")

    sees(page, "Saved")
    assert centre.admin.get("/v1/centre")["settings"]["recordings_kept_days"] == 120


@pytest.mark.parametrize(
    "server_settings", [{"REBATO_TURN": "turn:127.0.0.1:3478", "REBATO_TURN_SECRET": "dummy"}]
)
def test_with_a_relay_it_can_be_forced_and_the_next_room_is_told(stage, screens):
    centre = centre_on(stage)
    page = screens.console(centre.admin, "centre")
    page.get_by_label("only through the relay").check()
    press(page, "Save")
    sees(page, "Saved")

    page.reload()
    expect(page.get_by_label("only through the relay")).to_be_checked()
    phone = centre.citizen().asks()
    room_pass = phone.api.post("/v1/help/room", page=new_id())["room_pass"]
    assert phone.api.signed_in(room_pass).get("/v1/room")["forces_relay"]
