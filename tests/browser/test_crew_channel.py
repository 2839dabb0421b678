import re
from datetime import UTC, datetime

import pytest
from playwright.sync_api import expect

from rebato.demo.drill import wait_for
from tests.browser.cast import person, raise_alarm
from tests.browser.screens import accessibility_faults, button, fill, loudness, press, sees

pytestmark = pytest.mark.slow

HUMMING_MICROPHONE = """() => { navigator.mediaDevices.getUserMedia = async () => {
  const sound = new AudioContext(), tone = new OscillatorNode(sound);
  tone.start();
  return tone.connect(sound.createMediaStreamDestination()).stream;
}}"""


def alarm(district):
    callout = raise_alarm(district)
    return callout, f"/v1/incidents/{district.chief.get(callout)['incident_id']}"


def line(page, text):
    return page.locator(".channel li").filter(has_text=text)


def write(page, text, to="Everyone"):
    page.get_by_label("To", exact=True).select_option(label=to)
    fill(page, {"Write a message": text})
    press(page, "Send")


def choose_photo(page, content):
    with page.expect_file_chooser() as chooser:
        press(page, "Photo")
    chooser.value.set_files({"name": "scene.png", "mimeType": "image/png", "buffer": content})


def is_withdrawal(response):
    return response.request.method == "DELETE"


def test_a_dispatcher_and_a_crew_talk_and_the_alarm_keeps_its_place(district, screens):
    alarm(district)
    console = screens.console(district.chief, "callouts")
    write(console, "<b>Gate</b> is open")
    mart = screens.phone(person(district, "Mart"))
    expect(line(mart, "<b>Gate</b> is open")).to_contain_text("to everyone")
    # A click that has to wait is tried again after scrolling, which would read the channel.
    expect(button(mart, "Silence")).to_be_enabled()
    press(mart, "Silence")
    fixed = (mart.locator(".address"), button(mart, "Coming"))
    places = [each.bounding_box() for each in fixed]

    write(console, "Take the ladder", to="Saku 31")
    write(console, "Your lights are on", to="Mart Kask")

    expect(line(mart, "Take the ladder")).to_contain_text("only to Saku 31")
    expect(line(mart, "Your lights")).to_contain_text("only to you")
    assert ([each.bounding_box() for each in fixed], loudness(mart)) == (places, 0)
    press(mart, "Coming")
    unread = button(mart.get_by_role("region", name="Your answer"), "Unread: 3")
    expect(unread).to_be_visible()
    faults = accessibility_faults(mart)
    unread.click()
    expect(unread).to_have_count(0)

    mart.get_by_label("To", exact=True).select_option(label="The dispatchers")
    press(mart, "Phrases")
    press(mart, "We need water")
    expect(line(console, "We need water")).to_contain_text("only to the dispatchers")
    mart.evaluate(HUMMING_MICROPHONE)
    press(mart, "Voice")
    sees(mart, re.compile("Recording: [1-9]"))
    press(mart, "Stop and send")
    voice = console.get_by_label("Voice message from Mart Kask")
    expect(voice).to_have_attribute("src", re.compile("rooms"))
    voice.evaluate("audio => audio.play()")
    wait_for("the voice", lambda: voice.evaluate("audio => audio.currentTime > 0.2"))
    choose_photo(mart, b"no picture")
    sees(mart, "cannot be read as a picture")
    assert faults + accessibility_faults(mart) + accessibility_faults(console) == []


def test_what_is_written_offline_outlasts_a_reload_and_is_sent_once(district, screens):
    _, incident = alarm(district)
    console = screens.console(district.chief, "callouts")
    mart = screens.phone(person(district, "Mart"), service_workers="allow")
    mart.evaluate("navigator.serviceWorker.ready")
    press(mart, "Coming")
    sees(mart, "Share my position")

    mart.context.set_offline(True)
    write(mart, "Bridge is closed")
    console.set_viewport_size({"width": 2000, "height": 1000})
    choose_photo(mart, console.screenshot())
    expect(line(mart, "Waiting for a connection")).to_have_count(2)
    mart.reload()
    expect(line(mart, "Bridge is closed")).to_contain_text("Waiting for a connection")
    faults = accessibility_faults(mart)

    lost = []

    def lose_the_answer(route):
        if route.request.method == "POST" and not lost:
            lost.append(route.request)
            route.fetch()
            route.abort()
        else:
            route.continue_()

    mart.context.route("**/channel", lose_the_answer)
    mart.context.set_offline(False)

    photo = console.get_by_role("img", name="Photo from Mart Kask")
    expect(photo).to_have_js_property("naturalWidth", 1600)
    expect(mart.locator(".unsent")).to_have_count(0)
    assert console.request.get(photo.get_attribute("src")).body().startswith(b"\xff\xd8")
    kept = sorted(district.chief.get(f"{incident}/channel")["messages"], key=lambda m: m["at"])
    assert [each["text"] or each["kind"] for each in kept] == ["Bridge is closed", "photo"]
    assert lost
    assert kept[0]["at"] < kept[0]["received_at"]
    assert faults == []


def test_a_message_that_is_refused_stays_on_the_screen_until_it_is_discarded(district, screens):
    callout, _ = alarm(district)
    member = person(district, "Mart")
    mart = screens.phone(member)
    sees(mart, "Nobody has written yet")
    mart.context.set_offline(True)
    write(mart, "Wait for me")
    member.app.put(f"{callout}/answer", choice="declined")

    mart.context.set_offline(False)

    expect(mart.get_by_label("Write a message")).to_have_count(0)
    expect(line(mart, "Wait for me")).to_contain_text("Not sent: There is no such incident")
    press(mart, "Discard")
    expect(line(mart, "Wait for me")).to_have_count(0)


def test_a_position_is_shared_by_choice_and_no_longer_than_the_callout(district, screens):
    callout, incident = alarm(district)
    liis = person(district, "Liis").app
    liis.put(f"{callout}/answer", choice="accepted")
    liis.put(f"{incident}/position", latitude=59.32, longitude=24.65, age_seconds=70)
    console, mart = (
        screens.console(district.chief, "callouts"),
        screens.phone(person(district, "Mart")),
    )
    mart.context.grant_permissions(["geolocation"])
    mart.context.set_geolocation({"latitude": 59.31, "longitude": 24.685, "accuracy": 12})
    # The timers can be run ahead without ageing the fix.
    mart.clock.install()
    mart.clock.set_fixed_time(datetime.now(UTC))
    sent = []
    mart.on("request", lambda r: r.url.endswith("/position") and sent.append(r.method))
    switch = mart.get_by_role("switch", name="Share my position")
    crews = console.get_by_role("list", name="Where the units").get_by_role("listitem")
    expect(crews.filter(has_text="Liis")).to_contain_text(re.compile(r"Out of date: \d+ s ago"))
    expect(switch).to_have_count(0)

    press(mart, "Coming")
    switch.click()
    sees(mart, "Sharing your position")
    mart.get_by_label("I am in the vehicle").check()
    own = crews.filter(has_text="Mart")
    expect(own).to_contain_text("2 km east of the scene (±12 m)")
    expect(own).not_to_have_text(own.text_content())
    assert sent == ["PUT"]
    mart.clock.fast_forward(10_000)
    expect(crews.filter(has_text="Saku 31")).to_contain_text("2 km east")
    faults = accessibility_faults(console) + accessibility_faults(mart)

    with mart.expect_response(is_withdrawal):
        press(mart, "Not coming")
    press(mart, "Coming")
    expect(switch).not_to_be_checked()
    switch.click()
    with mart.expect_response(is_withdrawal):
        district.chief.post(f"{callout}/close")
    mart.clock.run_for(25_000)

    expect(mart.get_by_text("your position")).to_have_count(0)
    expect(crews).to_have_count(0)
    assert (sent[-1], faults) == ("DELETE", [])
