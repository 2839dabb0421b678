"""Signed addresses on the real embedded server."""

from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest

from chalicelib.core.ids import new_id
from rebato.demo.stage import embedded_stage
from rebato.embedded import signed_files

CONTENT = b"0123456789"
HEADERS = {"Content-Type": "audio/ogg", "If-None-Match": "*"}


@pytest.fixture(scope="module")
def stage(running_stand_ins):
    with embedded_stage(*running_stand_ins) as stage:
        yield stage


@pytest.fixture
def files(stage):
    return stage.runtime.files


@pytest.fixture
def http(stage):
    return stage.api.http


@pytest.fixture
def name():
    return f"rooms/a/{new_id()}"


@pytest.mark.parametrize(
    ("content", "headers"),
    [
        (CONTENT + b"!", HEADERS),
        (CONTENT[1:], HEADERS),
        ([CONTENT], HEADERS),
        (CONTENT, HEADERS | {"Content-Type": "text/html"}),
        (CONTENT, {"Content-Type": "audio/ogg"}),
    ],
    ids=["longer", "shorter", "of no stated length", "another type", "willing to replace"],
)
def test_an_upload_that_is_not_as_signed_is_refused(files, http, name, content, headers):
    response = http.put(
        files.upload_address(name, "audio/ogg", 10), content=content, headers=headers
    )

    assert (response.status_code, files.has(name)) == (403, False)


def test_an_address_is_good_for_its_own_name_terms_and_method_only(files, http, name):
    upload = files.upload_address(name, "audio/ogg", 10)
    download = files.download_address(name, "audio/ogg")
    changed = [upload.replace("rooms/a", "rooms/b"), upload.replace("until=", "until=9")]

    for address in (*changed, upload.partition("?")[0], download):
        assert http.put(address, content=CONTENT, headers=HEADERS).status_code == 403
    assert http.get(download).status_code == 404
    files.put(name, CONTENT)
    for address in (upload, download.replace("audio%2Fogg", "text%2Fhtml")):
        assert http.get(address).status_code == 403


def test_an_address_runs_out(files, http, name, monkeypatch):
    for lifetime in ("UPLOAD_SECONDS", "DOWNLOAD_SECONDS"):
        monkeypatch.setattr(signed_files, lifetime, -1)

    sent = http.put(files.upload_address(name, "audio/ogg", 10), content=CONTENT, headers=HEADERS)
    fetched = http.get(files.download_address(name, "audio/ogg"))

    assert (sent.status_code, fetched.status_code) == (403, 403)


def test_of_uploads_that_overlap_one_is_kept_and_the_others_are_told(files, http, name):
    address, all_begun = files.upload_address(name, "audio/ogg", 10), Barrier(4)

    def upload(letter):
        def halves():
            yield letter * 5
            all_begun.wait(30)
            yield letter * 5

        headers = HEADERS | {"Content-Length": "10"}
        return http.put(address, content=halves(), headers=headers).status_code, letter * 10

    with ThreadPoolExecutor(4) as pool:
        outcomes = sorted(pool.map(upload, (b"a", b"b", b"c", b"d")))

    assert [status for status, _ in outcomes] == [200, 412, 412, 412]
    assert files.get(name) == outcomes[0][1]


def test_a_download_cannot_run_as_a_page_and_a_player_can_seek_in_it(files, http, name):
    files.put(name, CONTENT)
    address = files.download_address(name, "audio/ogg")

    whole, part = http.get(address), http.get(address, headers={"Range": "bytes=2-4"})

    assert (whole.content, whole.headers["content-type"]) == (CONTENT, "audio/ogg")
    assert whole.headers["x-content-type-options"] == "nosniff"
    assert "sandbox" in whole.headers["content-security-policy"]
    assert "private" in whole.headers["cache-control"]
    assert (part.status_code, part.content) == (206, b"234")
