"""A small brigade with fake phones. A message that no test expects fails that test."""

import re
from contextlib import contextmanager
from email.message import EmailMessage
from itertools import count

import pytest

from rebato.client import ApiError
from rebato.standins.twilio_voice import Line

CENTRE = "sos@centre.example"
CENTRE_NUMBER = "+12025550100"
PASSWORD = "correct horse"
# Most stories are about something other than the ladder.
AT_ONCE = {"sms_after_seconds": 0} | dict.fromkeys(
    ("voice_after_seconds", "reserves_after_seconds", "dispatcher_after_seconds")
)

_references = count(2603140001)


def order_text(callsign="Saku 31", summary="TULEKAHJU HOONES"):
    lines = [callsign, summary, "pä1", "Saku vald, Õunte tee 9"]
    lines += ["https://maps.google.com/maps?q=59.3,24.65", "N 59 18 00.00", "E 24 39 00.00"]
    return "\n".join([*lines, "Põleb saun"])


def mail(text, sender=CENTRE, reference=None):
    serial = next(_references)
    message = EmailMessage()
    message["From"] = sender
    message["Subject"] = f"Korraldus {reference or serial}"
    message["Message-ID"] = f"<{serial}@centre.example>"
    message.set_content(text)
    return message.as_bytes()


def order(callsign="Saku 31", summary="TULEKAHJU HOONES", **headers):
    return mail(order_text(callsign, summary), **headers)


@contextmanager
def refused(status, field=None, saying=""):
    with pytest.raises(ApiError) as caught:
        yield
    response = caught.value.response
    assert response.status_code == status, response.text
    assert response.headers["content-type"] == "application/problem+json"
    assert saying in response.json()["detail"]
    if field:
        assert field in [each["field"] for each in response.json()["errors"]], response.text


class Text:
    def __init__(self, carried):
        self.carried, self.text = carried, carried.text
        codes = re.findall(r"(\d+) = ", self.text)
        self.accept_code, self.decline_code = codes[-2:] or (None, None)


class Phone:
    def __init__(self, brigade, number, push_address=None):
        self._brigade, self.number, self.push_address = brigade, number, push_address

    def expect_sms(self, containing=""):
        return Text(self._brigade.take(self.number, containing))

    def expect_push(self, containing=""):
        return self._brigade.take(self.push_address, containing).request

    def expect_call(self, containing=""):
        call = self._brigade.take(self.number, containing)
        assert call.provider == "voice"
        return Line.picked_up(self._brigade.stage.twilio, call)

    def rings_back(self):
        return Line.dialled(self._brigade.stage.twilio, self.number)

    def expect(self, containing):
        if self.push_address:
            self.expect_push(containing)
        return self.expect_sms(containing)

    def reply(self, text, **options):
        response = self._brigade.stage.twilio.text_in(self.number, text, **options)
        assert response.status_code == 200, response.text


class Person:
    def __init__(self, member_id, name, phone, api):
        self.id, self.name, self.phone, self.api = member_id, name, phone, api

    def answers(self, callout, choice):
        return self.api.put(f"{callout.path}/answer", choice=choice)

    def confirms(self, callout):
        return self.api.post(f"{callout.path}/confirm")

    def closes(self, callout):
        return self.api.post(f"{callout.path}/close")

    def cancels(self, callout):
        return self.api.post(f"{callout.path}/cancel")

    def open_callouts(self, **query):
        return self.api.get("/v1/open-callouts", **query)["items"]


class CalloutView:
    """Always shows the callout as the chief would see it now."""

    def __init__(self, api, callout_id):
        self._api, self.id, self.path = api, callout_id, f"/v1/callouts/{callout_id}"

    def __getitem__(self, name):
        return self._api.get(self.path)[name]

    def part_of(self, person):
        return next(each for each in self["crew"] if each["id"] == person.id)

    def answer_of(self, person):
        return self.part_of(person)["answer"]

    def deliveries_to(self, person):
        deliveries = self.part_of(person)["deliveries"]
        return {each["channel"]: (each["state"], each["failure"]) for each in deliveries}

    def history(self, what):
        entries = self._api.get(f"{self.path}/history", limit=100)["items"]
        return [entry for entry in reversed(entries) if entry["what"] == what]


class Brigade:
    """Saku 31 needs two people, one of them a driver, and alarms its whole station."""

    def __init__(self, world, name="Saku Rescue", sms_number=None):
        self.world, self.stage, self._taken = world, world.stage, set()
        self._slug, self._numbers = name.split()[0].lower(), count(150)
        invitation = self.stage.found(name, "Chief", sms_number)
        self.admin = self.stage.api.join(invitation, f"admin@{self._slug}", PASSWORD)
        self.admin.put("/v1/ladder", **AT_ONCE)
        self.station_id = self.admin.post("/v1/stations", name="Saku")["id"]
        self.chief = self.enrol("Chief", roles=["chief"], station_ids=[], app=True)
        self.anna = self.enrol("Anna", app=True)
        self.driver = self.enrol("Driver", skills=["driver"])
        self.crew = [self.anna, self.driver]
        self.unit = self.add_unit("Saku 31")
        self.source = self.add_source("mail", senders=[CENTRE])
        self.address = self.secret_of(self.source)
        self.centre = Phone(self, CENTRE_NUMBER)

    def enrol(self, name, *, app=False, on_duty=True, **fields):
        number = f"+12025550{next(self._numbers)}"
        fields = {"name": name, "phone": number, "station_ids": [self.station_id], **fields}
        member_id = self.admin.post("/v1/members", **fields)["id"]
        if not on_duty:
            self.admin.put(f"/v1/members/{member_id}/duty", on_duty=False)
        api = None
        if app:
            url = self.admin.post(f"/v1/members/{member_id}/invitation")["url"]
            api = self.admin.join(url, f"{name}@{self._slug}", PASSWORD)
            api.post("/v1/me/devices", name="Phone", address=f"push-{member_id}")
        phone = Phone(self, fields["phone"], f"push-{member_id}" if app else None)
        return Person(member_id, name, phone, api)

    def add_unit(self, callsign, **fields):
        fields = {"station_id": self.station_id, "minimum_people": 2, **fields}
        return self.admin.post("/v1/units", callsign=callsign, **fields)

    def edit_unit(self, **changes):
        fields = {name: value for name, value in self.unit.items() if name != "id"}
        self.unit = self.admin.put(f"/v1/units/{self.unit['id']}", **fields | changes)

    def add_source(self, kind, **fields):
        fields = {"name": "Centre", "default_unit_id": self.unit["id"], **fields}
        return self.admin.post("/v1/sources", kind=kind, **fields)

    def secret_of(self, source):
        return self.admin.post(f"/v1/sources/{source['id']}/secret")["secret"]

    def centre_expects_reply(self):
        fields = {
            name: self.source[name] for name in ("kind", "name", "senders", "default_unit_id")
        }
        path = f"/v1/sources/{self.source['id']}"
        self.admin.put(path, reply_text="8", reply_to=CENTRE_NUMBER, **fields)

    def gets_mail(self, raw, to=None, **options):
        self.world.send_mail(raw, to or self.address, **options)
        return self.newest_callout()

    def newest_callout(self):
        callouts = self.chief.open_callouts()
        return CalloutView(self.chief.api, callouts[0]["id"]) if callouts else None

    def is_alarmed(self, raw=None):
        """Mails an order, and sees it reach the whole crew."""
        callout = self.gets_mail(raw or order())
        self.all_hear("ALARM")
        return callout

    def all_hear(self, containing):
        for person in self.crew:
            person.last_text = person.phone.expect(containing)

    def messages(self, folder):
        return self.chief.api.get("/v1/messages", folder=folder)["items"]

    def take(self, address, containing):
        waiting = [each for each in self._untaken() if each.to == address]
        assert waiting, f"{address} got no message"
        assert containing in waiting[0].text
        self._taken.add(id(waiting[0]))
        return waiting[0]

    def ignore_messages(self):
        self._taken.update(map(id, self.world.network.carried))

    def unexpected_messages(self):
        return [(each.to, each.text) for each in self._untaken()]

    def _untaken(self):
        return [each for each in self.world.network.carried if id(each) not in self._taken]
