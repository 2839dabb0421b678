"""What is kept of a room, who finds it, and when it goes."""

from types import SimpleNamespace

import pytest

from tests.support.brigade import refused
from tests.support.centre import Centre
from tests.support.rooms import citizen_in_room, member_in_room, uploaded
from tests.support.worlds import embedded_only

SEGMENT = {
    "kind": "segment",
    "content_type": "video/webm",
    "milliseconds": 4000,
    "media": ["audio", "video"],
}


@pytest.fixture
def talk(centre):
    at_desk, phone = centre.agent("Agnes"), centre.citizen(phone="5123 4567").asks()
    at_desk.answers()
    citizen, agent = citizen_in_room(centre.world, phone), member_in_room(centre.world, at_desk)
    citizen.says("Fire")
    uploaded(centre.world, citizen.api, "/v1/room/uploads", phone.id, **SEGMENT)
    return SimpleNamespace(id=phone.id, at_desk=at_desk, citizen=citizen, agent=agent)


def found(api, **terms):
    return [each["id"] for each in api.post("/v1/recording-searches", **terms)["items"]]


def test_a_recording_is_found_in_every_way_and_each_access_is_logged(centre, talk):
    centre.system().put(f"/v1/system/demands/{talk.id}/reference", reference="CAD-77")
    talk.at_desk.ends()
    uploaded(centre.world, talk.agent.api, "/v1/room/uploads", talk.id, **SEGMENT)

    ways = [{"phone": "+372 5123 4567"}, {"agent_id": talk.at_desk.id}, {"reference": "cad-77"}]
    ways += [
        {"demand_id": talk.id},
        {"since": "2036-03-14T00:00:00Z", "until": "2036-03-14T04:00:00+02:00"},
    ]
    assert [found(centre.admin, **each) for each in ways] == [[talk.id]] * 5
    assert found(centre.admin, phone="5123 4567", reference="other") == []
    assert found(centre.admin, since="2036-03-15T00:00:00Z") == []

    files = talk.at_desk.api.get(f"/v1/recordings/{talk.id}")["files"]
    assert [each["author_id"] for each in files] == ["citizen", talk.at_desk.id]
    latest = centre.admin.get("/v1/recording-accesses")["items"]
    assert (len(latest), latest[0]["what"], latest[0]["by"]) == (8, "recording_opened", "Agnes")


@embedded_only
def test_a_segment_that_has_arrived_cannot_be_replaced(centre, talk):
    uploaded(centre.world, talk.citizen.api, "/v1/room/uploads", talk.id, id="segment1", **SEGMENT)

    assert (
        talk.citizen.api.post("/v1/room/uploads", id="segment1", size=5, **SEGMENT)["url"] is None
    )


@embedded_only
def test_only_the_centre_that_has_the_demand_finds_or_opens_it(centre, talk):
    east = Centre(centre.world, "East", (25, 26))

    def check(owner, other):
        assert (found(owner.admin), found(other.admin), found(other.admin, demand_id=talk.id)) == (
            [talk.id],
            [],
            [],
        )
        assert owner.admin.get(f"/v1/recordings/{talk.id}/entries")["items"][0]["text"] == "Fire"
        for path in ("", "/entries"):
            with refused(404):
                other.admin.get(f"/v1/recordings/{talk.id}{path}")

    check(centre, east)
    talk.at_desk.api.post(f"/v1/demands/{talk.id}/hand-over", organisation_id=east.id)
    check(east, centre)


@embedded_only
def test_after_the_retention_nothing_of_the_room_is_left(centre, talk):
    centre.set_up(recordings_kept_days=2)
    for _ in range(95):
        talk.agent.says("x")
    talk.at_desk.ends()
    runtime = centre.world.runtime

    centre.world.wait(hours=47)
    assert found(centre.admin) == [talk.id]
    centre.world.wait(hours=1)

    assert {"room", "entry", "upload", "room listing"}.isdisjoint(
        i.kind for i in runtime.store.everything()
    )
    assert [name for name in runtime.files.names() if name.startswith("rooms/")] == []
