import re
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

from playwright.sync_api import expect

from rebato.demo.drill import wait_for
from tests.browser.cast import answer_of, person, raise_alarm
from tests.browser.push_service import PushedPhone
from tests.browser.screens import (
    accessibility_faults,
    button,
    fill,
    follow,
    loudness,
    press,
    row,
    sees,
)
from tests.support.web_push import vapid_claims


def turn_on(phone):
    follow(phone.page, "Mobile")
    press(phone.page, "Turn on alarms")
    sees(phone.page, "On. An alarm shows as a notification")
    wait_for(
        "the worker to have the session",
        lambda: phone.worker.evaluate("caches.match('/crew/memory/briefing').then(Boolean)"),
    )


def browsers_of(member):
    devices = member.app.get("/v1/me")["member"]["devices"]
    return [each for each in devices if each["name"].startswith("Web")]


def test_a_closed_app_is_alarmed_and_answers_from_its_notification(stage, district, screens):
    mart = person(district, "Mart")
    phone = PushedPhone(stage, screens, mart)
    turn_on(phone)
    key = phone.subscribed_with()
    phone.close_app()

    callout = raise_alarm(district, summary="Põleb küün")
    alarm = phone.awaits_push("alarm", callout)
    assert vapid_claims(alarm, key)["aud"] == stage.runtime.settings.stand_ins_url

    phone.worker.evaluate("() => { registration.showNotification = () => Promise.reject() }")
    phone.gets(alarm)
    assert answer_of(district, callout, mart) == "alarmed"

    phone.worker.evaluate("delete registration.showNotification")
    phone.gets(alarm)
    shown = phone.shows("Põleb küün")
    assert shown["title"].startswith("ALARM Saku 31")
    assert (shown["stays"], shown["vibrates"], shown["silent"]) == (True, True, False)
    assert shown["actions"] == ["Coming", "Not coming"]
    assert answer_of(district, callout, mart) == "received"

    phone.worker.evaluate(
        "() => { self.realFetch = fetch; self.fetch = async () => new Response('', {status: 401}) }"
    )
    phone.taps("accepted")
    assert phone.shows("“Coming” has not got through")["actions"] == ["Coming", "Not coming"]
    phone.worker.evaluate("() => { self.fetch = realFetch }")
    phone.taps("accepted")
    assert phone.shows("“Coming” has been sent")["actions"] == []
    assert answer_of(district, callout, mart) == "accepted"

    district.chief.post(f"{callout}/cancel")
    stand_down = phone.awaits_push("cancelled", callout)
    title = phone.subscriber.read(stand_down)["title"]
    phone.gets(stand_down)
    assert not phone.shows(title)["silent"]
    phone.gets(alarm)
    late = phone.shows(title)
    assert (late["silent"], late["actions"]) == (True, [])

    (before,) = browsers_of(mart)
    phone.page.goto("/crew/#/phone")
    sees(phone.page, "On. An alarm shows as a notification")
    (refreshed,) = browsers_of(mart)
    assert refreshed["registered_at"] > before["registered_at"]

    follow(phone.page, "Duty")
    press(phone.page, "Sign out")
    press(phone.page.get_by_role("dialog"), "Sign out")
    expect(button(phone.page, "Sign in")).to_be_visible()
    assert not phone.subscribed_with()
    members = district.chief.get("/v1/members")["items"]
    assert before["id"] not in [device["id"] for each in members for device in each["devices"]]


def test_on_standby_only_a_persons_act_accepts(stage, district, screens):
    mart = person(district, "Mart")
    until = datetime.now(UTC) + timedelta(hours=2)
    mart.app.put("/v1/me/duty-override", level="standby", until=until.isoformat())
    phone = PushedPhone(stage, screens, mart)
    page = phone.page
    turn_on(phone)

    first = raise_alarm(district)
    sees(page, "a tap on this alarm accepts it")
    expect(page.locator(".arm-sound")).to_have_count(0)
    places = [each.bounding_box() for each in (page.locator(".address"), button(page, "Coming"))]
    page.reload()
    expect(button(page, "Coming")).to_be_enabled()
    wait_for("only a receipt", lambda: answer_of(district, first, mart) == "received")

    page.locator(".address").click()
    sees(page, "opening this accepted it. To undo, tap “Not coming”")
    assert answer_of(district, first, mart) == "accepted"
    press(page, "5 min")
    sees(page, "The crew expects you at")
    expect(row(page, "Mart")).to_contain_text("arrives")
    expect(page.locator(".arm-sound")).to_have_count(0)
    assert places == [
        each.bounding_box() for each in (page.locator(".address"), button(page, "Coming"))
    ]
    press(page, "Not coming")
    wait_for("the undoing", lambda: answer_of(district, first, mart) == "declined")
    district.chief.post(f"{first}/close")

    second = raise_alarm(district, summary="Second fire")
    sees(page, "Second fire")
    page.evaluate("document.dispatchEvent(new Event('visibilitychange'))")
    wait_for("coming to the front", lambda: answer_of(district, second, mart) == "accepted")
    district.chief.post(f"{second}/close")

    phone.close_app()
    third = raise_alarm(district, summary="Third fire")
    overtaken = phone.awaits_push("alarm", third)
    district.chief.post(f"{third}/confirm")
    phone.gets(phone.awaits_push("confirmed", third))
    phone.gets(overtaken)
    shown = phone.shows("CONFIRMED")
    assert (shown["silent"], shown["actions"]) == (False, ["Coming", "Not coming"])
    assert answer_of(district, third, mart) == "received"
    page.goto(phone.taps())
    sees(page, "opening this accepted it")
    assert answer_of(district, third, mart) == "accepted"


def test_a_reserve_who_is_only_watching_is_brought_to_the_alarm_and_told_why(
    stage, district, screens
):
    mart = person(district, "Mart")
    mart.app.put("/v1/me/duty", on_duty=False)
    mart.app.put("/v1/me/preferences", is_reserve=True)
    steps = {"sms_after_seconds": 0, "voice_after_seconds": None, "reserves_after_seconds": 5}
    district.chief.put("/v1/ladder", **steps)
    phone = PushedPhone(stage, screens, mart)
    turn_on(phone)
    # The open page's receipt could come first, and then no push would be needed.
    phone.page.evaluate("""() => {
      const send = fetch;
      self.fetch = (request, options) =>
        request.url?.endsWith("/receipt") ? new Promise(() => {}) : send(request, options);
    }""")

    callout = raise_alarm(district)

    sees(phone.page, "short of crew and you agreed to be asked")
    phone.gets(phone.awaits_push("alarm", callout))
    phone.shows("You are asked as a reserve")
    follow(phone.page, "Mobile")
    sees(phone.page, "Silent mode")
    phone.taps()
    press(phone.page, "Coming")
    sees(phone.page, "The crew knows you are coming.")


def test_a_member_sets_their_night_volume_and_tests_their_phone(district, screens):
    mart = person(district, "Mart")
    page = screens.phone(mart)
    follow(page, "Mobile")
    sees(page, "cannot ring through silent mode")
    page.get_by_label("Ask me when I am off duty").check()
    page.get_by_label("Siren volume at night").select_option(label="20 %")
    zone = ZoneInfo(mart.app.get("/v1/me")["organisation"]["time_zone"])
    begins, ends = (f"{datetime.now(zone) + timedelta(hours=hours):%H:%M}" for hours in (-1, 1))
    fill(page, {"Night begins": begins, "Night ends": ends})
    press(page, "Save")
    sees(page, "Saved.")
    saved = mart.app.get("/v1/me/preferences")
    assert (saved["is_reserve"], saved["night_from"]) == (True, f"{begins}:00")
    assert accessibility_faults(page) == []
    page.evaluate("""() => {
      const ramp = AudioParam.prototype.linearRampToValueAtTime;
      AudioParam.prototype.linearRampToValueAtTime = function (level, at) {
        self.risesTo = level;
        return ramp.call(this, level, at);
      };
    }""")

    press(page, "Test my phone")

    expect(page.locator(".headline .hold")).to_have_text("Test")
    wait_for("the siren", lambda: loudness(page))
    assert page.evaluate("risesTo") == 0.2
    expect(row(page, "SMS")).to_contain_text(re.compile("Sent|Arrived"))
    press(page, "Coming")
    sees(page, "This was only a test.")
    expect(page.locator(".next-state, .arrival")).to_have_count(0)

    raise_alarm(district)
    sees(page, "Barn fire")
    press(page, "Coming")
    sees(page, "The crew knows you are coming.")
    follow(page, "Mobile")
    with page.expect_response("**/test-alarms") as second:
        press(page, "Test my phone")
    assert second.value.ok
    sees(page, "Your test at")
    follow(page, "Alarm (1)")
    expect(page.get_by_role("heading", level=1)).to_have_text("Barn fire")
