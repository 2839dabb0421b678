import json

from tests.support.brigade import CENTRE_NUMBER, order, order_text, refused
from tests.support.worlds import aws_only


def accept_by_sms(person):
    person.phone.reply(person.last_text.accept_code)


def test_a_unit_confirms_itself_only_once_it_has_its_crew_and_a_driver(brigade):
    brigade.centre_expects_reply()
    ben, cora = brigade.enrol("Ben", app=True), brigade.enrol("Cora", app=True)
    brigade.crew += [ben, cora]
    callout = brigade.is_alarmed()
    cora.answers(callout, "declined")
    for person in (brigade.anna, ben):
        person.answers(callout, "accepted")
    assert (callout["state"], callout["shortfall"]) == ("active", {"people": 1, "drivers": 1})

    accept_by_sms(brigade.driver)

    assert callout["state"] == "confirmed"
    brigade.crew.remove(cora)
    brigade.all_hear("CONFIRMED Saku 31")
    brigade.driver.phone.expect_sms("you are coming")
    assert brigade.centre.expect_sms().text == "8"
    assert cora.open_callouts()[0]["state"] == "confirmed"


def test_a_confirmed_unit_stays_confirmed_and_shows_what_it_has_lost(brigade):
    callout = brigade.is_alarmed()
    brigade.chief.api.put(f"{callout.path}/answers/{brigade.driver.id}", choice="accepted")
    brigade.anna.answers(callout, "accepted")
    brigade.all_hear("CONFIRMED")

    brigade.anna.answers(callout, "declined")
    assert (callout["state"], callout["shortfall"]["people"]) == ("confirmed", 1)
    brigade.anna.answers(callout, "accepted")
    assert len(callout.history("confirmed")) == 1


def test_where_a_member_confirms_it_must_be_one_who_has_accepted(brigade):
    brigade.edit_unit(confirmation="member")
    callout = brigade.is_alarmed()
    with refused(403, saying="Accept the callout"):
        brigade.anna.confirms(callout)
    accept_by_sms(brigade.driver)
    brigade.driver.phone.expect_sms("you are coming")
    assert brigade.anna.answers(callout, "accepted")["me"]["may_confirm"]
    assert callout["state"] == "active"

    assert brigade.anna.confirms(callout)["state"] == "confirmed"
    brigade.all_hear("CONFIRMED")


def test_where_only_the_chief_confirms_nobody_else_can(brigade):
    brigade.edit_unit(confirmation="chief", minimum_people=1, minimum_drivers=0)
    dispatcher = brigade.enrol("Desk", roles=["dispatcher"], station_ids=[], app=True)
    callout = brigade.is_alarmed()
    brigade.anna.answers(callout, "accepted")
    for person in (brigade.anna, dispatcher):
        with refused(403, saying="Only a chief"):
            person.confirms(callout)

    brigade.chief.confirms(callout)

    brigade.all_hear("CONFIRMED")
    assert [entry["by"] for entry in callout.history("confirmed")] == ["Chief"]


def test_one_message_gets_one_reply_however_many_units_confirm_however_often(brigade):
    brigade.centre_expects_reply()
    brigade.add_unit("Saku 32")
    brigade.gets_mail(order("Saku 31, Saku 32"))
    callouts = brigade.chief.open_callouts()

    for callout in callouts * 2:
        brigade.chief.api.post(f"/v1/callouts/{callout['id']}/confirm")

    assert len(callouts) == 2
    assert [each.text for each in brigade.world.network.to(CENTRE_NUMBER)] == ["8"]
    brigade.ignore_messages()


def test_an_sms_source_is_answered_at_the_number_that_it_sent_from(brigade):
    brigade.add_source("sms", senders=[CENTRE_NUMBER], reply_text="8")
    brigade.centre.reply(order_text())
    brigade.all_hear("ALARM")

    brigade.chief.confirms(brigade.newest_callout())

    brigade.all_hear("CONFIRMED")
    brigade.centre.expect_sms("8")


def test_a_reply_that_cannot_be_sent_is_shown_and_tried_again(brigade):
    brigade.centre_expects_reply()
    callout, network = brigade.is_alarmed(), brigade.world.network
    network.faults["twilio"] = "down"
    brigade.chief.confirms(callout)
    assert callout["source_reply_failed"]

    network.faults.clear()
    brigade.world.wait(seconds=2)

    brigade.centre.expect_sms("8")
    brigade.all_hear("CONFIRMED")
    assert not callout["source_reply_failed"]


def test_the_centre_is_told_of_a_second_unit_when_the_firsts_reply_never_left(brigade):
    brigade.centre_expects_reply()
    brigade.add_unit("Saku 32")
    brigade.gets_mail(order("Saku 31, Saku 32"))
    first, second = (f"/v1/callouts/{each['id']}" for each in brigade.chief.open_callouts())
    brigade.world.network.faults["twilio"] = "down"
    for step in ("confirm", "cancel"):
        brigade.chief.api.post(f"{first}/{step}")
    brigade.world.network.faults.clear()
    brigade.world.wait(minutes=1)

    brigade.chief.api.post(f"{second}/confirm")

    assert [each.text for each in brigade.world.network.to(CENTRE_NUMBER)] == ["8"]
    brigade.ignore_messages()


def test_the_centre_is_not_told_that_a_cancelled_unit_rolls(brigade):
    brigade.centre_expects_reply()
    callout = brigade.is_alarmed()
    brigade.world.runs_jobs = False
    brigade.chief.confirms(callout)
    brigade.chief.cancels(callout)

    brigade.world.runs_jobs = True
    brigade.world.settle()

    brigade.all_hear("STAND DOWN")
    assert brigade.world.network.to(CENTRE_NUMBER) == []


def test_cancelling_stands_everyone_down_once_and_cannot_be_undone(brigade):
    callout = brigade.is_alarmed()
    brigade.anna.answers(callout, "declined")

    brigade.chief.cancels(callout)
    brigade.chief.cancels(callout)

    brigade.all_hear("STAND DOWN Saku 31")
    assert brigade.anna.open_callouts() == []
    for act in (brigade.chief.confirms, brigade.chief.closes):
        with refused(409, saying="already been cancelled"):
            act(callout)


def test_closing_stops_the_app_without_a_sound_or_an_sms(brigade):
    callout = brigade.is_alarmed()

    assert brigade.chief.closes(callout)["state"] == "closed"

    assert "sound" not in brigade.anna.phone.expect_push("ENDED")["apns"]["payload"]["aps"]


def test_a_forgotten_callout_closes_after_a_day(brigade):
    callout = brigade.is_alarmed()
    brigade.world.wait(hours=23)
    assert callout["state"] == "active"

    brigade.world.wait(hours=1)

    brigade.anna.phone.expect_push("ENDED")
    assert [entry["by"] for entry in callout.history("closed")] == [None]


@aws_only
def test_each_state_is_published_on_the_events_topic(brigade, aws):
    sqs, world = aws.client("sqs"), brigade.world
    url = sqs.create_queue(QueueName=world.settings["REBATO_TABLE"])["QueueUrl"]
    arn = sqs.get_queue_attributes(QueueUrl=url, AttributeNames=["QueueArn"])["Attributes"]
    aws.client("sns").subscribe(
        TopicArn=world.settings["REBATO_EVENTS_TOPIC"], Protocol="sqs", Endpoint=arn["QueueArn"]
    )
    callout = brigade.is_alarmed()
    brigade.chief.cancels(callout)
    brigade.all_hear("STAND DOWN")

    world.wait(seconds=1)
    world.make_rounds()

    bodies = [
        each["Body"]
        for each in sqs.receive_message(QueueUrl=url, MaxNumberOfMessages=9)["Messages"]
    ]
    events = [json.loads(json.loads(body)["Message"]) for body in bodies]
    assert sorted((event["type"], event["data"]["callout_id"]) for event in events) == [
        ("callout.active", callout.id),
        ("callout.cancelled", callout.id),
    ]
