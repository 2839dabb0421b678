import json
import zipfile
from dataclasses import replace
from itertools import count

import pytest

from chalicelib.core.errors import InvalidError, StateError, UnavailableError
from chalicelib.core.runtime import using
from rebato.backup.archive import open_archive, write_archive
from rebato.backup.restoring import check_items, restore
from rebato.backup.saving import back_up, is_worth_keeping
from rebato.embedded.data_folder import DataFolder
from rebato.embedded.wiring import open_embedded
from rebato.standins.server import stand_in_settings
from tests.support.brigade import mail, order
from tests.support.worlds import PUBLIC_URL, AwsWorld, EmbeddedWorld, embedded_only


@pytest.fixture
def new_world(request, world, providers, tmp_path_factory):
    """An empty installation on the other runtime."""
    settings = stand_in_settings(providers[1]) | {"REBATO_PUBLIC_URL": PUBLIC_URL}
    if isinstance(world, EmbeddedWorld):
        settings |= request.getfixturevalue("aws_settings")
        yield AwsWorld(request.getfixturevalue("aws"), settings, world.network)
    else:
        with open_embedded(DataFolder(tmp_path_factory.mktemp("new")), settings) as embedded:
            yield EmbeddedWorld(embedded.runtime, world.network)


def backup_of(world, path):
    with using(world.runtime):
        back_up(path)
    return path


def restore_into(world, path):
    with using(world.runtime), open_archive(path) as archive:
        check_items(path, archive)
        return restore(archive)


def contents(world):
    files = world.runtime.files
    kept = {name: files.get(name) for name in files.names()}
    return set(filter(is_worth_keeping, world.runtime.store.everything())), kept


def test_a_brigade_moves_whole_to_the_other_runtime(world, brigade, new_world, tmp_path):
    callout = brigade.is_alarmed()
    brigade.anna.answers(callout, "accepted")
    brigade.gets_mail(mail("ü" * 30_000, sender="someone@elsewhere.example"))
    world.make_rounds()
    new_world.clock.moment = world.clock.moment
    new_world.make_rounds()

    restored = restore_into(new_world, backup_of(world, tmp_path / "backup.zip"))

    assert restored.organisations == ["Saku Rescue"]
    assert restored.files > 0
    assert contents(new_world) == contents(world)
    anna = new_world.stage.api.signed_in(brigade.anna.api.token)
    assert anna.get(callout.path) == brigade.anna.api.get(callout.path)
    new_world.send_mail(order(), brigade.address)
    brigade.all_hear("ALARM")
    assert brigade.driver.last_text.accept_code == "3"


@embedded_only
def test_an_alarm_from_an_old_backup_wakes_nobody(world, brigade, new_world, tmp_path):
    world.runs_jobs = False
    brigade.gets_mail(order())
    path = backup_of(world, tmp_path / "backup.zip")
    new_world.wait(hours=2)

    assert restore_into(new_world, path).held_jobs > 0
    new_world.wait(seconds=1)

    failed = new_world.stage.api.signed_in(brigade.chief.api.token).get("/v1/status")["failed_jobs"]
    assert "send_texts" in [job["task_kind"] for job in failed]


@embedded_only
def test_a_restore_that_was_cut_off_can_run_again_but_a_finished_one_cannot(
    world, brigade, new_world, tmp_path, monkeypatch
):
    path, commit = backup_of(world, tmp_path / "backup.zip"), new_world.runtime.store.commit

    def commit_and_die(writes):
        commit(writes)
        raise UnavailableError("dead")

    with monkeypatch.context() as patch:
        patch.setattr(new_world.runtime.store, "commit", commit_and_die)
        with pytest.raises(UnavailableError):
            restore_into(new_world, path)
    restore_into(new_world, path)

    assert contents(new_world) == contents(world)
    with pytest.raises(StateError, match="already holds Saku Rescue"):
        restore_into(new_world, path)


@embedded_only
@pytest.mark.parametrize(("busy_scans", "is_consistent"), [(2, True), (99, False)])
def test_a_scan_during_which_things_change_is_made_again_or_reported(
    world, brigade, tmp_path, monkeypatch, busy_scans, is_consistent
):
    scans, everything = count(), world.runtime.store.everything

    def scan():
        if (number := next(scans)) < busy_scans:
            brigade.admin.post("/v1/stations", name=f"Station {number}")
        return everything()

    monkeypatch.setattr(world.runtime.store, "everything", scan)

    with using(world.runtime):
        assert back_up(tmp_path / "backup.zip", is_snapshot=False)[1] is is_consistent


def rewrite(path, name, change):
    with zipfile.ZipFile(path) as archive:
        members = {each: archive.read(each) for each in archive.namelist()}
    members[name] = change(members[name])
    with zipfile.ZipFile(path, "w") as archive:
        for each, content in members.items():
            if content is not None:
                archive.writestr(each, content)


def in_manifest(**changes):
    return lambda content: json.dumps(json.loads(content) | changes)


def refusal_of(path):
    with pytest.raises(InvalidError) as caught, open_archive(path) as archive:
        check_items(path, archive)
    return str(caught.value)


@embedded_only
@pytest.mark.parametrize(
    ("member", "change", "cause"),
    [
        ("items.jsonl", lambda content: content.replace(b"Anna", b"Anne"), "checksum"),
        ("items.jsonl", lambda _content: None, "items.jsonl"),
        ("manifest.json", lambda _content: b"[]", "another program"),
        ("manifest.json", in_manifest(items=1), "items of 1"),
        ("manifest.json", in_manifest(version=2, sha256=0), "newer release"),
        ("manifest.json", in_manifest(sha256={"files/../../x": ""}), "damaged"),
    ],
)
def test_a_changed_or_newer_backup_is_refused(world, brigade, tmp_path, member, change, cause):
    path = backup_of(world, tmp_path / "backup.zip")

    rewrite(path, member, change)

    assert cause in refusal_of(path)


@embedded_only
@pytest.mark.parametrize("change", [{"schema": 99}, {"kind": "hovercraft"}])
def test_a_backup_with_one_item_from_a_newer_release_is_refused(world, brigade, tmp_path, change):
    *items, last = world.runtime.store.everything()
    path = tmp_path / "backup.zip"

    write_archive(path, [*items, replace(last, **change)], world.runtime.files, world.clock.now())

    assert "newer release" in refusal_of(path)


@embedded_only
def test_a_backup_with_any_byte_flipped_is_refused_or_still_whole(world, brigade, tmp_path):
    path = backup_of(world, tmp_path / "backup.zip")
    good = path.read_bytes()
    with open_archive(path) as archive:
        items = list(archive.items())

    for position in [*range(0, len(good), 97), *range(len(good) - 150, len(good))]:
        path.write_bytes(good[:position] + bytes([good[position] ^ 0xFF]) + good[position + 1 :])
        try:
            with open_archive(path) as archive:
                assert list(archive.items()) == items
        except InvalidError:
            continue
    path.write_bytes(good[: len(good) // 2])
    assert "damaged" in refusal_of(path)
