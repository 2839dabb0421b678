"""A citizen, an agent and an interpreter in one room."""

import re
from types import SimpleNamespace

import pytest

from tests.support.brigade import refused
from tests.support.centre import WEST, Centre, new_number
from tests.support.rooms import citizen_in_room, member_in_room, uploaded
from tests.support.worlds import embedded_only

BOTH = {"audio", "video"}
HOST = "candidate:1 1 udp 2122260223 192.0.2.7 50000 typ host"
RELAY = "candidate:2 1 udp 41885439 198.51.100.1 49200 typ relay raddr 192.0.2.7 rport 50000"


def offer(audio, video, *lines):
    sdp = [
        "v=0",
        "m=audio 9 RTP 111",
        "c=IN IP4 192.0.2.7",
        f"a={audio}",
        *lines,
        "m=video 9 RTP 96",
        f"a={video}",
    ]
    return {"type": "offer", "sdp": "\r\n".join(sdp)}


@pytest.fixture
def call(centre):
    world, pool = centre.world, Centre(centre.world, "Interpreters", None, interprets=True)
    centre.set_up(interpreting_centre_id=pool.id)
    at_desk, in_pool = centre.agent("Agnes"), pool.agent("Inés", role="interpreter")
    phone = centre.citizen(ways=["lse"], phone=new_number()).asks()
    in_pool.answers()
    with refused(409):
        member_in_room(world, in_pool)
    at_desk.answers()
    return SimpleNamespace(
        phone=phone,
        at_desk=at_desk,
        in_pool=in_pool,
        pool=pool,
        citizen=citizen_in_room(world, phone),
        agent=member_in_room(world, at_desk),
        interpreter=member_in_room(world, in_pool),
    )


def test_interpreted_the_citizen_gets_only_the_interpreter_and_the_agent_hears_both(call):
    citizen, agent, interpreter = call.citizen, call.agent, call.interpreter

    assert (interpreter.sends_to(citizen), agent.sends_to(citizen)) == (BOTH, set())
    assert (citizen.sends_to(agent), interpreter.sends_to(agent)) == ({"audio"}, {"audio"})
    assert (citizen.sends_to(interpreter), agent.sends_to(interpreter)) == (BOTH, {"audio"})
    assert [each["name"] for each in citizen.state["participants"]] == ["", "", ""]

    agent.api.put("/v1/room/routing", preset="everyone")
    assert agent.sends_to(citizen) == citizen.sends_to(agent) == BOTH


@embedded_only
def test_only_an_agent_changes_a_flow_or_holds_and_only_that_link_is_rebuilt(call):
    citizen, agent, interpreter = call.citizen, call.agent, call.interpreter
    signing = citizen.link_to(interpreter)["id"]
    change = {
        "sender_id": citizen.id,
        "receiver_id": agent.id,
        "medium": "video",
        "is_allowed": True,
    }
    with refused(403):
        interpreter.api.put("/v1/room/routing", changes=[change])

    agent.api.put("/v1/room/routing", changes=[change])
    assert (citizen.sends_to(agent), citizen.link_to(interpreter)["id"]) == (BOTH, signing)

    agent.api.put("/v1/room/routing", is_held=True)
    citizen.says("Hurry")
    assert (citizen.state["links"], agent.texts) == ([], ["Hurry"])
    assert agent.sends_to(interpreter) == {"audio"}


@embedded_only
def test_a_description_that_sends_what_may_not_flow_is_never_relayed(call):
    call.agent.signals(call.citizen, description=offer("sendrecv", "inactive"))
    assert (call.agent.refusal, call.citizen.heard("signal")) == ("forbidden", [])

    call.agent.signals(call.citizen, description=offer("recvonly", "inactive"))

    assert [each["peer_id"] for each in call.citizen.heard("signal")] == [call.agent.id]
    assert call.interpreter.heard("signal") == []


@embedded_only
def test_with_relay_forced_nobody_learns_anothers_address(centre, call):
    centre.world.change(relays=SimpleNamespace(issue=lambda *_: []))
    centre.set_up(forces_relay=True)
    call.citizen.enters()

    call.citizen.signals(call.interpreter, description=offer("sendrecv", "sendrecv", f"a={HOST}"))
    for candidate in (HOST, RELAY):
        call.citizen.signals(call.interpreter, candidate={"candidate": candidate, "mid": "0"})

    relayed = str(call.interpreter.heard("signal"))
    assert ("198.51.100.1" in relayed, "192.0.2.7" in relayed) == (True, False)


def test_text_reaches_all_three_and_the_private_lane_never_the_citizen(call):
    call.citizen.says("Firw\b")
    call.citizen.says("Firw\b", number=1)
    call.interpreter.says("She is upstairs", is_private=True)
    call.citizen.says("Psst", is_private=True)

    assert call.agent.texts == ["Firw\b", "Firw\b", "She is upstairs"]
    assert (call.citizen.texts, call.citizen.refusal) == (["Firw\b"] * 2, "forbidden")
    stored = [
        [e["text"] for e in each.api.get("/v1/room/entries")["items"]]
        for each in (call.citizen, call.agent)
    ]
    assert (stored[0], sorted(stored[1])) == (["Firw\b"], ["Firw\b", "She is upstairs"])


@embedded_only
def test_text_that_is_routed_past_someone_stays_withheld_from_them(call):
    change = {
        "sender_id": call.agent.id,
        "receiver_id": "citizen",
        "medium": "text",
        "is_allowed": False,
    }
    call.agent.api.put("/v1/room/routing", changes=[change])
    call.agent.says("Not for her")
    call.agent.api.put("/v1/room/routing", preset="everyone")

    caught_up = call.citizen.api.get("/v1/room/entries")["items"]

    assert [(e["kind"], e["text"]) for e in caught_up + call.citizen.heard("entry")] == [
        ("withheld", "")
    ] * 2


@embedded_only
def test_what_is_typed_in_the_queue_and_while_away_is_there_on_arrival(centre):
    phone = centre.citizen().asks()
    citizen = citizen_in_room(centre.world, phone)
    citizen.says("Help")
    at_desk = centre.agent()
    at_desk.answers()
    agent = member_in_room(centre.world, at_desk)
    link = agent.link_to(citizen)["id"]

    citizen.drops()
    agent.says("Where?")
    centre.lets_pass(60)
    citizen.enters()

    assert sorted(e["text"] for e in citizen.api.get("/v1/room/entries")["items"]) == [
        "Help",
        "Where?",
    ]
    assert agent.link_to(citizen)["id"] == link


def test_nobody_from_outside_joins_signals_or_reads(centre, call):
    other_phone, other_agent = centre.citizen().asks(), centre.agent("Other")
    other_agent.answers()
    stranger = citizen_in_room(centre.world, other_phone)
    foreigner = Centre(centre.world, "East", (25, 26)).agent()
    call.citizen.says("Secret")

    with refused(409):
        member_in_room(centre.world, other_agent, call.phone.id)
    with refused(404):
        member_in_room(centre.world, foreigner, call.phone.id)
    stranger.sends("signal", peer_id=call.agent.id, link_id=call.citizen.link_to(call.agent)["id"])
    assert (stranger.refusal, call.agent.heard("signal")) == ("forbidden", [])
    assert stranger.api.get("/v1/room/entries")["items"] == []
    with refused(401):
        stranger.api.signed_in(stranger.api.token.replace(stranger.room_id, call.phone.id)).get(
            "/v1/room"
        )
    stranger.invitation = call.citizen.invitation
    assert stranger.connects() == 401


@embedded_only
def test_an_invitation_runs_out_and_so_does_a_seat_that_stays_empty(centre, call):
    call.citizen.drops()
    url = call.phone.api.post("/v1/help/room", page=call.citizen.page)["socket_url"]
    call.citizen.invitation = url.partition("=")[2]

    centre.lets_pass(91, call.pool)

    assert call.citizen.connects() == 401
    assert [each["is_present"] for each in call.agent.state["participants"]] == [False, True, True]


def test_whoever_loses_the_demand_is_shown_out_and_the_room_ends_with_the_last(centre, call):
    call.at_desk.api.post(f"/v1/demands/{call.phone.id}/give-back")
    call.citizen.says("Hello?")

    assert (call.agent.refusal, call.interpreter.refusal, call.agent.texts) == (
        "not_in_room",
        "not_in_room",
        [],
    )
    with refused(401):
        call.agent.api.get("/v1/room/entries")
    recording = f"/v1/recordings/{call.phone.id}"
    assert centre.admin.get(recording)["recording"]["ended_at"] is None
    call.citizen.api.delete("/v1/room")
    assert centre.admin.get(recording)["recording"]["ended_at"]


@embedded_only
def test_an_agent_brings_in_others_until_the_room_is_full(centre, call):
    guests, path = (
        [centre.agent(f"Guest {n}", "unavailable") for n in range(4)],
        f"/v1/demands/{call.phone.id}/guests",
    )
    for guest in guests[:3]:
        call.at_desk.api.put(f"{path}/{guest.id}")
    inside = [member_in_room(centre.world, each, call.phone.id) for each in guests[:3]]
    with refused(409, saying="6 people"):
        call.at_desk.api.put(f"{path}/{guests[3].id}")

    call.at_desk.api.delete(f"{path}/{guests[0].id}")
    centre.admin.delete(f"/v1/members/{guests[1].id}")
    call.citizen.sends("hello")

    assert [each.refusal for each in inside[:2]] == ["not_in_room"] * 2
    assert guests[2].api.get("/v1/desk/guests")["items"][0]["guest_ids"] == [guests[2].id]


@embedded_only
def test_a_second_page_takes_the_seat_and_the_first_can_do_nothing_more(centre, call):
    second = citizen_in_room(centre.world, call.phone)

    assert call.citizen.refusal == "replaced"
    with refused(401):
        call.citizen.api.delete("/v1/room")
    second.says("x" * 1001)
    assert second.heard("refused")[-1]["number"] == 1


@embedded_only
def test_a_page_replaced_while_away_takes_the_seat_back_only_when_asked_to(centre, call):
    for first, second_page in (
        (call.citizen, lambda: citizen_in_room(centre.world, call.phone)),
        (call.agent, lambda: member_in_room(centre.world, call.at_desk)),
    ):
        first.drops()
        first.enters(is_resuming=True)
        first.drops()
        second = second_page()

        with refused(409, saying="another page"):
            first.enters(is_resuming=True)
        assert second.heard("refused") == []
        first.enters()
        assert second.refusal == "replaced"


def test_an_answer_names_a_question_that_was_put_to_the_citizen_in_this_room(call):
    citizen, agent = call.citizen, call.agent
    for phrase in ("ask.breathing", "ask.bleeding", "tell.stay"):
        agent.says(phrase=phrase)
    agent.says(phrase="ask.alone", is_private=True, number=4)
    mute = {"sender_id": agent.id, "receiver_id": citizen.id, "medium": "text", "is_allowed": False}
    agent.api.put("/v1/room/routing", changes=[mute])
    agent.says(phrase="ask.fire", number=5)

    def named(number):
        return {"author_id": agent.id, "stream": agent.page, "number": number}

    for number in (3, 4, 5, 6):
        citizen.says(phrase="answer.yes", reply_to=named(number))
    citizen.says("Yes", reply_to=named(1))
    citizen.says(phrase="answer.no", reply_to=named(1))
    citizen.says(phrase="answer.yes")

    assert [each["code"] for each in citizen.heard("refused")] == ["invalid"] * 5
    recorded = call.at_desk.api.get(f"/v1/recordings/{call.phone.id}/entries")["items"]
    for entries in (agent.heard("entry"), recorded):
        assert [
            (each["question"], each["reply_to"], each["phrase"])
            for each in entries
            if each["author_id"] == citizen.id
        ] == [("ask.breathing", named(1), "answer.no"), (None, None, "answer.yes")]


@embedded_only
def test_a_links_id_is_never_used_twice_and_a_restart_touches_no_other(call):
    def ids():
        return [call.citizen.link_to(each)["id"] for each in (call.agent, call.interpreter)]

    first = ids()
    call.citizen.sends("restart", link_id=first[0])
    second = ids()
    for is_held in (True, False):
        call.agent.api.put("/v1/room/routing", is_held=is_held)

    assert (first[0] != second[0], first[1] == second[1]) == (True, True)
    assert set(ids()).isdisjoint(first + second)


@embedded_only
def test_a_photo_is_asked_for_and_shown_once_it_has_arrived(centre, call):
    world, citizen, photo = (
        centre.world,
        call.citizen,
        {"kind": "photo", "content_type": "image/jpeg"},
    )
    call.agent.says(phrase="ask.photo")
    citizen.says(phrase="ask.photo")
    assert ([e["phrase"] for e in citizen.heard("entry")], citizen.refusal) == (
        ["ask.photo"],
        "forbidden",
    )
    with refused(415, "content_type"):
        citizen.api.post(
            "/v1/room/uploads", id="a" * 8, size=9, **photo | {"content_type": "image/svg+xml"}
        )
    with refused(413, "size"):
        citizen.api.post("/v1/room/uploads", id="a" * 8, size=10**8, **photo)

    upload_id = uploaded(world, citizen.api, "/v1/room/uploads", citizen.room_id, **photo)
    with refused(404):
        call.agent.api.get(f"/v1/room/uploads/{upload_id}")
    citizen.says(upload_id=upload_id)

    assert call.agent.heard("entry")[-1]["kind"] == "photo"
    assert upload_id in call.agent.api.get(f"/v1/room/uploads/{upload_id}")["url"]


def test_a_voice_caller_gets_a_link_that_opens_the_room_for_one_phone(centre):
    number, agent, phone = new_number(), centre.agent(), centre.citizen()
    demand_id = agent.api.post("/v1/demands", profile={"phone": number})["demand"]["id"]

    agent.api.post(f"/v1/demands/{demand_id}/link")
    [token] = re.findall(r"/help/#/link/(\w+)", centre.texts_to(number)[0])
    phone.api.post("/v1/help/link", token=token)
    phone.api.put("/v1/help/demand/fix", **WEST)

    assert citizen_in_room(centre.world, phone).room_id == demand_id
    assert agent.sees(demand_id)["demand"]["scene"]["position"] == WEST
    with refused(404, saying="has been used"):
        centre.citizen().api.post("/v1/help/link", token=token)


@embedded_only
def test_an_agent_calls_back_someone_who_gave_up(centre):
    number = new_number()
    phone = centre.citizen(name="Maarja", phone=number).asks(topic="fire")
    phone.api.delete("/v1/help/demand")
    agent = centre.agent()

    full = agent.api.post(f"/v1/demands/{phone.id}/call-back")

    assert (phone.call["id"], phone.call["state"]) == (full["demand"]["id"], "answered")
    assert (phone.call["is_call_back"], full["profile"]["name"]) == (True, "Maarja")
    assert (agent.desk["call_backs"], "/help/#/link/" in centre.texts_to(number)[0]) == ([], True)
    assert agent.api.get("/v1/centre/figures")["answered"] == 0


@embedded_only
def test_a_call_back_never_swallows_a_new_call_for_help(centre):
    phone = centre.citizen().asks(topic="fire")
    phone.api.delete("/v1/help/demand")
    centre.agent().api.post(f"/v1/demands/{phone.id}/call-back")

    assert (phone.asks(topic="health").call["state"], phone.call["topic"]) == ("queued", "health")


@embedded_only
def test_the_phone_that_follows_a_link_takes_the_demand_from_the_former_one(centre, call):
    call.at_desk.api.post(f"/v1/demands/{call.phone.id}/link")
    token = centre.texts_to(call.phone.profile["phone"])[0].rpartition("/")[2]
    with refused(409, saying="of its own"):
        centre.citizen().asks().api.post("/v1/help/link", token=token)

    centre.citizen().api.post("/v1/help/link", token=token)

    assert call.citizen.refusal == "not_in_room"
    with refused(404):
        call.phone.api.delete("/v1/help/demand")
