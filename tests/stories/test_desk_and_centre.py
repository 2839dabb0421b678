"""A dispatcher and an alarm centre who work on the same incident."""

import pytest

from tests.support.brigade import mail, order, order_text
from tests.support.desk import BARN, IncidentView, north
from tests.support.worlds import embedded_only

REFERENCE = "2603140412"

pytestmark = embedded_only


@pytest.fixture
def ladder(brigade):
    """With a crew of its own, and its one member's phone."""
    climber = brigade.enrol("Climber", on_duty=False)
    unit = brigade.add_unit("Saku 41", crew_ids=[climber.id], minimum_people=1, minimum_drivers=0)
    brigade.edit_unit(crew_ids=[each.id for each in brigade.crew])
    brigade.admin.put(f"/v1/members/{climber.id}/duty", on_duty=True)
    return unit | {"phone": climber.phone}


def ordered(brigade, desk):
    return IncidentView(desk.api, brigade.is_alarmed(order(reference=REFERENCE))["incident_id"])


def flood(callsign):
    text = order_text(callsign, "UPUTUS").replace("Õunte tee 9", "Jõe 1").replace("59.3", "59.4")
    return mail(text.replace("N 59 18", "N 59 24"), reference=REFERENCE)


def test_the_centres_further_messages_leave_the_desks_corrections_standing(brigade, desk, ladder):
    incident = ordered(brigade, desk)
    incident.edit(address="Pond Road 2", position=north(BARN, 2), hazards="Gas bottles")
    brigade.all_hear("Gas bottles")

    brigade.gets_mail(order("Saku 41", reference=REFERENCE))
    assert "Gas bottles" in ladder["phone"].expect("Pond Road 2").text
    brigade.gets_mail(order(summary="INIMENE HOONES", reference=REFERENCE))

    for phone in (brigade.anna.phone, brigade.driver.phone, ladder["phone"]):
        assert phone.expect("UPDATE").text.splitlines()[1:] == ["INIMENE HOONES"]
    facts = incident["facts"]
    assert (facts["summary"], facts["address"]) == ("INIMENE HOONES", "Pond Road 2")


def test_another_emergency_under_the_same_reference_is_another_incident(brigade, desk, ladder):
    fire = ordered(brigade, desk)

    brigade.gets_mail(flood("Saku 41"))
    ladder["phone"].expect("UPUTUS")
    fire.goes("false_alarm")

    brigade.all_hear("STAND DOWN")
    assert [each["summary"] for each in desk["incidents"]] == ["UPUTUS"]


def test_the_centre_stands_down_only_what_it_has_sent(brigade, desk, ladder):
    ordered(brigade, desk).dispatch(ladder)
    ladder["phone"].expect("ALARM")

    brigade.gets_mail(mail(f"TÜHISTATUD {REFERENCE}", reference=REFERENCE))

    brigade.all_hear("STAND DOWN")
    ladder["phone"].expect("UPDATE")
    assert [each["callsign"] for each in brigade.chief.open_callouts()] == ["Saku 41"]


def test_the_centres_order_for_a_unit_that_the_desk_sent_rings_again(brigade, desk, ladder):
    ordered(brigade, desk).dispatch(ladder)
    ladder["phone"].expect("ALARM")
    brigade.centre_expects_reply()
    brigade.world.wait(seconds=125)

    brigade.gets_mail(order("Saku 41", reference=REFERENCE))

    ladder["phone"].reply(ladder["phone"].expect("ALARM").accept_code)
    brigade.centre.expect_sms("8")
    brigade.ignore_messages()


@pytest.mark.parametrize("is_merged", [False, True])
def test_the_end_of_a_pre_alert_sends_no_alarmed_crew_home(brigade, desk, is_merged):
    call = desk.takes_call(summary="", address="Saku vald, Õunte tee 9", position=None)
    call.dispatch(brigade.unit, is_pre_alert=True)
    brigade.all_hear("PRE-ALERT")
    real = ordered(brigade, desk)

    if is_merged:
        desk.api.post(f"{call.path}/merge", incident_id=real.id)
    else:
        call.goes("rejected")

    assert [each["is_pre_alert"] for each in brigade.chief.open_callouts()] == [False]


def test_the_centres_next_unit_joins_the_incident_that_its_own_was_merged_into(
    brigade, desk, ladder
):
    alarm, call = ordered(brigade, desk), desk.takes_call(hazards="Child inside")
    desk.api.post(f"{alarm.path}/merge", incident_id=call.id)
    brigade.all_hear("Child inside")

    brigade.gets_mail(order("Saku 41", reference=REFERENCE))
    ladder["phone"].expect("Child inside")
    assert [(each["id"], len(each["units"])) for each in desk["incidents"]] == [(call.id, 2)]
    brigade.gets_mail(mail(f"TÜHISTATUD {REFERENCE}", reference=REFERENCE))

    brigade.all_hear("STAND DOWN")
    ladder["phone"].expect("STAND DOWN")


def test_an_ending_that_is_undone_at_once_stands_nobody_down(brigade, desk):
    incident = ordered(brigade, desk)
    brigade.world.runs_jobs = False
    incident.goes("false_alarm")
    incident.goes("validating")

    brigade.world.runs_jobs = True
    incident.dispatch(brigade.unit)

    assert incident.callout["state"] == "active"
