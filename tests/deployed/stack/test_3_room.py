"""A room over API Gateway's sockets and S3."""

import json

import pytest
from websockets.exceptions import InvalidStatus
from websockets.sync.client import connect

from chalicelib.core.ids import new_id, new_secret
from rebato.aws.stack import Stack
from rebato.aws.stage import stack_stage
from rebato.demo.drill import wait_for
from rebato.demo.ocean import ocean_centres
from rebato.standins.network import Network
from tests.deployed.stack.conftest import STACK


def next_of(kind, socket, is_wanted=lambda _message: True):
    while True:
        message = json.loads(socket.recv(30))
        if message["type"] == kind and is_wanted(message):
            return message
        assert message["type"] != "refused", message


def send(socket, kind, **fields):
    socket.send(json.dumps({"type": kind, **fields}))


def test_a_citizen_and_an_agent_signal_write_and_show_a_photo_in_their_room():
    with stack_stage(Stack(STACK), Network()) as stage, ocean_centres(stage) as ocean:
        phone, desk, here = (
            stage.api.signed_in(f"rbh_{new_secret()}"),
            ocean.longest_idle.api,
            ocean.point(-0.5),
        )
        wait_for("coverage", lambda: phone.post("/v1/help/coverage", **here)["centre"])
        path = f"/v1/demands/{phone.post('/v1/help/demand', fix=here)['id']}"
        wait_for("the offer", ocean.longest_idle.demand_id)
        desk.post(f"{path}/answer")
        hers, his = (
            phone.post("/v1/help/room", page=new_id()),
            desk.post(f"{path}/room", page=new_id()),
        )
        her_api, his_api = (stage.api.signed_in(each["room_pass"]) for each in (hers, his))

        with connect(his["socket_url"], proxy=None, open_timeout=30) as agent:
            with connect(hers["socket_url"], proxy=None, open_timeout=30) as citizen:
                with pytest.raises(InvalidStatus, match=r"40[13]"):
                    connect(hers["socket_url"], proxy=None, open_timeout=30)
                send(citizen, "hello", echo=7)
                [link] = next_of("state", citizen, lambda state: state["echo"] == 7)["links"]

                offer = {"type": "offer", "sdp": "v=0\r\nm=audio 9 RTP 111\r\na=sendrecv\r\n"}
                send(
                    citizen,
                    "signal",
                    peer_id=link["peer_id"],
                    link_id=link["id"],
                    description=offer,
                )
                relayed = next_of("signal", agent)
                assert (relayed["peer_id"], relayed["description"]) == ("citizen", offer)

                send(citizen, "say", number=1, text="Põleb")
                assert next_of("entry", agent)["text"] == "Põleb"

                upload = her_api.post(
                    "/v1/room/uploads", id=new_id(), kind="photo", content_type="image/png", size=5
                )
                send(citizen, "say", number=2, upload_id=upload["upload_id"])
                assert "not been uploaded" in next_of("refused", citizen)["detail"]
                headers = {"Content-Type": "image/png", "If-None-Match": "*"}
                stage.api.http.put(
                    upload["url"], content=b"photo", headers=headers
                ).raise_for_status()
                send(citizen, "say", number=2, upload_id=upload["upload_id"])
                shown = his_api.get(f"/v1/room/uploads/{next_of('entry', agent)['upload_id']}")
                assert stage.api.http.get(shown["url"]).content == b"photo"

                send(citizen, "restart", link_id=link["id"])
                newer = next_of("state", agent, lambda state: link["id"] not in str(state["links"]))

            def shows_her_away(state):
                connected = [each["id"] for each in state["participants"] if each["is_connected"]]
                return state["version"] > newer["version"] and connected == [his["participant_id"]]

            next_of("state", agent, shows_her_away)
        desk.post(f"{path}/end", outcome="advised")
