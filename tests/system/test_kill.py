from functools import partial

import httpx

from rebato.client import Api
from rebato.demo.drill import wait_for
from rebato.demo.stage import send_by_smtp
from rebato.standins.server import stand_in_settings
from tests.support.brigade import CENTRE, PASSWORD, order
from tests.support.command import rebato_json, running

NUMBERS = [f"+120255501{number}" for number in range(50, 55)]


def set_up(url, invitation):
    with httpx.Client(base_url=url) as http:
        admin = Api(http).join(invitation, "admin", PASSWORD)
        station_id = admin.post("/v1/stations", name="Saku")["id"]
        for number in NUMBERS:
            admin.post("/v1/members", name="Member", phone=number, station_ids=[station_id])
        unit_id = admin.post("/v1/units", callsign="Saku 31", station_id=station_id)["id"]
        fields = {"kind": "mail", "name": "Centre", "senders": [CENTRE]}
        source_id = admin.post("/v1/sources", default_unit_id=unit_id, **fields)["id"]
        return admin.post(f"/v1/sources/{source_id}/secret")["secret"]


def test_after_kill_9_and_a_restart_everyone_is_still_alarmed(tmp_path, providers):
    network, stand_ins_url = providers
    created = rebato_json("init", "--name", "Saku", "--country", "EE", "--data", tmp_path)
    arguments = ("serve", "--data", tmp_path, "--port", 0, "--smtp-port", 0)
    serve = partial(running, *arguments, env=stand_in_settings(stand_ins_url))
    network.faults.update(twilio="hanging", sns="hanging")

    with serve() as (server, ready):
        address = set_up(ready["url"], created["invitation_url"])
        send_by_smtp(ready["smtp_port"], order(summary="KILLED AT ONCE"), address)
        server.kill()
    with serve() as (server, ready):
        send_by_smtp(ready["smtp_port"], order(summary="KILLED WHILE SENDING"), address)
        wait_for("both to be under way", lambda: len(network.requests) >= 2 * len(NUMBERS))
        server.kill()
    assert network.carried == []
    network.faults.clear()

    with serve():
        wait_for("the SMS", lambda: len(network.carried) >= 2 * len(NUMBERS))

    for number in NUMBERS:
        summaries = {each.text.splitlines()[1] for each in network.to(number)}
        assert summaries == {"KILLED AT ONCE", "KILLED WHILE SENDING"}
