import csv
import threading
from contextlib import contextmanager
from dataclasses import replace

import httpx
import pytest
from starlette.applications import Starlette

from chalicelib.aws.wiring import aws_runtime
from rebato.client import Api
from rebato.demo import drill
from rebato.demo.demand_drill import play_demand_drill
from rebato.demo.dispatch_drill import play_dispatch_drill
from rebato.demo.district import build_district, sample_mail
from rebato.demo.drill import AlarmDrill, DrillFailedError, Timeline
from rebato.demo.escalation_drill import play_escalation_drill
from rebato.demo.stage import Stage
from rebato.embedded.gateway import Gateway
from rebato.embedded.sockets import LocalSockets
from rebato.listening import http_server, listen, url_of
from rebato.standins.server import stand_in_settings
from tests.support.aws_triggers import Triggers


@pytest.fixture
def sample(shared):
    return shared("samples/alarms/ee_order.eml").read_bytes()


def play(stage, district, mail):
    timeline = Timeline()
    AlarmDrill(stage, district, timeline).play(mail)
    return [entry["event"] for entry in timeline.entries]


@contextmanager
def pumping(triggers):
    stopping = threading.Event()

    def pump():
        while not stopping.wait(0.02):
            triggers.run_stream()
            triggers.run_queues()

    thread = threading.Thread(target=pump)
    thread.start()
    try:
        yield
    finally:
        stopping.set()
        thread.join()


@pytest.fixture
def aws_stage(aws, aws_settings, providers):
    network, stand_ins_url = providers
    listener, sockets = listen(), LocalSockets()
    url = url_of(listener)
    settings = aws_settings | stand_in_settings(stand_ins_url) | {"REBATO_PUBLIC_URL": url}
    runtime = aws_runtime(settings, aws)
    runtime = replace(runtime, sockets=sockets, settings=replace(runtime.settings, socket_url=None))
    triggers = Triggers(aws, settings, runtime)

    with (
        http_server(listener, Starlette(routes=Gateway(runtime, sockets).routes())),
        httpx.Client(base_url=url, timeout=30) as http,
        pumping(triggers),
    ):
        yield Stage(runtime, Api(http), network, triggers.send_mail)


def test_the_drill_passes_on_dynamodb_its_stream_sqs_and_s3(aws_stage, sample):
    events = play(aws_stage, build_district(aws_stage), sample)

    assert "Saku 31 is confirmed, with 4 coming" in events


@pytest.mark.slow
def test_the_demand_drill_passes_on_dynamodb_its_stream_sqs_and_s3(aws_stage):
    timeline = Timeline()

    play_demand_drill(aws_stage, timeline)

    assert "The figures: 2 answered" in timeline.entries[-2]["event"]


@pytest.mark.slow
def test_the_dispatch_drill_passes_on_dynamodb_its_stream_sqs_and_s3(aws_stage):
    timeline = Timeline()

    play_dispatch_drill(aws_stage, timeline)

    assert "The archive finds it" in timeline.entries[-1]["event"]


@pytest.mark.slow
def test_the_escalation_drill_passes_on_dynamodb_its_stream_sqs_and_s3(aws_stage):
    timeline = Timeline()

    play_escalation_drill(aws_stage, timeline)

    assert "The dispatcher sends Kiisa 31" in timeline.entries[-2]["event"]


@pytest.mark.slow
def test_with_all_116_volunteer_stations_only_the_one_named_wakes(stage, district, shared, sample):
    path = shared("data/stations-estonia/vabatahtlikud_paastekomandod.csv")
    chief, numbers = district.chief, {}
    with path.open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    for position, row in enumerate(rows):
        name = row["Päästekomando_nimetus"]
        place = {
            "address": row["Aadress"],
            "latitude": float(row["N"]),
            "longitude": float(row["E"]),
        }
        if name == "Saku":
            chief.put(f"/v1/stations/{district.station_ids[name]}", name=name, **place)
            continue
        station_id = chief.post("/v1/stations", name=name, **place)["id"]
        chief.post("/v1/units", station_id=station_id, callsign=f"{name} 31")
        numbers[name] = [f"+1{300 + position}55501{member:02}" for member in range(3)]
        for number in numbers[name]:
            chief.post("/v1/members", name=name, phone=number, station_ids=[station_id])
    assert len(rows) == 116

    events = play(stage, district, sample)
    assert "Nobody off duty or at another station was disturbed" in events

    # Saku is also the default crew, so every other station must be seen to get its own order.
    stage.network.carried.clear()
    for name in numbers:
        mail = sample.replace(b"Saku 31", f"{name} 31".encode())
        stage.send_mail(mail, district.secret_address)
    drill.wait_for("every station", lambda: len(stage.network.carried) >= 3 * len(numbers))
    woken = sorted((each.to, each.text.partition(" 31")[0]) for each in stage.network.carried)
    assert woken == sorted((n, f"ALARM {name}") for name, own in numbers.items() for n in own)


@pytest.mark.slow
def test_the_drill_fails_when_no_sms_gets_out(stage, district, monkeypatch):
    monkeypatch.setattr(drill, "PATIENCE_SECONDS", 8)
    stage.network.faults.update(twilio="down", sns="down")

    with pytest.raises(DrillFailedError, match="SMS to"):
        play(stage, district, sample_mail())
