import pytest
from playwright.sync_api import expect

from tests.browser.desks import ZOOMED, centre_on, enter_on, tab_to
from tests.browser.help_app import is_at, key_in, phones
from tests.browser.screens import accessibility_faults, button, sees

__all__ = ["phones"]

pytestmark = pytest.mark.slow


def test_a_citizen_and_an_agent_meet_by_keyboard_alone_at_double_size(stage, screens, phones):
    desk = screens.open("/console/", centre_on(stage).agent(state="offline").api.token, ZOOMED)
    enter_on(desk, button(desk, "Available"))
    phone = phones.new(viewport=ZOOMED)
    phone.goto("/help/")

    for choice in ("Fire", "House on fire", "Me, here"):
        key_in(phone, choice)
    is_at(phone, "You are in the queue")
    sees(desk, "For you: Building on fire")
    expect(button(desk, "Answer")).to_be_focused()
    desk.keyboard.press("Enter")
    is_at(phone, "A person has answered")

    tab_to(desk, desk.get_by_label("Notice to the caller"))
    desk.keyboard.type("Wait by the gate.\n")
    sees(phone, "Wait by the gate.")
    sees(desk, "Shown in the app")
    assert accessibility_faults(phone) + accessibility_faults(desk) == []

    tab_to(desk, desk.get_by_label("Outcome"))
    desk.keyboard.type("Help")
    enter_on(desk, button(desk, "End"))
    is_at(phone, "The call has ended")
    sees(desk, "No demand is open.")
