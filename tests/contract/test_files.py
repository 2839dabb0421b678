import httpx
import pytest
from starlette.applications import Starlette

from rebato.embedded.signed_files import SignedFiles
from rebato.listening import http_server, listen, url_of


def test_a_file_comes_back_as_it_was_last_put(ports):
    ports.files.put("messages/a/b", b"first")
    ports.files.put("messages/a/b", bytes(range(256)))

    assert ports.files.get("messages/a/b") == bytes(range(256))


def test_all_names_can_be_listed(ports):
    for name in ("mail/a", "messages/a/b"):
        ports.files.put(name, b"")

    assert sorted(ports.files.names()) == ["mail/a", "messages/a/b"]


def test_a_deleted_file_is_not_found_and_may_be_deleted_again(ports):
    ports.files.put("messages/a/b", b"text")
    ports.files.delete("messages/a/b")
    ports.files.delete("messages/a/b")

    with pytest.raises(FileNotFoundError):
        ports.files.get("messages/a/b")


def test_only_a_whole_name_that_was_put_is_there(ports):
    ports.files.put("rooms/a/bc", b"")

    names = ("rooms/a/bc", "rooms/a/b", "rooms/a", "rooms/z/bc")
    assert [ports.files.has(name) for name in names] == [True, False, False, False]


@pytest.fixture
def browser(ports):
    routes = [ports.files.route()] if isinstance(ports.files, SignedFiles) else []
    with (
        listen(port=0) as listener,
        http_server(listener, Starlette(routes=routes)),
        httpx.Client(base_url=url_of(listener), trust_env=False) as http,
    ):
        yield http


def test_a_browser_stores_a_file_once_and_fetches_it_by_signed_addresses(ports, browser):
    address = ports.files.upload_address("rooms/a/b", "image/png", 5)
    headers = {"Content-Type": "image/png", "If-None-Match": "*"}

    sent = [browser.put(address, content=each, headers=headers) for each in (b"first", b"again")]

    assert [each.status_code for each in sent] == [200, 412]
    fetched = browser.get(ports.files.download_address("rooms/a/b", "image/png"))
    assert (fetched.content, fetched.headers["content-type"]) == (b"first", "image/png")
