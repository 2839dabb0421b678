"""The escalation drill: one unit is crewed against the odds, and another is replaced."""

import time
from dataclasses import dataclass
from datetime import datetime
from functools import partial
from typing import Any

from chalicelib.accounts.ladder import Ladder
from rebato.demo.desk import IncidentAtDesk
from rebato.demo.district import (
    CALLSIGN,
    CENTRE_NUMBER,
    CENTRE_REPLY,
    District,
    Person,
    Role,
    build_district,
    sample_mail,
)
from rebato.demo.drill import Timeline, accept_code, expect, hear, wait_for
from rebato.demo.stage import Stage
from rebato.standins.network import Carried
from rebato.standins.twilio_voice import Line

_WAIT_SECONDS = 5
_LADDER = Ladder.model_validate(dict.fromkeys(Ladder.model_fields, _WAIT_SECONDS))
_STRANDED, _RELIEF = "Metsanurga 31", "Kiisa 31"
_RESERVES = (
    Role("Aivar Mänd", has_smartphone=False, on_duty=False, is_reserve=True),
    Role("Ülle Vaher", is_driver=True, has_smartphone=False, on_duty=False, is_reserve=True),
)
_RELIEF_DRIVER = Role("Peeter Saar", station="Kiisa", is_driver=True, has_smartphone=False)
_SPOKEN_ALARM = "Alarm, "


def play_escalation_drill(stage: Stage, timeline: Timeline) -> None:
    district = build_district(stage, ladder=_LADDER)
    kiisa = district.chief.post("/v1/stations", name="Kiisa", latitude=59.238, longitude=24.69)
    district.station_ids["Kiisa"] = kiisa["id"]
    unit = {"callsign": _RELIEF, "type": "Engine", "minimum_people": 1}
    district.chief.post("/v1/units", station_id=kiisa["id"], **unit)
    for role in (*_RESERVES, _RELIEF_DRIVER):
        district.enrol(stage, role)
    timeline.started = time.time()
    timeline.add(f"A district's ladder waits {_WAIT_SECONDS} s at each step")
    EscalationDrill(stage, district, timeline).play()


@dataclass
class EscalationDrill:
    """The ladder does not wait for the drill, so no check depends on the drill being quick."""

    stage: Stage
    district: District
    timeline: Timeline
    path: str = ""

    def play(self) -> None:
        names = "Kadri", "Liis", "Jaan", "Piret"
        chief, dozer, sleeper, opted_out = map(self.district.person, names)
        self._opt_out(opted_out)
        text_due_at = self._raise_while_twilio_is_down()
        is_in_time = self._open_the_apps(chief) < text_due_at
        self._fail_over(sleeper, opted_out)
        stranded = self._call_out_a_second_unit()
        self._wake_the_dozing_phone(dozer, text_due_at)
        voicemail = self._ring(sleeper, declining=(chief, opted_out))
        was_texted = any(each.text.startswith("ALARM") for each in self._carried_to(chief))
        expect(not (is_in_time and was_texted), "a receipt spares the SMS")
        self._ask_the_reserves()
        self._ring_back(sleeper, voicemail)
        self._replace(stranded, chief)
        self._check_the_silence(opted_out)

    def _callout(self) -> Any:
        return self.district.chief.get(self.path)

    def _part_of(self, person: Person) -> Any:
        return next(each for each in self._callout()["crew"] if each["id"] == person.id)

    def _delivery(self, person: Person, channel: str) -> Any:
        deliveries = self._part_of(person)["deliveries"]
        return next((each for each in deliveries if each["channel"] == channel), None)

    def _history(self, what: str) -> list[Any]:
        entries = self.district.chief.get(f"{self.path}/history", limit=100)["items"]
        return [each for each in reversed(entries) if each["what"] == what]

    def _carried_to(self, person: Person) -> list[Carried]:
        return self.stage.network.to(person.number)

    def _accept_by_sms(self, person: Person, alarm: Carried) -> None:
        self.stage.twilio.text_in(person.number, accept_code(alarm.text))
        expect(self._part_of(person)["answer"] == "accepted", "a reply by SMS accepts")

    def _opt_out(self, person: Person) -> None:
        self.stage.twilio.text_in(person.number, "STOP")
        # On a stack, an earlier drill's last messages may have reached these numbers.
        self.stage.network.carried.clear()
        listed = self.district.chief.get("/v1/reachability")["items"]
        shown = [each["id"] for each in listed if "opted_out" in each["problems"]]
        expect(shown == [person.id], "the chief is shown who has opted out")
        self.timeline.add(f"{person.role.name} has texted STOP, and the chief is shown so")

    def _raise_while_twilio_is_down(self) -> float:
        """Returns when the SMS falls due for those who have the app."""
        self.stage.network.faults["twilio"] = "down"
        self.timeline.add(f"Twilio is down, and the alarm centre calls out {CALLSIGN}")
        self.stage.send_mail(sample_mail(), self.district.secret_address)
        chief = self.district.chief
        [callout] = wait_for("a callout", lambda: chief.get("/v1/open-callouts")["items"])
        self.path = f"/v1/callouts/{callout['id']}"
        return datetime.fromisoformat(callout["raised_at"]).timestamp() + _WAIT_SECONDS

    def _open_the_apps(self, chief: Person) -> float:
        """Returns when the chief's receipt was in."""
        hear(self.stage, chief.push_address, "ALARM")
        self.district.chief.put(f"{self.path}/receipt")
        received_at = time.time()
        self.timeline.add(f"The phone of {chief.role.name} confirms the push")
        decliner = self.district.person("Mart")
        hear(self.stage, decliner.push_address, "ALARM")
        self.district.app_of("Mart").put(f"{self.path}/answer", choice="declined")
        self.timeline.add(f"{decliner.role.name} (driver) declines in the app")
        return received_at

    def _fail_over(self, person: Person, opted_out: Person) -> None:
        sms = hear(self.stage, person.number, "ALARM")
        for each in (person, opted_out):
            wait_for("the SMS to be recorded", partial(self._delivery, each, "sms"))
        failures = (e for e in self._history("not_sent") if e["facts"]["channel"] == "sms")
        is_same_attempt = all(person.role.name not in each["about"] for each in failures)
        expect(sms.provider == "sns" and is_same_attempt, "SNS takes over in the same attempt")
        self.timeline.add(f"{person.role.name} has no app, and is texted at once by SNS", sms.at)
        self._expect_no_sms(opted_out)
        self.stage.network.faults.clear()
        self.timeline.add(f"SNS is not used for {opted_out.role.name}. Twilio comes back")

    def _expect_no_sms(self, person: Person) -> None:
        carriers = {each.provider for each in self._carried_to(person)}
        expect(carriers <= {"voice"}, "whoever has opted out is never texted")

    def _call_out_a_second_unit(self) -> str:
        place = {"address": "Metsa tee 2", "latitude": 59.22, "longitude": 24.71}
        alarm = self.district.chief.post(
            "/v1/alarms", callsigns=[_STRANDED], summary="Grass fire", **place
        )
        self.timeline.add(f"{_STRANDED} is called out as well, and nobody there will answer")
        return f"/v1/callouts/{alarm['callout_ids'][0]}"

    def _wake_the_dozing_phone(self, person: Person, due_at: float) -> None:
        push = hear(self.stage, person.push_address, "ALARM")
        self.timeline.add(f"FCM accepts the push to {person.role.name}, whose phone dozes", push.at)
        sms = hear(self.stage, person.number, "ALARM")
        expect(sms.at >= due_at, "the SMS waits for the push's receipt")
        self.timeline.add(f"No receipt has come, so {person.role.name} is texted", sms.at)
        self._accept_by_sms(person, sms)
        self.timeline.add(f"{person.role.name} accepts by SMS")

    def _pick_up(self, person: Person) -> Line:
        line = Line.picked_up(self.stage.twilio, hear(self.stage, person.number, _SPOKEN_ALARM))
        expect("Kellatorni tee 7" in line.hears, "the call reads the address")
        return line

    def _ring(self, sleeper: Person, declining: tuple[Person, ...]) -> str:
        """Returns what the voicemail heard."""
        for person in declining:
            self._pick_up(person).presses("2").ends()
            expect(self._part_of(person)["answer"] == "declined", "the key 2 declines")
            self.timeline.add(f"{person.role.name} is rung, hears the alarm, and presses 2")
        voicemail = self._pick_up(sleeper)
        voicemail.ends()
        outcome = self._part_of(sleeper)["answer"], self._delivery(sleeper, "voice")["failure"]
        expect(outcome == ("alarmed", "unanswered"), "a voicemail is no answer")
        self.timeline.add(f"The call to {sleeper.role.name} (driver) goes to voicemail: no answer")
        return voicemail.hears

    def _ask_the_reserves(self) -> None:
        other, driver = (each for each in self.district.people if each.role.is_reserve)
        _, sms = (hear(self.stage, each.number, "ALARM") for each in (other, driver))
        asked = [e["about"] for e in self._history("escalated") if e["facts"]["rung"] == "reserves"]
        expect(asked == [[driver.role.name, other.role.name]], "the driver is asked first")
        self.timeline.add(f"The reserves are asked, the driver first: {', '.join(asked[0])}")
        self._accept_by_sms(driver, sms)
        expect(self._callout()["shortfall"] == {"people": 1, "drivers": 0}, "one is still missing")
        self.timeline.add(f"{driver.role.name} accepts, and {CALLSIGN} lacks one more")

    def _ring_back(self, person: Person, voicemail: str) -> None:
        line = Line.dialled(self.stage.twilio, person.number)
        expect(line.hears == voicemail, "ringing back reads the same alarm")
        line.presses("1")
        self.timeline.add(f"{person.role.name} rings back, hears the alarm, and presses 1")
        wait_for("confirmation", lambda: self._callout()["state"] == "confirmed")
        hear(self.stage, CENTRE_NUMBER, CENTRE_REPLY)
        self.timeline.add(f"{CALLSIGN} is crewed, and the alarm centre is told")

    def _replace(self, path: str, dispatcher: Person) -> None:
        crew = self.district.person("Anu")
        for word, event in (("ALARM", "texted"), (_SPOKEN_ALARM, "rung, and it rings out")):
            at = hear(self.stage, crew.number, word).at
            self.timeline.add(f"{crew.role.name} of {_STRANDED} is {event}", at)
        for address in (dispatcher.push_address, dispatcher.number):
            told = hear(self.stage, address, f"SHORT OF CREW {_STRANDED}")
        callout = self.district.chief.get(path)
        expect(callout["needs_dispatcher"], f"the desk shows that {_STRANDED} is short")
        self.timeline.add(f"{_STRANDED} has no reserves, so the dispatcher is told", told.at)
        incident = IncidentAtDesk(self.district.chief, callout["incident_id"])
        expect(incident.propose()[0] == {_RELIEF}, f"{_RELIEF} is proposed in its place")
        incident.send(_RELIEF)
        hear(self.stage, self.district.person("Peeter").number, f"ALARM {_RELIEF}")
        self.timeline.add(f"The dispatcher sends {_RELIEF}, as proposed, and its phones ring")

    def _check_the_silence(self, opted_out: Person) -> None:
        self._expect_no_sms(opted_out)
        expect(not self._carried_to(self.district.person("Toomas")), "only reserves are asked")
        # Or a stack's ladders would climb on, into whatever uses these numbers next.
        for callout in self.district.chief.get("/v1/open-callouts")["items"]:
            self.district.chief.post(f"/v1/callouts/{callout['id']}/close")
        self.stage.twilio.text_in(opted_out.number, "START")
        self.timeline.add("Nobody who is off duty and no reserve was disturbed")
