"""The alarm drill: one mail, through the front door, to a confirmed unit."""

import json
import re
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from typing import Any, TypeVar

from websockets.sync.client import ClientConnection, connect

from chalicelib.core.errors import RebatoError
from rebato.client import Api
from rebato.demo.district import CENTRE_NUMBER, CENTRE_REPLY, District, Person
from rebato.demo.stage import Stage
from rebato.standins.network import Carried

T = TypeVar("T")

# A stack's functions all start cold.
PATIENCE_SECONDS = 60


class DrillFailedError(RebatoError):
    pass


@dataclass
class Timeline:
    started: float = field(default_factory=time.time)
    entries: list[dict[str, Any]] = field(default_factory=list)

    def add(self, event: str, at: float | None = None) -> None:
        self.entries.append(
            {"ms": round(((at or time.time()) - self.started) * 1000), "event": event}
        )
        self.entries.sort(key=lambda entry: entry["ms"])


def wait_for(what: str, look: Callable[[], T | None]) -> T:
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (found := look()):
        if time.monotonic() > deadline:
            raise DrillFailedError(f"waited {PATIENCE_SECONDS} s for {what}")
        time.sleep(0.02)
    return found


def expect(condition: object, what: str) -> None:
    if not condition:
        raise DrillFailedError(f"expected that {what}")


def hear(stage: Stage, address: str, word: str, what: str = "") -> Carried:
    """The first message to that phone which begins with the word."""

    def look() -> Carried | None:
        return next((m for m in stage.network.to(address) if m.text.startswith(word)), None)

    return wait_for(what or f'a message that begins with "{word}"', look)


def accept_code(alarm_text: str) -> str:
    codes = re.findall(r"(\d+) = coming", alarm_text)
    expect(codes, "the SMS says how to answer")
    return str(codes[-1])


@contextmanager
def live_socket(api: Api, tickets: str = "/v1/live-tickets") -> Iterator[ClientConnection]:
    url = str(api.http.base_url.join(api.post(tickets)["url"]))
    with connect(re.sub("^http", "ws", url), proxy=None, open_timeout=PATIENCE_SECONDS) as socket:
        yield socket


def see_live(socket: ClientConnection, changed: str, what: str, look: Callable[[], T | None]) -> T:
    """Looks only when the socket says so, as a screen does."""

    def look_if_told() -> T | None:
        try:
            return look() if json.loads(socket.recv(0.1)).get("changed") == changed else None
        except TimeoutError:
            return None

    return wait_for(what, look_if_told)


def discard_news(socket: ClientConnection) -> None:
    """So that earlier news is not taken for that of the next step."""
    with suppress(TimeoutError):
        while True:
            socket.recv(0.05)


@dataclass
class AlarmDrill:
    stage: Stage
    district: District
    timeline: Timeline

    def play(self, mail: bytes) -> None:
        with live_socket(self.district.chief) as screen:
            self.timeline.started = time.time()
            callout = self._mail_the_order(mail)
            self._see_it_live(screen, callout)
        saku = [person for person in self.district.people if person.role.station == "Saku"]
        crew = [person for person in saku if person.role.on_duty]
        self._hear_the_phones(crew)
        coming = self._answer(callout, crew)
        self._see_it_confirmed(callout, coming)
        self._check_the_silence(crew, mail)

    def _mail_the_order(self, mail: bytes) -> dict[str, Any]:
        self.timeline.add("The alarm centre mails its order")
        self.stage.send_mail(mail, self.district.secret_address)
        callout: dict[str, Any] = wait_for("a callout", self._open_callouts)[0]
        details = callout["details"]
        what = ", ".join(filter(None, (details["summary"], details["address"])))
        self.timeline.add(f"{callout['callsign']} is called out: {what}")
        return callout

    def _open_callouts(self) -> Any:
        return self.district.chief.get("/v1/open-callouts")["items"]

    def _see_it_live(self, screen: ClientConnection, callout: dict[str, Any]) -> None:
        try:
            while json.loads(screen.recv(PATIENCE_SECONDS)).get("id") != callout["id"]:
                pass
        except TimeoutError:
            raise DrillFailedError("the chief's screen was not told of the callout") from None
        self.timeline.add("The chief's screen is told over the WebSocket")

    def _hear(self, address: str, word: str, event: str) -> str:
        message = hear(self.stage, address, word, event)
        self.timeline.add(f"{event} ({message.provider} stand-in)", message.at)
        return str(message.text)

    def _hear_the_phones(self, crew: list[Person]) -> None:
        for person in crew:
            if person.app:
                self._hear(person.push_address, "ALARM", f"Push to {person.role.name}")
            self._hear(person.number, "ALARM", f"SMS to {person.role.name}")

    def _answer(self, callout: dict[str, Any], crew: list[Person]) -> list[Person]:
        """The one driver who comes answers last, so that the unit must be seen to wait for him."""
        path = f"/v1/callouts/{callout['id']}"
        decliner = next(person for person in crew if person.role.is_driver and person.app)
        coming = sorted((p for p in crew if p is not decliner), key=lambda p: p.role.is_driver)
        for person in (decliner, *coming):
            expect(self.district.chief.get(path)["state"] == "active", "it waits for a driver")
            choice = "declined" if person is decliner else "accepted"
            who = person.role.name + (" (driver)" if person.role.is_driver else "")
            if person.app:
                person.app.put(f"{path}/receipt")
                self.timeline.add(f"{who} has {choice} in the app")
                person.app.put(f"{path}/answer", choice=choice)
            else:
                alarm = self.stage.network.to(person.number)[0].text
                code = accept_code(alarm)
                self.timeline.add(f'{who} has {choice} by texting "{code}"')
                self.stage.twilio.text_in(person.number, code)
        return coming

    def _see_it_confirmed(self, callout: dict[str, Any], coming: list[Person]) -> None:
        path = f"/v1/callouts/{callout['id']}"
        wait_for("confirmation", lambda: self.district.chief.get(path)["state"] == "confirmed")
        self.timeline.add(f"{callout['callsign']} is confirmed, with {len(coming)} coming")
        for person in coming:
            self._hear(person.number, "CONFIRMED", f"Confirmation to {person.role.name}")
        self._hear(CENTRE_NUMBER, CENTRE_REPLY, f'SMS "{CENTRE_REPLY}" to the alarm centre')

    def _check_the_silence(self, crew: list[Person], mail: bytes) -> None:
        self.stage.send_mail(mail, self.district.secret_address)
        expect(len(self._open_callouts()) == 1, "the same mail makes no second callout")
        self.timeline.add("The same mail arrives again, and changes nothing")
        network = self.stage.network
        expected = {CENTRE_NUMBER, *(a for p in crew for a in (p.number, p.push_address))}
        expect({each.to for each in network.carried} <= expected, "only the crew is disturbed")
        expect(len(network.to(CENTRE_NUMBER)) == 1, "the centre is answered once")
        self.timeline.add("Nobody off duty or at another station was disturbed")
