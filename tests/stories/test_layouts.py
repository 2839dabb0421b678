"""Teaching a layout, and the source's own ground."""

import base64

from tests.support.brigade import CENTRE, mail, order, refused
from tests.support.documents import marked
from tests.support.worlds import embedded_only

SAMPLE = marked("{reference:118}|{summary:Brann}|{address:Storgata 4}|{callsigns:Saku 31}")


def edit_source(brigade, **changes):
    fields = {
        "kind": "mail",
        "name": "Centre",
        "senders": [CENTRE],
        "default_unit_id": brigade.unit["id"],
    }
    return brigade.admin.put(f"/v1/sources/{brigade.source['id']}", **fields | changes)


def teach(brigade):
    trial = brigade.chief.api.post("/v1/readings", sample=SAMPLE)
    assert (trial["reading"]["address"], trial["units"]) == ("Storgata 4", ["Saku 31"])
    return brigade.chief.api.post(
        "/v1/layouts", name="110", definition=trial["definition"], sample=SAMPLE
    )


def test_a_taught_layout_reads_the_next_alarm(brigade):
    layout = teach(brigade)
    assert brigade.messages("log") == []
    edit_source(brigade, layout=layout["id"])

    callout = brigade.is_alarmed(mail("119|Flom i kjeller|Elvegata 12 B|Saku 31"))

    details = callout["details"]
    assert (details["reference"], details["address"], details["raw_text"]) == (
        "119",
        "Elvegata 12 B",
        "",
    )


@embedded_only
def test_a_source_that_names_no_layout_tries_the_taught_ones_too(brigade):
    layout = teach(brigade)

    brigade.is_alarmed(mail("119|Flom|Elvegata 12|Saku 31"))
    brigade.is_alarmed(order())

    assert [m["reading"]["layout"] for m in brigade.messages("log")] == ["ee_order", layout["id"]]


@embedded_only
def test_a_layout_cannot_be_removed_while_a_source_names_it(brigade):
    layout_id = teach(brigade)["id"]
    edit_source(brigade, layout=layout_id)

    with refused(409, saying="A source uses this layout"):
        brigade.admin.delete(f"/v1/layouts/{layout_id}")
    edit_source(brigade)
    brigade.admin.delete(f"/v1/layouts/{layout_id}")

    with refused(422, "layout"):
        edit_source(brigade, layout=layout_id)


@embedded_only
def test_a_sources_grid_and_area_place_its_alarms(brigade):
    with refused(422, "crs"):
        edit_source(brigade, crs="EPSG:1")
    edit_source(brigade, crs="31468", area={"latitude": 48.0, "longitude": 11.0})

    def details(coordinates):
        return brigade.is_alarmed(mail(f"Type: Fire\nAddress: Ring 1\nGPS: {coordinates}"))[
            "details"
        ]

    assert round(details("4431933.54 / 5321356.54")["position"]["latitude"], 4) == 48.0267
    assert details("11.08597, 48.02669")["position"]["latitude"] == 48.02669
    far = details("59.30000, 24.65000")
    assert (far["position"], "far outside" in far["warnings"][0]) == (None, True)


@embedded_only
def test_the_log_shows_the_raw_message_without_the_secret_address(brigade):
    brigade.is_alarmed(f"To: {brigade.address}\n".encode() + order())

    shown = brigade.chief.api.get(f"/v1/messages/{brigade.messages('log')[0]['id']}/raw")

    assert shown["text"].startswith("Saku 31\nTULEKAHJU")
    assert "Message-ID" in shown["raw"]
    assert brigade.address not in shown["raw"] + base64.b64decode(shown["base64"]).decode()
