"""The voice calls of the demo's phones. A call rings until the visitor does something with it."""

import threading
from typing import Any, Literal

from rebato.demo.stage import Stage
from rebato.standins.network import Carried
from rebato.standins.twilio_voice import Line

CallAction = Literal["1", "2", "voicemail", "ring_back", "hang_up"]


class Switchboard:
    def __init__(self, stage: Stage) -> None:
        self._stage, self._lock = stage, threading.Lock()
        self._lines: dict[str, Line] = {}
        self._missed: set[str] = set()
        self._seen = 0

    def shown(self, number: str) -> dict[str, Any] | None:
        with self._lock:
            self._put_through()
            if line := self._lines.get(number):
                return {"state": "ringing" if line.status_url else "dialled", "hears": line.hears}
            return {"state": "missed", "hears": ""} if number in self._missed else None

    def act(self, number: str, action: CallAction) -> None:
        with self._lock:
            self._put_through()
            line = self._lines.pop(number, None)
            if action == "ring_back":
                self._lines[number] = Line.dialled(self._stage.twilio, number)
            elif line and action in ("1", "2"):
                self._missed.discard(number)
                reply = Carried("voice", number, line.presses(action).hears, {})
                self._stage.network.carried.append(reply)
            elif line:
                self._missed.add(number)
            if line and line.status_url:
                line.ends()

    def clear(self) -> None:
        with self._lock:
            self._put_through()
            self._lines.clear()
            self._missed.clear()

    def _put_through(self) -> None:
        fresh = self._stage.network.carried[self._seen :]
        self._seen += len(fresh)
        for call in (each for each in fresh if "Twiml" in each.request):
            self._lines[call.to] = Line.picked_up(self._stage.twilio, call)
