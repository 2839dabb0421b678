"""The demand drill: a deaf citizen reaches an agent and an interpreter, and another texts."""

import time
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Any

from websockets.sync.client import ClientConnection

from chalicelib.citizens.handsets import TOKEN_PREFIX
from chalicelib.core.ids import new_secret
from rebato.client import Api
from rebato.demo.drill import Timeline, discard_news, expect, live_socket, see_live, wait_for
from rebato.demo.ocean import SECTOR, Ocean, ocean_centres
from rebato.demo.stage import Stage

# From a range that is set aside for fiction.
TEXTER = "+12025550177"

_OWN_DEMAND = "/v1/help/demand"
_PROFILE = {"name": "Lucía Ferrer", "needs": ["deaf"], "ways": ["lse"], "language": "es"}
_NOTICE = "Help is on its way. Stay outside."
# In degrees east of the centres' border.
_OUTSIDE, _SCENE, _MOVED_TO, _TEXTED_FROM = -1.5, -0.5, -0.25, -0.75


def play_demand_drill(stage: Stage, timeline: Timeline) -> None:
    timeline.started = time.time()
    with ocean_centres(stage) as ocean:
        timeline.add("Two centres upload their boundaries, and share an interpreting centre")
        citizen = stage.api.signed_in(TOKEN_PREFIX + new_secret())
        DemandDrill(stage, ocean, citizen, timeline).play()
    timeline.add("The drill's centres are switched off, and their boundaries removed")


@dataclass
class DemandDrill:
    stage: Stage
    ocean: Ocean
    citizen: Api
    timeline: Timeline

    def play(self) -> None:
        self._ask_from_outside()
        with live_socket(self.ocean.longest_idle.api) as desk:
            demand_id = self._ask(desk)
            with live_socket(self.citizen, "/v1/help/live-tickets") as phone:
                call_id = self._hold_the_interpreter()
                self._answer(demand_id, call_id, phone)
                self._move(demand_id, desk)
                self._send_a_notice(demand_id, phone)
                self._text_for_help()
                self._end(demand_id, phone)
        self._read_the_figures()

    def _call(self) -> Any:
        return self.citizen.get(_OWN_DEMAND)

    def _ask_from_outside(self) -> None:
        inside = self.ocean.point(_SCENE)
        wait_for("coverage", lambda: self.citizen.post("/v1/help/coverage", **inside)["centre"])
        refusal = self.citizen.request(
            "POST", _OWN_DEMAND, json={"fix": self.ocean.point(_OUTSIDE)}
        )
        expect(
            refusal.json().get("code") == "outside_jurisdiction", "a call from outside is refused"
        )
        expect(self.citizen.request("GET", _OWN_DEMAND).status_code == 404, "it makes no demand")
        self.timeline.add("A citizen outside both is told to ring the emergency number")

    def _ask(self, desk: ClientConnection) -> str:
        ocean, agent = self.ocean, self.ocean.longest_idle
        discard_news(desk)
        self.timeline.add("A deaf citizen who signs reports a building on fire")
        given = {"topic": "fire.building", "fix": ocean.point(_SCENE), "profile": _PROFILE}
        call = self.citizen.post(_OWN_DEMAND, **given)
        demand_id: str = call["id"]
        expect(call["centre"] == ocean.west.name, f"the demand goes to {ocean.west.name}")
        expect(self.citizen.post(_OWN_DEMAND, **given)["id"] == demand_id, "two taps make one")
        self.timeline.add(f"The demand is in the queue of {ocean.west.name}")
        see_live(desk, "demands", "an offer to the longest idle agent", agent.demand_id)
        shown = agent.sees(demand_id)["demand"]
        expect(
            (shown["sector"], shown["needs"]) == (SECTOR, ["deaf"]), "sector and needs are shown"
        )
        self.timeline.add(f"{agent.name}, idle longest, is offered it over the WebSocket")
        other = ocean.neighbour.api
        is_hidden = other.request("GET", f"/v1/demands/{demand_id}").status_code == 404
        expect(is_hidden and not other.get("/v1/desk")["demands"], "the other centre sees nothing")
        self.timeline.add(f"{ocean.east.name} sees nothing of it")
        return demand_id

    def _hold_the_interpreter(self) -> str:
        interpreter = self.ocean.interpreter
        call_id = wait_for("an offer to the interpreter", interpreter.demand_id)
        shown = interpreter.api.post(f"/v1/demands/{call_id}/answer")["demand"]
        is_held = shown["interpreter"]["state"] == "ready" and self._call()["state"] == "queued"
        expect(is_held, "the interpreter does not start without the agent")
        self.timeline.add(f"The interpreter {interpreter.name} accepts, and is held for the agent")
        return call_id

    def _answer(self, demand_id: str, call_id: str, phone: ClientConnection) -> None:
        agent = self.ocean.longest_idle
        discard_news(phone)
        agent.api.post(f"/v1/demands/{demand_id}/answer")
        see_live(phone, "demand", "the answer", lambda: self._call()["state"] == "answered")
        partner = self.ocean.interpreter.sees(call_id)["demand"]["interpreter"]["partner"]
        expect((self._call()["interpreter"], partner) == ("joined", agent.name), "all three meet")
        self.timeline.add(f"{agent.name} answers, the interpreter joins, and the phone is told")

    def _move(self, demand_id: str, desk: ClientConnection) -> None:
        agent, there = self.ocean.longest_idle, self.ocean.point(_MOVED_TO)
        self.citizen.put(f"{_OWN_DEMAND}/fix", **there)
        shown = see_live(desk, "demand", "the new position", lambda: agent.sees(demand_id))
        expect(shown["trail"][-1]["position"] == there, "the desk follows the phone")
        expect(shown["demand"]["scene"]["position"] == self.ocean.point(_SCENE), "the scene stays")
        self.timeline.add("The citizen moves: the desk follows the phone, and the scene stays")

    def _send_a_notice(self, demand_id: str, phone: ClientConnection) -> None:
        agent = self.ocean.longest_idle
        discard_news(phone)
        agent.api.post(f"/v1/demands/{demand_id}/notices", text=_NOTICE)
        notice = see_live(phone, "demand", "the notice", lambda: self._call()["notices"])[0]
        self.citizen.put(f"{_OWN_DEMAND}/notices/{notice['id']}/seen")
        state = agent.sees(demand_id)["notices"][0]["state"]
        expect((notice["text"], state) == (_NOTICE, "seen"), "the agent knows that it was seen")
        self.timeline.add(f'The notice "{_NOTICE}" reaches the phone live')

    def _text_for_help(self) -> None:
        ocean, agent, there = self.ocean, self.ocean.colleague, self.ocean.point(_TEXTED_FROM)
        self.timeline.add("Another citizen texts the centre's number, and the phone sends AML")
        for text in ("Help, my husband has fallen", _aml(**there)):
            self.stage.twilio.text_in(TEXTER, text, to=ocean.sms_number)
        demand_id = wait_for("an offer of the SMS demand", agent.demand_id)
        path = f"/v1/demands/{demand_id}"
        shown = agent.api.post(f"{path}/answer")["demand"]
        expect((shown["scene"]["position"], shown["sector"]) == (there, SECTOR), "AML places it")
        self.timeline.add(f"{agent.name} answers it, and sees it placed in {SECTOR}")
        agent.api.post(f"{path}/notices", text=_NOTICE)
        [sms, *_] = wait_for(
            "the notice by SMS",
            lambda: [each for each in self.stage.network.to(TEXTER) if _NOTICE in each.text],
        )
        self.timeline.add(f"The notice goes by SMS ({sms.provider} stand-in)", sms.at)
        agent.api.post(f"{path}/end", outcome="help_sent")

    def _end(self, demand_id: str, phone: ClientConnection) -> None:
        discard_news(phone)
        self.ocean.longest_idle.api.post(f"/v1/demands/{demand_id}/end", outcome="help_sent")
        see_live(phone, "demand", "the end", lambda: self._call()["outcome"] == "help_sent")
        expect(self.ocean.interpreter.demand_id() is None, "the interpreter is let go")
        self.timeline.add("Both demands end, the phone is told, and the interpreter is let go")

    def _read_the_figures(self) -> None:
        west, east = (c.admin.get("/v1/centre/figures") for c in (self.ocean.west, self.ocean.east))
        counts = west["received"], west["answered"], west["abandoned"], east["received"]
        expect(counts == (2, 2, 0, 0), "the figures count two answered demands, in one centre")
        self.timeline.add(
            f"The figures: {west['answered']} answered, {west['abandoned']} abandoned, "
            f"longest wait {west['wait_longest']} s"
        )


def _aml(latitude: float, longitude: float) -> str:
    at = f"{datetime.now(UTC):%Y%m%d%H%M%S}"
    return f'A"ML=1;lt={latitude:+09.5f};lg={longitude:+010.5f};rd=12;top={at};lc=68;pm=G'
