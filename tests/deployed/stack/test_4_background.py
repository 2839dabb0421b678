"""The ways by which work reaches the functions: stream, queues, mail and schedule."""

import io
import json
import time
from types import SimpleNamespace

import boto3
import openpyxl
import pytest

from chalicelib.core.ports import Lane
from chalicelib.core.runtime import using
from chalicelib.inbound import intake
from chalicelib.inbound.by_mail import receive_mail
from chalicelib.inbound.ingestion import IngestMessage
from rebato.aws.stack import Stack
from rebato.aws.stage import stack_stage
from rebato.demo.district import build_district, sample_mail
from rebato.demo.drill import live_socket, wait_for
from rebato.embedded.lambda_events import mail_event
from rebato.standins.network import Network
from tests.deployed.stack.conftest import STACK
from tests.support.importing import Upload


def test_a_push_that_fails_comes_back_by_the_stream_and_sns_stands_in_for_twilio():
    network = Network(faults={"fcm": "down", "twilio": "down"})
    with stack_stage(Stack(STACK), network) as stage:
        district = build_district(stage)
        person = district.people[1]
        with live_socket(person.app) as socket:
            socket.send("ping")
            wait_for("a pong", lambda: json.loads(socket.recv(30)).get("pong"))
        # Large enough to be kept as a file.
        stage.send_mail(sample_mail() + b"x" * 20_000, district.secret_address)
        wait_for("the SMS", lambda: network.to(person.number) and "fcm" in network.requests)
        network.faults.clear()

        wait_for("the push", lambda: network.to(person.push_address))

    assert network.to(person.number)[0].provider == "sns"


def test_a_mail_whose_first_call_fails_comes_back_through_its_queue(cloud):
    network, message_id = Network(), "late"
    with stack_stage(Stack(STACK), network) as stage:
        district = build_district(stage)
        event = json.dumps(mail_event(message_id, district.secret_address))
        boto3.client("lambda").invoke(
            FunctionName=f"{STACK}-mail", InvocationType="Event", Payload=event
        )
        wait_for("a try", lambda: any("mail/late" in str(call) for call in cloud.calls()))

        stage.runtime.files.put(f"mail/{message_id}", sample_mail())

        assert wait_for("the SMS", lambda: network.to(district.people[1].number))


def test_a_gauss_krueger_alarm_is_read_by_every_function_that_may_meet_it(shared, monkeypatch):
    fax, network = shared("samples/alarms/de_alarmfax_gk.txt").read_text(), Network()

    def alarm(number):
        head = "From: fax@centre.example\nContent-Type: text/plain; charset=iso-8859-1\n\n"
        return (head + fax.replace("0417", f"041{number}")).encode("latin-1")

    with stack_stage(Stack(STACK), network) as stage:
        district = build_district(stage)
        chief, [unit, *_] = district.chief, district.chief.get("/v1/units")["items"]

        def secret_of(**source):
            made = chief.post(
                "/v1/sources", name="Fax", crs="EPSG:31468", default_unit_id=unit["id"], **source
            )
            return chief.post(f"/v1/sources/{made['id']}/secret")["secret"]

        def readings():
            found = [each["reading"] for each in chief.get("/v1/messages")["items"]]
            return len(list(filter(None, found))) == 3 and found

        key = secret_of(kind="api", layout="auto")
        address = secret_of(kind="mail", layout="auto", senders=["fax@centre.example"])
        headers = {"Content-Type": "message/rfc822"}
        posted = stage.api.http.post(
            "/v1/source/mail", content=alarm(1), headers=headers, auth=("centre", key)
        )
        posted.raise_for_status()
        stage.send_mail(alarm(2), address)
        # As the former release left it, had its receiver died: a job in the urgent lane.
        monkeypatch.setattr(IngestMessage, "LANE", Lane.URGENT)
        monkeypatch.setattr(intake, "ingest_now", lambda message: message)
        with using(stage.runtime):
            receive_mail(alarm(3), [address], lambda _sender: False)

        for reading in wait_for("three readings", readings):
            assert reading["address"].startswith("Am Föhrenbühl 7 a")
            position = reading["position"]["latitude"], reading["position"]["longitude"]
            assert position == pytest.approx((48.3105, 10.9402), abs=1e-4)


def imported(api, kind, content, file_name):
    in_real_time = SimpleNamespace(wait=lambda seconds: time.sleep(seconds / 2))
    upload = Upload(in_real_time, api, kind, content, file_name).preview().confirm()
    assert upload["state"] == "done", upload["cause"]


def test_a_workbook_arrives_as_bytes_and_is_imported(admin):
    file, workbook = io.BytesIO(), openpyxl.Workbook()
    for row in (("Name", "Latitude", "Longitude"), ("Jõe hydrant", 59.3, 24.66)):
        workbook.active.append(row)
    workbook.save(file)

    imported(admin, "water", file.getvalue(), "hydrants.xlsx")

    assert [each["name"] for each in admin.get("/v1/water")["items"]] == ["Jõe hydrant"]


def test_a_boundary_in_a_national_grid_is_imported_and_answers_a_lookup(admin):
    west, south, east, north = 4431000, 5321000, 4433000, 5322000
    ring = [[west, south], [east, south], [east, north], [west, north], [west, south]]
    area = {"type": "Polygon", "coordinates": [ring]}
    collection = {
        "type": "FeatureCollection",
        "crs": {"type": "name", "properties": {"name": "EPSG:31468"}},
        "features": [{"type": "Feature", "properties": {"name": "Dießen"}, "geometry": area}],
    }

    imported(admin, "jurisdictions", json.dumps(collection), "areas.geojson")

    found = admin.post("/v1/lookup", latitude=48.02669, longitude=11.08597)
    assert found["jurisdiction"] == "Dießen"


def test_the_heartbeat_gets_through(admin):
    fields = ("version", "account", "region", "detail", "detail-type", "source", "time", "id")
    event = dict.fromkeys((*fields, "resources"), "")

    boto3.client("lambda").invoke(FunctionName=f"{STACK}-sweep", Payload=json.dumps(event))

    wait_for("a heartbeat", lambda: admin.get("/v1/health")["vitals"]["heartbeat_is_alive"])
    health = admin.get("/v1/health")
    assert (health["faults"], health["dead_letters"]) == (0, 0)
