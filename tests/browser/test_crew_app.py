from playwright.sync_api import expect

from rebato.demo.drill import wait_for
from tests.browser.cast import answer_of, person, raise_alarm
from tests.browser.screens import button, follow, loudness, press, row, sees


def armed_phone(screens, member):
    phone = screens.phone(member)
    warning = phone.get_by_role("button", name="Sound is off.")
    warning.click()
    expect(warning).to_have_count(0)
    return phone


def headline(phone):
    return phone.get_by_role("heading", level=1)


def test_the_sound_rises_and_silence_holds_for_one_phone_and_one_callout(district, screens):
    mart, liis = (armed_phone(screens, person(district, name)) for name in ("Mart", "Liis"))
    assert loudness(mart) == 0

    raise_alarm(district)
    first = wait_for("the sound", lambda: loudness(mart))
    wait_for("a louder sound", lambda: loudness(mart) > first + 0.08)

    press(mart, "Silence")
    wait_for("silence", lambda: loudness(mart) == 0)
    wait_for("the other phone", lambda: loudness(liis))

    mart.reload()
    mart.get_by_text("Silenced on this phone").click()
    assert loudness(mart) == 0

    press(liis, "Coming")
    wait_for("the answer to end the sound", lambda: loudness(liis) == 0)
    raise_alarm(district, "Saku 32")
    wait_for("the next callout to ring", lambda: loudness(mart))


def test_a_second_callout_comes_to_the_front_but_takes_no_tap_meant_for_the_first(
    district, screens
):
    mart = person(district, "Mart")
    first = raise_alarm(district)
    phone = screens.phone(mart)
    expect(button(phone, "Coming")).to_be_enabled()
    phone.evaluate("probes.tapOnArrivalOf('Water needed')")

    second = raise_alarm(district, "Saku 32", "Water needed")

    expect(headline(phone)).to_have_text("Water needed")
    expect(button(phone, "Coming")).to_be_enabled()
    assert phone.evaluate("probes.hasTapped")
    wait_for("only a receipt", lambda: answer_of(district, second, mart) == "received")
    press(phone, "Coming")
    sees(phone, "The crew knows you are coming.")
    phone.get_by_role("button", name="Saku 31 Barn fire").click()
    press(phone, "Not coming")
    sees(phone, "You are not coming.")
    assert [answer_of(district, each, mart) for each in (first, second)] == ["declined", "accepted"]


def test_a_stand_down_stays_on_the_phone_until_it_is_dismissed(district, screens):
    raise_alarm(district)
    phone, chief = (screens.phone(person(district, name)) for name in ("Mart", "Kadri"))
    press(phone, "Coming")
    expect(button(phone, "Stand everyone down")).to_have_count(0)

    press(chief, "Stand everyone down")
    press(chief.get_by_role("dialog"), "Stand everyone down")

    sees(phone, "Stand down: Saku 31")
    phone.reload()
    press(phone, "Understood")
    expect(phone.get_by_text("Stand down: Saku 31")).to_have_count(0)
    follow(phone, "Past")
    expect(phone.get_by_role("link", name="Barn fire")).to_contain_text("Cancelled")


def test_someone_who_declined_keeps_watching_and_may_change_their_mind(district, screens):
    callout = raise_alarm(district)
    phone = screens.phone(person(district, "Liis"))
    press(phone, "Not coming")
    sees(phone, "You are not coming.")

    person(district, "Mart").app.put(f"{callout}/answer", choice="accepted")

    expect(row(phone, "Mart Kask")).to_have_text("Mart Kask Driver✓ Coming")
    press(phone, "Coming")
    sees(phone, "2 coming, 3 needed")


def test_someone_off_duty_sees_the_callout_without_a_sound(district, screens):
    phone = screens.phone(person(district, "Liis"))
    phone.get_by_role("switch").click()
    sees(phone, "You will not be alarmed.")

    raise_alarm(district)

    sees(phone, "You were off duty and were not alarmed.")
    expect(button(phone, "Coming")).to_be_enabled()
    assert loudness(phone) == 0


def test_a_phone_that_was_offline_catches_up_and_its_tap_gets_through(district, screens):
    mart = person(district, "Mart")
    phone = screens.phone(mart)
    phone.context.set_offline(True)
    sees(phone, "No live connection.")
    callout = raise_alarm(district)

    phone.context.set_offline(False)
    expect(headline(phone)).to_have_text("Barn fire")

    phone.context.set_offline(True)
    press(phone, "Coming")
    sees(phone, "“Coming” has not got through.")
    phone.context.set_offline(False)
    sees(phone, "The crew knows you are coming.")
    assert answer_of(district, callout, mart) == "accepted"


def test_with_no_network_the_installed_app_opens_signed_in_and_shows_no_old_callout(
    district, screens
):
    raise_alarm(district)
    phone = screens.phone(person(district, "Mart"), service_workers="allow")
    wait_for("the worker", lambda: phone.evaluate("!!navigator.serviceWorker.controller"))
    phone.reload()
    expect(headline(phone)).to_have_text("Barn fire")

    phone.context.set_offline(True)
    phone.reload()

    sees(phone, "No live connection.")
    expect(headline(phone)).to_have_text("Mart Kask")
    expect(phone.get_by_text("No callout is open.")).to_have_count(0)


def test_a_member_moved_to_another_station_hears_its_alarms_without_a_reload(district, screens):
    liis = person(district, "Liis")
    phone = screens.phone(liis)

    with phone.expect_websocket():
        district.chief.put(
            f"/v1/members/{liis.id}", name="Liis", station_ids=[district.station_ids["Metsanurga"]]
        )
    raise_alarm(district, "Metsanurga 31", "Grass fire")

    expect(headline(phone)).to_have_text("Grass fire")


def test_a_removed_member_is_told_that_the_app_will_not_ring(district, screens):
    liis = person(district, "Liis")
    phone = screens.phone(liis)

    district.chief.delete(f"/v1/members/{liis.id}")

    sees(phone, "You have been signed out.")


def test_a_socket_that_dies_in_silence_is_noticed_and_an_alarm_still_shows(district, screens):
    phone = screens.phone(person(district, "Mart"))
    phone.route_web_socket("**/v1/live*", lambda _socket_that_never_answers: None)
    phone.clock.install()
    with phone.expect_response("**/v1/live-tickets"):
        phone.reload()
    sees(phone, "No callout is open.")
    raise_alarm(district)

    phone.clock.run_for("00:10")

    sees(phone, "No live connection.")
    expect(headline(phone)).to_have_text("Barn fire")
