"""Short ways to the demo district's people and alarms."""

import re
from email.message import EmailMessage
from email.utils import make_msgid

from rebato.demo.district import CENTRE_ADDRESS
from rebato.demo.drill import wait_for


def person(district, first_name):
    return next(each for each in district.people if each.role.name.startswith(first_name))


def raise_alarm(district, callsign="Saku 31", summary="Barn fire", **details):
    """Returns the callout's path in the API."""
    details = {"address": "Kellatorni tee 7", "latitude": 59.31, "longitude": 24.65} | details
    alarm = district.chief.post("/v1/alarms", callsigns=[callsign], summary=summary, **details)
    return f"/v1/callouts/{alarm['callout_ids'][0]}"


def answer_of(district, callout_path, member):
    crew = district.chief.get(callout_path)["crew"]
    return next(each["answer"] for each in crew if each["id"] == member.id)


def accept_code(sms_text):
    return re.findall(r"Reply (\d+) = coming", sms_text)[-1]


def accept_by_sms(stage, member):
    alarm = wait_for("the SMS", lambda: stage.network.to(member.number))[0]
    stage.twilio.text_in(member.number, accept_code(alarm.text))


def centre_mails(stage, district, text, subject="Alarm", sender=CENTRE_ADDRESS):
    mail = EmailMessage()
    mail["From"], mail["Subject"] = sender, subject
    mail["Message-ID"] = make_msgid(domain="centre.example")
    mail.set_content(text)
    stage.send_mail(mail.as_bytes(), district.secret_address)


def add_source(district, **fields):
    unit = next(u for u in district.chief.get("/v1/units")["items"] if u["callsign"] == "Saku 31")
    return district.chief.post("/v1/sources", default_unit_id=unit["id"], **fields)
