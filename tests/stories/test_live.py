from chalicelib.core.runtime import using
from functions import live
from rebato.embedded.lambda_events import socket_event


def ticket_for(person):
    return person.api.post("/v1/live-tickets")["url"].partition("?ticket=")[2]


def call(world, handler, connection_id, **query):
    with using(world.runtime):
        return handler(socket_event(connection_id, query), None)


def connect(world, name, ticket):
    return call(world, live.connect, name, ticket=ticket)["statusCode"]


def test_an_answer_is_announced_to_the_station_and_the_desk_and_nobody_else(world, brigade):
    elsewhere = brigade.admin.post("/v1/stations", name="Kiisa")["id"]
    neighbour = brigade.enrol("Neighbour", station_ids=[elsewhere], app=True)
    callout = brigade.is_alarmed()
    for person in (brigade.anna, brigade.chief, neighbour):
        connect(world, person.name, ticket_for(person))

    brigade.anna.answers(callout, "declined")

    told = [{"changed": "callout", "id": callout.id}]
    assert world.screens.told == {"Anna": told, "Chief": told}


def test_a_ticket_admits_one_connection_within_a_minute(world, brigade):
    ticket, slow = ticket_for(brigade.anna), ticket_for(brigade.anna)

    assert [connect(world, name, ticket) for name in "ab"] == [200, 401]
    world.wait(seconds=61)
    assert connect(world, "c", slow) == connect(world, "d", "") == 401


def test_a_connection_that_has_left_or_vanished_is_forgotten(world, brigade):
    for name in ("left", "vanished", "stays"):
        connect(world, name, ticket_for(brigade.anna))
    call(world, live.disconnect, "left")
    world.wait(seconds=11)
    world.screens.gone.add("vanished")
    brigade.anna.api.put("/v1/me/duty", on_duty=False)
    world.screens.gone.clear()

    brigade.anna.api.put("/v1/me/duty", on_duty=True)

    assert list(world.screens.told) == ["stays"]
