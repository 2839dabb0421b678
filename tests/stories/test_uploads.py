"""An upload's way from its parts to its removal."""

import json

import pytest

from chalicelib.imports import advancing
from tests.support.brigade import refused
from tests.support.importing import Upload, imported
from tests.support.worlds import embedded_only

CREW = "Name,Phone\nBert,+12025550191\nCleo,+12025550192\nDirk,12"


def names(brigade):
    return {each["name"] for each in brigade.admin.get("/v1/members")["items"]}


def kept_files(brigade):
    files = brigade.world.runtime.files.names()
    return [name.rpartition("-")[2] for name in files if name.startswith("imports/")]


def test_a_blocked_preview_is_mapped_confirmed_and_cleared_away(brigade):
    content = CREW.replace("Name", "Kuka")
    upload = Upload(brigade.world, brigade.chief.api, "members", content).preview()
    assert (upload["state"], upload["cause"]["choice"]) == ("blocked", "mapping")
    assert upload["survey"]["columns"] == ["Kuka", "Phone"]
    with refused(409, saying="blocked"):
        upload.confirm()

    upload.preview(mapping={"name": "Kuka"})
    assert (upload.tally, upload.findings) == ({"created": 2, "skipped": 1}, [(4, "bad_phone")])
    assert [each["name"] for each in upload["sample"]] == ["Bert", "Cleo"]
    assert "Bert" not in names(brigade)

    assert upload.confirm()["state"] == "done"
    assert {"Bert", "Cleo"} < names(brigade)
    assert (kept_files(brigade), upload["sample"]) == (["findings"], [])
    brigade.world.wait(days=1)
    assert (kept_files(brigade), brigade.admin.get("/v1/imports")["items"]) == ([], [])


@embedded_only
def test_a_file_comes_in_parts_and_a_wrong_one_is_refused(brigade):
    rows = "".join(f"Station {n},{'õ' * 60_000}\n" for n in range(20))
    upload = Upload(brigade.world, brigade.admin, "stations", f"Name,Remarks\n{rows}")

    assert (upload.send(2, b"short").status_code, upload.send(3, b"").status_code) == (422, 404)
    assert upload.preview().tally == {"created": 20}
    with refused(413, saying="64 MB"):
        brigade.admin.post("/v1/imports", kind="water", file_name="all.csv", size=65 << 20)
    unsent = brigade.admin.post("/v1/imports", kind="water", file_name="a.csv", size=9)
    with refused(409, saying="Part 1"):
        brigade.admin.post(f"/v1/imports/{unsent['id']}/preview")


@embedded_only
def test_a_cancelled_or_abandoned_upload_leaves_no_file(brigade):
    cancelled, _ = (Upload(brigade.world, brigade.admin, "members", CREW) for _ in range(2))
    brigade.admin.post(f"{cancelled.path}/preview")
    brigade.admin.post(f"{cancelled.path}/cancel")

    assert (cancelled.finish()["state"], kept_files(brigade)) == ("cancelled", ["1"])
    brigade.world.wait(days=1)
    assert kept_files(brigade) == []


@embedded_only
def test_findings_come_page_by_page(brigade):
    upload = Upload(
        brigade.world, brigade.admin, "water", "lat,lon\n0,0\n0,0\n0,0\n59,24"
    ).preview()

    first = brigade.admin.get(f"{upload.path}/findings", limit=2)
    last = brigade.admin.get(f"{upload.path}/findings", limit=2, cursor=first["next_cursor"])

    assert [each["row"] for each in first["items"] + last["items"]] == [2, 3, 4]
    assert last["next_cursor"] is None


@embedded_only
@pytest.mark.parametrize(("faults", "state"), [(1, "done"), (99, "failed")])
def test_a_step_that_breaks_is_taken_again_or_ends_in_sight(brigade, monkeypatch, faults, state):
    upload = Upload(brigade.world, brigade.admin, "members", CREW).preview()
    conclude, left = advancing.conclude, iter(range(faults))

    def break_after_writing(*arguments):
        if next(left, None) is not None:
            raise OSError
        conclude(*arguments)

    monkeypatch.setattr(advancing, "conclude", break_after_writing)

    assert (upload.confirm()["state"], upload.tally["created"]) == (state, 2)
    assert state == "done" or "OSError" in upload["cause"]["message"]
    assert len(brigade.anna.api.get("/v1/me/stations")["items"][0]["members"]) == 4
    assert kept_files(brigade) == ["findings"]


@embedded_only
def test_an_import_stops_when_whoever_confirmed_it_loses_the_right(brigade):
    upload = Upload(brigade.world, brigade.admin, "members", CREW).preview()
    brigade.chief.api.post(f"{upload.path}/confirm")

    brigade.admin.put(f"/v1/members/{brigade.chief.id}", name="Chief", roles=["responder"])

    assert (upload.finish()["state"], upload["cause"]["code"]) == ("failed", "forbidden")
    assert "Bert" not in names(brigade)


@embedded_only
def test_a_phone_that_is_taken_while_the_import_runs_costs_only_its_row(brigade):
    upload = Upload(brigade.world, brigade.admin, "members", CREW).preview()
    brigade.admin.post(f"{upload.path}/confirm")
    brigade.world.wait(seconds=0)

    brigade.admin.post("/v1/members", name="Quick", phone="+12025550191")

    assert upload.finish().tally == {"created": 1, "skipped": 2}
    assert upload.findings == [(2, "phone_taken"), (4, "bad_phone")]


def test_uploaded_jurisdictions_answer_lookups(brigade):
    ring = [[24, 59], [25, 59], [25, 60], [24, 60], [24, 59]]
    shape = {"type": "Polygon", "coordinates": [ring]}
    content = json.dumps({"type": "Feature", "properties": {"name": "Saku"}, "geometry": shape})

    first, again = (
        imported(brigade, "jurisdictions", content, file_name="Harju.geojson") for _ in range(2)
    )

    assert (first.tally, again.tally) == ({"created": 1}, {"unchanged": 1})
    assert "Harju" in json.dumps(brigade.admin.get("/v1/jurisdictions"))
    assert brigade.admin.post("/v1/lookup", latitude=59.3, longitude=24.6)["jurisdiction"] == "Saku"
