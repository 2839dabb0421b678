import pytest

from chalicelib.alarms.phrases import CAVEATS
from chalicelib.formats.caveats import Caveat
from chalicelib.formats.layouts.applying import Fit
from tests.support.brigade import mail, order, order_text, refused
from tests.support.worlds import embedded_only


def test_an_order_reaches_everyone_on_duty_by_push_and_sms(brigade):
    callout = brigade.gets_mail(order(reference="2603140412"))

    push = brigade.anna.phone.expect_push("ALARM Saku 31 02:41")
    brigade.anna.phone.expect_sms("TULEKAHJU HOONES")
    assert brigade.driver.phone.expect_sms().text.splitlines() == [
        "ALARM Saku 31 02:41",
        "TULEKAHJU HOONES",
        "Saku vald, Õunte tee 9",
        "pä1",
        "Põleb saun",
        "https://maps.google.com/?q=59.30000,24.65000",
        "Reply 1 = coming, 2 = not coming",
    ]
    assert push["data"]["callout_id"] == callout.id
    assert callout["details"]["reference"] == "2603140412"
    assert callout["details"]["raw_text"] == ""
    assert [(each["name"], each["is_driver"], each["reach"]) for each in callout["crew"]] == [
        ("Anna", False, "sent"),
        ("Driver", True, "sent"),
    ]


def test_a_member_off_duty_gets_nothing_and_the_history_says_why(brigade):
    brigade.anna.api.put("/v1/me/duty", on_duty=False)

    callout = brigade.gets_mail(order())

    brigade.driver.phone.expect_sms("ALARM")
    assert [entry["about"] for entry in callout.history("left_out_off_duty")] == [["Anna"]]
    assert brigade.anna.open_callouts()[0]["me"]["answer"] is None


def test_a_callout_with_nobody_on_duty_says_so(brigade):
    for person in brigade.crew:
        brigade.admin.put(f"/v1/members/{person.id}/duty", on_duty=False)

    callout = brigade.gets_mail(order())

    assert callout["crew"] == []
    assert len(callout.history("nobody_on_duty")) == 1


def test_the_callsign_picks_the_unit_and_its_named_crew(brigade):
    brigade.add_unit("Saku 32", crew_ids=[brigade.driver.id])

    callout = brigade.gets_mail(order("SAKU-32"))

    brigade.driver.phone.expect_sms("ALARM Saku 32")
    assert callout["callsign"] == "Saku 32"


def test_another_station_sleeps_on_and_cannot_look(brigade):
    elsewhere = brigade.admin.post("/v1/stations", name="Kiisa")["id"]
    neighbour = brigade.enrol("Neighbour", station_ids=[elsewhere], app=True)

    callout = brigade.is_alarmed()

    assert neighbour.open_callouts() == neighbour.api.get("/v1/callouts")["items"] == []
    for path in (callout.path, f"{callout.path}/history"):
        with refused(404):
            neighbour.api.get(path)


def test_a_second_units_callout_reaches_those_already_on_the_first(brigade):
    brigade.add_unit("Saku 32")
    first = brigade.is_alarmed(order("Saku 31", reference="2603140412"))
    brigade.anna.answers(first, "accepted")

    second = brigade.is_alarmed(order("Saku 32", reference="2603140412"))

    assert second["incident_id"] == first["incident_id"]
    assert [each["me"]["answer"] for each in brigade.anna.open_callouts()] == [
        "alarmed",
        "accepted",
    ]


def test_an_unknown_unit_alarms_the_default_crew_with_the_raw_text(brigade):
    callout = brigade.gets_mail(order("Keila 11"))

    brigade.all_hear("Keila 11\nTULEKAHJU HOONES")
    assert callout["callsign"] == "Saku 31"
    assert callout["details"]["warnings"] == ["No unit has the callsign Keila 11."]


def test_a_message_that_cannot_be_read_alarms_the_default_crew_with_its_text(brigade):
    callout = brigade.gets_mail(mail("Come quickly, the mill is burning!"))

    brigade.all_hear("Come quickly, the mill is burning!")
    assert "the mill is burning" in callout["details"]["raw_text"]


def test_a_fault_in_a_layout_still_alarms(brigade, monkeypatch):
    monkeypatch.setattr(Fit, "of", lambda *_: 1 / 0)

    callout = brigade.is_alarmed()

    assert "TULEKAHJU HOONES" in callout["details"]["raw_text"]


@pytest.mark.parametrize("text", ["", "🔥" * 300_000, order_text() + "ü" * 9000], ids=len)
def test_an_empty_or_huge_mail_still_fits_every_channel(brigade, text):
    brigade.is_alarmed(mail(text))

    assert brigade.driver.last_text.accept_code == "1"


def test_the_same_mail_with_other_relay_headers_makes_one_callout(brigade):
    raw = order()
    callout = brigade.is_alarmed(raw)
    brigade.chief.cancels(callout)
    brigade.all_hear("STAND DOWN")

    assert (
        brigade.gets_mail(b"Received: by relay.example\r\n" + raw.replace(b"\n", b"\r\n")) is None
    )


def test_an_order_sent_anew_wakes_nobody_twice_while_its_callout_is_open(brigade):
    callout = brigade.is_alarmed(order(reference="2603140412"))

    assert brigade.gets_mail(order(reference="2603140412")).id == callout.id
    assert len(callout.history("repeated")) == 1

    brigade.chief.cancels(callout)
    brigade.all_hear("STAND DOWN")
    assert brigade.is_alarmed(order(reference="2603140412")).id != callout.id


def test_an_order_sent_again_minutes_later_rings_all_who_have_not_answered(brigade):
    sleeper = brigade.enrol("Sleeper", on_duty=False)
    callout = brigade.is_alarmed(order(reference="2603140412"))
    brigade.anna.answers(callout, "accepted")
    brigade.admin.put(f"/v1/members/{sleeper.id}/duty", on_duty=True)
    brigade.world.wait(minutes=2)

    assert brigade.gets_mail(order(reference="2603140412")).id == callout.id

    assert brigade.driver.phone.expect_sms("ALARM").accept_code == "1"
    sleeper.phone.expect_sms("ALARM")
    assert callout.answer_of(brigade.anna) == "accepted"


def test_a_changed_subject_is_never_taken_for_a_repeat(brigade):
    first = brigade.is_alarmed(order(reference="2603140412"))

    assert brigade.gets_mail(order(reference="2603140412 gaasiballoon")).id == first.id
    brigade.all_hear("UPDATE Saku 31 02:41\nKorraldus 2603140412 gaasiballoon")


def test_the_fields_of_an_alarm_go_out_along_with_its_text(brigade):
    alarm = {
        "callsigns": ["Saku 31"],
        "address": "Mill lane",
        "hazards": "GAS",
        "text": "Barn fire",
    }

    brigade.chief.api.post("/v1/alarms", **alarm)

    brigade.all_hear("Mill lane\nGAS\nBarn fire")


def test_the_same_words_under_another_reference_are_another_incident(brigade):
    first, second = brigade.is_alarmed(), brigade.is_alarmed()

    assert first["incident_id"] != second["incident_id"]


def test_changed_words_under_the_same_reference_are_never_held_back(brigade):
    brigade.is_alarmed(order(reference="2603140412"))

    brigade.gets_mail(order(summary="INIMENE HOONES", reference="2603140412"))

    brigade.all_hear("INIMENE HOONES")


def test_the_consoles_button_alarms_once_however_often_it_is_pressed(brigade):
    alarm = {"callsigns": ["Saku 31"], "summary": "Tree on the road", "address": "Mill lane"}
    for _ in range(2):
        response = brigade.chief.api.request(
            "POST", "/v1/alarms", json=alarm, headers={"Idempotency-Key": "one"}
        )
        assert response.json()["callout_ids"] == [brigade.newest_callout().id]

    brigade.all_hear("Tree on the road\nMill lane")
    assert brigade.newest_callout()["raised_by"] == "Chief"


def test_the_console_alarms_no_unit_if_one_of_them_is_unknown(brigade):
    with refused(422, "callsigns", saying="Keila 11"):
        brigade.chief.api.post("/v1/alarms", callsigns=["Saku 31", "Keila 11"], summary="Fire")

    assert brigade.chief.open_callouts() == brigade.messages("log") == []


@embedded_only
@pytest.mark.parametrize(("language", "word"), [("es", "ALARMA"), ("et", "HÄIRE")])
def test_messages_are_in_the_organisations_language_and_time(brigade, language, word):
    brigade.admin.put("/v1/organisation", name="S", time_zone="Europe/Madrid", language=language)

    callout = brigade.gets_mail(mail("Fire"))

    brigade.all_hear(f"{word} Saku 31 01:41")
    assert callout["details"]["warnings"] == [CAVEATS[language][Caveat.UNREADABLE]]
    assert set(CAVEATS[language]) == set(Caveat)


def test_past_callouts_come_newest_first_in_pages(brigade):
    ids = [brigade.is_alarmed().id for _ in range(3)]

    for person in (brigade.anna, brigade.chief):
        first = person.api.get("/v1/callouts", limit=2)
        second = person.api.get("/v1/callouts", limit=2, cursor=first["next_cursor"])
        assert [each["id"] for each in first["items"] + second["items"]] == ids[::-1]
        assert second["next_cursor"] is None
