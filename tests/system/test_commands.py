import json
from pathlib import Path

import httpx
import pytest

from rebato.client import Api
from rebato.demo.drill import wait_for
from rebato.embedded.data_folder import DataFolder
from tests.support.brigade import PASSWORD, order
from tests.support.command import rebato, rebato_json, running

ANY_PORTS = ("--port", 0, "--smtp-port", 0)


@pytest.fixture
def installed(tmp_path):
    return rebato_json("init", "--name", "Saku", "--country", "ee", "--data", tmp_path)


def test_the_drill_takes_the_sample_mail_to_a_confirmed_unit(shared):
    result = rebato_json("drill", "--mail", shared("samples/alarms/ee_order.eml"))

    assert result["ok"] is True
    events = " ".join(entry["event"] for entry in result["timeline"])
    assert "Õunapuu tee 4" in events
    assert "Saku 31 is confirmed" in events


def test_parse_shows_the_reading(tmp_path):
    (tmp_path / "order.eml").write_bytes(order(reference="2603140412"))

    reading = rebato_json("parse", tmp_path / "order.eml")

    assert reading.pop("text").endswith("Põleb saun")
    assert reading == reading | {
        "layout": "ee_order",
        "kind": "new",
        "reference": "2603140412",
        "callsigns": ["Saku 31"],
        "summary": "TULEKAHJU HOONES",
        "hazards": "pä1",
        "address": "Saku vald, Õunte tee 9",
        "latitude": 59.3,
        "longitude": 24.65,
        "notes": "Põleb saun",
        "warnings": [],
    }


@pytest.mark.slow
def test_a_real_installation_says_what_is_not_set_up_and_does_not_pretend(installed, tmp_path):
    with (
        running("serve", *ANY_PORTS, env={"REBATO_DATA": str(tmp_path)}) as (process, ready),
        httpx.Client(base_url=ready["url"]) as http,
    ):
        assert set(ready["providers"].values()) == {"not_set_up"}
        admin = Api(http).join(installed["invitation_url"], "admin", PASSWORD)
        organisation = admin.get("/v1/me")["organisation"]
        assert (organisation["time_zone"], organisation["language"]) == ("Europe/Tallinn", "et")
        station_id = admin.post("/v1/stations", name="Saku")["id"]
        admin.post("/v1/members", name="Anna", phone="5555 0100", station_ids=[station_id])
        admin.post("/v1/units", callsign="Saku 31", station_id=station_id)
        admin.post("/v1/alarms", callsigns=["Saku 31"], summary="Fire")

        def anna():
            return admin.get("/v1/open-callouts")["items"][0]["crew"][0]

        wait_for("the verdict", lambda: anna()["reach"] == "unreachable")
        assert {each["failure"] for each in anna()["deliveries"]} == {"not_set_up"}
        assert "default-src 'self'" in http.get("/console/").headers["content-security-policy"]
        assert http.get("/demo/api/state").status_code == 404
        assert "Another server" in rebato("--data", tmp_path, "serve", *ANY_PORTS).stderr

        [link] = rebato_json("invite", "--data", tmp_path)
        assert Api(http).join(link["invitation_url"], "admin", "another password").get("/v1/me")
        process.terminate()
        assert process.wait() == 0


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["parse", "missing.eml"], "missing.eml"),
        (["parse", "/dev/null"], "is empty"),
        (["drill", "flood"], "flood"),
        (["serve"], "rebato init"),
        (["init", "--name", "A", "--country", "Estonia"], "--country"),
        (["init", "--name", "A", "--country", "EE", "--time-zone", "Mars"], "time_zone"),
    ],
)
def test_a_mistake_is_one_line_that_names_it_and_leaves_nothing(tmp_path, arguments, cause):
    result = rebato(*arguments, "--json", cwd=tmp_path)

    assert (result.returncode != 0, result.stdout) == (True, "")
    [line] = result.stderr.splitlines()
    assert cause in line
    assert list(tmp_path.iterdir()) == []


def test_init_does_not_make_a_second_organisation_by_accident(installed, tmp_path):
    again = ("init", "--name", "Saku", "--country", "EE", "--data", tmp_path)

    assert "already holds Saku" in rebato(*again).stderr
    assert rebato_json(*again, "--another")["organisation_id"] != installed["organisation_id"]


def test_half_a_providers_settings_stop_the_server_by_name(installed, tmp_path):
    folder = DataFolder(tmp_path)
    folder.settings_file.write_bytes('REBATO_TWILIO_ACCOUNT_SID="AC1"\r\n'.encode("utf-16"))

    assert "REBATO_TWILIO_AUTH_TOKEN" in rebato("serve", "--data", tmp_path, *ANY_PORTS).stderr


@pytest.mark.slow
def test_the_benchmark_gives_each_figure_beside_its_baseline():
    results = rebato_json("bench", "--quick")

    assert {"alarm", "cold", "lookup", "search"} == {
        result["name"].split()[0] for result in results
    }
    for result in results:
        assert result["ratio"] == pytest.approx(result["ms"] / result["baseline_ms"], abs=0.02)


def test_the_openapi_file_is_current():
    committed = Path(__file__).parents[2] / "docs" / "openapi.json"

    assert json.loads(rebato("openapi").stdout) == json.loads(committed.read_bytes()), (
        "make openapi"
    )
