import pytest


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
