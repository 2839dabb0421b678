import io
import struct
import zipfile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from chalicelib.core.errors import InvalidError, TooLargeError
from chalicelib.formats.archives import MAX_ENTRIES, open_zip, users_entries
from tests.formats.test_geofiles import zipped

FLAGS, CHECKSUM, SIZE = 8, 16, 24


def with_directory_field(content, offset, layout, value):
    changed = bytearray(content)
    struct.pack_into(layout, changed, content.index(b"PK\x01\x02") + offset, value)
    return bytes(changed)


def test_an_ordinary_archive_gives_its_files_without_the_shadows_of_macos():
    files = {"a/": b"", "a/b.txt": b"text", "__MACOSX/a/._b.txt": b"x", "a/.DS_Store": b"x"}
    archive = open_zip(zipped(files))

    assert [archive.read(entry) for entry in users_entries(archive)] == [b"text"]


def test_a_large_table_padded_with_blanks_is_not_taken_for_a_bomb():
    table = b"".join(f"Hydrant {number}".encode().ljust(400) for number in range(50_000))

    assert open_zip(zipped({"a.dbf": table})).read("a.dbf") == table


def test_an_archive_that_swells_a_thousandfold_is_refused():
    with pytest.raises(TooLargeError, match="times its size"):
        open_zip(zipped({"a.kml": bytes(20_000_000)}))


def test_an_archive_that_states_too_much_is_refused_before_it_is_unpacked():
    with pytest.raises(TooLargeError, match="would unpack to 1,024 MB"):
        open_zip(with_directory_field(zipped({"a": b"a"}), SIZE, "<I", 1 << 30))


def test_an_archive_of_too_many_files_is_refused():
    with pytest.raises(TooLargeError, match="more than 5,000 files"):
        open_zip(zipped({str(n): b"" for n in range(MAX_ENTRIES + 1)}, zipfile.ZIP_STORED))


@pytest.mark.parametrize("stated", [10, 2_000_000])
def test_a_size_that_lies_is_found_even_with_a_checksum_to_match(stated):
    content = with_directory_field(zipped({"a": bytes(1_000_000)}), SIZE, "<I", stated)
    content = with_directory_field(content, CHECKSUM, "<I", zipfile.crc32(bytes(stated)))

    with pytest.raises(InvalidError, match="a does not have the size"):
        open_zip(content)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (zipped({"inner.zip": zipped({"a": b"a"})}), "holds another archive, inner.zip"),
        (with_directory_field(zipped({"a": b"a"}), FLAGS, "<H", 1), "encrypted"),
        (zipped({"a": b"a"}, zipfile.ZIP_BZIP2), "unusual compression"),
        (zipped({"a": b"a"})[:-9], "cut short"),
        (b"", "damaged"),
    ],
    ids=["nested", "encrypted", "bzip2", "cut", "empty"],
)
def test_a_refusal_names_its_cause(content, cause):
    with pytest.raises(InvalidError, match=cause):
        open_zip(content)


def test_a_small_archive_that_merely_comes_along_is_let_be():
    archive = open_zip(zipped({"a.shp": bytes(5000), "notes.zip": zipped({"a": b"a"})}))

    assert zipfile.is_zipfile(io.BytesIO(archive.read("notes.zip")))


SOUND = zipped({"a.txt": b"alarm " * 50, "b.txt": b"crew"})


@settings(derandomize=True, deadline=None, max_examples=300)
@given(st.dictionaries(st.integers(0, len(SOUND) - 1), st.integers(0, 255), min_size=1, max_size=3))
def test_a_damaged_archive_is_refused_or_gives_only_true_content(damage):
    content = bytes(damage.get(place, byte) for place, byte in enumerate(SOUND))
    try:
        archive = open_zip(content)
    except (InvalidError, TooLargeError):
        return
    assert {archive.read(entry) for entry in archive.infolist()} <= {b"alarm " * 50, b"crew"}
