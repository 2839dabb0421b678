"""Linking Telegram from the crew app and the console."""

from playwright.sync_api import expect

from chalicelib.core.runtime import using
from rebato.standins.telegram import TelegramUser
from tests.browser.screens import accessibility_faults, press, sees


def link_in(page):
    return page.get_by_role("link", name="Open Telegram").get_attribute("href")


def test_a_member_and_a_chief_link_telegram_and_see_how_it_stands(stage, district, screens):
    with using(stage.runtime):
        stage.runtime.telegram.rehearse()
    user = TelegramUser(stage.network, stage.api.http, 7001)

    phone = screens.phone(district.people[0])
    phone.goto(phone.url.partition("#")[0] + "#/phone")
    press(phone, "Link Telegram")
    url = link_in(phone)
    assert accessibility_faults(phone) == []
    user.opens(url)
    press(phone.get_by_role("region", name="Telegram"), "Unlink")
    sees(phone, "Link Telegram")

    console = screens.console(district.chief, "reaching")
    groups = console.get_by_role("region", name="Telegram groups")
    press(groups, "Link a group: Saku")
    user.opens(link_in(groups), -4001, "Saku crew")
    sees(groups, "Saku crew")
    expect(groups.get_by_role("link")).to_have_count(0)
    chat = {"id": -4001, "type": "group"}
    user.causes(my_chat_member={"chat": chat, "new_chat_member": {"status": "kicked"}})
    sees(groups, "Not getting alarms")
    assert accessibility_faults(console) == []
