import pytest

from chalicelib.core.errors import TooManyError
from chalicelib.core.runtime import using
from chalicelib.inbound.by_mail import receive_mail
from chalicelib.inbound.message import Message
from rebato.standins.network import TWILIO_NUMBER
from tests.support.brigade import CENTRE, CENTRE_NUMBER, Brigade, mail, order, order_text, refused
from tests.support.worlds import embedded_only

PLAIN_ADDRESS = "saku-rescue@rebato.example"
STRANGER = "someone@elsewhere.example"


def suspicions(brigade):
    return [message["suspicion"] for message in brigade.messages("quarantine")]


def test_a_listed_sender_alarms_at_the_plain_address_if_dmarc_passes(brigade):
    brigade.gets_mail(order(sender=f"Häirekeskus <{CENTRE.upper()}>"), PLAIN_ADDRESS, dmarc="PASS")

    brigade.all_hear("ALARM")


@pytest.mark.parametrize(
    ("sender", "to", "dmarc", "suspicion"),
    [
        (CENTRE, PLAIN_ADDRESS, "GRAY", "unproven_sender"),
        (CENTRE, "saku-rescue.guess@rebato.example", "FAIL", "unproven_sender"),
        (CENTRE, "misspelt@rebato.example", "GRAY", "unproven_sender"),
        (STRANGER, None, "PASS", "unlisted_sender"),
        (f'"{CENTRE}" <{STRANGER}>', PLAIN_ADDRESS, "PASS", "unlisted_sender"),
        (f"{CENTRE}, {STRANGER}", PLAIN_ADDRESS, "PASS", "unlisted_sender"),
    ],
)
def test_any_other_mail_waits_in_quarantine(brigade, sender, to, dmarc, suspicion):
    assert brigade.gets_mail(order(sender=sender), to, dmarc=dmarc) is None

    assert suspicions(brigade) == [suspicion]
    assert brigade.messages("quarantine")[0]["reading"]["summary"] == "TULEKAHJU HOONES"


def test_a_new_secret_address_ends_the_old_one(brigade):
    new_address = brigade.secret_of(brigade.source)

    assert brigade.gets_mail(order()) is None
    brigade.gets_mail(order(), new_address.upper())
    brigade.all_hear("ALARM")


def test_a_quarantined_copy_does_not_suppress_the_trusted_one(brigade):
    raw = order()
    brigade.gets_mail(raw, PLAIN_ADDRESS)

    assert brigade.is_alarmed(raw)["state"] == "active"


def test_the_chief_releases_a_message_once_or_dismisses_it(brigade):
    brigade.gets_mail(order(sender=STRANGER))
    brigade.gets_mail(mail("Cheap hoses", sender=STRANGER))
    spam, real = (f"/v1/messages/{each['id']}" for each in brigade.messages("quarantine"))

    brigade.chief.api.post(f"{spam}/dismiss")
    for _ in range(2):
        brigade.chief.api.post(f"{real}/release", source_id=brigade.source["id"])

    brigade.all_hear("ALARM")
    assert brigade.messages("quarantine") == []
    assert [each["state"] for each in brigade.messages("log")] == ["dismissed", "alarmed"]
    with refused(409):
        brigade.chief.api.post(f"{real}/dismiss")


def test_quarantined_mail_is_kept_whole_for_30_days(brigade):
    raw = mail("x" * 50_000, sender=STRANGER)
    brigade.gets_mail(raw)
    organisation_id = brigade.admin.get("/v1/me")["organisation"]["id"]
    brigade.world.wait(days=29)
    with using(brigade.world.runtime):
        message = Message.get(organisation_id, brigade.messages("quarantine")[0]["id"])
        assert message.raw() == raw

    brigade.world.wait(days=1)

    assert brigade.messages("quarantine") == []
    with pytest.raises(FileNotFoundError):
        brigade.world.runtime.files.get(message.file_name)


@embedded_only
@pytest.mark.slow
def test_a_flood_of_spam_is_turned_away_without_holding_up_the_centre(brigade):
    brigade.gets_mail(b"From: a@b.example\n\n" + b"x" * 30_000_000)
    with pytest.raises(TooManyError):
        brigade.gets_mail(order(sender=STRANGER))

    brigade.gets_mail(order(), PLAIN_ADDRESS)
    brigade.is_alarmed()
    assert suspicions(brigade) == ["unproven_sender", "unlisted_sender"]


@pytest.mark.parametrize("sender", [CENTRE_NUMBER, "112", "HAIREKESKUS"])
def test_an_sms_from_a_listed_sender_alarms_once(brigade, sender):
    brigade.add_source("sms", senders=[sender])

    for _ in range(2):
        brigade.stage.twilio.text_in(sender, order_text(), sid="SM1")

    brigade.all_hear("ALARM Saku 31")


def test_an_sms_from_a_stranger_or_with_a_bad_signature_waits_in_quarantine(brigade):
    brigade.add_source("sms", senders=[CENTRE_NUMBER])

    brigade.stage.twilio.text_in("+12025550199", order_text())
    response = brigade.stage.twilio.text_in(CENTRE_NUMBER, order_text(), token="wrong")

    assert response.status_code == 403
    assert suspicions(brigade) == ["bad_signature", "unlisted_sender"]


def test_an_unsigned_reply_or_receipt_changes_nothing(brigade):
    callout, twilio = brigade.is_alarmed(), brigade.stage.twilio
    receipt_url = brigade.driver.last_text.carried.request["StatusCallback"]

    assert twilio.text_in(brigade.driver.phone.number, "1", token="wrong").status_code == 403
    assert twilio.post(receipt_url, {"MessageStatus": "delivered"}, "wrong").status_code == 403
    assert callout.answer_of(brigade.driver) == "alarmed"


def test_a_member_who_forwards_the_centres_texts_can_still_answer(brigade):
    driver = brigade.driver
    brigade.add_source("sms", senders=[driver.phone.number])
    driver.phone.reply(order_text())
    brigade.all_hear("ALARM")

    driver.phone.reply("1 tulen")
    driver.phone.expect_sms("was not counted")
    driver.phone.reply("1")

    driver.phone.expect_sms("you are coming")
    assert len(brigade.chief.open_callouts()) == 1


def test_a_key_alarms_by_fields_or_by_text_and_opens_nothing_else(brigade):
    centre = brigade.admin.signed_in(brigade.secret_of(brigade.add_source("api")))

    centre.post("/v1/source/alarms", summary="Flood", latitude=59.3, longitude=24)
    brigade.all_hear("Flood")
    centre.post("/v1/source/alarms", text=order_text())
    brigade.all_hear("Õunte tee 9")

    with refused(401):
        centre.get("/v1/open-callouts")


def test_a_reused_idempotency_key_never_swallows_another_alarm(brigade):
    centre = brigade.admin.signed_in(brigade.secret_of(brigade.add_source("api")))

    for summary in ("Flood", "Flood", "Fire"):
        options = {"json": {"summary": summary}, "headers": {"Idempotency-Key": "1"}}
        centre.request("POST", "/v1/source/alarms", **options)

    brigade.all_hear("Flood")
    brigade.all_hear("Fire")


def test_a_call_with_a_replaced_key_is_refused_and_waits_in_quarantine(brigade):
    source = brigade.add_source("api")
    centre = brigade.admin.signed_in(brigade.secret_of(source))
    brigade.secret_of(source)

    with refused(401):
        centre.post("/v1/source/alarms", summary="Flood")

    [message] = brigade.messages("quarantine")
    assert (message["suspicion"], message["reading"]["summary"]) == ("bad_key", "Flood")


def test_a_sources_call_with_a_wrong_field_is_refused_and_waits_in_quarantine(brigade):
    centre = brigade.admin.signed_in(brigade.secret_of(brigade.add_source("api")))

    with refused(422, "adress"):
        centre.post("/v1/source/alarms", summary="Flood", adress="Mill lane")

    [message] = brigade.messages("quarantine")
    assert message["suspicion"] == "bad_request"
    assert "Mill lane" in message["reading"]["text"]


def test_one_mail_to_two_sources_addresses_alarms_both_their_crews(brigade):
    unit = brigade.add_unit("Saku 32", crew_ids=[brigade.driver.id])
    second = brigade.add_source("mail", senders=[CENTRE], default_unit_id=unit["id"])

    with using(brigade.world.runtime):
        receive_mail(mail("Fire"), [brigade.address, brigade.secret_of(second)], lambda _: False)

    assert sorted(each["callsign"] for each in brigade.chief.open_callouts()) == [
        "Saku 31",
        "Saku 32",
    ]
    brigade.ignore_messages()


def test_an_organisation_without_a_number_cannot_expect_alarms_by_sms(brigade):
    other = Brigade(brigade.world, "Keila Rescue")

    assert other.admin.get("/v1/status")["sms_number"] is None
    with refused(422, "kind"):
        other.add_source("sms", senders=[CENTRE_NUMBER])


def test_two_organisations_with_one_centre_each_get_only_their_own(brigade):
    other = Brigade(brigade.world, "Keila Rescue", sms_number="+12025550113")
    for each in (brigade, other):
        each.add_source("sms", senders=[CENTRE_NUMBER])

    brigade.centre.reply(order_text(summary="FOR KEILA"), to="+12025550113")
    brigade.centre.reply(order_text(summary="FOR SAKU"), to=TWILIO_NUMBER)
    brigade.gets_mail(order(), other.address.replace("keila-", "saku-"))

    for each, summary in ((brigade, "FOR SAKU"), (other, "FOR KEILA")):
        assert [c["details"]["summary"] for c in each.chief.open_callouts()] == [summary]
    # The two brigades' drivers share a phone, whose digits must tell the callouts apart.
    texts = brigade.world.network.to(brigade.driver.phone.number)
    assert [(each.request["From"], each.text.splitlines()[-1][:7]) for each in texts] == [
        ("+12025550113", "Reply 1"),
        (TWILIO_NUMBER, "Reply 3"),
    ]
    brigade.ignore_messages()
