import json
import re

import pytest
from playwright.sync_api import expect

from rebato.demo.drill import wait_for
from tests.browser.calls import chromium
from tests.browser.desks import ZOOMED, centre_on, enter_on
from tests.browser.help_app import is_at, key_in, phones, requests_to, tap
from tests.browser.screens import accessibility_faults, button, follow, loudness, press, sees
from tests.support.centre import WEST, new_number

__all__ = ["chromium", "phones"]

pytestmark = pytest.mark.slow

MARKUP = "<img src=x onerror=alert(1)><b>smoke</b>"
PRIVATE = "Private: the caller never sees this"
# A camera that shows a still picture, and notes what it was asked for.
CAMERA = """window.asked = [];
navigator.mediaDevices.getUserMedia = async ({ video }) => {
  if (!video) throw new DOMException("No microphone", "NotFoundError");
  asked.push(video.facingMode);
  const canvas = Object.assign(document.createElement("canvas"), { width: 160, height: 120 });
  const pen = Object.assign(canvas.getContext("2d"), { fillStyle: "teal" });
  setInterval(() => pen.fillRect(0, 0, 160, 120), 300);
  return canvas.captureStream();
};"""
REFUSED_CAMERA = """navigator.mediaDevices.getUserMedia = async () => {
  throw new DOMException("Refused", "NotAllowedError");
};"""

NOTE_TRACKS = """() => {
  const { mediaDevices } = navigator, open = mediaDevices.getUserMedia;
  window.tracks = [];
  mediaDevices.getUserMedia = async (wish) => {
    const stream = await open(wish);
    tracks.push(...stream.getTracks());
    return stream;
  };
}"""
OPEN_DEVICES = "tracks.filter(each => each.readyState === 'live').map(each => each.label).sort()"


def with_ways(*ways):
    profile = json.dumps({"ways": ways})
    return f"localStorage.setItem('rebato.help.profile', '{profile}');"


def asking(phones, script=""):
    # The blank page that comes first has neither storage nor devices.
    phone = phones.new(script=f"if (location.host) {{ {script} }}")
    phone.goto("/help/")
    tap(phone, "Fire", "House on fire", "Me, here")
    is_at(phone, "You are in the queue")
    return phone


def answering(screens, agent):
    desk = screens.console(agent.api)
    desk.evaluate(f"() => {{ {CAMERA} }}")
    press(desk, "Answer")
    return desk


def lane(page, name="With the caller"):
    return page.get_by_role("list", name=name)


def faults_when_zoomed(*pages):
    for page in pages:
        page.set_viewport_size(ZOOMED)
    return [fault for page in pages for fault in accessibility_faults(page)]


def test_text_from_the_queue_stays_text_and_a_question_crosses_languages(stage, screens, phones):
    agent, phone = centre_on(stage).agent(), asking(phones)
    phone.get_by_label("Write here").fill(MARKUP)
    tap(phone, "Send")
    desk = answering(screens, agent)
    expect(lane(desk)).to_contain_text(MARKUP)
    expect(lane(desk).locator("img, b")).to_have_count(0)

    desk.get_by_label("Write to the caller").press_sequentially("Which flo")
    expect(lane(phone, "Conversation").locator(".open")).to_have_text("Centre writing…Which flo")
    desk.evaluate("location.hash = '/nowhere'")
    follow(desk, "Back to the conversation")
    desk.get_by_label("Write to the caller").press("End")
    desk.keyboard.type("or?\n")
    expect(lane(phone, "Conversation").locator("li").last).to_have_text("Centre Which floor?")
    spoken = phone.locator(".room-spoken p")
    expect(spoken.last).to_contain_text("floor?")
    assert spoken.count() <= 2

    phone.get_by_label("Language").select_option("eu")
    press(desk, "Is anyone hurt?")
    enter_on(desk, button(desk, "How many people need help?"))
    expect(phone.get_by_role("group", name="Zenbat pertsonak behar dute laguntza?")).to_be_visible()
    assert faults_when_zoomed(phone, desk) == []
    expect(button(phone, "Bi")).to_be_enabled()
    key_in(phone, "Bi")
    expect(lane(desk).locator("li").last).to_have_text("Caller How many people need help? Two")
    expect(button(phone, "Bi")).to_have_count(0)
    expect(lane(desk).locator("li", has_text="no answer yet")).to_contain_text(["Is anyone hurt?"])
    tap(phone, "Bai")
    expect(lane(desk).locator("li").last).to_have_text("Caller Is anyone hurt? Yes")
    expect(lane(desk)).not_to_contain_text("no answer yet")
    expect(phone.locator(".prompt")).to_have_count(0)


def test_a_photo_is_refused_then_allowed_and_arrives_as_a_small_jpeg(stage, screens, phones):
    agent, phone = centre_on(stage).agent(), asking(phones, with_ways("lse") + REFUSED_CAMERA)
    uploads = requests_to(phone, "/v1/room/uploads")
    desk = answering(screens, agent)
    sees(phone, "The camera or microphone does not start. You can still write.")

    press(desk, "Can you send a photo?")
    tap(phone, "No, I refuse")
    expect(lane(desk)).to_contain_text("No, I refuse")
    assert uploads == []

    wide = phones.new(viewport={"width": 3200, "height": 400}).screenshot()
    press(desk, "Can you send a photo?")
    with phone.expect_file_chooser() as chooser:
        tap(phone, "Yes, I allow it")
    chooser.value.set_files({"name": "fire.png", "mimeType": "image/png", "buffer": wide})
    expect(lane(desk).get_by_role("img", name="Photo")).to_have_js_property("naturalWidth", 1600)
    assert [each.post_data_json["content_type"] for each in uploads] == ["image/jpeg"]

    press(desk, "Put on hold")
    sees(phone, "Nobody sees or hears you now.")
    assert faults_when_zoomed(phone, desk) == []


def test_an_interpreted_call_has_a_private_lane_and_shows_the_rear_camera(stage, screens, phones):
    pool = centre_on(stage, "Signers", None, interprets=True)
    agent = centre_on(stage, interpreting_centre_id=pool.id).agent("Mari")
    signer = pool.agent("Inés", role="interpreter")
    phone = asking(phones, with_ways("lse") + CAMERA)
    interpreter, desk = answering(screens, signer), answering(screens, agent)
    expect(button(interpreter, "Take a voice call")).to_have_count(0)
    expect(phone.get_by_role("figure", name="Interpreter")).to_be_visible()

    desk.get_by_label("Write privately").fill("Is she confused?\n")
    desk.get_by_label("Write to the caller").fill("We are with you.\n")
    expect(lane(interpreter, PRIVATE)).to_contain_text("Is she confused?")
    expect(lane(phone, "Conversation")).to_contain_text("We are with you.")
    expect(phone.locator("body")).not_to_contain_text("confused")

    desk.get_by_text("Who gets what from whom").click()
    expect(button(desk, "Video from Caller to You")).to_have_attribute("aria-pressed", "false")
    press(desk, "May we look through your back camera?")
    press(desk, "Are you safe?")
    tap(phone, "No")
    tap(phone, "Yes, I allow it")
    press(desk, "Enlarge: Caller")
    assert phone.evaluate("asked") == ["user", "environment"]
    assert faults_when_zoomed(phone, desk, interpreter) == []

    press(desk, "Video from Caller to You")
    expect(desk.get_by_role("figure", name="Caller")).to_have_count(0)
    press(desk, "Text from You to Caller")
    sees(desk, "they do not get what you write")
    desk.get_by_label("Write to the caller").fill("Sign this, please.\n")
    expect(lane(interpreter)).to_contain_text("Sign this, please.")
    press(desk, "Everyone with everyone")
    expect(button(desk, "Text from You to Caller")).to_have_attribute("aria-pressed", "true")
    desk.get_by_label("Write to the caller").fill("Back again.\n")
    expect(lane(phone, "Conversation")).to_contain_text("Back again.")
    expect(phone.locator("body")).not_to_contain_text("Sign this")


def test_devices_are_chosen_and_a_page_replaced_while_offline_stays_out(stage, screens, phones):
    agent, phone = centre_on(stage).agent(), asking(phones, with_ways("lse") + CAMERA)
    desk = screens.console(agent.api)
    desk.evaluate(NOTE_TRACKS)
    press(desk, "Answer")
    desk.get_by_text("Devices", exact=True).click()
    desk.get_by_label("Camera", exact=True).select_option(label="fake_device_1")
    desk.get_by_label("Microphone", exact=True).select_option(label="Fake Audio Input 2")
    chosen = ["Fake Audio Input 2", "fake_device_1"]
    wait_for("the chosen devices", lambda: desk.evaluate(OPEN_DEVICES) == chosen)
    press(desk, "Turn camera off")
    desk.get_by_label("Camera", exact=True).select_option(label="fake_device_0")
    press(desk, "Mute")
    expect(button(desk, "Unmute")).to_be_visible()
    expect(desk.get_by_label("Camera", exact=True).locator(":checked")).to_have_text(
        "fake_device_0"
    )
    assert desk.evaluate(OPEN_DEVICES) == []

    for page, box, offline, replaced, reader in (
        (phone, "Write here", "Connecting again.", "is open on another page", lane(desk)),
        (
            desk,
            "Write to the caller",
            "connection is lost",
            "open on another page",
            lane(phone, "Conversation"),
        ),
    ):
        page.route("**/room", lambda route: route.abort())
        page.evaluate("calls.closeSocket()")
        sees(page, offline)
        page.get_by_label(box).fill(f"{box}, first page\n")
        second = page.context.new_page()
        second.goto(page.url)
        second.get_by_label(box).fill(f"{box}, second page\n")
        expect(reader).to_contain_text(f"{box}, second page")

        page.unroute("**/room")
        sees(page, replaced)
        expect(second.get_by_text(replaced)).to_have_count(0)
        press(page, "Go on here")
        sees(second, replaced)
        expect(reader).to_contain_text(f"{box}, first page")
        second.close()


def test_a_voice_caller_follows_a_link_and_a_colleague_is_brought_in(stage, screens, phones):
    centre, number = centre_on(stage), new_number()
    agent, colleague = centre.agent("Mari"), centre.agent("Jaan", state="unavailable")
    centre.agent("Inés", role="interpreter")
    demand_id = agent.api.post("/v1/demands", profile={"phone": number})["demand"]["id"]
    desk, phone = screens.console(agent.api), phones.new()

    press(desk, "Text a link to the room")
    [text] = wait_for("the SMS", lambda: centre.texts_to(number))
    [link] = re.findall(r"/help/#/link/\w+", text)
    phone.goto(link)
    phone.get_by_label("Write here").fill("I am here")
    expect(lane(desk)).to_contain_text("I am here")
    sees(desk, "The link was opened")
    assert "link" not in phone.url

    stranger = phones.new()
    stranger.goto(link)
    is_at(stranger, "This link does not work")

    guest = screens.console(colleague.api)
    guest.get_by_role("heading", level=1).click()
    desk.get_by_text("Other agents").click()
    expect(desk.get_by_role("button", name="Bring in")).to_have_text(["Bring in Jaan"])
    press(desk, "Bring in Jaan")
    wait_for("the ringing", lambda: loudness(guest) > 0.05)
    expect(guest).to_have_title(re.compile("A colleague asks for you"))
    press(guest, "Join")
    wait_for("silence", lambda: loudness(guest) == 0)
    expect(lane(guest)).to_contain_text("I am here")
    expect(lane(desk, "In the room")).to_contain_text("Jaan")
    press(guest, "Leave the conversation")
    expect(lane(desk, "In the room")).not_to_contain_text("Jaan")
    assert (
        wait_for("the position", lambda: agent.sees(demand_id)["demand"]["scene"]["position"])
        == WEST
    )


def test_a_call_back_buzzes_but_leaves_the_camera_off(stage, screens, phones):
    agent = centre_on(stage).agent(state="unavailable")
    phone = asking(phones, with_ways("lse") + CAMERA)
    key_in(phone, "Stop the call")
    key_in(phone, "Yes: Stop the call")
    is_at(phone, "The call has ended")
    desk = screens.console(agent.api)
    phone.evaluate("buzzes.length = 0")

    press(desk, "Call back: Building on fire")

    is_at(phone, "The centre is calling you")
    desk.get_by_label("Write to the caller").fill("Are you all right?")
    expect(lane(phone, "Conversation")).to_contain_text("Are you all right?")
    assert phone.evaluate("[buzzes.length > 0, asked]") == [True, []]

    ended_id = agent.demand_id
    agent.ends()
    is_at(phone, "The call has ended")
    desk.goto(f"/console/#/demands/{ended_id}")
    press(desk, "Call back")
    is_at(phone, "The centre is calling you")
    desk.get_by_label("Write to the caller").fill("One more thing")
    expect(lane(phone, "Conversation").get_by_role("paragraph")).to_have_text(["One more thing"])
