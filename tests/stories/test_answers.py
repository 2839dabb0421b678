from tests.support.brigade import order, refused


def test_an_answer_goes_from_alarmed_to_received_to_a_choice_that_may_change(brigade):
    callout, anna = brigade.is_alarmed(), brigade.anna
    seen = [callout.answer_of(anna)]

    anna.api.put(f"{callout.path}/receipt")
    seen.append(callout.answer_of(anna))
    seen += [anna.answers(callout, each)["me"]["answer"] for each in ("accepted", "declined")]
    anna.api.put(f"{callout.path}/receipt")

    assert seen == ["alarmed", "received", "accepted", "declined"]
    assert callout.answer_of(anna) == "declined"
    assert callout.answer_of(brigade.driver) == "alarmed"


def test_a_digit_by_sms_answers_and_the_other_digit_changes_it(brigade):
    callout, driver = brigade.is_alarmed(), brigade.driver

    driver.phone.reply(" 1.\n")
    driver.phone.expect_sms("you are coming")
    assert callout.answer_of(driver) == "accepted"

    driver.phone.reply("2")
    driver.phone.expect_sms("you are not coming")
    assert callout.answer_of(driver) == "declined"


def test_a_redelivered_reply_does_not_undo_a_later_one(brigade):
    callout, driver = brigade.is_alarmed(), brigade.driver

    for text, sid in (("1", "SM1"), ("2", "SM2"), ("1", "SM1")):
        driver.phone.reply(text, sid=sid)
        driver.phone.expect_sms("coming")

    assert callout.answer_of(driver) == "declined"


def test_a_late_reply_never_answers_the_next_alarm(brigade):
    first, driver = brigade.is_alarmed(), brigade.driver
    old_text = driver.last_text
    brigade.chief.closes(first)
    brigade.anna.phone.expect_push("ENDED")
    brigade.world.wait(days=2)
    second = brigade.is_alarmed()

    driver.phone.reply(old_text.accept_code)

    assert driver.phone.expect_sms("already ended").accept_code == driver.last_text.accept_code
    assert first.answer_of(driver) == second.answer_of(driver) == "alarmed"


def test_a_code_is_used_again_only_after_a_week(brigade):
    brigade.is_alarmed()
    brigade.world.wait(days=7, minutes=1)
    brigade.anna.phone.expect_push("ENDED")

    brigade.is_alarmed()

    assert brigade.driver.last_text.accept_code == "1"


def test_each_of_two_open_callouts_has_its_own_digits(brigade):
    brigade.add_unit("Saku 32")
    first, second = brigade.is_alarmed(), brigade.is_alarmed(order("Saku 32"))

    brigade.driver.phone.reply("4")

    brigade.driver.phone.expect_sms("Saku 32 02:41: you are not coming")
    assert first.answer_of(brigade.driver) == "alarmed"
    assert second.answer_of(brigade.driver) == "declined"


def test_a_digit_from_habit_is_told_of_the_newer_callout(brigade):
    brigade.is_alarmed()
    brigade.world.wait(hours=20)
    brigade.is_alarmed()

    brigade.driver.phone.reply("1")

    brigade.driver.phone.expect_sms("Saku 31 22:41: Reply 3 = coming")


def test_an_unknown_digit_is_told_so_along_with_the_right_ones(brigade):
    brigade.driver.phone.reply("1")
    brigade.driver.phone.expect_sms("You have no open callout")
    callout = brigade.is_alarmed()

    brigade.driver.phone.reply("7")

    assert brigade.driver.phone.expect_sms("matches no callout").accept_code == "1"
    assert callout.answer_of(brigade.driver) == "alarmed"


def test_words_are_never_guessed_at_but_the_chief_sees_them(brigade):
    callout = brigade.is_alarmed()

    brigade.driver.phone.reply("1 child ill, cannot come")

    brigade.driver.phone.expect_sms("was not counted")
    assert callout.answer_of(brigade.driver) == "alarmed"
    assert brigade.messages("quarantine")[0]["reading"]["text"] == "1 child ill, cannot come"


def test_the_chief_records_an_answer_given_by_phone(brigade):
    callout = brigade.is_alarmed()
    path = f"{callout.path}/answers/{brigade.driver.id}"
    with refused(403):
        brigade.anna.api.put(path, choice="accepted")

    brigade.chief.api.put(path, choice="accepted")

    [entry] = callout.history("accepted")
    assert (entry["by"], entry["about"], entry["facts"]) == ("Chief", ["Driver"], {"via": "chief"})
    assert callout["shortfall"] == {"people": 1, "drivers": 0}


def test_someone_off_duty_who_turns_out_all_the_same_counts(brigade):
    sleeper = brigade.enrol("Sleeper", on_duty=False, app=True)
    callout = brigade.is_alarmed()
    sleeper.api.put(f"{callout.path}/receipt")
    assert [each["name"] for each in callout["off_duty"]] == ["Sleeper"]

    sleeper.answers(callout, "accepted")

    assert callout.answer_of(sleeper) == "accepted"
    assert callout["off_duty"] == []


def test_someone_outside_the_named_crew_may_watch_but_not_answer(brigade):
    brigade.edit_unit(crew_ids=[brigade.driver.id])
    callout = brigade.gets_mail(order())
    brigade.driver.phone.expect_sms()

    assert brigade.anna.api.get(callout.path)["me"]["may_answer"] is False
    with refused(409, saying="Only the crew of Saku 31"):
        brigade.anna.answers(callout, "accepted")


def test_a_tap_on_an_ended_callout_is_told_so(brigade):
    callout = brigade.is_alarmed()
    brigade.chief.cancels(callout)
    brigade.all_hear("STAND DOWN")

    with refused(409, saying="already been cancelled"):
        brigade.anna.answers(callout, "accepted")
    assert callout.answer_of(brigade.anna) == "alarmed"
