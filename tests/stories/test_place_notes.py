"""Notes on places: who keeps them, when they appear, and who may read them."""

from rebato.demo.surroundings import add_surroundings
from tests.support.brigade import refused
from tests.support.counting import items_read
from tests.support.worlds import embedded_only

SCENE = {"latitude": 59.3, "longitude": 24.65}


def write(brigade, kind, text, metres_north=0, **fields):
    at = SCENE | {"latitude": SCENE["latitude"] + metres_north / 111_195}
    return brigade.admin.post("/v1/place-notes", kind=kind, text=text, **at | fields)


def texts(api, path="/v1/place-notes", **query):
    return [each["text"] for each in api.get(path, **query)["items"]]


def test_the_notes_that_reach_a_point_come_hazards_first_and_follow_their_edits(brigade):
    key = write(brigade, "key", "Safe by the gate")
    write(brigade, "hazard", "Ammonia store", 1900, radius_metres=2000)
    write(brigade, "hazard", "Gas bottles", 90)
    dog = write(brigade, "hazard", "The neighbour's dog", 110)
    assert texts(brigade.admin, **SCENE) == ["Gas bottles", "Ammonia store", "Safe by the gate"]

    brigade.admin.put(f"/v1/place-notes/{dog['id']}", kind="other", text="A dog", **SCENE)
    brigade.admin.delete(f"/v1/place-notes/{key['id']}")

    assert texts(brigade.admin, **SCENE) == ["Gas bottles", "Ammonia store", "A dog"]
    page = brigade.admin.get("/v1/place-notes", limit=2)
    assert len(page["items"] + texts(brigade.admin, cursor=page["next_cursor"])) == 3
    assert not any("Safe by" in item.body for item in brigade.world.runtime.store.everything())
    with refused(422, "text"):
        write(brigade, "key", " \n")
    with refused(422, "radius_metres"):
        write(brigade, "key", "Too wide to be found", radius_metres=2001)


@embedded_only
def test_a_responder_reads_where_the_key_is_only_while_called_to_that_place(brigade):
    write(brigade, "key", "Safe by the gate")
    write(brigade, "key", "Another farm's", 500)
    resting = brigade.enrol("Resting", app=True, on_duty=False)
    elsewhere = brigade.enrol("Elsewhere", app=True, station_ids=[])
    callout = brigade.is_alarmed()
    path = f"{callout.path}/place-notes"

    assert texts(brigade.anna.api, path) == ["Safe by the gate"]
    with refused(403):
        texts(brigade.anna.api, **SCENE)
    with refused(403, saying="called to it"):
        texts(resting.api, path)
    with refused(404):
        texts(elsewhere.api, path)

    resting.answers(callout, "accepted")
    brigade.anna.answers(callout, "declined")
    assert texts(resting.api, path) == ["Safe by the gate"]
    with refused(403):
        texts(brigade.anna.api, path)

    brigade.chief.closes(callout)
    brigade.ignore_messages()
    with refused(403):
        texts(resting.api, path)
    assert texts(brigade.chief.api, path) == ["Safe by the gate"]


@embedded_only
def test_the_notes_of_other_villages_are_not_read(brigade):
    for km in (0, 20, 40, -20, -40):
        write(brigade, "access", f"{km} km", km * 1000)

    with items_read(brigade.world, "place note") as read:
        assert texts(brigade.admin, **SCENE) == ["0 km"]

    assert len(read) == 1


@embedded_only
def test_the_demos_barn_has_a_hazard_a_key_and_a_broken_hydrant(brigade):
    barn = {"latitude": 59.3105, "longitude": 24.65025}

    add_surroundings(brigade.admin)

    notes = brigade.admin.get("/v1/place-notes", **barn)["items"]
    water = brigade.admin.get("/v1/water", **barn, limit=3, counting="working")["items"]
    assert [each["kind"] for each in notes] == ["hazard", "access", "key"]
    assert [each["is_working"] for each in water].count(False) == 1
