"""The dispatch drill: one call, from the search for its place to the archive."""

import time
from dataclasses import dataclass, replace
from functools import partial

from chalicelib.core.runtime import using
from rebato.client import Api
from rebato.demo.centres import Centre
from rebato.demo.desk import IncidentAtDesk
from rebato.demo.district import District, Person, build_district
from rebato.demo.drill import Timeline, discard_news, expect, hear, live_socket, see_live, wait_for
from rebato.demo.fleet import FOAM, add_ladders, equip
from rebato.demo.handbook import add_handbook
from rebato.demo.neighbours import AMBULANCE, found_neighbour
from rebato.demo.stage import Stage
from rebato.demo.streets import add_streets

_TYPED, _ADDRESS = "kellatorni 7 harjutuse kula", "Kellatorni tee 7, Harjutuse küla"
_CODE, _CALLER = "10-0-2", "Helju Pärn"
_ENGINE, _TANKER, _NEAR_LADDER, _FAR_LADDER = "Saku 31", "Saku 32", "Saku 41", "Metsanurga 41"
_TASK = "Ring the caller, and ask who is inside"


def play_dispatch_drill(stage: Stage, timeline: Timeline) -> None:
    timeline.started = time.time()
    district = build_district(stage)
    organisation = district.chief.get("/v1/me")["organisation"]
    brigade = Centre(organisation["id"], organisation["name"], district.chief)
    add_handbook(district)
    add_ladders(district)
    with using(stage.runtime):
        add_streets(brigade.id)
    units = {each["callsign"]: each["id"] for each in district.chief.get("/v1/units")["items"]}
    equip(district.chief, units[_ENGINE], "Engine")
    colleague = brigade.enrol("Sirje Luik", "dispatcher").api
    ambulance = found_neighbour(stage, replace(AMBULANCE, takes_demands_directly=False))
    timeline.add("A district has its handbook, streets and five units, and an ambulance next door")
    DispatchDrill(stage, district, colleague, ambulance, units, timeline).play()


@dataclass
class DispatchDrill:
    stage: Stage
    district: District
    colleague: Api
    ambulance: Centre
    unit_ids: dict[str, str]
    timeline: Timeline
    incident_id: str = ""

    @property
    def _desk(self) -> Api:
        return self.district.chief

    @property
    def _incident(self) -> IncidentAtDesk:
        return IncidentAtDesk(self._desk, self.incident_id)

    @property
    def _path(self) -> str:
        return self._incident.path

    def play(self) -> None:
        position = self._take_the_call()
        self._read_the_proposal(position)
        self._pre_alert()
        callout_id = self._dispatch()
        self._refuse_the_colleague()
        self._roll(callout_id)
        self._reinforce(position)
        self._ask_for_help()
        self._give_a_task()
        self._count_the_foam()
        self._close()

    def _hear_both(self, person: Person, word: str) -> None:
        hear(self.stage, person.push_address, word)
        hear(self.stage, person.number, word)

    def _take_the_call(self) -> dict[str, float]:
        found = self._desk.post("/v1/places/search", text=_TYPED, offline_only=True)["items"]
        expect(found and found[0]["label"] == _ADDRESS, f"the search puts {_ADDRESS} first")
        self.timeline.add(f'A call comes. "{_TYPED}" finds {_ADDRESS}')
        position = {axis: found[0][axis] for axis in ("latitude", "longitude")}
        incident = self._desk.post(
            "/v1/incidents", code=_CODE, address=_ADDRESS, position=position, caller_name=_CALLER
        )
        self.incident_id, facts = incident["id"], incident["facts"]
        expect((incident["state"], facts["priority"]) == ("received", 3), "the code sets priority")
        self.timeline.add(f"It is taken down as {facts['summary']}, with high priority")
        return position

    def _read_the_proposal(self, position: dict[str, float]) -> None:
        proposed, units = self._incident.propose(position=position, code=_CODE, level=1)
        near, far = units[_NEAR_LADDER], units[_FAR_LADDER]
        expect(near["arrival_seconds"] < far["arrival_seconds"], f"{_NEAR_LADDER} is the nearer")
        expect(near["obstacles"] == ["no_driver"], f"{_NEAR_LADDER} lacks a qualified driver")
        expect(proposed == {_ENGINE, _FAR_LADDER}, f"{_ENGINE} and {_FAR_LADDER} are proposed")
        self.timeline.add(
            f"The desk proposes {_ENGINE} and {_FAR_LADDER}. "
            f"{_NEAR_LADDER} is nearer, but has no qualified driver on duty"
        )

    def _pre_alert(self) -> None:
        sent = self._incident.send(_ENGINE, is_pre_alert=True)
        expect(not sent["tones"], "a pre-alert plays no tones")
        self._hear_both(self.district.person("Mart"), "PRE-ALERT")
        self.timeline.add(f"{_ENGINE} is pre-alerted, by push and SMS")

    def _dispatch(self) -> str:
        sent = self._incident.send(_ENGINE, _FAR_LADDER)
        hertz = [round(tone["hertz"]) for tone in sent["tones"]]
        expect(hertz == [600, 900, 750, 1100, 1400], "the stations' tones precede the code's")
        expect(sent["incident"]["state"] == "mobilising", "the incident is mobilising")
        self.timeline.add(f"Both are dispatched, with tones of {', '.join(map(str, hertz))} Hz")
        self._hear_both(self.district.person("Mart"), "ALARM")
        hear(self.stage, self.district.person("Anu").number, "ALARM")
        self.timeline.add("The phones ring at both stations")
        orders = (each for each in sent["incident"]["callouts"] if not each["is_pre_alert"])
        return str(next(each["id"] for each in orders if each["callsign"] == _ENGINE))

    def _refuse_the_colleague(self) -> None:
        path = f"/v1/incidents/{self.colleague.post('/v1/incidents', code='10-1-1')['id']}"
        order = {"unit_ids": [self.unit_ids[_ENGINE]]}
        answer = self.colleague.request("POST", f"{path}/dispatch", json=order)
        expect(answer.json().get("code") == "unit_busy", f"{_ENGINE} is refused to a second")
        self.timeline.add(f"A second dispatcher is refused: {answer.json()['detail']}")
        self.colleague.put(f"{path}/state", state="rejected", reason="Only a drill")

    def _roll(self, callout_id: str) -> None:
        path, driver = f"/v1/callouts/{callout_id}", self.district.app_of("Mart")
        for app in (self.district.app_of("Liis"), driver):
            app.put(f"{path}/answer", choice="accepted")
        self._desk.put(f"{path}/answers/{self.district.person('Piret').id}", choice="accepted")
        wait_for("confirmation", lambda: driver.get(path)["unit_state"] == "accepted")
        self.timeline.add(f"Two answer in the app and one by phone, and {_ENGINE} is confirmed")
        unit = f"/v1/units/{self.unit_ids[_ENGINE]}"
        driver.put(f"{unit}/driver")
        with live_socket(self.colleague) as screen:
            for state in ("en_route", "on_scene"):
                discard_news(screen)
                driver.put(f"{unit}/state", state=state, callout_id=callout_id)
                what = f"{_ENGINE} {state.replace('_', ' ')}"
                see_live(screen, "units", what, partial(self._shows, state))
                self.timeline.add(f"Its driver reports {what}, and the desk sees it live")
        expect(self._desk.get(self._path)["state"] == "in_progress", "the incident is in progress")

    def _shows(self, state: str) -> bool:
        units = self.colleague.get("/v1/dispatch")["units"]
        wanted = _ENGINE, state, self.district.person("Mart").role.name
        return wanted in [(each["callsign"], each["state"], each["driver_name"]) for each in units]

    def _reinforce(self, position: dict[str, float]) -> None:
        proposed, _ = self._incident.propose(position=position, code=_CODE, level=2)
        expect(proposed == {_TANKER}, f"level 2 adds only {_TANKER}")
        sent = self._incident.send(_TANKER)
        expect(sent["incident"]["state"] == "mobilising", "it mobilises again")
        hear(self.stage, self.district.person("Jaan").number, f"ALARM {_TANKER}")
        self.timeline.add(f"Level 2 adds {_TANKER}, and the incident returns to mobilising")

    def _ask_for_help(self) -> None:
        theirs, name = self.ambulance.admin, self.ambulance.name
        self._desk.post(f"{self._path}/help", organisation_id=self.ambulance.id, message="Burns")
        inbox = theirs.get("/v1/dispatch")
        is_private = not inbox["incidents"] and _ADDRESS not in str(inbox)
        expect(len(inbox["help_requests"]) == 1 and is_private, "they see the request, no more")
        self.timeline.add(f"{name} is asked for help, and sees only the request")
        shared = theirs.post(f"/v1/help-requests/{inbox['help_requests'][0]['id']}/accept")
        expect(shared["facts"]["address"] == _ADDRESS, "accepting shares the incident")
        self._hear_both(self.district.person("Kadri"), f"{name} will help")
        self.timeline.add(f"{name} accepts and sees the incident, and the chief is told")

    def _give_a_task(self) -> None:
        member, app = self.district.person("Liis"), self.district.app_of("Liis")
        self._desk.post(f"{self._path}/tasks", member_id=member.id, text=_TASK)
        self._hear_both(member, "TASK")
        own = app.get("/v1/me/tasks")["items"]
        expect([each["caller_name"] for each in own] == [_CALLER], "the task shows the caller")
        app.post(f"{self._path}/tasks/{own[0]['task']['id']}/finish", report="Nobody")
        self.timeline.add(f"{member.role.name} is given a task, sees the caller, and finishes it")

    def _count_the_foam(self) -> None:
        unit_id, driver = self.unit_ids[_ENGINE], self.district.app_of("Mart")
        driver.put(f"{self._path}/equipment", unit_id=unit_id, name=FOAM, quantity=2)
        items = driver.get(f"/v1/units/{unit_id}/equipment")["items"]
        left = [each["quantity"] for each in items if each["name"] == FOAM]
        expect(left == [4], "the foam that was used is taken off the list")
        self.timeline.add(f"{_ENGINE} has used 2 cans of foam, and has 4 left")

    def _close(self) -> None:
        closed = self._desk.put(f"{self._path}/state", state="closed")
        kept = [t["report"] for t in closed["tasks"]], [e["name"] for e in closed["equipment_used"]]
        expect(kept == (["Nobody"], [FOAM]), "the incident keeps its task and its equipment")
        hear(self.stage, self.district.person("Anu").number, "STAND DOWN")

        def is_clear() -> bool:
            desk = self._desk.get("/v1/dispatch")
            return not desk["incidents"] and not any(u["incident_id"] for u in desk["units"])

        wait_for("a clear desk", is_clear)
        self.timeline.add("It is closed. Those still on their way are stood down")
        wanted = {"code": "10-0", "states": ["closed"], "words": "kellatorni"}
        found = self._desk.post("/v1/incident-searches", **wanted)["items"]
        expect([each["id"] for each in found] == [self.incident_id], "the archive finds it")
        self.timeline.add("The archive finds it by code, state and street")
