"""Zip archives from outside, checked before anything in them is believed."""

import copy
import io
import struct
import zipfile
import zlib

from chalicelib.core.errors import InvalidError, TooLargeError

MAX_UNPACKED_BYTES = 500 * 1024 * 1024
MAX_ENTRIES = 5000
# Tables padded with blanks pack about a hundred to one, and a bomb a thousand to one.
MAX_RATIO = 300

_HARMLESS_BYTES = 16 * 1024 * 1024
_CHUNK_BYTES = 1024 * 1024
_DIRECTORY_ENTRY = b"PK\x01\x02"
_ENCRYPTED = 0x1
_ARCHIVE_ENDINGS = (".zip", ".kmz", ".gz", ".tgz", ".bz2", ".xz", ".7z", ".rar")
_DAMAGE = (zipfile.BadZipFile, zlib.error, struct.error, EOFError, ValueError, RuntimeError)


def is_zip(content: bytes) -> bool:
    return content.startswith((b"PK\x03\x04", b"PK\x05\x06", b"PK\x07\x08"))


def entry_names(content: bytes) -> list[str]:
    """What the archive says that it holds. Nothing is unpacked."""
    return [entry.filename for entry in users_entries(_read_directory(content))]


def open_zip(content: bytes) -> zipfile.ZipFile:
    """An archive whose every entry has been unpacked once, and can be read without fear."""
    archive = _read_directory(content)
    _check_claims(archive.infolist(), len(content))
    for entry in archive.infolist():
        _check_content(archive, entry)
    return archive


def users_entries(archive: zipfile.ZipFile) -> list[zipfile.ZipInfo]:
    """The files, without folders and without the shadows that macOS adds."""
    return [
        entry
        for entry in archive.infolist()
        if (parts := entry.filename.replace("\\", "/").split("/"))[-1]
        and "__MACOSX" not in parts
        and not parts[-1].startswith(".")
    ]


def _read_directory(content: bytes) -> zipfile.ZipFile:
    # Counted in the raw bytes, because reading a directory of millions is itself the harm.
    if content.count(_DIRECTORY_ENTRY) > MAX_ENTRIES:
        raise TooLargeError(f"The zip archive holds more than {MAX_ENTRIES:,} files.")
    try:
        return zipfile.ZipFile(io.BytesIO(content))
    except (*_DAMAGE, OverflowError):
        raise InvalidError(
            "The zip archive is damaged or cut short. Download or save it again."
        ) from None


def _check_claims(entries: list[zipfile.ZipInfo], packed: int) -> None:
    unpacked = sum(entry.file_size for entry in entries)
    if unpacked > MAX_UNPACKED_BYTES:
        raise TooLargeError(
            f"The zip archive would unpack to {unpacked >> 20:,} MB; "
            f"the limit is {MAX_UNPACKED_BYTES >> 20} MB."
        )
    if unpacked > max(_HARMLESS_BYTES, packed * MAX_RATIO):
        raise TooLargeError(
            f"The zip archive would unpack to {unpacked // packed:,} times its size, as a zip bomb "
            f"does; the limit is {MAX_RATIO} times."
        )
    if any(entry.flag_bits & _ENCRYPTED for entry in entries):
        raise InvalidError("The zip archive is encrypted. Save it again without a password.")
    # Python unpacks the other methods with no bound on what one read gives.
    if {entry.compress_type for entry in entries} - {zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED}:
        raise InvalidError(
            "The zip archive uses an unusual compression. Zip it again with the usual, Deflate."
        )
    # An inner archive is never opened, so one that merely comes along is let be.
    inner = [entry for entry in entries if entry.filename.lower().endswith(_ARCHIVE_ENDINGS)]
    if 2 * sum(entry.file_size for entry in inner) > unpacked:
        raise InvalidError(
            f"The zip archive holds another archive, {inner[0].filename}. Unpack the outer one."
        )


def _check_content(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> None:
    # zipfile stops at the stated size. Asking for a byte more shows whether that size is true.
    generous = copy.copy(entry)
    generous.file_size += 1
    try:
        with archive.open(generous) as file:
            size = sum(map(len, iter(lambda: file.read(_CHUNK_BYTES), b"")))
    except (*_DAMAGE, OverflowError):
        size = None
    if size != entry.file_size:
        raise InvalidError(
            f"The zip archive is damaged: {entry.filename} does not have the size and checksum "
            "that it states."
        )
