import re
from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

import pytest
from playwright.sync_api import expect

from rebato.demo.drill import wait_for
from tests.browser.desks import LiveWorld, centre_on
from tests.browser.help_app import is_at, offers_number, phones, tap
from tests.browser.screens import accessibility_faults, button, fill, follow, press, sees
from tests.support.brigade import Brigade
from tests.support.centre import WEST, area
from tests.support.desk import BARN, FIRE, Desk, north, rewrite_handbook
from tests.support.importing import imported

__all__ = ["phones"]

pytestmark = pytest.mark.slow


@pytest.fixture
def brigade(stage):
    return Brigade(LiveWorld(stage))


@pytest.fixture
def desk(brigade):
    return Desk(brigade.chief.api)


def part(page, name):
    return page.get_by_role("region", name=name, exact=True)


def pick_place(page, label, place):
    page.get_by_role("combobox", name=label).fill("{latitude}, {longitude}".format(**place))
    page.get_by_role("listbox").get_by_role("option").first.click()


def test_a_chief_gives_tasks_gets_help_and_counts_equipment(stage, screens, brigade, desk):
    brigade.enrol("Aadu", on_duty=False)
    police = centre_on(stage, "Keila Police", span=None)
    rewrite_handbook(police.admin, service="police")
    kit = f"/v1/units/{brigade.unit['id']}/equipment"
    foam = {"name": "Foam, 0.5 l", "quantity": 8, "is_consumable": True}
    brigade.admin.put(kit, revision=0, items=[foam, {"name": "Hose", "quantity": 6}])
    incident = desk.takes_call()
    incident.dispatch(brigade.unit)
    page = screens.console(desk.api, f"dispatch/{incident.id}")
    dialog, tasks = page.get_by_role("dialog"), part(page, "Tasks")

    for text in ("Cut the power", "Close the road"):
        press(tasks, "Give a task")
        fill(dialog, {"What is to be done": text})
        expect(dialog.get_by_role("radio").last).to_have_accessible_name(re.compile("Off duty"))
        dialog.get_by_role("radio", name="Anna").check()
        press(dialog, "Send the task")
        sees(tasks, text)
    press(tasks, "Withdraw: Close the road")
    expect(tasks.get_by_role("listitem")).to_have_count(1)
    press(tasks, "Finish: Cut the power")
    fill(dialog, {"Report, if any": "Main fuse pulled"})
    press(dialog, "Finish")
    sees(tasks, "Main fuse pulled")
    assert [each["member_id"] for each in incident["tasks"]] == [brigade.anna.id]

    press(page, "Record use: Saku 31")
    fill(dialog, {"Foam, 0.5 l": "9", "Hose": "2"})
    press(dialog, "Save")
    sees(dialog, "Foam, 0.5 l: must be a whole number from 0 to 8")
    assert accessibility_faults(page) == []
    fill(dialog, {"Foam, 0.5 l": "3"})
    press(dialog, "Save")
    sees(part(page, "Equipment used"), re.compile("3 . Foam, 0.5 l · 2 . Hose"))
    assert [each["quantity"] for each in desk.api.get(kit)["items"]] == [5, 6]

    theirs, aid = screens.console(police.admin, "dispatch"), part(page, "Help from others")
    inbox = part(theirs, "Requests for help")

    def ask(message):
        press(aid, "Ask for help")
        fill(dialog, {"What is needed": message})
        dialog.get_by_role("radio", name="Keila Police Police").check()
        press(dialog, "Send the request")
        sees(inbox, message)

    ask("A boat")
    press(aid, "Withdraw: Keila Police")
    expect(inbox).to_be_hidden()
    ask("Two patrols")
    fill(inbox, {"Reply, if any": "Only one is free"})
    press(inbox, "Refuse")
    sees(aid, "Only one is free")
    ask("One patrol")
    expect(theirs.get_by_text("Mill Lane")).to_have_count(0)
    assert accessibility_faults(theirs) == []
    press(inbox, "Accept")
    sees(part(theirs, "Help from others"), "Saku 31: Notified")
    expect(button(theirs, "Ask for help")).to_be_hidden()
    sees(aid.get_by_role("list", name="Sharing this incident"), "Validating")
    assert accessibility_faults(page) == []


def test_the_archive_is_narrowed_and_stays_so_on_the_way_back(screens, brigade, desk):
    rewrite_handbook(desk.api, codes=[FIRE])
    barn = desk.takes_call(code=FIRE["code"], priority=3)
    barn.dispatch(brigade.unit)
    desk.takes_call(summary="Smoke", address="Õunte tee 9", position=north(BARN, 3)).goes(
        "rejected"
    )
    for number in range(49):
        desk.takes_call(summary=f"Fallen tree {number}", position=None).goes("rejected")
    page = screens.console(desk.api, "incidents")
    rows = page.get_by_role("table", name="Incidents").get_by_role("link")

    expect(rows).to_have_count(50)
    press(page, "Show older")
    expect(rows).to_have_count(51)
    for label, text, found in (("Words", "ounte", "Smoke"), ("Type code", "10-0", "Barn fire")):
        press(page, "Clear the filters")
        fill(page, {label: text})
        expect(rows).to_contain_text([found])
        expect(rows).to_have_count(1)

    day = datetime.fromisoformat(barn["received_at"]).astimezone(ZoneInfo("Europe/Tallinn"))
    fill(page, {"Last day": f"{day - timedelta(days=1):%F}"})
    sees(page, "No incident matches.")
    with page.expect_request(lambda sent: '"since":"' in (sent.post_data or "")) as search:
        fill(page, {"Last day": "", "First day": f"{day:%F}"})
    since = datetime.fromisoformat(search.value.post_data_json["since"])
    assert since == day.replace(hour=0, minute=0, second=0, microsecond=0)

    fill(page, {"Type code": ""})
    pick_place(page, "Near", north(BARN, 3))
    expect(rows).to_have_text(["Smoke"])
    page.get_by_label("Within").select_option("5 km")
    expect(rows).to_have_count(2)
    assert accessibility_faults(page) == []
    page.get_by_label("State").select_option("All open")
    expect(rows).to_have_text(["10-0-1 Barn fire"])
    page.locator(".map-canvas .archive-pin.open").click()
    expect(page).to_have_url(re.compile(f"#/dispatch/{barn.id}$"))
    page.go_back()
    expect(rows).to_have_text(["10-0-1 Barn fire"])
    expect(page.get_by_label("Within")).to_have_value("5000")


def test_an_agent_passes_a_demand_on_and_sees_who_is_coming(stage, screens, brigade, desk):
    centre = centre_on(stage, span=(23, 26))
    imported(brigade, "jurisdictions", area("Saku", 24, 25))
    centre_on(stage, "Keila Rescue", span=None)
    agent = centre.agent(roles=["agent", "dispatcher"])
    page = screens.console(agent.api, "desk")
    centre.citizen(name="Mari").asks(topic="fire.building")
    press(page, "Answer")
    passing = part(page, "Send help")
    sees(passing, "Pass to Saku Rescue")

    passing.get_by_text("Correct or add").click()
    passing.get_by_label("What happened").select_option("fire.vehicle")
    pick_place(passing, "Address", north(WEST, 1.112))
    fill(passing, {"Notes for the chief": "Behind the shop"})
    press(passing, "Pass to Saku Rescue (Fire and rescue)")
    sees(passing, "No decision yet.")
    [incident] = desk.incidents
    facts = incident["facts"]
    assert (facts["summary"], facts["notes"]) == ("Vehicle on fire", "Behind the shop")
    assert facts["position"] == pytest.approx(north(WEST, 1.112))

    incident.edit(address="Shop yard")
    passing.get_by_label("What happened").select_option("fire.forest")
    press(passing, "Send the corrections to Saku Rescue")
    sees(passing, "Corrections sent to Saku Rescue")
    facts = incident["facts"]
    assert facts["notes"] == "What happened: Wildfire\nBehind the shop"
    assert facts["address"] == "Shop yard"
    incident.dispatch(brigade.unit)
    sees(passing, "Saku 31: Notified")
    press(passing, "Open an incident here")
    expect(passing.get_by_role("link")).to_have_count(1)
    assert accessibility_faults(page) == []
    follow(passing, "Open at the dispatch desk")
    expect(page).to_have_url(re.compile(f"#/dispatch/{Desk(agent.api).incidents[0].id}$"))


def test_without_a_centre_a_citizen_is_promised_no_talk_and_gets_the_decision(
    phones, brigade, desk
):
    imported(brigade, "jurisdictions", area("Saku", 24, 25))
    rewrite_handbook(brigade.admin, takes_demands_directly=True)
    phone = phones.with_app()

    tap(phone, "Just get help", "Me, here")
    is_at(phone, "For that place, the app must know what happened")
    tap(phone, "What happened?", "Police", "Theft", "Me, here")
    is_at(phone, "This app cannot get this kind of help there")
    offers_number(phone)
    phone.goto("/help/#/words/fire")
    fill(phone, {"Street, number and town": "Mill Lane 4"})
    tap(phone, "Get help for me")
    is_at(phone, "The app cannot find that place")
    phone.goto("/help/#/")

    for state, heading in (
        ("rejected", "No help is coming"),
        ("mobilising", "Your call is accepted"),
    ):
        tap(phone, "Fire", "House on fire", "Me, here")
        is_at(phone, "Your call is sent")
        sees(phone, "It went to Saku Rescue.")
        offers_number(phone)
        expect(phone.get_by_role("textbox")).to_have_count(0)
        assert accessibility_faults(phone) == []
        wait_for("the incident", lambda: desk.incidents)[0].goes(state)
        is_at(phone, heading)
        assert accessibility_faults(phone) == []
