"""Dispatchers and crews on one incident."""

import pytest

from chalicelib.core.ids import new_id
from tests.support.brigade import Brigade, refused
from tests.support.rooms import uploaded
from tests.support.worlds import embedded_only

HERE = {"latitude": 59.31, "longitude": 24.66}


@pytest.fixture
def incident(brigade):
    brigade.bert = brigade.enrol("Bert", app=True)
    brigade.crew.append(brigade.bert)
    brigade.callout = brigade.is_alarmed()
    yield f"/v1/incidents/{brigade.callout['incident_id']}"
    brigade.ignore_messages()


def write(person, incident, **fields):
    return person.api.post(f"{incident}/channel", **{"id": new_id()} | fields)


def read(person, incident):
    return [
        each["text"] or each["phrase"] for each in person.api.get(f"{incident}/channel")["messages"]
    ]


def test_all_read_what_is_for_all_and_only_the_addressee_what_is_for_one(brigade, incident):
    write(brigade.chief, incident, text="<b>Gate</b> is open")
    write(brigade.chief, incident, text="Take the ladder", to_id=brigade.unit["id"])
    write(brigade.anna, incident, text="Pick me up", to_id=brigade.bert.id)
    write(brigade.bert, incident, phrase="crew.need_water", to_id="dispatchers")

    everyones = ["<b>Gate</b> is open", "Take the ladder"]
    assert read(brigade.anna, incident) == [*everyones, "Pick me up"]
    assert read(brigade.chief, incident) == [*everyones, "crew.need_water"]


@embedded_only
def test_a_message_written_offline_is_stored_once_with_its_own_time_even_after_the_end(
    brigade, incident
):
    brigade.world.wait(minutes=10)
    brigade.chief.closes(brigade.callout)

    for _ in range(2):
        sent = write(
            brigade.anna, incident, id="offline1", text="Out", written_at="2036-03-14T00:45:00Z"
        )

    assert (read(brigade.bert, incident), sent["at"]) == (["Out"], "2036-03-14T00:45:00Z")


@embedded_only
def test_those_who_do_not_attend_can_neither_read_nor_write(brigade, incident):
    brigade.bert.answers(brigade.callout, "declined")

    for outsider in (
        brigade.bert,
        brigade.enrol("New", app=True),
        Brigade(brigade.world, "Keila Rescue").chief,
    ):
        with refused(404):
            read(outsider, incident)
        with refused(404):
            write(outsider, incident, text="Hello")


def test_a_voice_message_is_heard_only_by_those_it_is_for(brigade, incident):
    voice = {"kind": "voice", "content_type": "audio/webm"}
    upload_id = uploaded(
        brigade.world, brigade.anna.api, f"{incident}/uploads", incident.rpartition("/")[2], **voice
    )
    with refused(422, "upload_id"):
        write(brigade.bert, incident, voice_id=upload_id)

    write(brigade.anna, incident, voice_id=upload_id, to_id="dispatchers")

    assert upload_id in brigade.chief.api.get(f"{incident}/uploads/{upload_id}")["url"]
    with refused(404):
        brigade.bert.api.get(f"{incident}/uploads/{upload_id}")


def test_a_position_is_shared_by_choice_and_only_until_the_callout_ends(brigade, incident):
    with refused(409, saying="Accept"):
        brigade.anna.api.put(f"{incident}/position", **HERE)
    brigade.anna.answers(brigade.callout, "accepted")

    brigade.anna.api.put(f"{incident}/position", is_in_vehicle=True, age_seconds=5, **HERE)

    shown = brigade.bert.api.get(f"{incident}/map")
    assert ([each["name"] for each in shown["members"]], shown["units"][0]["fix"]["position"]) == (
        ["Anna"],
        HERE,
    )
    brigade.chief.closes(brigade.callout)
    assert brigade.chief.api.get(f"{incident}/map")["members"] == []
    with refused(409, saying="has ended"):
        brigade.anna.api.put(f"{incident}/position", **HERE)
    brigade.world.wait(minutes=5)
    assert "shared position" not in {item.kind for item in brigade.world.runtime.store.everything()}
