import json
import subprocess
import sys
from datetime import timedelta

import pytest

from chalicelib.core.change import Change
from chalicelib.core.jobs import Task
from chalicelib.core.ports import Lane
from chalicelib.core.runtime import using
from rebato.embedded.data_folder import DataFolder
from rebato.embedded.wiring import open_embedded
from rebato.own_files import ROOT
from rebato.standins.server import stand_in_settings
from tests.stories.test_backup import backup_of, restore_into
from tests.support.centre import WEST, Centre
from tests.support.importing import Upload, imported
from tests.support.rooms import citizen_in_room, uploaded
from tests.support.worlds import EmbeddedWorld, embedded_only

SQUARE = {"type": "Polygon", "coordinates": [[[24, 59], [25, 59], [25, 60], [24, 60], [24, 59]]]}
SAKU = json.dumps({"type": "Feature", "properties": {"name": "Saku"}, "geometry": SQUARE})


@pytest.fixture
def new_world(world, providers, tmp_path_factory):
    folder = DataFolder(tmp_path_factory.mktemp("new"))
    with open_embedded(folder, stand_in_settings(providers[1])) as embedded:
        yield EmbeddedWorld(embedded.runtime, world.network)


@embedded_only
def test_boundaries_are_restored_and_uploads_are_not(world, brigade, new_world, tmp_path):
    imported(brigade, "jurisdictions", SAKU, file_name="areas.geojson")
    Upload(world, brigade.admin, "members", "Name\nBert").preview()

    restore_into(new_world, backup_of(world, tmp_path / "backup.zip"))

    admin = new_world.stage.api.signed_in(brigade.admin.token)
    assert admin.post("/v1/lookup", latitude=59.5, longitude=24.5)["jurisdiction"] == "Saku"
    old, new = (set(each.runtime.files.names()) for each in (world, new_world))
    assert new == {name for name in old if not name.startswith("imports/")} != old
    assert admin.get("/v1/imports")["items"] == []


@embedded_only
def test_a_recording_is_restored_and_sockets_and_positions_are_not(
    world, brigade, new_world, tmp_path
):
    callout, centre = brigade.is_alarmed(), Centre(world)
    brigade.anna.answers(callout, "accepted")
    brigade.anna.api.put(f"/v1/incidents/{callout['incident_id']}/position", **WEST)
    brigade.ignore_messages()
    phone = centre.citizen().asks()
    citizen = citizen_in_room(world, phone)
    citizen.says("Fire")
    segment = {"kind": "segment", "content_type": "audio/ogg", "content": b"sound"}
    upload_id = uploaded(world, citizen.api, "/v1/room/uploads", phone.id, **segment)
    phone.api.post("/v1/help/room", page=citizen.page)

    restore_into(new_world, backup_of(world, tmp_path / "backup.zip"))

    admin, path = new_world.stage.api.signed_in(centre.admin.token), f"/v1/recordings/{phone.id}"
    assert [each["text"] for each in admin.get(f"{path}/entries")["items"]] == ["Fire"]
    assert upload_id in admin.get(path)["files"][0]["url"]
    assert new_world.runtime.files.get(f"rooms/{phone.id}/{upload_id}") == b"sound"
    old, new = ({item.kind for item in w.runtime.store.everything()} for w in (world, new_world))
    assert old - new >= {"room connection", "room invitation", "shared position"}


class Reading(Task):
    KIND = "reading"
    LANE = Lane.READING


@embedded_only
def test_a_stale_job_of_the_reading_lane_is_held_back(world, brigade, new_world, tmp_path):
    with using(world.runtime):
        change = Change()
        change.enqueue(Reading(organisation_id=brigade.admin.get("/v1/me")["organisation"]["id"]))
        change.commit()
    new_world.clock.moment = world.clock.moment + timedelta(hours=2)

    restore_into(new_world, backup_of(world, tmp_path / "backup.zip"))

    status = new_world.stage.api.signed_in(brigade.admin.token).get("/v1/status")
    assert "reading" in [job["task_kind"] for job in status["failed_jobs"]]


def test_restoring_knows_even_the_records_of_modules_that_are_imported_late():
    code = """
import importlib, pkgutil, chalicelib
from rebato.backup.restoring import _record_types
known = set(_record_types())
for module in pkgutil.walk_packages(chalicelib.__path__, "chalicelib."):
    importlib.import_module(module.name)
print(sorted(set(_record_types()) - known))
"""
    assert subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True) == "[]\n"
