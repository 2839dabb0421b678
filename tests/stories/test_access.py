"""Every route, as nobody, as each role, and as another organisation."""

import json
import re
from collections import defaultdict

from app import app
from chalicelib.accounts.members import Role
from functions.http.openapi import routes_of
from tests.stories.test_station_screens import new_pairing, paired
from tests.support.brigade import Brigade, order
from tests.support.centre import EAST, WEST, Centre
from tests.support.importing import Upload, imported
from tests.support.rooms import citizen_in_room, member_in_room, uploaded
from tests.support.worlds import embedded_only

EVERYONE = set(Role)
DESK = {Role.ADMIN, Role.CHIEF, Role.DISPATCHER}
MANAGERS = {Role.ADMIN, Role.CHIEF}
ANSWERERS = {Role.AGENT, Role.INTERPRETER}
PHONE, SYSTEM = "a citizen's phone", "the centre's system"
AGENT_INSIDE, CITIZEN_INSIDE = "an agent's room pass", "a citizen's room pass"
SCREEN = "a station's screen"
OPEN = "open to anyone"
PHOTO = {"kind": "photo", "content_type": "image/jpeg"}

# Written out apart from the routes, so that a route which opens too wide disagrees with it.
ACCESS = [
    (r"POST /v1/(session|invitations/\w+)", OPEN),
    (r"GET /v1/pulse|POST /v1/lookup", OPEN),
    (r"POST /v1/(twilio/.*|source/(alarms|mail|cap|aml))", set()),
    (r"\w+ /v1/(me|me/.*|session|live-tickets|open-callouts)", EVERYONE),
    (r"\w+ /v1/callouts(/{callout_id}(/(answer|receipt|opened|confirm|history))?)?", EVERYONE),
    (r"\w+ /v1/units/{unit_id}/(state|driver|position|equipment)", EVERYONE),
    (r"\w+ /v1/incidents/{incident_id}/(equipment.*|tasks/{task_id}/finish)", EVERYONE),
    (r"\w+ /v1/incidents/{incident_id}/(channel|uploads.*|map|position)", EVERYONE),
    (r"\w+ /v1/(dispatch|proposals|incidents.*|incident-searches|help-requests/.*)", DESK),
    (r"(GET|POST) /v1/water|PUT /v1/water/{water_id}/condition", EVERYONE),
    (r"GET /v1/callouts/{callout_id}/place-notes|POST /v1/streets/lines", EVERYONE),
    (r"POST /v1/places/(search|address)", DESK | {Role.AGENT}),
    (r"GET /v1/(handbook|streets)|\w+ /v1/place-notes.*", DESK),
    (r"PUT /v1/handbook|DELETE /v1/streets", MANAGERS),
    (r"\w+ /v1/demands/{demand_id}/incidents", {Role.AGENT} | MANAGERS),
    (r"POST /v1/screen/pairing|GET /v1/calendars?/.*", OPEN),
    (r"POST /v1/telegram/(?!groups).*|GET /v1/source/readiness", set()),
    (r"\w+ /v1/screen/.*", {SCREEN}),
    (r"GET /v1/(web-push/key|volunteer-calls)|PUT /v1/volunteer-calls/.*", EVERYONE),
    (r"GET /v1/(readiness|duty-settings|reports.*|stations/{station_id}/roster)", DESK),
    (r"\w+ /v1/(screens.*|duty-settings|volunteer-calls.*|reports/.*|telegram/groups)", MANAGERS),
    (r"GET /v1/(ladder|reachability|test-alarms)", DESK),
    (r"\w+ /v1/(ladder|test-alarms.*)", MANAGERS),
    (r"\w+ /v1/(alarms|status|health|failed-jobs/.*|messages.*)", DESK),
    (r"\w+ /v1/callouts/{callout_id}/(close|cancel|answers/.*)", DESK),
    (r"GET /v1/(stations|units|members|sources|layouts)", DESK),
    (r"GET /v1/jurisdictions(/{set_id})?", DESK),
    (r"\w+ /v1/(imports|water|jurisdictions|layouts).*|POST /v1/readings", MANAGERS),
    (r"\w+ /v1/(stations|units|members|sources|history).*", MANAGERS),
    (r"PUT /v1/organisation", {Role.ADMIN}),
    (r"GET /v1/help(/centres/{centre_id}/outlines)?|POST /v1/help/coverage", OPEN),
    (r"\w+ /v1/help/(demand.*|handset|live-tickets|room|link|route|account.*|session)", {PHONE}),
    (r"\w+ /v1/system/.*", {SYSTEM}),
    (r"PUT /v1/room/routing", {AGENT_INSIDE}),
    (r"\w+ /v1/room(/(entries|relays|devices|uploads.*))?", {AGENT_INSIDE, CITIZEN_INSIDE}),
    (r"POST /v1/demands/{demand_id}/room", ANSWERERS),
    (r"\w+ /v1/demands/{demand_id}/(link|call-back|guests/.*)", {Role.AGENT}),
    (r"POST /v1/recording-searches|GET /v1/recordings/.*", {Role.AGENT} | MANAGERS),
    (r"GET /v1/recording-accesses", MANAGERS),
    (r"POST /v1/demands", {Role.AGENT}),
    (r"\w+ /v1/desk/(state|pulse)|POST /v1/demands/{demand_id}/answer", ANSWERERS),
    (r"GET /v1/(desk|desk/guests|demands|centres|centre/figures)", ANSWERERS | MANAGERS),
    (r"\w+ /v1/demands/{demand_id}.*", ANSWERERS | MANAGERS),
    (r"\w+ /v1/centre(/key)?", MANAGERS),
]


def allowed(route):
    name = f"{route.method} {route.path}"
    matches = [who for pattern, who in ACCESS if re.fullmatch(pattern, name)]
    assert matches, f"say in ACCESS who may call {name}"
    return matches[0]


def in_one_room(centre):
    at_desk, phone = centre.agent("Our agent"), centre.citizen().asks()
    at_desk.answers()
    return citizen_in_room(centre.world, phone), member_in_room(centre.world, at_desk)


@embedded_only
def test_every_route_admits_only_whom_it_should(brigade, centre):
    callers = {role: brigade.enrol(f"A {role}", roles=[role], app=True).api for role in Role}
    callers |= {"nobody": brigade.stage.api, "a guesser": brigade.stage.api.signed_in("guess")}
    key = brigade.admin.post("/v1/centre/key")["secret"]
    tokens = {SYSTEM: key, PHONE: "rbh_" + "x" * 32}
    tokens |= {"a wrong key": key + "x", "a guessable phone": "rbh_1"}
    citizen, agent = in_one_room(centre)
    tokens |= {CITIZEN_INSIDE: citizen.api.token, AGENT_INSIDE: agent.api.token}
    tokens |= {SCREEN: paired(brigade).token}
    tokens |= {"a wrong pass": agent.api.token + "x"}
    callers |= {who: brigade.stage.api.signed_in(token) for who, token in tokens.items()}
    brigade.world.make_rounds()
    # These end a caller's access, and so come last.
    last = {"leave_room": 1, "issue_system_key": 1, "sign_out": 2}
    routes = sorted(routes_of(app), key=lambda route: last.get(route.handler.__name__, 0))

    # The seat is looked at only once the body has been read.
    bodies = {"/v1/room/routing": {}}

    for route in routes:
        path = re.sub(r"{\w+}", "alarm", route.path)
        for who, api in callers.items():
            status = api.request(route.method, path, json=bodies.get(path)).status_code
            is_allowed = allowed(route) is OPEN or who in allowed(route)
            assert status < 500
            assert (status not in (401, 403)) == is_allowed, (route.method, route.path, who, status)

    brigade.ignore_messages()


def test_another_organisation_finds_nothing_of_ours(brigade):
    callout = brigade.is_alarmed()
    brigade.gets_mail(order(sender="someone@elsewhere.example"))
    imported(brigade, "water", "lat,lon\n59.3,24.6")
    area = {"type": "Polygon", "coordinates": [[[24, 59], [25, 59], [25, 60], [24, 59]]]}
    imported(brigade, "jurisdictions", json.dumps({"properties": {"name": "A"}, "geometry": area}))
    layout = {"name": "110", "definition": {"method": "pattern", "pattern": "(?P<summary>.+)"}}
    other = Brigade(brigade.world, "Keila Rescue")
    incident_id = callout["incident_id"]
    incident = f"/v1/incidents/{incident_id}"
    photo_id = uploaded(brigade.world, brigade.admin, f"{incident}/uploads", incident_id, **PHOTO)
    brigade.admin.post(f"{incident}/channel", id="a" * 8, photo_id=photo_id)
    errand = {"member_id": brigade.anna.id, "text": "Cut power"}
    third_id = Brigade(brigade.world, "Nissi Rescue").admin.get("/v1/me")["organisation"]["id"]
    request = {"organisation_id": third_id, "message": "One tanker"}
    place_note = {"kind": "key", "text": "Under the mat", **WEST}
    brigade.enrol("Asleep", on_duty=False)
    gap = {"start": "2036-03-15T08:00:00Z", "end": "2036-03-15T12:00:00Z"}
    gap["unit_id"] = brigade.add_unit("Saku 32", minimum_people=9)["id"]
    test_alarm = {"station_id": brigade.station_id, "at": "2036-04-01T19:00:00Z"}
    ours = {
        "task_id": brigade.admin.post(f"{incident}/tasks", **errand)["tasks"][0]["id"],
        "request_id": brigade.admin.post(f"{incident}/help", **request)["help"][0]["id"],
        "screen_id": new_pairing(brigade)["screen"]["id"],
        "call_id": brigade.admin.post("/v1/volunteer-calls", **gap)["id"],
        "test_id": brigade.admin.post("/v1/test-alarms", **test_alarm)["id"],
        "note_id": brigade.admin.post("/v1/place-notes", **place_note)["id"],
        "callout_id": callout.id,
        "incident_id": incident_id,
        "upload_id": photo_id,
        "member_id": brigade.anna.id,
        "subject_id": brigade.anna.id,
        "station_id": brigade.station_id,
        "unit_id": brigade.unit["id"],
        "source_id": brigade.source["id"],
        "message_id": brigade.messages("quarantine")[0]["id"],
        "device_id": brigade.anna.api.get("/v1/me")["member"]["devices"][0]["id"],
        "import_id": Upload(brigade.world, brigade.admin, "members", "Name\nBert").preview().id,
        "layout_id": brigade.admin.post("/v1/layouts", **layout)["id"],
        "water_id": brigade.admin.get("/v1/water")["items"][0]["id"],
        "set_id": brigade.admin.get("/v1/jurisdictions")["sets"][0]["id"],
    }
    bodies = {
        "AnswerIn": {"choice": "accepted"},
        "ConditionIn": {"is_working": False},
        "DispatchIn": {"unit_ids": [other.unit["id"]]},
        "DutyOverrideIn": {"level": "off", "until": gap["end"]},
        "DutyPlanIn": {"revision": 0, "otherwise_on_duty": False}
        | {"patterns": [], "shifts": [], "absences": []},
        "EditIn": {"was": {"notes": ""}, "now": {"notes": "Taken"}},
        "EquipmentIn": {"revision": 0, "items": []},
        "FixIn": WEST,
        "HelpIn": request,
        "HelpReplyIn": {},
        "IncidentStateIn": {"state": "closed"},
        "LogEntryIn": {"text": "Taken"},
        "OtherIncidentIn": {"incident_id": other.admin.post("/v1/incidents")["id"]},
        "Preferences": {"is_reserve": True},
        "PlaceNoteIn": place_note,
        "TaskIn": errand,
        "TaskReportIn": {},
        "UnitStateIn": {"state": "refused", "callout_id": callout.id},
        "UseIn": {"unit_id": other.unit["id"], "name": "Foam", "quantity": 1},
        "WaterSourceIn": {"kind": "pond", **WEST},
        "DutyIn": {"on_duty": False},
        "ImportChoices": {},
        "LayoutIn": layout | {"name": "Taken"},
        "MemberIn": {"name": "Taken"},
        "MessageIn": {"id": "b" * 8, "text": "Taken"},
        "SharedFixIn": WEST,
        "UploadIn": PHOTO | {"id": "b" * 8, "size": 5},
        "ReleaseIn": {"source_id": other.source["id"]},
        "SourceIn": {"kind": "api", "name": "Taken", "default_unit_id": other.unit["id"]},
        "StationIn": {"name": "Taken"},
        "UnitIn": {"callsign": "Taken", "station_id": other.station_id},
    }
    kinds = ("members", "units", "stations", "sources", "callouts", "imports", "water")
    paths = [f"/v1/{kind}" for kind in (*kinds, "jurisdictions", "layouts")]
    paths += [incident, f"{incident}/channel", "/v1/place-notes"]
    brigade.ignore_messages()
    before = [brigade.admin.get(path) for path in paths]

    for route in routes_of(app):
        names_something = "{" in route.path and "{job_id}" not in route.path
        if "{demand_id}" in route.path:
            continue
        if route.allow.scheme == "session" and (names_something or route.method == "GET"):
            model = route.parameters.get("body")
            body = bodies[model.__name__] if model else None
            path = route.path.format(**ours, number=1, other_id="a" * 24)
            response = other.admin.request(route.method, path, json=body)
            assert not any(each in response.text for each in ours.values()), route.path
            if "{" in route.path and response.status_code != 404:
                assert response.text in ("", '{"items":[],"next_cursor":null}'), route.path

    assert [brigade.admin.get(path) for path in paths] == before


@embedded_only
def test_another_centre_its_system_and_another_citizen_find_nothing_of_ours(centre):
    agent, other = centre.agent("Our agent"), Centre(centre.world, "East", (25, 26))
    centre.set_up(queues=[{"name": "Our queue"}])
    centre.citizen(name="Gave up").asks().api.delete("/v1/help/demand")
    citizen = centre.citizen(name="Maarja").asks()
    citizen.api.post("/v1/help/account", login="maarja", password="a long password")
    agent.answers()
    agent.api.post(f"/v1/demands/{citizen.id}/notices", text="Stay outside")
    inside = citizen_in_room(centre.world, citizen)
    inside.says("Stay with me")
    notice_id = citizen.call["notices"][0]["id"]
    ours = [citizen.id, agent.id, notice_id, "Our agent", "Our queue", "Gave up", "aarja", "Stay"]
    their_agent = other.agent(state="unavailable")
    strangers = {
        "session": [other.admin, their_agent.api],
        "centre_key": [other.system()],
        "handset": [other.citizen().api, other.citizen().asks(EAST).api],
    }
    bodies = {
        "AgentIn": {"agent_id": their_agent.id},
        "EndIn": {"outcome": "advised"},
        "EnterIn": {"page": "a" * 8},
        "FixIn": WEST,
        "HandOverIn": {"organisation_id": other.id},
        "InterpreterIn": {"wanted": False},
        "NoticeIn": {"text": "Taken"},
        "PassOnIn": {},
        "PriorityIn": {"priority": 1},
        "Profile": {"name": "Taken"},
        "ReferenceIn": {"reference": "Taken"},
    }

    def our_side():
        desk = agent.desk | {"now": None}
        room = inside.api.get("/v1/room") | {"now": None}
        account = citizen.api.get("/v1/help/account")
        return desk, room, agent.sees(citizen.id), citizen.call, account

    before = our_side()
    for route in routes_of(app):
        is_about_ours = "{demand_id}" in route.path
        is_a_centres = re.match(r"/v1/(help(?!-)|system|desk|demands|centre|recording)", route.path)
        if not (is_about_ours or is_a_centres):
            continue
        model = route.parameters.get("body")
        body = model and (bodies if is_about_ours else defaultdict(dict, bodies))[model.__name__]
        path = route.path.format(
            demand_id=citizen.id, notice_id=notice_id, centre_id=centre.id, member_id=their_agent.id
        )
        # These would switch the other centre off, or lock its system out.
        if route.handler.__name__ in ("set_up_centre", "issue_system_key"):
            continue
        for api in strangers.get(route.allow.scheme, []):
            response = api.request(route.method, path, json=body)
            assert [each for each in ours if each in response.text] == [], route.path
            assert not is_about_ours or response.status_code in (403, 404), route.path

    assert our_side() == before


@embedded_only
def test_a_pass_for_another_centres_room_finds_nothing_of_ours(centre):
    citizen, agent = in_one_room(centre)
    photo_id = uploaded(centre.world, citizen.api, "/v1/room/uploads", citizen.room_id, **PHOTO)
    citizen.says(upload_id=photo_id)
    citizen.says("Our words")
    phone = Centre(centre.world, "East", (25, 26)).citizen().asks(EAST)
    stranger = citizen_in_room(centre.world, phone)

    def found_by(who):
        paths = [
            r.path for r in routes_of(app) if (r.method, r.allow.scheme) == ("GET", "room_pass")
        ]
        text = "".join(who.api.request("GET", p.format(upload_id=photo_id)).text for p in paths)
        return [each in text for each in (citizen.room_id, agent.id, photo_id, "Our words")]

    stranger.says(upload_id=photo_id)

    assert (found_by(agent), found_by(stranger)) == ([True] * 4, [False] * 4)
