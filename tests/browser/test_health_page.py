import pytest
from playwright.sync_api import expect

from chalicelib.core import job_runner
from chalicelib.core.settings import Settings
from rebato.demo.district import CENTRE_ADDRESS, CENTRE_NUMBER, sample_mail
from rebato.demo.drill import wait_for
from rebato.embedded import workers
from tests.browser.cast import person, raise_alarm
from tests.browser.screens import PHONE, accessibility_faults, fill, follow, press, row, sees
from tests.support.brigade import mail


def section(console, name):
    return console.get_by_role("region", name=name)


def verdict(console):
    return section(console, "Are alarms getting through?")


def fact(console, name):
    return console.get_by_role("listitem").filter(has=console.get_by_text(name, exact=True))


def test_the_answer_is_yes_only_with_a_heartbeat_real_providers_and_moving_jobs(
    stage, clock, district, screens, monkeypatch
):
    console = screens.console(district.chief)
    sees(console, "Waiting for the first heartbeat.")
    expect(console.get_by_role("alert")).to_have_count(0)

    stage.send_mail(sample_mail(), district.secret_address)
    clock.make_rounds(stage)
    console.reload()
    follow(console.get_by_role("navigation"), "Health")
    expect(verdict(console)).to_contain_text("Not to real phones")
    expect(fact(console, "Heartbeat")).to_contain_text("Getting through")
    expect(fact(console, "Heartbeat")).to_contain_text("does not call the providers")
    expect(row(console, "SMS").get_by_role("cell")).to_contain_text(["SMS", "5", "0"])
    expect(fact(console, "Dead letters")).to_have_count(0)

    # No test may hold a real provider's settings, so the stand-ins pass for real ones.
    ready = dict.fromkeys(("fcm", "twilio", "sns"), "set_up")
    monkeypatch.setattr(Settings, "readiness", lambda _settings: ready)
    console.reload()
    expect(verdict(console)).to_contain_text("Yes: the heartbeat gets through")

    console.context.set_offline(True)
    expect(verdict(console)).to_contain_text("Not known: Rebato is not answering")

    stage.network.faults["twilio"] = "bad_credentials"
    clock.jump(minutes=5)
    clock.make_rounds(stage)
    console.context.set_offline(False)
    expect(verdict(console)).to_contain_text("the check of Twilio is failing")
    expect(fact(console, "Twilio · SMS")).to_contain_text("the provider's settings are wrong")

    monkeypatch.setattr(workers, "run_nudge", lambda _nudge: None)
    raise_alarm(district)
    clock.jump(minutes=3)
    console.reload()
    expect(verdict(console)).to_contain_text("Probably not: jobs are stuck")
    expect(fact(console, "Most overdue job")).to_contain_text("No worker is taking it.")
    follow(console, "Members")
    expect(console.get_by_role("alert")).to_contain_text("Jobs are stuck")
    expect(console.get_by_role("alert")).to_contain_text("Failing their check: Twilio.")


def test_a_reply_that_was_given_up_reaches_the_centre_when_it_is_retried(
    stage, clock, district, screens, monkeypatch
):
    monkeypatch.setattr(job_runner, "MAX_ATTEMPTS", 1)
    stage.send_mail(sample_mail(), district.secret_address)
    clock.make_rounds(stage)
    [callout] = district.chief.get("/v1/open-callouts")["items"]
    stage.network.faults["twilio"] = "down"
    district.chief.post(f"/v1/callouts/{callout['id']}/confirm")
    clock.wait(stage)

    console = screens.console(district.chief)
    sees(console, "The reply to the alarm centre did not go through.")
    sees(console, "The centre was not told")
    sees(console, "Jobs that kept failing: 1.")
    follow(console, "See Health")
    expect(verdict(console)).to_contain_text("some jobs kept failing")
    expect(row(console, "Replying to the alarm centre")).to_contain_text("the provider is down")
    assert accessibility_faults(console) == []

    stage.network.faults.clear()
    press(console, "Retry: Replying to the alarm centre")

    assert wait_for("the reply", lambda: stage.network.to(CENTRE_NUMBER))[0].text == "8"
    expect(section(console, "Failed jobs")).to_have_count(0)
    follow(console, "Open callouts")
    sees(console, "Alarm centre was sent the reply “8”.")
    expect(console.get_by_role("alert")).to_have_count(0)


def test_a_job_that_can_never_succeed_can_be_given_up_for_good(
    stage, clock, district, screens, monkeypatch
):
    monkeypatch.setattr(job_runner, "MAX_ATTEMPTS", 1)
    stage.network.faults["fcm"] = "down"
    stage.send_mail(sample_mail(), district.secret_address)
    wait_for("the failure", lambda: district.chief.get("/v1/status")["failed_jobs"])
    console = screens.console(district.chief)
    follow(console.get_by_role("navigation"), "Health")

    section(console, "Failed jobs").get_by_role("button", name="Give up for good").click()

    expect(section(console, "Failed jobs")).to_have_count(0)
    assert district.chief.get("/v1/status")["failed_jobs"] == []


def test_a_silent_source_and_an_unanswered_callout_are_shown_until_they_are_heard(
    stage, clock, district, screens
):
    clock.make_rounds(stage)
    console = screens.console(district.chief, "sources")
    dialog = console.get_by_role("dialog")
    press(console, "Edit: Alarm centre")
    fill(dialog, {"Hours between tests": "1"})
    press(dialog, "Save")
    sees(dialog, "Test phrase: is needed")
    fill(dialog, {"Test phrase": "Proov"})
    press(dialog, "Save")
    expect(row(console, "Alarm centre")).to_contain_text("Not heard yet.")
    press(console, "Edit: Alarm centre")
    fill(dialog, {"Name": "Häirekeskus"})
    press(dialog, "Save")
    expect(row(console, "Häirekeskus")).to_contain_text("Not heard yet.")

    callout = raise_alarm(district)
    clock.wait(stage)
    clock.wait(stage, minutes=76)
    console.reload()
    expect(console.get_by_role("alert")).to_contain_text("The heartbeat is missing")
    expect(console.get_by_role("alert")).to_contain_text("Not heard from in time: Häirekeskus.")
    expect(row(console, "Häirekeskus")).to_contain_text("Silent")
    follow(console, "See Health")
    expect(verdict(console)).to_contain_text("Probably not: the heartbeat is missing")
    expect(fact(console, "Häirekeskus")).to_contain_text("Look in the quarantine first.")
    assert accessibility_faults(console) == []
    console.set_viewport_size(PHONE)
    expect(console.locator("html")).to_have_js_property("scrollWidth", PHONE["width"])

    clock.make_rounds(stage)
    console.reload()
    expect(verdict(console)).to_contain_text("Perhaps not from Häirekeskus")
    follow(section(console, "Unanswered callouts"), "Saku 31")
    warning = console.get_by_role("alert").filter(has_text="Nobody has answered in 3 minutes.")
    expect(warning).to_be_visible()
    expect(console.get_by_role("link", name="Nobody has answered")).to_be_visible()
    sees(console, "Nobody had answered after 3 minutes.")
    person(district, "Mart").app.put(f"{callout}/answer", choice="declined")
    expect(warning).to_have_count(0)

    follow(console, "Message log")
    stage.send_mail(mail("PROOV 12", sender=CENTRE_ADDRESS), district.secret_address)
    expect(row(console, "PROOV 12")).to_contain_text("Test: nobody alarmed")
    expect(console.get_by_role("alert")).to_have_count(0)
    follow(console, "Sources")
    expect(row(console, "Häirekeskus")).to_contain_text("Last heard on")
    press(console, "History: Häirekeskus")
    sees(dialog, "Fell silent")


@pytest.mark.usefixtures("without_providers")
def test_without_providers_the_answer_is_no_and_an_sms_source_has_no_number(district, screens):
    unit_id = district.chief.get("/v1/units")["items"][0]["id"]
    district.chief.post(
        "/v1/sources", kind="sms", name="Pager", senders=[CENTRE_NUMBER], default_unit_id=unit_id
    )
    console = screens.console(district.chief, "health")

    expect(verdict(console)).to_contain_text("No: neither push nor SMS is set up")
    expect(fact(console, "Twilio · SMS")).to_contain_text("Sends nothing.")
    follow(console.get_by_role("navigation"), "Sources")
    press(console, "Connect: Pager")
    sees(console, "Twilio is not set up, so no SMS can arrive.")
