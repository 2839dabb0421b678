import json
import re

import pytest

from app import app
from functions.http.openapi import routes_of
from tests.support.brigade import refused
from tests.support.worlds import embedded_only

UNKNOWN_ID = "a" * 24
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
def test_no_odd_value_in_any_field_causes_a_server_error(brigade, good_bodies):
    for route in routes_of(app):
        if model := route.parameters.get("body"):
            path = re.sub(r"{\w+}", brigade.anna.id, route.path)
            good = good_bodies.get(route.path, {})
            bodies = [json.dumps(good | {f: v}) for f in model.model_fields for v in ODD_VALUES]
            for body in [*bodies, "", "[]", "{", "[" * 9000, b"\xff\xfe"]:
                response = brigade.admin.request(route.method, path, content=body)
                assert response.status_code < 500, (path, body[:80], response.text)

    assert brigade.admin.get("/v1/status")["failed_jobs"] == []
    brigade.ignore_messages()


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
