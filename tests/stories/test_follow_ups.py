"""What a centre sends after its first order."""

import pytest

from tests.support.brigade import CENTRE_NUMBER, mail, order, order_text
from tests.support.worlds import embedded_only

REFERENCE = "2603140412"
FINNISH = "402; B; 2:41:07_14.03.2036; Myllykuja 411, Pori; Savua"


def first_order(brigade, callsign="Saku 31"):
    return brigade.is_alarmed(order(callsign, reference=REFERENCE))


def last_message(brigade):
    message = brigade.messages("log")[0]
    return message["reading"]["kind"], message["state"]


def test_new_words_are_passed_on_without_ringing_or_waking_who_declined(brigade):
    callout = first_order(brigade)
    brigade.chief.api.put(f"{callout.path}/answers/{brigade.driver.id}", choice="declined")

    brigade.gets_mail(order(summary="INIMENE HOONES", reference=REFERENCE))

    assert brigade.anna.phone.expect_sms().text == "UPDATE Saku 31 02:41\nINIMENE HOONES"
    assert brigade.anna.phone.expect_push()["data"]["notice"] == "updated"
    assert [each["id"] for each in brigade.chief.open_callouts()] == [callout.id]
    assert (callout["details"]["summary"], callout["news"]) == ("INIMENE HOONES",) * 2
    assert last_message(brigade) == ("update", "passed_on")
    brigade.world.wait(seconds=5)


def test_an_added_unit_is_alarmed_and_the_first_is_left_alone(brigade):
    boatman = brigade.enrol("Boatman", on_duty=False)
    brigade.add_unit("Saku 61", crew_ids=[boatman.id])
    first = first_order(brigade)
    brigade.admin.put(f"/v1/members/{boatman.id}/duty", on_duty=True)
    brigade.world.wait(minutes=2)

    added = brigade.gets_mail(order("Saku 31, Saku 61", reference=REFERENCE))

    boatman.phone.expect_sms("ALARM Saku 61")
    assert added["incident_id"] == first["incident_id"]


@embedded_only
def test_a_reused_reference_at_another_place_rings_as_a_new_alarm(brigade):
    first = first_order(brigade)
    elsewhere = (
        order_text(summary="UPUTUS").replace("Õunte tee 9", "Jõe 1").replace("59 18", "59 19")
    )

    second = brigade.is_alarmed(mail(elsewhere.replace("59.3,", "59.316667,"), reference=REFERENCE))

    assert (second.id != first.id, first["details"]["summary"]) == (True, "TULEKAHJU HOONES")


@embedded_only
def test_a_corrected_address_never_keeps_the_former_map_pin(brigade):
    key = brigade.secret_of(brigade.add_source("api"))
    centre, alarm = brigade.stage.api.signed_in(key), {"reference": "7", "summary": "Fire"}
    centre.post("/v1/source/alarms", address="Mill lane 4", latitude=59.3, longitude=24.6, **alarm)
    brigade.all_hear("ALARM")

    answer = centre.post("/v1/source/alarms", address="Mill lane 41", **alarm)

    brigade.all_hear(
        "UPDATE Saku 31 02:41\nMill lane 41\nThe address has changed. It was: Mill lane 4"
    )
    assert (answer["kind"], brigade.newest_callout()["details"]["position"]) == ("update", None)
    centre.post("/v1/source/alarms", reference="7", kind="stand-down")
    brigade.all_hear("STAND DOWN")


def test_a_stand_down_cancels_the_units_that_it_names(brigade):
    brigade.add_unit("Saku 32", crew_ids=[brigade.driver.id])
    first = first_order(brigade)
    second = brigade.gets_mail(order("Saku 32", reference=REFERENCE))
    brigade.driver.phone.expect_sms("ALARM Saku 32")

    brigade.gets_mail(order("Saku 32", reference=f"{REFERENCE} TÜHISTATUD"))

    brigade.driver.phone.expect_sms("STAND DOWN Saku 32")
    assert (first["state"], second["state"]) == ("active", "cancelled")
    assert second.history("cancelled")[0]["by"] == "Centre"
    assert last_message(brigade) == ("stand-down", "passed_on")


@embedded_only
def test_a_few_words_with_the_reference_stand_down_and_a_new_order_alarms_again(brigade):
    first = first_order(brigade)

    brigade.gets_mail(mail(f"Cancel {REFERENCE}, false alarm", reference="-"))

    brigade.all_hear("STAND DOWN")
    assert first_order(brigade).id != first.id


@embedded_only
@pytest.mark.parametrize(
    "doubtful",
    [
        mail("Cancel!", reference="-"),
        mail(f"Cancel {REFERENCE} for the ambulance, Saku 31 continue", reference="-"),
        mail(f"Cancel {REFERENCE}, Saku 31 can handle", reference="-"),
        order(summary="CANCEL: EMS ONLY, FIRE CONTINUE", reference=REFERENCE),
        order("Keila 11", reference=f"{REFERENCE} TÜHISTATUD"),
    ],
    ids=[
        "no reference",
        "with a reservation",
        "naming who stays",
        "in the summary",
        "another brigade's unit",
    ],
)
def test_a_stand_down_in_doubt_is_passed_on_and_sends_nobody_home(brigade, doubtful):
    callout = first_order(brigade)

    brigade.gets_mail(doubtful)

    brigade.all_hear("This may be a stand-down")
    assert callout["state"] == "active"


@embedded_only
def test_another_centre_or_another_reference_cannot_stand_a_callout_down(brigade):
    callout = first_order(brigade)
    other = brigade.secret_of(brigade.add_source("mail", senders=["sos@other.example"]))

    brigade.gets_mail(order(reference=f"{REFERENCE} TÜHISTATUD", sender="sos@other.example"), other)
    brigade.gets_mail(order(reference="2603149999 TÜHISTATUD"))

    assert (callout["state"], last_message(brigade)) == ("active", ("stand-down", "noted"))


@embedded_only
def test_a_report_or_a_test_wakes_nobody_and_changes_nothing(brigade):
    callout = first_order(brigade)

    brigade.gets_mail(order(summary="KUSTUTATUD", reference=f"{REFERENCE}: lõpparuanne"))
    assert last_message(brigade) == ("report", "noted")
    brigade.gets_mail(order(summary="TÜHISTATUD", reference=f"{REFERENCE} [TEST]"))
    assert last_message(brigade) == ("test", "test")

    assert (callout["state"], len(callout.history("reported"))) == ("active", 1)


@embedded_only
def test_an_update_that_overtakes_its_order_alarms_and_is_not_undone_by_it(brigade):
    callout = brigade.is_alarmed(
        order(summary="INIMENE HOONES", reference=f"{REFERENCE} - täiendus")
    )

    brigade.gets_mail(order(reference=REFERENCE))

    assert callout["details"]["summary"] == "INIMENE HOONES"
    assert "first message has not come" in callout["details"]["warnings"][0]


@embedded_only
def test_news_after_the_chief_has_closed_alarms_again(brigade):
    first = first_order(brigade)
    brigade.chief.closes(first)
    brigade.anna.phone.expect_push("ENDED")

    assert brigade.gets_mail(order(reference=f"{REFERENCE} - täiendus")) is None
    assert brigade.is_alarmed(order(summary="SÜTTIS UUESTI", reference=f"{REFERENCE} - täiendus"))


@embedded_only
def test_with_no_reference_an_update_goes_by_the_address_and_the_same_words_stay_two(brigade):
    brigade.add_source("sms", senders=[CENTRE_NUMBER])
    brigade.centre.reply(FINNISH)
    brigade.all_hear("ALARM Saku 31 02:41\n402 B: Savua\nMyllykuja 411, Pori")

    brigade.centre.reply(
        "PÄIVITYS; 402; A; 2:44:30_14.03.2036; Myllykuja 411, Pori; Henkilö sisällä"
    )
    brigade.all_hear("UPDATE Saku 31 02:41\n402 A: Henkilö sisällä")

    brigade.centre.reply(FINNISH)
    brigade.all_hear("ALARM")
    assert len({each["incident_id"] for each in brigade.chief.open_callouts()}) == 2


@embedded_only
def test_a_message_whose_reader_died_halfway_is_finished_without_doubling(brigade, monkeypatch):
    callout = first_order(brigade)
    with monkeypatch.context() as patch:
        patch.setattr("chalicelib.inbound.ingestion._finish", lambda *_: 1 / 0)
        brigade.gets_mail(order(summary="INIMENE HOONES", reference=REFERENCE))
    brigade.all_hear("UPDATE")

    brigade.world.wait(seconds=4)

    assert (len(callout.history("updated")), last_message(brigade)) == (1, ("update", "passed_on"))


@embedded_only
def test_a_known_callsign_in_free_text_picks_its_unit(brigade):
    brigade.add_unit("Saku 32", crew_ids=[brigade.driver.id])

    callout = brigade.gets_mail(mail("Barn fire at 59.30200, 24.66800. SAKU32 please attend"))

    brigade.driver.phone.expect_sms("ALARM Saku 32")
    assert callout["details"]["position"] == {"latitude": 59.302, "longitude": 24.668}


@embedded_only
def test_a_callsign_that_is_an_ordinary_word_never_stands_in_for_the_default_unit(brigade):
    brigade.add_unit("Boat", crew_ids=[brigade.driver.id])

    brigade.gets_mail(mail("Boat shed on fire"))

    assert {each["callsign"] for each in brigade.chief.open_callouts()} == {"Boat", "Saku 31"}
    brigade.ignore_messages()


@embedded_only
def test_an_update_soon_after_a_stand_down_is_logged_and_a_later_one_alarms(brigade):
    first_order(brigade)
    brigade.gets_mail(order(reference=f"{REFERENCE} TÜHISTATUD"))
    brigade.all_hear("STAND DOWN")

    assert brigade.gets_mail(order(summary="KUSTUNUD", reference=f"{REFERENCE} - täiendus")) is None
    brigade.world.wait(minutes=5)
    assert brigade.is_alarmed(order(summary="SÜTTIS UUESTI", reference=f"{REFERENCE} - täiendus"))


@embedded_only
def test_the_same_words_and_reference_in_another_district_ring_again(brigade):
    first = first_order(brigade)
    far = (
        order_text()
        .replace("Õunte tee 9", "Jõe 1")
        .replace("59 18", "59 30")
        .replace("59.3,", "59.5,")
    )

    assert brigade.is_alarmed(mail(far, reference=REFERENCE)).id != first.id


@embedded_only
def test_a_stand_down_that_is_read_twice_troubles_no_other_crew(brigade, monkeypatch):
    first_order(brigade)
    other = brigade.is_alarmed()
    with monkeypatch.context() as patch:
        patch.setattr("chalicelib.inbound.ingestion._finish", lambda *_: 1 / 0)
        brigade.gets_mail(mail(f"Cancel {REFERENCE}", reference="-"))
    brigade.all_hear("STAND DOWN")

    brigade.world.wait(seconds=4)

    assert (other["news"], last_message(brigade)) == ("", ("stand-down", "passed_on"))
