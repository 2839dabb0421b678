"""People in a room, as their browsers speak to the signalling function."""

import json
from urllib.parse import parse_qs, urlsplit

from chalicelib.core.ids import new_id
from chalicelib.core.runtime import using
from functions import signalling
from rebato.embedded.lambda_events import socket_event


def uploaded(world, api, path, room_id, content=b"bytes", **fields):
    """As a browser does it, but for the PUT, which no handler sees."""
    upload_id = api.post(path, **{"id": new_id(), "size": len(content)} | fields)["upload_id"]
    world.runtime.files.put(f"rooms/{room_id}/{upload_id}", content)
    return upload_id


class Browser:
    def __init__(self, world, api, path):
        self.world, self._api, self._path, self.page = world, api, path, new_id()
        self._numbers = {False: 0, True: 0}
        self.enters()

    def _call(self, handler, *parts):
        with using(self.world.runtime):
            result = handler(socket_event(self.connection_id, *parts), None)
        self.world.settle()
        return result["statusCode"]

    def enters(self, **fields):
        admission = self._api.post(self._path, page=self.page, **fields)
        self.id, self.room_id = admission["participant_id"], admission["room_id"]
        self.api = self._api.signed_in(admission["room_pass"])
        [self.invitation] = parse_qs(urlsplit(admission["socket_url"]).query)["invitation"]
        assert self.connects() == 200

    def connects(self):
        self.connection_id = new_id()
        return self._call(signalling.connect, {"invitation": self.invitation})

    def drops(self):
        self._call(signalling.disconnect, {})

    def sends(self, kind, **fields):
        self._call(signalling.message, {}, json.dumps({"type": kind, **fields}))

    def says(self, text="", is_private=False, **fields):
        self._numbers[is_private] += 1
        self.sends(
            "say",
            **{"number": self._numbers[is_private], "text": text} | fields,
            is_private=is_private,
        )

    def heard(self, kind):
        return [m for m in self.world.screens.told[self.connection_id] if m.get("type") == kind]

    @property
    def state(self):
        return self.heard("state")[-1]

    @property
    def texts(self):
        return [each["text"] for each in self.heard("entry")]

    @property
    def refusal(self):
        return self.heard("refused")[-1]["code"]

    def link_to(self, other):
        return next((each for each in self.state["links"] if each["peer_id"] == other.id), None)

    def sends_to(self, other):
        link = self.link_to(other)
        return set(link["sends"]) if link else set()

    def signals(self, other, **fields):
        self.sends("signal", peer_id=other.id, link_id=self.link_to(other)["id"], **fields)


def citizen_in_room(world, citizen):
    return Browser(world, citizen.api, "/v1/help/room")


def member_in_room(world, agent, demand_id=None):
    return Browser(world, agent.api, f"/v1/demands/{demand_id or agent.demand_id}/room")
