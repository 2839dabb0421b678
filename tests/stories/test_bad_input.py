import json
import re
from ipaddress import IPv4Address
from itertools import count

import pytest

from app import app
from chalicelib.core.runtime import using
from functions import live
from functions.http.openapi import routes_of
from rebato.embedded.lambda_events import socket_event
from tests.support.brigade import refused
from tests.support.centre import WEST
from tests.support.rooms import citizen_in_room, member_in_room
from tests.support.worlds import embedded_only

UNKNOWN_ID = "a" * 24
DEMAND_PATHS = re.compile("/v1/(help(?!-)|desk|demands|centre|system)")
DESK_MODULES = {f"functions.{m}" for m in ("dispatch", "incidents", "vehicles", "mutual_aid")}
ROOM_PATHS = re.compile("/v1/(room|recording|incidents)")
MALFORMED = ["", "[]", "{", "[" * 9000, b"\xff\xfe"]
ODD_VALUES = [None, True, -1, 1e400, 10**30, "", " \x00", "\ud800", "ü" * 9000, [], [None], {}]


@pytest.fixture
def good_bodies(brigade):
    return {
        "/v1/stations": {"name": "Kiisa"},
        "/v1/members": {"name": "Ben"},
        "/v1/units": {"callsign": "Saku 32", "station_id": brigade.station_id},
        "/v1/sources": {
            "kind": "mail",
            "name": "Centre",
            "senders": ["a@b.example"],
            "default_unit_id": brigade.unit["id"],
        },
        "/v1/alarms": {"callsigns": ["Saku 31"], "summary": "Fire"},
        "/v1/me/devices": {"name": "Phone", "address": "token"},
        "/v1/session": {"login": "nobody", "password": "x"},
    }


@embedded_only
@pytest.mark.parametrize(
    ("path", "mistake", "field"),
    [
        ("/v1/stations", {"name": "  "}, "name"),
        ("/v1/stations", {"latitude": 91, "longitude": 0}, "latitude"),
        ("/v1/stations", {"latitude": 59}, "longitude"),
        ("/v1/members", {"phone": "12"}, "phone"),
        ("/v1/members", {"roles": ["king"]}, "roles.0"),
        ("/v1/members", {"phone": "5555 0100", "station_ids": [UNKNOWN_ID]}, "station_ids"),
        ("/v1/units", {"callsign": "--"}, "callsign"),
        ("/v1/units", {"minimum_people": 1, "minimum_drivers": 2}, "minimum_drivers"),
        ("/v1/units", {"crew_ids": [UNKNOWN_ID]}, "crew_ids"),
        ("/v1/units", {"station_id": UNKNOWN_ID}, "station_id"),
        ("/v1/sources", {"senders": []}, "senders"),
        ("/v1/sources", {"senders": ["centre.example"]}, "senders"),
        ("/v1/sources", {"layout": "fax"}, "layout"),
        ("/v1/sources", {"reply_text": "8"}, "reply_to"),
        ("/v1/sources", {"default_unit_id": UNKNOWN_ID}, "default_unit_id"),
        ("/v1/alarms", {"summary": ""}, "summary"),
        ("/v1/alarms", {"adress": "Mill lane"}, "adress"),
        ("/v1/alarms", {"callsigns": []}, "callsigns"),
        ("/v1/alarms", {"longitude": 24}, "latitude"),
    ],
)
def test_a_mistake_is_named_and_nothing_is_written(brigade, good_bodies, path, mistake, field):
    commits = []
    brigade.world.runtime.store.commit = commits.append

    with refused(422, field):
        brigade.admin.post(path, **good_bodies[path] | mistake)

    assert commits == []


@embedded_only
@pytest.mark.slow
def test_no_odd_value_in_any_field_causes_a_server_error(brigade, good_bodies):
    for route in routes_of(app):
        is_tried_below = DEMAND_PATHS.match(route.path) or ROOM_PATHS.match(route.path)
        if (model := route.parameters.get("body")) and not is_tried_below:
            path = re.sub(r"{\w+}", brigade.anna.id, route.path)
            good = good_bodies.get(route.path, {})
            bodies = [json.dumps(good | {f: v}) for f in model.model_fields for v in ODD_VALUES]
            for body in [*bodies, *MALFORMED]:
                response = brigade.admin.request(route.method, path, content=body)
                assert response.status_code < 500, (path, body[:80], response.text)

    assert brigade.admin.get("/v1/status")["failed_jobs"] == []
    brigade.ignore_messages()


def with_one_odd_value(good):
    """At any depth."""
    for key, value in good.items() if isinstance(good, dict) else enumerate(good):
        deeper = with_one_odd_value(value) if isinstance(value, dict | list) else []
        for odd in (*ODD_VALUES, *deeper):
            changed = good.copy()
            changed[key] = odd
            yield changed


def good_demand_bodies(centre, agent):
    fix = WEST | {"accuracy_metres": 10, "age_seconds": 1}
    profile = {"name": "A", "phone": "5123 4567", "language": "et", "notes": "B"}
    profile |= {"needs": ["deaf"], "ways": ["text"], "contacts": [{"name": "C", "phone": "1"}]}
    profile |= {"addresses": [{"label": "Home", "words": "D", "point": WEST}]}
    call = {"scene": {"how": "pin", "words": "Mill lane", "point": WEST}, "profile": profile}
    queue = {"name": "Q", "priority": 1, "after_seconds": 0, "agent_ids": [agent.id]}
    account = {"login": "maarja", "password": "a long password"}
    return {
        "FixIn": fix,
        "DemandIn": call | {"fix": fix},
        "VoiceCallIn": call,
        "Profile": profile,
        "AccountIn": account,
        "SignIn": account,
        "PasswordIn": {"current": account["password"], "password": account["password"]},
        "WishIn": {"state": "unavailable"},
        "EnterIn": {"page": "a" * 8},
        "EndIn": {"outcome": "advised"},
        "PriorityIn": {"priority": 3},
        "HandOverIn": {"organisation_id": centre.id},
        "InterpreterIn": {"wanted": False},
        "NoticeIn": {"text": "Stay outside"},
        "AgentIn": {"agent_id": agent.id},
        "CentreSettings": {"takes_demands": True, "queues": [queue]},
    }


@embedded_only
@pytest.mark.slow
def test_no_odd_value_in_a_demand_or_at_the_desk_causes_a_server_error(centre):
    centre.set_up(assignment="picked")
    agent, system = centre.agent(), centre.system()
    good_bodies, addresses = good_demand_bodies(centre, agent), count()
    citizen = centre.citizen().asks()
    citizen.api.post("/v1/help/account", **good_bodies["AccountIn"])

    def send(route, model, body):
        """Each from a clean start, or a limit or an open demand would hide the odd value."""
        centre.world.client_address = str(IPv4Address("127.1.0.0") + next(addresses))
        api = {"handset": citizen.api, "centre_key": system}.get(route.allow.scheme, agent.api)
        api = {"DemandIn": centre.citizen().api, "CentreSettings": centre.admin}.get(model, api)
        response = api.request(route.method, route.path.format(demand_id=citizen.id), content=body)
        assert response.status_code < 500, (route.path, body[:400], response.text)
        if response.is_success and model == "VoiceCallIn":
            agent.api.post(f"/v1/demands/{response.json()['demand']['id']}/end", outcome="advised")
        if response.is_success and model == "DemandIn":
            agent.sees(response.json()["id"])
            api.delete("/v1/help/demand")

    for route in routes_of(app):
        if (model := route.parameters.get("body")) and DEMAND_PATHS.match(route.path):
            good = good_bodies.get(model.__name__, {})
            left_out = [
                good | {f: v} for f in model.model_fields if f not in good for v in ODD_VALUES
            ]
            for body in [*map(json.dumps, [*with_one_odd_value(good), *left_out]), *MALFORMED]:
                send(route, model.__name__, body)

    assert citizen.id in [each["id"] for each in agent.desk["demands"]]
    assert centre.admin.get("/v1/status")["failed_jobs"] == []


@pytest.fixture
def in_room(centre):
    at_desk, phone = centre.agent(), centre.citizen().asks()
    at_desk.answers()
    return citizen_in_room(centre.world, phone), member_in_room(centre.world, at_desk)


@embedded_only
def test_no_odd_value_in_a_room_or_a_channel_causes_a_server_error(brigade, centre, in_room):
    citizen, agent = in_room
    callout, at = brigade.is_alarmed(), "2036-03-14T00:41:00Z"
    brigade.anna.answers(callout, "accepted")
    flow = {"sender_id": citizen.id, "receiver_id": agent.id, "medium": "text", "is_allowed": True}
    good_bodies = {
        "DevicesIn": {"is_muted": True, "is_camera_off": True},
        "RoutingIn": {"changes": [flow]},
        "UploadIn": {"id": "", "kind": "voice", "content_type": "audio/ogg", "size": 5},
        "SearchIn": {"since": at},
        "MessageIn": {"id": "", "text": "Water"},
        "SharedFixIn": WEST,
    }
    apis = {"room": agent.api, "recording": centre.admin, "incidents": brigade.anna.api}
    centre.world.runs_jobs = False

    for route in routes_of(app):
        is_the_desks = route.handler.__module__ in DESK_MODULES
        kind = None if is_the_desks else ROOM_PATHS.match(route.path)
        if (model := route.parameters.get("body")) and kind:
            api, good = apis[kind[1]], good_bodies[model.__name__]
            path = route.path.format(incident_id=callout["incident_id"])
            left_out = [
                good | {f: v} for f in model.model_fields if f not in good for v in ODD_VALUES
            ]
            for number, body in enumerate([good, *with_one_odd_value(good), *left_out]):
                # An id that has been used would hide the odd value.
                fresh = {"id": f"{number:08}"} if body.get("id") == "" else {}
                response = api.request(route.method, path, content=json.dumps(body | fresh))
                assert response.status_code < (500 if number else 300), (path, body, response.text)

    brigade.ignore_messages()


@embedded_only
def test_every_odd_socket_message_is_taken_or_refused_and_the_room_goes_on(centre, in_room):
    citizen, agent = in_room
    signal = {"type": "signal", "peer_id": agent.id, "link_id": citizen.link_to(agent)["id"]}
    good_messages = [
        {"type": "hello", "echo": 1},
        {"type": "say", "number": 9, "is_private": False, "at": None, "text": "A", "phrase": None},
        signal | {"description": {"type": "offer", "sdp": "v=0"}},
        signal | {"candidate": {"candidate": "", "mid": "0"}},
        {"type": "restart", "link_id": None},
    ]
    texts = [json.dumps(odd) for good in good_messages for odd in with_one_odd_value(good)]
    told = [centre.world.screens.told[each.connection_id] for each in in_room]

    for text in [*texts, "", "[]", "{", "{}", '{"a":' * 5000, '{"number":' + "9" * 5000 + "}"]:
        before = sum(map(len, told))
        with using(centre.world.runtime):
            live.message(socket_event(citizen.connection_id, {}, text), None)
        assert sum(map(len, told)) > before, text[:200]

    citizen.says("Still here", number=50)
    assert agent.texts[-1] == "Still here"


@embedded_only
@pytest.mark.parametrize(
    ("method", "path", "options", "status", "field"),
    [
        ("POST", "/v1/stations", {"data": {"name": "Kiisa"}}, 415, "Content-Type"),
        ("POST", "/v1/stations", {"content": b" " * 300_000}, 413, "body"),
        ("POST", "/v1/stations", {"content": b"{"}, 422, "body"),
        ("GET", "/v1/callouts?limit=0", {}, 422, "limit"),
        ("GET", "/v1/callouts?cursor=%00", {}, 422, "cursor"),
        ("GET", "/v1/callouts/" + "x" * 3000, {}, 404, "callout_id"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_malformed_request_is_told_what_is_wrong(brigade, method, path, options, status, field):
    response = brigade.admin.request(method, path, **options)

    assert response.status_code == status
    assert [each["field"] for each in response.json()["errors"]] == [field]


@embedded_only
def test_markup_in_an_sms_reply_stays_text(brigade):
    brigade.edit_unit(callsign="<Dial>1</Dial> & {x}")
    brigade.is_alarmed()

    brigade.driver.phone.reply("2")

    brigade.driver.phone.expect_sms("<Dial>1</Dial> & {x}")


@pytest.mark.slow
@embedded_only
def test_no_odd_value_at_the_dispatch_desk_causes_a_server_error(brigade, desk):
    unit_id, at = brigade.unit["id"], "2036-03-14T00:41:00Z"
    incident = desk.takes_call()
    incident.dispatch(brigade.unit)
    facts = {"summary": "Fire", "position": WEST, "answers": {"Fire?": "Yes"}}
    code = {"code": "1", "name": "Fire", "run_card": [{"needs": [{"type": "Pump", "count": 1}]}]}
    good_bodies = {
        "DispatchIn": {"unit_ids": [unit_id]},
        "EditIn": {"was": {"summary": "Barn fire"}, "now": {"summary": "Barn fire"}},
        "EquipmentIn": {"revision": 0, "items": [{"name": "Foam", "quantity": 1}]},
        "FactsIn": facts,
        "HandbookIn": {"revision": 0, "codes": [code], "tones": [{"name": "A", "hertz": 440}]},
        "IncidentSearchIn": {"since": at, "until": at, "near": WEST},
        "LogEntryIn": {"text": "Noted"},
        "ProposalIn": {"position": WEST, "incident_id": incident.id},
        "TaskIn": {"member_id": brigade.anna.id, "text": "Cut power"},
        "UnitStateIn": {"state": "en_route", "callout_id": incident.callout.id},
    }
    brigade.world.runs_jobs = False

    for route in routes_of(app):
        model = route.parameters.get("body")
        if route.handler.__module__ in DESK_MODULES and model and model.__name__ in good_bodies:
            good = good_bodies.pop(model.__name__)
            path = route.path.format(incident_id=incident.id, unit_id=unit_id)
            others = [f for f in model.model_fields if f not in good]
            left_out = [good | {field: value} for field in others for value in ODD_VALUES]
            for number, body in enumerate([good, *with_one_odd_value(good), *left_out]):
                response = desk.api.request(route.method, path, content=json.dumps(body))
                assert response.status_code < (500 if number else 300), (path, body, response.text)

    assert good_bodies == {}
    brigade.ignore_messages()
