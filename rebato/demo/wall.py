"""What the demo page needs: the simulated phones, the alarm centre, and the fault switches.

These routes hand out sessions, so only `rebato demo` mounts them, on loopback.
"""

import time
from collections.abc import Callable
from datetime import datetime
from typing import Any

from pydantic import BaseModel, ValidationError
from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import JSONResponse, Response
from starlette.routing import BaseRoute, Route

from chalicelib.incidents.states import IncidentState
from rebato.demo.centres import Agent, Centre
from rebato.demo.district import (
    CENTRE_ADDRESS,
    CENTRE_NAME,
    CENTRE_NUMBER,
    CHIEF,
    ORDER,
    District,
    Person,
    sample_mail,
)
from rebato.demo.neighbours import Neighbour
from rebato.demo.stage import Stage
from rebato.demo.switchboard import Switchboard
from rebato.demo.wall_requests import AlarmIn, CallIn, FaultIn, Nothing, TextIn
from rebato.standins.network import Carried

_LOCAL_HOSTS = ("127.0.0.1", "localhost")
_CALLOUTS_SEARCHED = 10


class Wall:
    stage: Stage
    district: District

    def __init__(self) -> None:
        self._is_open = False
        self._typed: list[tuple[str, dict[str, Any]]] = []
        self._reported = 0
        self._round_started = 0.0
        self._emergency_centre: dict[str, Any] | None = None
        self._screen_token: str | None = None
        self._neighbours: dict[Neighbour, Centre] = {}

    def open(self, stage: Stage, district: District) -> None:
        """The routes must exist before the server starts, and the district only can after."""
        self._round_started = stage.runtime.clock.now().timestamp()
        self._switchboard = Switchboard(stage)
        self.stage, self.district, self._is_open = stage, district, True

    def show_centre(self, centre: Centre, agent: Agent) -> None:
        signed_in = {"name": agent.name, "token": agent.api.token}
        self._emergency_centre = {"name": centre.name, "agent": signed_in}

    def show_neighbours(self, neighbours: dict[Neighbour, Centre]) -> None:
        self._neighbours = neighbours

    def show_screen(self, token: str) -> None:
        self._screen_token = token

    def routes(self) -> list[BaseRoute]:
        return [
            self._route("GET", "state", Nothing, self._state),
            self._route("POST", "alarm", AlarmIn, self._send_alarm),
            self._route("POST", "sms", TextIn, self._send_text),
            self._route("POST", "call", CallIn, self._handle_call),
            self._route("POST", "fault", FaultIn, self._set_fault),
            self._route("POST", "restart", Nothing, self._restart),
        ]

    def report_deliveries(self) -> None:
        """Every simulated phone is in range, so each SMS gets its receipt."""
        fresh = self.stage.network.carried[self._reported :]
        self._reported += len(fresh)
        for message in fresh:
            if message.provider == "twilio" and "StatusCallback" in message.request:
                self.stage.twilio.report(message, "delivered")

    def _route(
        self, method: str, name: str, model: type[BaseModel], act: Callable[[Any], object]
    ) -> Route:
        async def endpoint(request: Request) -> Response:
            # The host check keeps other sites' pages out, even if they rebind a name to loopback.
            if not self._is_open or request.url.hostname not in _LOCAL_HOSTS:
                return Response(status_code=503)
            try:
                given = model.model_validate_json(await request.body() or b"{}")
            except ValidationError as error:
                return JSONResponse({"detail": str(error)}, 422)
            return JSONResponse(await run_in_threadpool(act, given))

        return Route(f"/demo/api/{name}", endpoint, methods=[method])

    def _state(self, _given: Nothing) -> dict[str, Any]:
        district, network = self.district, self.stage.network
        on_duty = {each["id"]: each["on_duty"] for each in self._items("/v1/members")}
        return {
            "chief": {
                "token": district.chief.token,
                "login": district.chief_login,
                "password": district.password,
            },
            "order": ORDER,
            "ladder": district.chief.get("/v1/ladder"),
            "station": CHIEF.station,
            "callout": self._latest_callout(),
            "quarantined": len(self._items("/v1/messages", folder="quarantine")),
            "centre": {"address": CENTRE_ADDRESS, "messages": self._thread(CENTRE_NUMBER)},
            "emergency_centre": self._emergency_centre,
            "screen_token": self._screen_token,
            "neighbours": [
                {
                    "name": each.name,
                    "service": each.service,
                    "takes_demands_directly": each.takes_demands_directly,
                    "token": organisation.admin.token,
                    "messages": self._thread(each.push_address),
                }
                for each, organisation in self._neighbours.items()
            ],
            "phones": [
                self._phone(each) | {"on_duty": on_duty.get(each.id, False)}
                for each in district.people
            ],
            "faults": {name: network.faults.get(name, "none") for name in ("fcm", "twilio", "sns")},
        }

    def _items(self, path: str, **query: Any) -> Any:
        return self.district.chief.get(path, **query)["items"]

    def _latest_callout(self) -> Any:
        """The walk-through follows the centre's order, and not what the desk sends meanwhile."""
        for callout in self._items("/v1/callouts", limit=_CALLOUTS_SEARCHED):
            raised_at = datetime.fromisoformat(callout["raised_at"]).timestamp()
            if callout["raised_by"] == CENTRE_NAME and raised_at >= self._round_started:
                return callout
        return None

    def _phone(self, person: Person) -> dict[str, Any]:
        return {
            "member_id": person.id,
            "name": person.role.name,
            "station": person.role.station,
            "is_driver": person.role.is_driver,
            "is_reserve": person.role.is_reserve,
            "number": person.number,
            "call": self._switchboard.shown(person.number),
            "token": person.app.token if person.app else None,
            "messages": self._thread(person.number, person.push_address),
        }

    def _thread(self, *addresses: str) -> list[dict[str, Any]]:
        received = [_shown(each) for each in self.stage.network.carried if each.to in addresses]
        typed = [message for number, message in self._typed if number in addresses]
        this_round = [each for each in received + typed if each["at"] >= self._round_started]
        return sorted(this_round, key=lambda message: message["at"])

    def _send_alarm(self, given: AlarmIn) -> None:
        sender = CENTRE_ADDRESS if given.sender == "centre" else "someone@elsewhere.example"
        self.stage.send_mail(sample_mail(sender), self.district.secret_address)

    def _send_text(self, given: TextIn) -> None:
        self._typed.append((given.number, {"at": time.time(), "via": "typed", "text": given.text}))
        self.stage.twilio.text_in(given.number, given.text)

    def _handle_call(self, given: CallIn) -> None:
        self._switchboard.act(given.number, given.action)

    def _restart(self, _given: Nothing) -> None:
        """Closes what is open and clears the phones. The console keeps the record."""
        for callout in self._items("/v1/open-callouts"):
            self.district.chief.post(f"/v1/callouts/{callout['id']}/close")
        for incident in self.district.chief.get("/v1/dispatch")["incidents"]:
            ending = "closed" if IncidentState(incident["state"]).is_validated else "rejected"
            self.district.chief.put(f"/v1/incidents/{incident['id']}/state", state=ending)
        self._switchboard.clear()
        self._round_started = time.time()

    def _set_fault(self, given: FaultIn) -> None:
        self.stage.network.faults[given.provider] = given.fault


def _shown(message: Carried) -> dict[str, Any]:
    return {"at": message.at, "via": message.provider, "text": message.text}
